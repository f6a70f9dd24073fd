import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { CannotRun, messageOf } from './errors.ts';
import { findFiles } from './find-files.ts';
import { isUnder } from './paths.ts';
import { readSource } from './read-source.ts';

export const PROJECT_ROOT = '<PROJECT_ROOT>';

/** `pattern` is in JavaScript's syntax. `target` is as written, with `<PROJECT_ROOT>` for the project's root. */
export interface NameMapper {
  pattern: string;
  target: string;
}

/** All of a project's .flowconfig files as one. Paths are relative to the project's root. */
export interface FlowConfig {
  /** The folders that hold a .flowconfig. */
  folders: string[];
  /** Whether Flow leaves this file unchecked. */
  ignores: (file: string) => boolean;
  /** Whether `[declarations]` may take this file in, be its patterns globs or regular expressions. */
  silences: (file: string) => boolean;
  /** Whether Flow checks this file although it has no pragma. */
  checksAll: (file: string) => boolean;
  libs: string[];
  includes: string[];
  suppressTypes: string[];
  suppressComments: RegExp[];
  nameMappers: NameMapper[];
  /** Names of folders that Flow searches as it does node_modules. */
  moduleFolderNames: string[];
  /** Folders from which a module can be named by its path. */
  moduleRoots: string[];
  /** Folders in which a module can be named by its file name alone. */
  hasteRoots: string[];
  fileExtensions: string[];
  /** The range of Flow that the outermost file asks for. */
  version?: string;
}

interface ConfigLine {
  text: string;
  number: number;
}

export const findFlowFolders = (root: string): string[] =>
  findFiles(root, '**/.flowconfig').map((file) => file.slice(0, -'.flowconfig'.length).replace(/\/$/, ''));

/** Reads the .flowconfig in each of `folders`. The nearest above a file governs it; with none, Flow's defaults do. */
export function readFlowConfig(root: string, folders: readonly string[] = ['']): FlowConfig {
  const innermostFirst = [...new Set(['', ...folders])].toSorted((a, b) => b.length - a.length);
  const configs = innermostFirst.map((folder) => readOne(root, folder));
  const governing = (file: string): FlowConfig => configs[innermostFirst.findIndex((folder) => isUnder(file, folder))];
  const all = <Item>(pick: (config: FlowConfig) => Item[]): Item[] => [...new Set(configs.flatMap(pick))];
  return {
    folders: all((config) => config.folders),
    ignores: (file) => governing(file).ignores(file),
    silences: (file) => governing(file).silences(file),
    checksAll: (file) => governing(file).checksAll(file),
    libs: all((config) => config.libs),
    includes: all((config) => config.includes),
    suppressTypes: all((config) => config.suppressTypes),
    suppressComments: all((config) => config.suppressComments),
    nameMappers: all((config) => config.nameMappers),
    moduleFolderNames: all((config) => config.moduleFolderNames),
    moduleRoots: all((config) => config.moduleRoots),
    hasteRoots: all((config) => config.hasteRoots),
    fileExtensions: all((config) => config.fileExtensions),
    version: configs.findLast(({ version }) => version)?.version,
  };
}

