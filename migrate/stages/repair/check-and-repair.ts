import { isAboutSpelling } from '../../../checkers/flow-error.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { EARLY_STAGES, LATE_STAGES, OF_DECLARATIONS } from '../../../codemods/repair/index.ts';
import type { Fix } from '../../../codemods/repair/repair.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { groupBy } from '../../../support/group-by.ts';
import { undoneOn, type Draft } from '../../draft.ts';
import { QUIET } from '../../progress.ts';
import type { Checked } from '../../result.ts';
import { withoutUnusedHelpers } from '../convert/helpers-file.ts';
import type { CheckRequest } from './check-request.ts';
import { repairDeclarationFiles } from './declaration-files.ts';
import { firstCheck } from './first-check.ts';
import { inDialect } from './in-dialect.ts';
import { lintSources } from './linting.ts';
import { measureRepairs } from './measure.ts';
import { opaqueStage } from './opaque-types.ts';
import { RepairProof } from './prove-repairs.ts';
import { filesWantingTypes, startRun, runRepairs } from './repair-loop.ts';
import { carryOverReplacedTypes } from './replaced-types.ts';
import { countEscapes } from './softness.ts';
import { formatAndSuppress, remainingErrors } from './suppressing.ts';
import { objectionsOf, verdictsOf, type Objection, type Verdicts } from './verdicts.ts';
import type { Workspace } from './workspace.ts';

/** Drafts that will not change again, and the TypeScript that has yet to say what is left. Dispose of it when done. */
export interface RepairedDrafts {
  drafts: Draft[];
  diagnostics: Diagnostic[];
  measure(): Promise<Checked>;
  dispose(): void;
}

export async function checkAndRepair(
  request: CheckRequest,
): Promise<{ drafts: Draft[]; checked: Checked; diagnostics: Diagnostic[] }> {
  const { drafts, diagnostics, measure, dispose } = await repairDrafts(request);
  return { drafts, diagnostics, checked: await measure().finally(dispose) };
}

/** The stages that `migrate` and `fix` share. They change types, comments and layout only, and prove that they did. */
export async function repairDrafts(given: CheckRequest): Promise<RepairedDrafts> {
  const { progress } = given;
  progress('Checking with TypeScript');
  const ambient = await repairDeclarationFiles(given);
  const {
    workspace,
    errors: initial,
    setAside,
    diagnostics: stalls,
  } = firstCheck({ ...given, drafts: ambient.drafts });
  // The project's own tsc would stall at the same file.
  const ownChecker = setAside.length > 0 ? undefined : given.ownChecker;
  const request = { ...given, ownChecker, drafts: ambient.drafts.filter((draft) => !setAside.includes(draft)) };
  const dispose = (): void => {
    workspace.close();
    ownChecker?.dispose();
  };
  try {
    const escapesBefore = countEscapes(workspace);
    const { left, crashes, verdicts, objections, ...repaired } = await repairAll(workspace, initial, request);

    progress('Suppressing what is left');
    tidy(workspace, left);
    const current = (): Draft[] => [...workspace.drafts.values(), ...setAside];
    workspace.replace(request.pruneLibdefs?.(current()) ?? []);
    const proof = new RepairProof(request.drafts);
    const unproved = proof.takeBackUnproved(workspace);
    const standing = repaired.kept.filter(({ file }) => !unproved.has(workspace.project.relative(file.fileName)));
    const kept = [...ambient.kept, ...standing];
    workspace.replace((await request.preparePublishing?.(current())) ?? []);
    workspace.declare((await request.renewDeclarations?.(current())) ?? []);
    let lifted: TypeScriptError[] = [];
    const settle = async (): Promise<void> => {
      lifted = await formatAndSuppress(workspace, verdicts, { ...request, proof });
    };
    await settle();
    if (request.linter) {
      progress('Linting');
      await lintSources(workspace, request.linter, settle);
    }
    const measure = async (): Promise<Checked> => {
      const errors = await remainingErrors(lifted, workspace, verdicts, ownChecker);
      const findings = { initial, errors, ambient, kept, objections, escapesBefore };
      return { ...measureRepairs(workspace, findings), ownTypeScript: ownChecker?.report };
    };
    const diagnostics = [...stalls, ...ambient.diagnostics, ...crashes, ...proof.diagnostics.values()];
    return { drafts: current(), diagnostics, measure, dispose };
  } catch (error) {
    dispose();
    throw error;
  }
}

interface Rounds {
  left: TypeScriptError[];
  kept: Fix[];
  crashes: Diagnostic[];
  verdicts: Verdicts;
  objections: Map<string, Objection[]>;
}

/** What is known without Flow's answer. `isHopeful` takes it that Flow accepts every line without a suppression. */
const verdictsOfComments = (workspace: Workspace, customMarkers: readonly RegExp[], isHopeful = false): Verdicts =>
  verdictsOf(objectionsOf(workspace, [], customMarkers), [], () => isHopeful);

/** Makes only the repairs that can change what a module exports, and that do not need Flow to have checked the line. */
export async function repairDeclarations(workspace: Workspace): Promise<void> {
  const run = { ...startRun(false, QUIET), verdicts: verdictsOfComments(workspace, []), awaitsFlow: false };
  await runRepairs(workspace, workspace.project.errors(), [...EARLY_STAGES, OF_DECLARATIONS], run);
}

async function repairAll(workspace: Workspace, initial: TypeScriptError[], request: CheckRequest): Promise<Rounds> {
  const { flow, customMarkers, awaitsTypes = false, progress } = request;
  const rehearse = (): string[] =>
    filesWantingTypes(workspace, initial, verdictsOfComments(workspace, customMarkers, true), awaitsTypes);
  const wantingTypes = flow?.askForTypes ? rehearse() : [];
  progress('Waiting for Flow');
  const answer = await flow?.run;
  const errors = answer?.status === 'ran' ? answer.errors.filter((error) => !isAboutSpelling(error)) : [];
  const objections = objectionsOf(workspace, errors, customMarkers);
  const verdicts = verdictsOf(objections, errors, (file) => flow?.checked(file) ?? false);
  const run = { ...startRun(awaitsTypes, progress), verdicts, awaitsFlow: false };
  await flow?.askAbout(workspace.originalsOf(initial));
  // Flow answers while the early repairs run.
  const types = flow?.askForTypes?.(wantingTypes);
  const carried = carryOverReplacedTypes(workspace, initial, run);
  const early = await runRepairs(workspace, carried, EARLY_STAGES, { ...run, awaitsFlow: flow !== undefined });
  const sealed = await runRepairs(workspace, early, [opaqueStage(workspace, request.opaqueTypes, early)], {
    ...run,
    flow,
  });
  await types;
  const left = await runRepairs(workspace, sealed, LATE_STAGES, { ...run, flow });
  await flow?.askAbout(workspace.originalsOf(left));
  return { left, kept: run.kept, crashes: [...run.crashes.values()], verdicts, objections };
}

/** Removes what no longer helps: assertions on lines that still have an error, and imports of unused helper types. */
function tidy(workspace: Workspace, errors: readonly TypeScriptError[]): void {
  const byFile = groupBy(errors, ({ file }) => file);
  const changed = [...workspace.drafts].flatMap(([file, draft]) => {
    const bare = byFile.has(file) ? undoneOn(draft, new Set(byFile.get(file)!.map(({ line }) => line))) : draft;
    const tidied = withoutUnusedHelpers(inDialect(bare, workspace.dialect));
    return tidied === draft ? [] : [tidied];
  });
  workspace.replace(changed);
}
