import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import { TypeScriptProject, type TypeScriptProjectOptions } from '../../checkers/typescript.ts';
import { HELPER_NAMES } from '../../codemods/convert/helper-types.ts';
import { liftDirectives } from '../../codemods/repair/suppress/markers.ts';
import type { FileChange } from '../../project/changes.ts';
import { CannotRun } from '../../project/errors.ts';
import { isDeclarationPath } from '../../project/paths.ts';
import type { Dialect } from '../../toolchain/dialect.ts';
import type { Draft } from '../draft.ts';
import { helpersDraftWith } from '../typings/helpers-file.ts';

export interface WorkspaceOptions extends Pick<TypeScriptProjectOptions, 'root' | 'tsconfig' | 'compilerOptions'> {
  dialect: Dialect;
  /** The files that may change. */
  drafts: readonly Draft[];
  /** Those of them, by new path, that may only gain and lose suppressions. */
  frozen?: ReadonlySet<string>;
  /** Further TypeScript files to check as they are on disk. */
  others: readonly string[];
  /** Further texts for TypeScript to see; `null` hides a file. */
  overlay: ReadonlyMap<string, string | null>;
}

/** Drafts kept in step with a running TypeScript, which sees them with their suppressions lifted. */
export class Workspace {
  readonly project: TypeScriptProject;
  readonly drafts: Map<string, Draft>;
  readonly dialect: Dialect;
  readonly frozen: ReadonlySet<string>;
  /** With every helper type, since repairs may reach for any. */
  readonly helpers: Draft;
  /** How the generated declarations differ from those on disk. */
  declarations: readonly FileChange[] = [];

  constructor({
    root,
    tsconfig,
    compilerOptions,
    dialect,
    drafts,
    frozen = new Set(),
    others,
    overlay,
  }: WorkspaceOptions) {
    this.dialect = dialect;
    this.frozen = frozen;
    this.helpers = helpersDraftWith(root, HELPER_NAMES);
    this.drafts = new Map(drafts.map((draft) => [draft.newPath, draft]));
    const renamed = drafts
      .filter((draft) => draft.path !== draft.newPath)
      .map((draft): [string, null] => [draft.path, null]);
    this.project = new TypeScriptProject({
      root,
      tsconfig,
      compilerOptions,
      files: [...this.drafts.keys(), ...others],
      overlay: new Map([...overlay, [this.helpers.path, this.helpers.after], ...renamed, ...lifted(drafts)]),
    });
    const [problem] = this.project.configErrors();
    if (problem) {
      this.project.close();
      throw new CannotRun(`TypeScript 7 does not accept the ${tsconfig ?? 'tsconfig.json'}: ${problem}`);
    }
  }

  replace(drafts: readonly Draft[]): void {
    const changed = drafts.filter((draft) => draft.after !== this.drafts.get(draft.newPath)?.after);
    for (const draft of drafts) this.drafts.set(draft.newPath, draft);
    if (changed.length > 0) this.project.update(lifted(changed));
  }

  declare(declarations: readonly FileChange[]): void {
    this.declarations = declarations.filter(({ path }) => isDeclarationPath(path) && !this.drafts.has(path));
    const texts = this.declarations.flatMap(({ path, after }): [string, string][] => (after ? [[path, after]] : []));
    if (texts.length > 0) this.project.update(new Map(texts));
  }

  /** `errors`, with those of `files` checked again. A few files cost less than the whole project, which is checked in parallel. */
  recheck(errors: readonly TypeScriptError[], files: ReadonlySet<string>): TypeScriptError[] {
    if (files.size > this.drafts.size / 8) return this.project.errors();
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
