// The project's modules, in whichever language each is, and who imports whom.
import path from 'node:path';
import { PROJECT_ROOT, mappedName } from '../../../project/flowconfig.ts';
import { hasPragma } from '../../../project/header.ts';
import { isRelative, specifiersIn } from '../../../project/imports.ts';
import { isDeclarationPath, isUnder, isJavaScript, isTypeScript, isFixture } from '../../../project/paths.ts';
import type { Tsconfig } from '../../../project/tsconfig.ts';
import { groupBy } from '../../../support/group-by.ts';
import { needsCompiler } from '../../../toolchain/plain-javascript.ts';
import { PLATFORMS } from './siblings.ts';
import { otherPackageOf, type Survey } from './survey.ts';

/** The files that answer to one import. */
export interface Module {
  /**
   * Its path without the extension, but with the `m` or `c` of that: `src/a.` for `src/a.js`, `src/a.m` for
   * `src/a.mts`.
   */
  key: string;
  javaScript?: string;
  /** A `.js.flow` file that a person wrote. */
  flowTypes?: string;
  typeScript?: string;
  /** A `.d.ts` file that a person wrote, or that one was converted to. */
  declarations?: string;
}

const EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?(?:\.flow)?$/;

export const keyOf = (file: string): string => (EXTENSION.test(file) ? file.replace(EXTENSION, '.$1') : `${file}.`);

export const flowDeclarationPath = ({ key }: Module): string => `${key}js.flow`;

export const typeScriptDeclarationPath = ({ key }: Module): string => key.replace(/\.([cm]?)$/, '.d.$1ts');

function moduleOf(key: string, files: readonly string[]): Module {
  return {
    key,
    javaScript: files.find(isJavaScript),
    flowTypes: files.find((file) => file.endsWith('.flow')),
    typeScript: files.find((file) => isTypeScript(file) && !isDeclarationPath(file)),
    declarations: files.find(isDeclarationPath),
  };
}

/** The folders that hold a file, innermost first. The root is ''. */
export function foldersAbove(file: string): string[] {
  const steps = file.split('/').slice(0, -1);
  return [...steps.map((_, index) => steps.slice(0, steps.length - index).join('/')), ''];
}

/** A tsconfig's `paths`, with the places relative to the root. */
export type Aliases = Record<string, string[]>;

function aliased(specifier: string, aliases: Aliases): string[] {
  return Object.entries(aliases).flatMap(([pattern, places]) => {
    const [prefix, suffix] = pattern.split('*');
    if (suffix === undefined) return specifier === pattern ? places : [];
    if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
    const rest = specifier.slice(prefix.length, specifier.length - suffix.length);
    return places.map((place) => place.replace('*', () => rest));
  });
}

export class Modules {
  readonly #byKey: Map<string, Module>;
  /** Keys by file name, for Haste. */
  readonly #byName: Map<string, string[]>;
  readonly #isFlow = new Map<string, boolean>();

  constructor(
    readonly survey: Survey,
    private readonly aliases: Aliases = {},
  ) {
    const files = survey.files.filter((file) => EXTENSION.test(file) && !otherPackageOf(survey, file));
    const own = files.filter((file) => !this.isLibrary(file));
    this.#byKey = new Map([...groupBy(own, keyOf)].map(([key, group]) => [key, moduleOf(key, group)]));
    const { hasteRoots } = survey.flowConfig;
    const named = [...this.#byKey.keys()].filter(
      (key) => hasteRoots.some((root) => isUnder(key, root)) && !/__(tests|mocks)__/.test(key),
    );
    this.#byName = groupBy(named, (key) => path.posix.basename(key).split('.')[0]);
  }

