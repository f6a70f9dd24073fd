import type { Section } from './entry.ts';

export const FAILURES = {
  'parse-error': {
    kind: 'diagnostic',
    what: 'The file is not valid Flow.',
    why: 'Nothing can be converted without a syntax tree.',
    todo: 'Fix the syntax at the place given, or leave the file out with `--ignore`.',
    before: 'const size: = 1;',
    after: 'const size: number = 1;',
  },
  'unsupported-syntax': {
    kind: 'diagnostic',
    what: 'The file uses a construct that has no TypeScript form.',
    why: 'A guess would be silent damage.',
    todo: 'Rewrite the construct in Flow and run again.',
    before: 'type Odd = { [[foo]]: number };',
    after: 'type Odd = { foo: number };',
  },
  'sibling-failed': {
    kind: 'diagnostic',
    what: "Another platform's version of this module, or its mock, could not be converted.",
    why: 'Metro and Jest pair these files by their extension, so they move together or not at all.',
    todo: 'Fix the file that the message names, and run again.',
  },
  'nested-repository': {
    kind: 'diagnostic',
    what: 'A folder is a git submodule, or holds a repository of its own.',
    why: "Its files are not this repository's to change, commit or undo.",
    todo: 'If it should move too, run flowshift inside it.',
  },
  'not-formatted': {
    kind: 'diagnostic',
    what: "The project's Prettier could not format a changed file.",
    why: 'Versions before 2.8 cannot parse all of the TypeScript that a migration writes.',
    todo: 'Use `--install`, which upgrades it. Or upgrade it, format the file, and run `flowshift fix --write`.',
  },
  'invalid-output': {
    kind: 'diagnostic',
    what: 'The converted file would not be valid TypeScript.',
    why: 'Flow accepts a few things that JavaScript and TypeScript do not, such as one name declared twice.',
    todo: 'Fix the line in Flow. If it is sound JavaScript, this is a bug in flowshift.',
    before: 'let size = 1;\nlet size = 2;',
    after: 'let size = 1;\nsize = 2;',
  },
  'runtime-differs': {
    kind: 'diagnostic',
    what: 'The converted file would not run the same code.',
    why: 'With the types stripped from both, the two syntax trees differ at this place.',
    todo: 'This is a bug in flowshift. Simplify the expression, or leave the file out with `--ignore`.',
  },
  'name-taken': {
    kind: 'diagnostic',
    what: "The file's TypeScript name is in use.",
    why: 'An existing file is never overwritten.',
    todo: 'Remove or rename one of the two.',
  },
  'unreadable-file': {
    kind: 'diagnostic',
    what: 'The file is not UTF-8, is larger than 10 MB, or cannot be opened.',
    why: 'Guessing an encoding could garble it.',
    todo: 'Save it as UTF-8, or leave it out with `--ignore`.',
  },
  'too-deep': {
    kind: 'diagnostic',
    what: 'The code nests deeper than 200 brackets or 1,000 levels of syntax.',
    why: 'The parsers would run out of stack.',
    todo: 'Such files are nearly always generated: leave it out with `--ignore`.',
  },
  'internal-error': {
    kind: 'diagnostic',
    what: 'flowshift failed on this file.',
    why: 'It is a bug in flowshift.',
    todo: 'Report it with the file, and leave the file out with `--ignore`.',
  },
  'not-checked': {
    kind: 'diagnostic',
    what: 'A file was converted, but TypeScript stalled or ran out of memory on it, so it was neither checked nor repaired.',
    why: 'Some types multiply, as in a spread of two large unions. The rest of the project was finished without it.',
    todo: 'Simplify the expression, or give it a type, and run `flowshift fix`. If the file is only large, raise `--check-timeout`.',
  },
  'repair-failed': {
    kind: 'diagnostic',
    what: 'A repair was skipped because it failed.',
    why: 'It is a bug in flowshift. The error that it was for is suppressed like any other.',
    todo: 'Report it with the line.',
  },
  'repair-unproved': {
    kind: 'diagnostic',
    what: "A file's repairs were left out, and its suppressions too if they were in doubt.",
    why: 'They could not be proved to leave its run-time code alone, most often because the file has a syntax error.',
    todo: 'Fix any syntax error and run `flowshift fix`.',
  },
} satisfies Section;
