import { groupBy } from '../../../support/group-by.ts';
import type { Draft } from '../../draft.ts';
import type { Linter } from '../../lint/linter.ts';
import { satisfyLint } from '../../lint/rounds.ts';
import type { Workspace } from './workspace.ts';

/** A fix of style must not bring a type error, which would then be suppressed. */
function takeHarmless(workspace: Workspace, fixed: readonly Draft[]): void {
  const files = fixed.map(({ newPath }) => newPath);
  const countErrors = (): number[] => {
    const byFile = groupBy(workspace.project.errors(files), ({ file }) => file);
    return files.map((file) => byFile.get(file)?.length ?? 0);
  };
  const [earlier, errorsBefore] = [files.map((file) => workspace.drafts.get(file)!), countErrors()];
  workspace.replace(fixed);
  const errorsAfter = countErrors();
  workspace.replace(earlier.filter((_, index) => errorsAfter[index] > errorsBefore[index]));
}

/** Has the changed files pass the project's lint. `settle` formats them, and places the suppressions anew. */
export function lintSources(workspace: Workspace, linter: Linter, settle: () => Promise<void>): Promise<void> {
  linter.show([...workspace.declarations, workspace.helpers]);
  return satisfyLint(linter, {
    drafts: () =>
      [...workspace.drafts.values()].filter(({ path, newPath, before, after }) => path !== newPath || before !== after),
    takeFixed: (drafts) => takeHarmless(workspace, drafts),
    takeDisabled(drafts) {
      workspace.replace(drafts);
      return settle();
    },
  });
}
