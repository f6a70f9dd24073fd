// What a linter or a formatter reports, read from its output whatever the tool.
import path from 'node:path';
import { groupBy } from '../../support/group-by.ts';

export interface Finding {
  file: string;
  /** The rule where one is named, else the message without its numbers. */
  what: string;
}

const PATH = /[\w@.+[\]/-]+\.\w+/g;
/** Under a line with the file's name, as ESLint and stylelint print them. */
const INDENTED_PLACE = /(?:^|\s)\d+:\d+\s+(\S.*)/;
/** A rule's name ends the line. Its plugin does not count, since typescript-eslint has its own copies of core rules. */
const RULE = /(?: {2}|[[(])(?:[@\w/-]+\/)?([a-z][\w-]+)[\])]?$/;

const gistOf = (message: string): string =>
  RULE.exec(message.trimEnd())?.[1] ??
  message
    .replace(/[\d:(),]+|\s+/g, ' ')
    .trim()
    .replace(/ +/g, ' ');

/** Finds the project's file that a word names. A tool may print paths from the folder of one workspace. */
function fileFinder(files: readonly string[], { mayBeName = false } = {}): (word: string) => string | undefined {
  const byName = groupBy(files, (file) => path.posix.basename(file));
  return (word) => {
    const place = path.posix.normalize(word);
    const namesakes = byName.get(path.posix.basename(place)) ?? [];
    return (
      namesakes.find((file) => file === place) ??
      namesakes.find((file) => (mayBeName || place.includes('/')) && file.endsWith(`/${place}`))
    );
  };
}

/** The project's files that a text names. Its paths are relative to the root. */
export function filesNamedIn(text: string, files: readonly string[]): Set<string> {
  const find = fileFinder(files);
  return new Set([...new Set(text.match(PATH))].flatMap((word) => find(word) ?? []));
}

export function findingsIn(output: string, files: readonly string[]): Finding[] {
  const find = fileFinder(files, { mayBeName: true });
  const findings: Finding[] = [];
  let heading: string | undefined;
  for (const line of output.split(/\r?\n/)) {
    const isEcho = /^\s*([>$] |at |npm (ERR!|error))/.test(line);
    const message = INDENTED_PLACE.exec(line)?.[1];
    if (heading && message) {
      // The line with the name alone was no finding of its own.
      if (findings.at(-1)?.file === heading && findings.at(-1)!.what === '') findings.pop();
      findings.push({ file: heading, what: gistOf(message) });
      continue;
    }
    const word = isEcho ? undefined : line.match(PATH)?.find(find);
    if (!word) continue;
    heading = find(word)!;
    findings.push({ file: heading, what: gistOf(line.replace(word, '').replace(/^.*[|:] *$/, '')) });
  }
  return findings;
}

/** Those of `after` that `before` has none or fewer of. `oldPathOf` gives a file's name in `before`. */
export function newFindings(
  before: readonly Finding[],
  after: readonly Finding[],
  oldPathOf: (file: string) => string,
): Finding[] {
  const known = groupBy(before, ({ file, what }) => `${file}\n${what}`);
  return after.filter(({ file, what }) => !known.get(`${oldPathOf(file)}\n${what}`)?.pop());
}
