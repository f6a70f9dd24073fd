import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import type { OpaqueType } from '../../codemods/convert/conversion.ts';
import { HELPER_NAMES } from '../../codemods/convert/helper-types.ts';
import { EARLY_STAGES, LATE_STAGES } from '../../codemods/repair/index.ts';
import { suppress } from '../../codemods/repair/suppress/index.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { groupBy } from '../../project/group-by.ts';
import { Lines } from '../../project/lines.ts';
import { causeOf, missingTypes, rankCauses } from './causes.ts';
import { edited, shifted, undoneOn, type Draft } from '../draft.ts';
import { helpersDraftWith, withoutUnusedHelpers } from '../typings/helpers-file.ts';
import { opaqueStage } from './opaque-stage.ts';
import type { Progress } from '../progress.ts';
import { repair } from './repair-loop.ts';
import type { Verdicts } from './repair-round.ts';
import type { Checked, RemainingError } from '../result.ts';
import { countEscapes, escapesAdded, typedPercent } from './softness.ts';
import { verdictsOf, type FlowFindings } from './verdicts.ts';
import { Workspace, type WorkspaceOptions } from './workspace.ts';

export interface CheckRequest extends WorkspaceOptions {
  /** Unset if Flow is not run. It is awaited only when the repairs need it, so that the two run side by side. */
  flow?: Promise<FlowFindings | undefined>;
  opaqueTypes: ReadonlyMap<string, OpaqueType[]>;
  customMarkers: readonly RegExp[];
  addsSuppressions: boolean;
  progress: Progress;
}

/** The stages that `migrate` and `fix` share. They change types and comments only. */
export async function checkAndRepair(
  request: CheckRequest,
): Promise<{ drafts: Draft[]; checked: Checked; diagnostics: Diagnostic[] }> {
  const { root, customMarkers, progress } = request;
  // Repairs may reach for any helper type.
  const helpers = helpersDraftWith(root, HELPER_NAMES);
  progress('Checking with TypeScript');
  const workspace = new Workspace({
    ...request,
    overlay: new Map([...request.overlay, [helpers.path, helpers.after]]),
  });
  try {
    const initial = workspace.project.errors();
    const escapesBefore = countEscapes(workspace);
    const run = { tried: new Set<string>(), rules: [], crashes: new Map<string, Diagnostic>(), progress };
    const early = repair(workspace, initial, EARLY_STAGES, {
      ...run,
      verdicts: verdictsOf(workspace, undefined, customMarkers),
      awaitsFlow: request.flow !== undefined,
    });
    progress('Waiting for Flow');
    const verdicts = verdictsOf(workspace, await request.flow, customMarkers);
    const left = repair(workspace, early, [opaqueStage(workspace, request.opaqueTypes, early), ...LATE_STAGES], {
      ...run,
      verdicts,
      awaitsFlow: false,
    });

    progress('Suppressing what is left');
    tidy(workspace, left);
    const lifted = suppressAll(workspace, verdicts, request);
    const errors = describe(lifted, workspace.finalErrors(), workspace, verdicts);
    const checked: Checked = {
      errorsBeforeRepair: initial.length,
      errors,
      repairs: tally(run.rules),
      ...escapesAdded(escapesBefore, countEscapes(workspace)),
      suppressions: new Set(
        errors.filter(({ isSuppressed }) => isSuppressed).map(({ file, line }) => `${file}:${line}`),
      ).size,
      typedPercent: typedPercent(workspace.project, [...workspace.drafts.keys()]),
      causes: rankCauses(errors),
      missingTypes: missingTypes(initial),
    };
    return { drafts: [...workspace.drafts.values()], checked, diagnostics: [...run.crashes.values()] };
  } finally {
    workspace.project.close();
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

/** Returns the errors that there were to suppress, at their places in the new texts. */
function suppressAll(
  workspace: Workspace,
  verdicts: Verdicts,
  { customMarkers, addsSuppressions }: CheckRequest,
): TypeScriptError[] {
  const { project } = workspace;
  const errors = groupBy(project.errors(), ({ file }) => file);
  const changed = [...workspace.drafts].flatMap(([file, draft]) => {
    const own = errors.get(file) ?? [];
    const flowRejects = (line: number): boolean => verdicts(draft, line) === 'rejected';
    const edits = suppress({
      file: project.sourceFile(file)!,
      errors: own,
      customMarkers,
      addsNew: addsSuppressions,
      flowRejects,
      root: project.root,
    });
    if (edits.length === 0) return [];
    const next = edited(draft, edits);
    const lines = new Lines(next.after);
    errors.set(
      file,
      own.map((error) => {
        const start = shifted(error.start, edits);
        return { ...error, start, end: shifted(error.end, edits), ...lines.positionAt(start) };
      }),
    );
    return [next];
  });
  workspace.replace(changed);
  return [...errors.values()].flat();
}

const placeOf = ({ file, start, code }: TypeScriptError): string => `${file}:${start}:${code}`;

/** Every error that is left, and whether the user's own tsc run will show it. */
function describe(
  lifted: readonly TypeScriptError[],
  visible: readonly TypeScriptError[],
  workspace: Workspace,
  verdicts: Verdicts,
): RemainingError[] {
  const shown = new Set(visible.map(placeOf));
  return [...new Map([...lifted, ...visible].map((error) => [placeOf(error), error])).values()].map((error) => {
    const { file, line, column, code } = error;
    const draft = workspace.drafts.get(file);
    const message = error.message.replaceAll(`${workspace.project.root}/`, '');
    const remaining = {
      file,
      line,
      column,
      code,
      message,
      isSuppressed: !shown.has(placeOf(error)),
      flow: draft ? verdicts(draft, line) : 'unknown',
    };
    return { ...remaining, cause: causeOf(remaining) };
  });
}

function tally(rules: readonly string[]): Record<string, number> {
  return Object.fromEntries(
    [...groupBy(rules, (rule) => rule)]
      .map(([rule, uses]): [string, number] => [rule, uses.length])
      .toSorted((a, b) => b[1] - a[1]),
  );
}