  get all(): Module[] {
    return [...this.#byKey.values()];
  }

  /** Whether a file is a library definition, or the twin of one. */
  isLibrary(file: string): boolean {
    const isIn = (lib: string): boolean => isUnder(file, lib) || keyOf(file) === keyOf(lib);
    return this.survey.flowConfig.libs.some(isIn) || file.includes('/flow-typed/');
  }

  textOf(file: string): string {
    return this.survey.read(file)?.text ?? '';
  }

  /** Whether a file has Flow's types. Once the .flowconfig is gone, a pragma alone says nothing. */
  isFlow(file: string): boolean {
    if (!isJavaScript(file)) return file.endsWith('.flow');
    if (!this.#isFlow.has(file)) {
      const isMarked = this.survey.flowConfig.folders.length > 0 && this.#isMarked(file);
      this.#isFlow.set(file, isMarked || needsCompiler(this.textOf(file)));
    }
    return this.#isFlow.get(file)!;
  }

  /** The file from which Flow takes a module's types. */
  flowFileOf({ flowTypes, javaScript }: Module): string | undefined {
    return flowTypes ?? (javaScript && this.isFlow(javaScript) ? javaScript : undefined);
  }

  /** The files whose imports Flow follows. */
  get checkedByFlow(): string[] {
    const files = this.all.flatMap(({ javaScript, flowTypes }) => [javaScript ?? [], flowTypes ?? []].flat());
    const isChecked = (file: string): boolean => file.endsWith('.flow') || (this.#isMarked(file) && this.isFlow(file));
    return files.filter((file) => !this.survey.flowConfig.ignores(file) && isChecked(file));
  }

  get checkedByTypeScript(): string[] {
    const files = this.all.flatMap(({ typeScript, declarations }) => [typeScript ?? [], declarations ?? []].flat());
    return files.filter((file) => !isFixture(file));
  }

  /** The project's modules that a file imports. With `text`, that stands for the file. */
  importsOf(file: string, text = this.textOf(file)): Module[] {
    const specifiers = specifiersIn(text.replace(/^\s*(\/\/|\* ).*/gm, ''));
    return [...new Set(specifiers.flatMap((specifier) => this.resolve(specifier, file)))];
  }

  /** The module that an import names, with its versions for each platform. */
  resolve(specifier: string, from: string): Module[] {
    for (const place of this.#placesOf(specifier, from)) {
      const found = this.at(place);
      if (found.length > 0) return found;
    }
    return (this.#byName.get(specifier) ?? []).map((key) => this.#byKey.get(key)!);
  }

  /** The module at a path, which may lack its extension or be that of a folder. */
  at(place: string): Module[] {
    const normal = path.posix.normalize(place).replace(/\/$/, '');
    const versions = (key: string): Module[] =>
      ['', ...PLATFORMS].flatMap((platform) => this.#byKey.get(key.replace(/\.[cm]?$/, `${platform}$&`)) ?? []);
    const candidates = [keyOf(normal), `${normal}.m`, `${normal}.c`, path.posix.join(normal, 'index.')];
    return candidates.map(versions).find((found) => found.length > 0) ?? [];
  }

  #isMarked(file: string): boolean {
    const text = this.textOf(file);
    const { checksAll, ignores } = this.survey.flowConfig;
    return hasPragma(text, 'flow') || (checksAll(file) && !ignores(file) && !hasPragma(text, 'noflow'));
  }

  #placesOf(written: string, from: string): string[] {
    const { flowConfig, workspaces } = this.survey;
    const specifier = mappedName(written, flowConfig) ?? written;
    if (specifier.startsWith(PROJECT_ROOT)) return [specifier.replace(PROJECT_ROOT, '.')];
    if (isRelative(specifier)) return [path.posix.join(path.posix.dirname(from), specifier)];
    const inWorkspaces = workspaces.flatMap(({ name, folder, main = 'index' }) => {
      if (specifier === name) return [`${folder}/${main}`, `${folder}/src/index`];
      return specifier.startsWith(`${name}/`) ? folder + specifier.slice(name.length) : [];
    });
    const searched = flowConfig.moduleFolderNames.flatMap((name) =>
      foldersAbove(from).map((folder) => path.posix.join(folder, name)),
    );
    const inFolders = [...searched, ...flowConfig.moduleRoots].map((folder) => path.posix.join(folder, specifier));
    return [...inWorkspaces, ...inFolders, ...aliased(written, this.aliases)];
  }
}

export function aliasesOf(tsconfig: Tsconfig | undefined): Aliases {
  if (!tsconfig) return {};
  const { baseUrl, paths } = tsconfig.options as { baseUrl?: string; paths?: Aliases };
  const base = path.posix.join(path.posix.dirname(tsconfig.file), baseUrl ?? '.');
  const entries = Object.entries({ ...(baseUrl ? { '*': ['*'] } : {}), ...paths });
  return Object.fromEntries(
    entries.map(([name, places]) => [name, places.map((place) => path.posix.join(base, place))]),
  );
}
