// `skipLibCheck` hides the errors in library definitions, so those are checked, repaired and suppressed on their own.
import { AMBIENT_STAGES } from '../../../codemods/repair/index.ts';
import type { Fix } from '../../../codemods/repair/repair.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import type { Draft } from '../../draft.ts';
import type { RemainingError } from '../../result.ts';
import type { CheckRequest } from './check-request.ts';
import { startRun, runRepairs } from './repair-loop.ts';
import { formatAndSuppress, remainingErrors } from './suppressing.ts';
import { Workspace } from './workspace.ts';

export interface RepairedDeclarations {
  /** All of the request's drafts, with the declaration files changed. */
  drafts: Draft[];
  errorsBefore: number;
  errors: RemainingError[];
  kept: Fix[];
  crashes: Diagnostic[];
}

export async function repairDeclarationFiles(request: CheckRequest): Promise<RepairedDeclarations> {
  const own = request.drafts.filter((draft) => isDeclarationPath(draft.newPath) && draft.path !== draft.newPath);
  const only = own.map(({ newPath }) => newPath);
  if (only.length === 0) return { drafts: [...request.drafts], errorsBefore: 0, errors: [], kept: [], crashes: [] };
  const others = request.drafts.filter((draft) => !own.includes(draft));
  // Only the other declarations can declare what these name without an import.
  const workspace = new Workspace({
    ...request,
    only,
    drafts: own,
    others: [...others.map(({ newPath }) => newPath), ...request.others].filter(isDeclarationPath),
    overlay: new Map([...request.overlay, ...others.map(({ newPath, after }) => [newPath, after] as const)]),
    compilerOptions: { ...request.compilerOptions, skipLibCheck: false },
  });
  try {
    const verdicts = (): 'unknown' => 'unknown';
    const run = { ...startRun(false, request.progress), verdicts, awaitsFlow: false };
    const initial = workspace.project.errors();
    await runRepairs(workspace, initial, AMBIENT_STAGES, run);
    const lifted = await formatAndSuppress(workspace, verdicts, { ...request, ownChecker: undefined });
    const errors = await remainingErrors(lifted, workspace, verdicts);
    const drafts = request.drafts.map((draft) => workspace.drafts.get(draft.newPath) ?? draft);
    return { drafts, errorsBefore: initial.length, errors, kept: run.kept, crashes: [...run.crashes.values()] };
  } finally {
    workspace.close();
  }
}
