// Takes out of a built file's name and text what a rename must change, and what changes from run to run.
import path from 'node:path';

const HASH_IN_NAME = /(?<=^|[./_~-])([0-9a-f]{8,}|(?=[\w-]*[\dA-Z])[\w-]{8}(?=\.\w+(\.map)?$))(?=[._/-]|$)/g;
/** A bundler numbers its chunks by a hash of their modules' paths. */
const CHUNK_NUMBER = /(?<=^|[./~-])\d+(?=[.-][^/]*$)/g;
const INTEGRITY = /\bsha\d+-[\w+/]+=*/;
const HEXADECIMAL = /(?<![\da-z])(?=[a-f]*\d)(?=[\de]*[a-df])[\da-f]{8,}(?![\da-z])/;
/** A hash may look like a number. It stands at the start of a string, or in a name. */
const LIKE_A_NUMBER = /(?<=['"]|[a-z][./-])[\de]{8,}(?=['"./])/;
const HASH_IN_TEXT = new RegExp([INTEGRITY, HEXADECIMAL, LIKE_A_NUMBER].map(({ source }) => source).join('|'), 'g');
/** As in `src/a.ts`, and in the names that a bundler makes of it: `src_a_ts`. */
const EXTENSION = /(?<=[\w\]][._-])(?:[cm]?ts|[jt]sx|[cm]js)(?![A-Za-z\d])/g;
const SOURCE_MAP = /\/[/*][#@] source(Mapping)?URL=[^\s*\\'"`]*( *\*\/)?/g;
/** React's development build gives each element its place in the source. */
const SOURCE_PLACE = /\b(lineNumber|columnNumber): ?\d+/g;
const TOKEN = /[\w-]+/g;
const NUMBER_OR_TIME = /(?<![\w\\])\d[\dTZ]*/g;
const SHORTEST_ID = 6;

const isTime = (token: string): boolean => /^[\dTZ-]+(m?s)?$/.test(token);

export const tokensIn = (text: string): Set<string> => new Set(text.match(TOKEN));

/** The shape of what differs between two runs of the original: ids of some lengths, and perhaps numbers. */
export class Volatile {
  readonly #lengths: Set<number>;
  readonly #hasNumbers: boolean;

  constructor(first = '', second = '') {
    const again = tokensIn(second);
    const tokens = [...tokensIn(first)].filter((token) => !again.has(token));
    this.#hasNumbers = tokens.some(isTime);
    const ids = tokens.filter((token) => !isTime(token) && token.length >= SHORTEST_ID);
    this.#lengths = new Set(ids.map(({ length }) => length));
  }

  get isEmpty(): boolean {
    return this.#lengths.size === 0 && !this.#hasNumbers;
  }

  /** The tokens that have the shape of an id, and are not among the other side's. */
  idsAmong(tokens: Set<string>, others: Set<string>): string[] {
    return [...tokens].filter((token) => this.#isId(token, others));
  }

  #isId(token: string, others: Set<string>): boolean {
    return this.#lengths.has(token.length) && !others.has(token) && !isTime(token);
  }

  /** Masks what has that shape, and is not among the other side's tokens. */
  mask(text: string, others: () => Set<string>): string {
    if (this.isEmpty) return text;
    const shared = others();
    const masked = text.replace(TOKEN, (token) => (this.#isId(token, shared) ? 'noise' : token));
    return this.#hasNumbers ? masked.replace(NUMBER_OR_TIME, '0') : masked;
  }
}

/** An id may also stand in a regular expression, with its hyphens escaped. */
export function withoutIds(text: string, ids: readonly string[]): string {
  const spellings = ids.map((id) => id.replaceAll('-', String.raw`\\*-`));
  return ids.length > 0 ? text.replace(new RegExp(spellings.join('|'), 'g'), 'noise') : text;
}

/** The last extension stays: `dist/a.ts` is no counterpart of `dist/a.js`. */
export function evenedName(file: string): string {
  const [, stem, extension = ''] = /^(.*?)(\.\w+(?:\.map|\.flow)?)?$/s.exec(file.replace(HASH_IN_NAME, 'hash'))!;
  return `${stem.replace(EXTENSION, 'js')}${extension}`.replace(CHUNK_NUMBER, '0');
}

/** `names` gives the evened name of each built file whose name differs between the sides. */
export function evenedText(text: string, names: ReadonlyMap<string, string>): string {
  const plain = text.replace(SOURCE_MAP, '');
  const named = names.size > 0 ? plain.replace(/[\w~][\w.~-]*/g, (word) => names.get(word) ?? word) : plain;
  return named.replace(HASH_IN_TEXT, 'hash').replace(EXTENSION, 'js').replace(SOURCE_PLACE, '$1: 0');
}

/**
 * Data with its keys in order, and without what the migration adds to settings that a build records: TypeScript's
 * extensions, and the scripts and tools in a copy of package.json. Any other text stays as it is.
 */
export function evenedData(file: string, text: string): string {
  const isManifest = path.posix.basename(file) === 'package.json';
  const even = (key: string, value: unknown): unknown => {
    if (isManifest && (key === 'scripts' || key === 'devDependencies')) return undefined;
    if (Array.isArray(value)) return value.filter((item) => !/^\.?[cm]?tsx?$/.test(String(item)));
    const isObject = typeof value === 'object' && value !== null;
    // The order of the conditions in `exports` has a meaning.
    return isObject && !isManifest
      ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => a.localeCompare(b)))
      : value;
  };
  try {
    return JSON.stringify(JSON.parse(text, even));
  } catch {
    return text;
  }
}