function readOne(root: string, folder: string): FlowConfig {
  const file = new ConfigFile(path.join(root, folder));
  const fromRoot = (written: string): string =>
    path.posix.join(folder, written.replace(/^<PROJECT_ROOT>\/?/, '')).replace(/\/$|^\.\/?$/, '');
  const inFolder = (relative: string): string => path.posix.relative(`/${folder}`, `/${relative}`);
  const [isIgnored, isUntyped] = [file.matcher('ignore'), file.matcher('untyped')];
  const mayBeDeclared = file.looseMatcher('declarations');
  const searched = file.option('module.system.node.resolve_dirname').filter((name) => name !== 'node_modules');
  const isPlainName = (name: string): boolean => /^[\w@-][^/]*$/.test(name);
  const listedRoots = file.option('module.system.node.root_relative_dirname');
  const allowsRootRelative = file.option('module.system.node.allow_root_relative').includes('true');
  const rootRelative = allowsRootRelative && listedRoots.length === 0 ? ['.'] : listedRoots;
  const mappers = (option: string): NameMapper[] =>
    file.option(option).flatMap((value) => {
      const [, pattern, target] = /^['"](.*)['"]\s*->\s*['"](.*)['"]$/.exec(value) ?? [];
      if (!pattern) return [];
      return {
        pattern: fromOcamlRegex(pattern),
        target: target.replace(PROJECT_ROOT, path.posix.join(PROJECT_ROOT, folder)),
      };
    });
  const byExtension = ({ pattern, target }: NameMapper): NameMapper => ({ pattern: `^(.*)\\.${pattern}$`, target });
  const isAll = file.option('all').includes('true');
  return {
    folders: file.exists ? [folder] : [],
    ignores: (relative) => isIgnored(inFolder(relative)) || isUntyped(inFolder(relative)),
    silences: (relative) => mayBeDeclared(inFolder(relative)),
    checksAll: () => isAll,
    libs: ['flow-typed', ...file.section('libs').map(({ text }) => text)].map(fromRoot),
    includes: file.section('include').map(({ text }) => fromRoot(text)),
    suppressTypes: file.option('suppress_type'),
    // This option's value is unescaped once before it is read as a pattern.
    suppressComments: file
      .optionLines('suppress_comment')
      .map(({ text, number }) =>
        file.compile(fromOcamlRegex(text.replaceAll('\\\\', '\\')).replaceAll('<VERSION>', '.*'), number),
      ),
    nameMappers: [...mappers('module.name_mapper'), ...mappers('module.name_mapper.extension').map(byExtension)],
    moduleFolderNames: searched.filter(isPlainName),
    moduleRoots: [...searched.filter((name) => !isPlainName(name)), ...rootRelative].map(fromRoot),
    hasteRoots: file.option('module.system').includes('haste') ? [folder] : [],
    fileExtensions: file.option('module.file_ext'),
    version: file.section('version')[0]?.text,
  };
}

/** One .flowconfig, by sections. A missing one is empty. */
class ConfigFile {
  readonly exists: boolean;
  readonly #path: string;
  readonly #sections = new Map<string, ConfigLine[]>();

  constructor(private readonly folder: string) {
    this.#path = path.join(folder, '.flowconfig');
    this.exists = fs.existsSync(this.#path);
    let current: ConfigLine[] = [];
    for (const [index, line] of this.#read().split('\n').entries()) {
      const text = line.trim();
      const name = /^\[(\w+)\]$/.exec(text)?.[1];
      if (name) this.#sections.set(name, (current = this.section(name)));
      else if (text && !/^[#;]/.test(text)) current.push({ text, number: index + 1 });
    }
  }

  section(name: string): ConfigLine[] {
    return this.#sections.get(name) ?? [];
  }

  optionLines(name: string): ConfigLine[] {
    return this.section('options')
      .filter(({ text }) => text.split('=')[0].trim() === name)
      .map(({ text, number }) => ({ text: text.slice(text.indexOf('=') + 1).trim(), number }));
  }

  option(name: string): string[] {
    return this.optionLines(name).map(({ text }) => text);
  }

  compile(pattern: string, line: number): RegExp {
    try {
      return new RegExp(`^(?:${pattern})`);
    } catch (error) {
      throw new CannotRun(`${this.#path}:${line}: ${messageOf(error)}`);
    }
  }

  /** Whether a section's patterns take in a file, which is relative to this file's folder. */
  matcher(name: string): (file: string) => boolean {
    const rules = this.section(name).map(({ text, number }) => ({
      isNegated: text.startsWith('!'),
      matches: this.#pattern(text.replace(/^!/, ''), number),
    }));
    return (file) => rules.findLast(({ matches }) => matches(file))?.isNegated === false;
  }

  /** Whether any of a section's patterns takes in a file, read in any way that some Flow reads it. */
  looseMatcher(name: string): (file: string) => boolean {
    const patterns = this.section(name).filter(({ text }) => !text.startsWith('!'));
    const matchers = patterns.flatMap(({ text, number }) => {
      const glob = text.replace(/^glob:|^<PROJECT_ROOT>\//, '');
      return [this.#pattern(text, number), picomatch([glob, `${glob}/**`], { dot: true })];
    });
    return (file) => matchers.some((matches) => matches(file));
  }

  #pattern(written: string, line: number): (file: string) => boolean {
    if (isGlob(written)) return picomatch(written.replace(/^glob:/, ''), { dot: true });
    const folder = this.folder.replaceAll(path.sep, '/');
    const escapedFolder = folder.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
    const pattern = this.compile(fromOcamlRegex(written).replaceAll(PROJECT_ROOT, escapedFolder), line);
    return (file) => pattern.test(`${folder}/${file}`);
  }

  #read(): string {
    try {
      return this.exists ? readSource(this.#path).text : '';
    } catch (error) {
      throw new CannotRun(`${this.#path}: ${messageOf(error)}`);
    }
  }
}

/** The current Flow reads globs here, and earlier ones read regular expressions. */
export const isGlob = (pattern: string): boolean =>
  /^glob:|^\*|\*\*/.test(pattern) || !/\.[*+]|[\\$^]|<PROJECT_ROOT>|^\//.test(pattern);

/** In OCaml's patterns `\(`, `\)` and `\|` are the operators, and the bare signs are literal. */
function fromOcamlRegex(pattern: string): string {
  return pattern.replace(/\[\^?\]?[^\]]*\]|\\.|[(){}|]/g, (token) => {
    if (token.startsWith('[')) return token;
    if (/^\\[()|]$/.test(token)) return token[1];
    return token.length === 1 ? `\\${token}` : token;
  });
}

/** What Flow's first matching name mapper makes of a specifier. */
export function mappedName(specifier: string, { nameMappers }: FlowConfig): string | undefined {
  const mapper = nameMappers.find(({ pattern }) => new RegExp(`^(?:${pattern})`).test(specifier));
  return (
    mapper &&
    specifier.replace(
      new RegExp(`^(?:${mapper.pattern})`),
      mapper.target.replaceAll('$', '$$$$').replace(/\\(\d)/g, '$$$1'),
    )
  );
}
