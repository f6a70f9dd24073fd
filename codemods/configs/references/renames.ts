import path from 'node:path';
import picomatch from 'picomatch';
import { isDeclarationPath, isUnder } from '../../../project/paths.ts';

const EXTENSION = /\.[cm]?jsx?$/;
const ANY_EXTENSION = /\.[cm]?jsx?(\.flow)?$/;
/** What may stand before a path: a negation, and Jest's name for the root. */
const PREFIX = /^!?(<rootDir>\/?)?/;

/** The ways in which a regular expression names JavaScript's extensions, at or near its end. */
const PATTERN_EXTENSION =
  /\\?\.(?:\((?:\?:)?(?<choices>[^()]*\bjsx?\b[^()]*)\)|(?:m\?|\[[cm]+\]\?)?js(?<jsx>x\?|x|\?)?)(?![\w?])/g;

/** A path as it was written, with the name of the file that it now means. */
export const withName = (written: string, file: string): string =>
  written.replace(/[^/!>]*$/, () => path.posix.basename(file));

/** The files that a migration renames, and how a path, a glob or a regular expression follows them. */
export class Renames {
  /** TypeScript's extensions in use, with their dots. */
  readonly extensions: string[];

  /** New paths by old, for the files that run. */
  readonly paths: ReadonlyMap<string, string>;
  readonly #present: ReadonlySet<string>;

  constructor(
    /** New paths by old, declarations among them. */
    readonly all: ReadonlyMap<string, string>,
    /** All of the project's files once it is migrated. */
    readonly filesAfter: readonly string[],
  ) {
    this.paths = new Map([...all].filter(([from, to]) => !from.endsWith('.flow') && !isDeclarationPath(to)));
    this.#present = new Set(filesAfter);
    const used = new Set([...this.paths.values()].map((file) => path.posix.extname(file)));
    this.extensions = ['.ts', '.tsx', '.mts', '.cts'].filter((extension) => extension === '.ts' || used.has(extension));
  }

