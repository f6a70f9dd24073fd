import type { Diagnostic } from '../../../project/changes.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import { runsTheSame } from '../../../proof/runs-the-same.ts';
import type { Dialect } from '../../../toolchain/dialect.ts';
import type { Draft } from '../../draft.ts';
import type { Workspace } from './workspace.ts';

/** Proves that repairs and suppressions leave each file's run-time code alone. */
export class RepairProof {
  readonly diagnostics = new Map<string, Diagnostic>();
  readonly #converted: ReadonlyMap<string, Draft>;
  /** By path, the text that was last proved. */
  readonly #proved: Map<string, string>;

  constructor(converted: readonly Draft[]) {
    this.#converted = new Map(converted.map((draft) => [draft.newPath, draft]));
    this.#proved = new Map(converted.map(({ newPath, after }) => [newPath, after]));
  }

  /** Takes each file for which the proof fails back to its converted text, and returns their paths. */
  takeBackUnproved(workspace: Workspace): Set<string> {
    const failed = [...workspace.drafts.values()].filter((draft) => !this.#holds(draft, workspace.dialect));
    for (const { path: file } of failed) {
      const message = 'its repairs could not be proved to leave the run-time code alone, and were left out';
      this.diagnostics.set(file, { code: 'repair-unproved', severity: 'warning', file, line: 1, column: 1, message });
    }
    workspace.replace(failed.map(({ newPath }) => this.#converted.get(newPath)!));
    return new Set(failed.map(({ newPath }) => newPath));
  }

  #holds({ newPath, after }: Draft, dialect: Dialect): boolean {
    const earlier = this.#proved.get(newPath);
    if (earlier === undefined || earlier === after || isDeclarationPath(newPath)) return true;
    if (!runsTheSame(newPath, earlier, after, dialect)) return false;
    this.#proved.set(newPath, after);
    return true;
  }
}
