import fs from 'node:fs';
import path from 'node:path';
import { TypeScriptProject, type TypeScriptProjectOptions } from '../../../checkers/typescript.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { HELPER_NAMES } from '../../../codemods/convert/helper-types.ts';
import { liftDirectives } from '../../../codemods/repair/suppress/markers.ts';
import type { FileChange } from '../../../project/changes.ts';
import { CannotRun } from '../../../project/errors.ts';
import { isDeclarationPath, isUnder } from '../../../project/paths.ts';
import { readSource } from '../../../project/read-source.ts';
import type { Dialect } from '../../../toolchain/dialect.ts';
import { draftOf, type Draft } from '../../draft.ts';
import { helpersDraftWith } from '../convert/helpers-file.ts';

export interface WorkspaceOptions extends Pick<
  TypeScriptProjectOptions,
  'root' | 'only' | 'tsconfig' | 'compilerOptions'
> {
  dialect: Dialect;
  /** The minor version of the Flow that the files were written for. Unset where none was Flow. */
  flowRelease?: number;
  /** The files that may change. */
  drafts: readonly Draft[];
  /** Those of them, by new path, that may only gain and lose suppressions, and a union's flags. */
  frozen?: ReadonlySet<string>;
  /** Further TypeScript files to check as they are on disk. */
  others: readonly string[];
  /** Whether the tsconfig is known to take in the files at the root. */
  takesInRoot?: boolean;
  /** Further texts for TypeScript to see; `null` hides a file. */
  overlay: ReadonlyMap<string, string | null>;
  /** A TypeScript to use, with its own options, and to leave running. */
  running?: TypeScriptProject;
}

const AUGMENTATIONS = 'flowshift-augmentations.d.ts';

function sharedFolder(files: readonly string[]): string {
  let folder = path.posix.dirname(files[0] ?? '.');
  while (folder !== '.' && !files.every((file) => isUnder(file, folder))) folder = path.posix.dirname(folder);
  return folder;
}

/** Drafts kept in step with a running TypeScript, which sees them with their suppressions lifted. */
export class Workspace {
  readonly project: TypeScriptProject;
  readonly drafts: Map<string, Draft>;
  readonly dialect: Dialect;
  readonly flowRelease: number;
  /** At the root no build compiles it. Only with the sources is any tsconfig sure to take it in. */
  readonly augmentationsFile: string;
  readonly frozen: ReadonlySet<string>;
  /** With every helper type, since repairs may reach for any. */
  readonly helpers: Draft;
  /** How the generated declarations differ from those on disk. */
  declarations: readonly FileChange[] = [];
  readonly #ownsProject: boolean;

  constructor({
    root,
    only,
    tsconfig,
    compilerOptions,
    dialect,
    flowRelease = 0,
    drafts,
    frozen = new Set(),
    others,
    overlay,
    takesInRoot = false,
    running,
  }: WorkspaceOptions) {
    this.dialect = dialect;
    this.frozen = frozen;
    this.flowRelease = flowRelease;
    const sources = drafts.map(({ newPath }) => newPath).filter((file) => !isDeclarationPath(file));
    const existing = [...drafts.map(({ newPath }) => newPath), ...others].find((file) => file.endsWith(AUGMENTATIONS));
    this.augmentationsFile = existing ?? path.posix.join(takesInRoot ? '.' : sharedFolder(sources), AUGMENTATIONS);
    this.helpers = helpersDraftWith(root, HELPER_NAMES);
    this.drafts = new Map(drafts.map((draft) => [draft.newPath, draft]));
    const renamed = drafts
      .filter((draft) => draft.path !== draft.newPath)
      .map((draft): [string, null] => [draft.path, null]);
    const texts = new Map([...overlay, [this.helpers.path, this.helpers.after], ...renamed, ...lifted(drafts)]);
    const files = [...this.drafts.keys(), ...others];
    running?.update(texts);
    this.#ownsProject = running === undefined;
    this.project = running ?? new TypeScriptProject({ root, only, tsconfig, compilerOptions, files, overlay: texts });
    const [problem] = this.project.configErrors();
    if (problem) {
      this.close();
      throw new CannotRun(`TypeScript 7 does not accept the ${tsconfig ?? 'tsconfig.json'}: ${problem}`);
    }
  }

  close(): void {
    if (this.#ownsProject) this.project.close();
  }

  /** A new file that is left empty is no file. */
  replace(drafts: readonly Draft[]): void {
    const changed = drafts.filter((draft) => draft.after !== (this.drafts.get(draft.newPath)?.after ?? ''));
    const isGone = ({ before, after }: Draft): boolean => before === null && after === '';
    for (const draft of drafts) this.drafts.set(draft.newPath, draft);
    for (const { newPath } of drafts.filter(isGone)) this.drafts.delete(newPath);
    const removals = changed.filter(isGone).map(({ newPath }): [string, null] => [newPath, null]);
    if (changed.length > 0) this.project.update(new Map<string, string | null>([...lifted(changed), ...removals]));
  }

  /** The paths that the files of some errors had before this run. */
  originalsOf(errors: readonly { file: string }[]): string[] {
    return errors.flatMap(({ file }) => this.drafts.get(file)?.path ?? []);
  }

  /** The draft of a file that a repair adds declarations to, which need not exist yet. */
  draftOf(file: string): Draft {
    const absolute = this.project.absolute(file);
    const source = this.drafts.has(file) || !fs.existsSync(absolute) ? undefined : readSource(absolute);
    return this.drafts.get(file) ?? draftOf(file, source?.text ?? '', { bom: source?.bom, isNew: !source });
  }

  declare(declarations: readonly FileChange[]): void {
    this.declarations = declarations.filter(({ path }) => isDeclarationPath(path) && !this.drafts.has(path));
    const texts = this.declarations.flatMap(({ path, after }): [string, string][] => (after ? [[path, after]] : []));
    if (texts.length > 0) this.project.update(new Map(texts));
  }

  /** `errors`, with those of `files` checked again. */
  recheck(errors: readonly TypeScriptError[], files: ReadonlySet<string>): TypeScriptError[] {
    if (files.size > this.drafts.size / 2) return this.project.errors();
    return [...errors.filter(({ file }) => !files.has(file)), ...this.project.errors([...files])];
  }

  /** The errors that a user would see, with the suppressions in force. This ends the lifting. */
  finalErrors(): TypeScriptError[] {
    this.project.update(
      new Map(
        [...this.drafts]
          .filter(([, draft]) => draft.after.includes('@ts-'))
          .map(([file, draft]) => [file, draft.after]),
      ),
    );
    return this.project.errors();
  }
}

const lifted = (drafts: readonly Draft[]): Map<string, string> =>
  new Map(drafts.map((draft) => [draft.newPath, liftDirectives(draft.after)]));