  /** The new path of the file that `text` names from one of `folders`, if that is renamed. */
  newPathOf(text: string, folders: readonly string[]): string | undefined {
    if (!ANY_EXTENSION.test(text)) return undefined;
    const files = folders.map((folder) => path.posix.join(folder, text.replace(PREFIX, '')));
    const meant = files.find((file) => this.all.has(file) || this.#present.has(file));
    return meant && this.all.get(meant);
  }

  /** `text` with the new extension, if it is the path of a renamed file. */
  followPath(text: string, folders: readonly string[]): string | undefined {
    const renamed = this.newPathOf(text, folders);
    return renamed && withName(text, renamed);
  }

  /** The same for the end of a path whose start is computed. Every file that ends so must have changed alike. */
  followPathEnd(text: string, { mayBeName = false } = {}): string | undefined {
    const end = `/${text.replace(/^(\.{0,2}\/)+/, '')}`;
    const endsSo = (file: string): boolean => `/${file}`.endsWith(end);
    const isOnlyName = end.lastIndexOf('/') === 0;
    if (!EXTENSION.test(end) || (isOnlyName && !mayBeName) || this.filesAfter.some(endsSo)) return undefined;
    const extensions = new Set(this.lostBy(endsSo).map((file) => path.posix.extname(file)));
    return extensions.size === 1 ? text.replace(EXTENSION, [...extensions][0]) : undefined;
  }

  /** The same for the end of the tests' names, such as `test.js`, by which a runner picks them. */
  followTestSuffix(text: string): string | undefined {
    if (!/^[.-]?(test|spec)\.jsx?$/.test(text) || this.#present.has(text) || this.all.has(text)) return undefined;
    const endsSo = (file: string): boolean => file.endsWith(text);
    const extensions = new Set(this.lostBy(endsSo).map((file) => path.posix.extname(file)));
    return extensions.size === 1 && !this.filesAfter.some(endsSo)
      ? text.replace(EXTENSION, [...extensions][0])
      : undefined;
  }

  /** The same for a path under some folder that the project is put in, such as `/app/src/a.js`. */
  followUnderFolder(text: string): { text: string; file: string } | undefined {
    const steps = text.split('/');
    const ends = steps.slice(0, -2).map((_, index) => steps.slice(index + 1).join('/'));
    const file = ends.map((end) => this.paths.get(end)).find(Boolean);
    return file === undefined ? undefined : { text: withName(text, file), file };
  }

  lostByGlob(glob: string, folders: readonly string[]): string[] {
    return this.lostBy(globMatcher(glob, folders));
  }

  /** The extensions that a glob needs, to match what it matched. Unset if it needs no change. */
  extensionsFor(glob: string, folders: readonly string[]): { kept: boolean; added: string[] } | undefined {
    const lost = /js|\*$/.test(glob) ? this.lostByGlob(glob, folders) : [];
    if (lost.length === 0) return undefined;
    const added = this.extensions.filter((extension) => lost.some((file) => file.endsWith(extension)));
    return { kept: this.filesAfter.some(globMatcher(glob, folders)), added };
  }

  followGlob(glob: string, folders: readonly string[]): string | undefined {
    const needed = this.extensionsFor(glob, folders);
    if (!needed) return undefined;
    const added = needed.added.map((extension) => extension.slice(1));
    if (/\.\{[^{}]*\}$/.test(glob)) return `${glob.slice(0, -1)},${added.join(',')}}`;
    if (/\.[@+?*]?\([^()]*\)$/.test(glob)) return `${glob.slice(0, -1)}|${added.join('|')})`;
    const [, stem, own, rest] = /^(.*\.)([cm]?jsx?)(\?\(x\)|\{,x\}|\*)?$/s.exec(glob) ?? [];
    if (stem === undefined) return undefined;
    if (rest) return `${stem}{js,ts}${rest}`;
    return `${stem}{${[own, ...added].join(',')}}`;
  }

  /**
   * One glob for each extension, for a tool that knows no braces. `isLenient`: a glob may match nothing. One for all
   * sources then takes in those to come, and one that starts in no folder stays, as it may be meant for built files
   * too.
   */
  splitGlob(glob: string, folders: readonly string[], { isLenient = false } = {}): string[] | undefined {
    const needed = EXTENSION.test(glob) ? this.extensionsFor(glob, folders) : undefined;
    if (!needed) return undefined;
    const isKept = needed.kept || (isLenient && !/^!?(\.?\/)?[^*/]+\//.test(glob));
    const added = isLenient && glob.endsWith('*.js') ? [...new Set(['.ts', ...needed.added])] : needed.added;
    return [...(isKept ? [glob] : []), ...added.map((extension) => glob.replace(EXTENSION, extension))];
  }

  /** The same for a file's bare name, in a list where that holds at any depth. */
  splitName(name: string, folders: readonly string[]): string[] | undefined {
    const [, negation, bare] = /^(!?)(.*)$/s.exec(name)!;
    const globs = this.splitGlob(`**/${bare}`, folders, { isLenient: !this.newPathOf(bare, folders) });
    return globs?.map((glob) => negation + glob.slice('**/'.length));
  }

  follow(text: string, folders: readonly string[]): string | undefined {
    return this.followPath(text, folders) ?? this.followGlob(text, folders);
  }

  /** Whether a glob takes in declaration files, which hold nothing to compile. */
  matchesDeclarations(glob: string, folders: readonly string[]): boolean {
    return this.filesAfter.filter(isDeclarationPath).some(globMatcher(glob, folders));
  }

  /**
   * A regular expression that also matches the new names of the files that `source` matched. Its groups keep their
   * numbers. With `folder`, it is tested against paths from there.
   */
  followPattern(source: string, folder?: string): string | undefined {
    const last = [...source.matchAll(PATTERN_EXTENSION)].at(-1);
    const matches = patternMatcher(source);
    const matchesWithin = (file: string): boolean =>
      isUnder(file, folder!.replace(/^\.$|\/$/, '')) && matches(`./${path.posix.relative(folder!, file)}`);
    if (!last || this.lostBy(folder === undefined ? matches : matchesWithin).length === 0) return undefined;
    const { choices, jsx } = last.groups!;
    const extensions = this.extensions.map((extension) => extension.slice(1)).join('|');
    const dot = last[0].slice(0, last[0].indexOf('.') + 1);
    let widened = `${dot}(?:${last[0].slice(dot.length)}|${extensions})`;
    if (choices) widened = `${last[0].slice(0, -1)}|${extensions})`;
    else if (/^ts(\|tsx)?$/.test(extensions) && last[0].startsWith(`${dot}js`)) {
      widened = `${dot}[jt]s${extensions === 'ts' && !jsx?.startsWith('x') ? '' : 'x?'}`;
    }
    return source.slice(0, last.index) + widened + source.slice(last.index + last[0].length);
  }

  /** The new paths that no longer pass a test which their old ones passed. */
  lostBy(matches: (file: string) => boolean): string[] {
    return [...this.paths].flatMap(([from, to]) => (matches(from) && !matches(to) ? to : []));
  }
}

export function globMatcher(glob: string, folders: readonly string[]): (file: string) => boolean {
  const pattern = glob.replace(PREFIX, '');
  if (/\s/.test(pattern) || !/[*?{[]/.test(pattern)) return () => false;
  // Most tools match a glob without a slash at any depth.
  const anywhere = pattern.includes('/') ? pattern : `**/${pattern}`;
  const matches = picomatch(
    folders.map((folder) => path.posix.join(folder, anywhere)),
    { dot: true },
  );
  return (file) => matches(file);
}

/** Tools test a regular expression against the absolute path. */
export function patternMatcher(source: string): (file: string) => boolean {
  try {
    const pattern = new RegExp(source.replace('<rootDir>', ''));
    return (file) => pattern.test(`/${file}`) || pattern.test(file);
  } catch {
    return () => false;
  }
}
