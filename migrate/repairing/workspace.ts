import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import { TypeScriptProject } from '../../checkers/typescript.ts';
import { liftDirectives } from '../../codemods/repair/suppress/markers.ts';
import { CannotRun } from '../../project/errors.ts';
import type { Draft } from '../draft.ts';

export interface WorkspaceOptions {
  root: string;
  /** The files that may change. */
  drafts: readonly Draft[];
  /** Further TypeScript files to check as they are on disk. */
  others: readonly string[];
  /** Further texts for TypeScript to see; `null` hides a file. */
  overlay: ReadonlyMap<string, string | null>;
}

/** Drafts kept in step with a running TypeScript, which sees them with their suppressions lifted. */
export class Workspace {
  readonly project: TypeScriptProject;
  readonly drafts: Map<string, Draft>;

  constructor({ root, drafts, others, overlay }: WorkspaceOptions) {
    this.drafts = new Map(drafts.map((draft) => [draft.newPath, draft]));
    const renamed = drafts
      .filter((draft) => draft.path !== draft.newPath)
      .map((draft): [string, null] => [draft.path, null]);
    this.project = new TypeScriptProject({
      root,
      files: [...this.drafts.keys(), ...others],
      overlay: new Map([...overlay, ...renamed, ...lifted(drafts)]),
    });
    const [problem] = this.project.configErrors();
    if (problem) {
      this.project.close();
      throw new CannotRun(`TypeScript 7 does not accept the tsconfig.json in ${root}: ${problem}`);
    }
  }

  replace(drafts: readonly Draft[]): void {
    for (const draft of drafts) this.drafts.set(draft.newPath, draft);
    if (drafts.length > 0) this.project.update(lifted(drafts));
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
