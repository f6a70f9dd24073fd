import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import type { OpaqueType } from '../../codemods/convert/conversion.ts';
import { EARLY_STAGES, LATE_STAGES } from '../../codemods/repair/index.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { groupBy } from '../../project/group-by.ts';
import { undoneOn, type Draft } from '../draft.ts';
import type { Progress } from '../progress.ts';
import type { Checked } from '../result.ts';
import { withoutUnusedHelpers } from '../typings/helpers-file.ts';
import { missingTypes, rankCauses } from './causes.ts';
import { opaqueStage } from './opaque-stage.ts';
import { proveRepairs } from './prove-repairs.ts';
import { repair } from './repair-loop.ts';
import { countEscapes, escapesAdded, typedPercent } from './softness.ts';
import { formatAndSuppress, type SuppressOptions } from './suppressing.ts';
import { verdictsOf, type FlowFindings } from './verdicts.ts';
import { Workspace, type WorkspaceOptions } from './workspace.ts';

export interface CheckRequest extends WorkspaceOptions, SuppressOptions {
  /** Unset if Flow is not run. It is awaited only when the repairs need it, so that the two run side by side. */
  flow?: Promise<FlowFindings | undefined>;
  opaqueTypes: ReadonlyMap<string, OpaqueType[]>;
  /** Whether some `@types` packages that exist are not installed yet. */
  awaitsTypes?: boolean;
  progress: Progress;
}

/** The stages that `migrate` and `fix` share. They change types, comments and layout only, and prove that they did. */
export async function checkAndRepair(
  request: CheckRequest,
): Promise<{ drafts: Draft[]; checked: Checked; diagnostics: Diagnostic[] }> {
  const { customMarkers, ownChecker, awaitsTypes = false, progress } = request;
  progress('Checking with TypeScript');
  const workspace = new Workspace(request);
  try {
    const initial = workspace.project.errors();
    const escapesBefore = countEscapes(workspace);
    const run = { tried: new Set<string>(), rules: [], crashes: new Map<string, Diagnostic>(), awaitsTypes, progress };
    const early = repair(workspace, initial, EARLY_STAGES, {
      ...run,
      verdicts: verdictsOf(workspace, undefined, customMarkers),
      awaitsFlow: request.flow !== undefined,
    });
    progress('Waiting for Flow');
    const verdicts = verdictsOf(workspace, await request.flow, customMarkers);
    const lateStages = [opaqueStage(workspace, request.opaqueTypes, early), ...LATE_STAGES];
    const left = repair(workspace, early, lateStages, { ...run, verdicts, awaitsFlow: false });

    progress('Suppressing what is left');
    tidy(workspace, left);
    const errors = await formatAndSuppress(workspace, verdicts, request);
    const suppressed = errors.filter(({ isSuppressed }) => isSuppressed);
    const checked: Checked = {
      errorsBeforeRepair: initial.length,
      errors,
      repairs: tally(run.rules),
      ...escapesAdded(escapesBefore, countEscapes(workspace)),
      suppressions: new Set(suppressed.map(({ file, line }) => `${file}:${line}`)).size,
      typedPercent: typedPercent(
        workspace.project,
        [...workspace.drafts.keys()].filter((file) => !workspace.frozen.has(file)),
      ),
      causes: rankCauses(errors),
      missingTypes: missingTypes(initial),
      ownTypeScript: ownChecker?.report,
    };
    progress('Proving the run-time code');
    const proved = proveRepairs(request.drafts, [...workspace.drafts.values()], request.dialect);
    return { drafts: proved.drafts, checked, diagnostics: [...run.crashes.values(), ...proved.diagnostics] };
  } finally {
    workspace.project.close();
    ownChecker?.dispose();
  }
}

/** Removes what no longer helps: assertions on lines that still have an error, and imports of unused helper types. */
function tidy(workspace: Workspace, errors: readonly TypeScriptError[]): void {
  const byFile = groupBy(errors, ({ file }) => file);
  const changed = [...workspace.drafts].flatMap(([file, draft]) => {
    const bare = byFile.has(file) ? undoneOn(draft, new Set(byFile.get(file)!.map(({ line }) => line))) : draft;
    const tidied = withoutUnusedHelpers(bare);
    return tidied === draft ? [] : [tidied];
  });
  workspace.replace(changed);
}

function tally(rules: readonly string[]): Record<string, number> {
  return Object.fromEntries(
    [...groupBy(rules, (rule) => rule)]
      .map(([rule, uses]): [string, number] => [rule, uses.length])
      .toSorted((a, b) => b[1] - a[1]),
  );
}
