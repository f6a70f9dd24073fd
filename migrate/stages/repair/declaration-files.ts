// `skipLibCheck` hides the errors in library definitions, so those are checked and repaired on their own.
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { AMBIENT_STAGES } from '../../../codemods/repair/index.ts';
import type { Fix } from '../../../codemods/repair/repair.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import { originOf, type Draft } from '../../draft.ts';
import type { CheckRequest } from './check-request.ts';
import { startRun, runRepairs } from './repair-loop.ts';
import { Workspace } from './workspace.ts';

export interface RepairedDeclarations {
  /** All of the request's drafts, with the declaration files changed. */
  drafts: Draft[];
  errorsBefore: number;
  kept: Fix[];
  /** The errors that are left, as warnings: the project's tsc will not show them, so they need no suppression. */
  diagnostics: Diagnostic[];
}

function warningOf({ file, line, code, message }: TypeScriptError, { drafts, project }: Workspace): Diagnostic[] {
  const draft = drafts.get(file);
  if (!draft) return [];
  const place = { file: draft.path, line: originOf(draft, line), column: 1 };
  const words = `TS${code}: ${message.replaceAll(`${project.root}/`, '')}`;
  return [{ code: 'declaration-error', severity: 'warning', ...place, message: words }];
}

export async function repairDeclarationFiles(request: CheckRequest): Promise<RepairedDeclarations> {
  const own = request.drafts.filter((draft) => isDeclarationPath(draft.newPath) && draft.path !== draft.newPath);
  const only = own.map(({ newPath }) => newPath);
  if (only.length === 0) return { drafts: [...request.drafts], errorsBefore: 0, kept: [], diagnostics: [] };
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
    const left = await runRepairs(workspace, initial, AMBIENT_STAGES, run);
    const drafts = request.drafts.map((draft) => workspace.drafts.get(draft.newPath) ?? draft);
    const diagnostics = [...run.crashes.values(), ...left.flatMap((error) => warningOf(error, workspace))];
    return { drafts, errorsBefore: initial.length, kept: run.kept, diagnostics };
  } finally {
    workspace.close();
  }
}
