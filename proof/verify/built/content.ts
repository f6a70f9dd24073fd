// Whether two built files have the same content, once what a rename must change is evened out.
import { someOf } from '../../../support/some-of.ts';
import path from 'node:path';
import zlib from 'node:zlib';
import { parseSync } from 'oxc-parser';
import { messageOf } from '../../../project/errors.ts';
import { isDeclarationPath, isJavaScript } from '../../../project/paths.ts';
import { compiledDifference } from '../../compiled.ts';
import { Counterparts } from '../counterparts.ts';
import { shapeOf, minified } from './code-shape.ts';

export type Judgement =
  | { status: 'same' }
  | { status: 'uncompared'; reason: string }
  | { status: 'emptied' | 'content'; detail?: string };

export interface BuiltPair {
  /** Its path before the migration. */
  file: string;
  before: Buffer;
  after: Buffer;
}

export interface ContentContext {
  counterparts: Counterparts;
  /** The two texts, with paths, hashes and noise evened out. */
  even(file: string, before: string, after: string): [string, string];
  ids(): Set<string>;
}

const SAME: Judgement = { status: 'same' };
const uncompared = (reason: string): Judgement => ({ status: 'uncompared', reason });

/** The proof's comparison builds its trees in JavaScript, which is too slow for a bundle. */
const LONGEST_MODULE = 200_000;
const SHORTEST_QUOTED_LINE = 12;
const UNPACKERS: Record<string, (bytes: Buffer) => Buffer> = {
  '.gz': zlib.gunzipSync,
  '.br': zlib.brotliDecompressSync,
};

/** What a compiler's helpers are made of. */
const LANGUAGE_WORDS = new Set([
  ...[
    globalThis,
    Object,
    Object.prototype,
    Array,
    Array.prototype,
    Symbol,
    Reflect,
    Map.prototype,
    Function.prototype,
  ].flatMap((builtIn) => Object.getOwnPropertyNames(builtIn)),
  ...'this new return var let const else try catch finally throw for while break continue delete void null true false'.split(
    ' ',
  ),
  ...'typeof instanceof arguments object string number symbol function value enumerable configurable writable'.split(
    ' ',
  ),
]);

const isMuchShorter = (before: { length: number }, after: { length: number }): boolean =>
  after.length < before.length / 2;

function firstChange(before: string, after: string): string {
  let index = 0;
  while (index < before.length && before[index] === after[index]) index++;
  const around = (text: string): string => text.slice(Math.max(0, index - 15), index + 25).replace(/\s+/g, ' ');
  return `\`${around(before)}\` became \`${around(after)}\``;
}

function differing(before: string, after: string): Judgement {
  return isMuchShorter(before, after)
    ? { status: 'emptied' }
    : { status: 'content', detail: firstChange(before, after) };
}

/** Where the code may differ, it must still hold every name, text and number that came from the sources. */
function judgeRoughly(before: string, after: string, reason: string, counterparts: Counterparts): Judgement {
  const kept = counterparts.ownWordsIn(after);
  const lost = [...counterparts.ownWordsIn(before)].filter((word) => !kept.has(word) && !LANGUAGE_WORDS.has(word));
  if (lost.length > 0) return { status: 'content', detail: `it lacks ${someOf(lost)}` };
  return isMuchShorter(before, after) ? { status: 'emptied' } : uncompared(reason);
}

/** What the proof lets pass, such as `const` for `var` before a `require`. */
export function isSameModule(before: string, after: string): boolean {
  try {
    return before.length < LONGEST_MODULE && compiledDifference(before, after) === undefined;
  } catch {
    // Flow's parser cannot read it, which shows nothing.
    return false;
  }
}

function judgeCode(before: string, after: string, context: ContentContext): Judgement | undefined {
  const [expected, actual] = [minified(before), minified(after)];
  if (expected === undefined) return undefined;
  if (actual === undefined) return { status: 'content', detail: 'it is no longer JavaScript' };
  if (expected === actual || shapeOf(expected, context.ids()) === shapeOf(actual, context.ids())) return SAME;
  if (isSameModule(before, after)) return SAME;
  const reason = context.counterparts.whyCodeDiffers;
  return reason ? judgeRoughly(expected, actual, reason, context.counterparts) : differing(expected, actual);
}

function judgeDeclarations(before: string, after: string): Judgement {
  const exportsOf = (text: string): string[] =>
    parseSync('types.d.ts', text).module.staticExports.flatMap(({ entries }) =>
      entries.map(({ exportName }) => exportName.name ?? exportName.kind),
    );
  const kept = new Set(exportsOf(after));
  const lost = exportsOf(before).filter((name) => !kept.has(name));
  if (lost.length > 0) return { status: 'content', detail: `it no longer exports ${someOf(lost)}` };
  return isMuchShorter(before, after) ? { status: 'emptied' } : uncompared('its types changed');
}

/** Whether a text, such as a page of documentation, shows a line that the migration changed. */
function quotesSources(text: string, { changes }: Counterparts): boolean {
  const bare = (code: string): string => code.replace(/\W+/g, '');
  const shown = bare(text.replace(/<\/?[a-z][^<>]*>|&#?\w+;|\\[nrt]/g, ''));
  const renamed = changes.filter((change) => change.path !== change.newPath && change.before !== change.after);
  return renamed.some(({ before, after }) => {
    const kept = new Set(after!.split('\n'));
    const gone = before!.split('\n').filter((line) => !kept.has(line));
    return gone.map(bare).some((line) => line.length >= SHORTEST_QUOTED_LINE && shown.includes(line));
  });
}

function judgeText(file: string, before: string, after: string, context: ContentContext): Judgement {
  if (before === after) return SAME;
  if (isDeclarationPath(file)) return judgeDeclarations(before, after);
  const asCode = isJavaScript(file) || before.startsWith('#!') ? judgeCode(before, after, context) : undefined;
  if (asCode) return asCode;
  const ids = context.ids();
  const [expected, actual] = [before, after].map((text) =>
    text
      .replace(/\/\*[^]*?\*\/|<!--[^]*?-->/g, '')
      .replace(/\d+/g, (number) => (ids.has(number) ? '#' : number))
      .replace(/\s+/g, ' '),
  );
  if (expected === actual) return SAME;
  const showsSources = !isMuchShorter(expected, actual) && quotesSources(before, context.counterparts);
  return showsSources ? uncompared('it shows the sources') : differing(expected, actual);
}

export function judgeContent({ file, before, after }: BuiltPair, context: ContentContext): Judgement {
  if (before.equals(after)) return SAME;
  const { dir, name, ext } = path.posix.parse(file);
  try {
    const unpack = UNPACKERS[ext];
    if (unpack)
      return judgeContent({ file: path.posix.join(dir, name), before: unpack(before), after: unpack(after) }, context);
    if (before.includes(0)) return isMuchShorter(before, after) ? { status: 'emptied' } : uncompared('it is not text');
    return judgeText(file, ...context.even(file, String(before), String(after)), context);
  } catch (error) {
    return isMuchShorter(before, after)
      ? { status: 'emptied' }
      : uncompared(`it could not be read: ${messageOf(error)}`);
  }
}
