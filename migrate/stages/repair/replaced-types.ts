// One type that changed its meaning can cause errors all over a project, so each remedy is tried on all of it.
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { SET_ASIDE } from '../../../codemods/convert/modules/libdef.ts';
import { startTrial } from '../../../codemods/repair/judge.ts';
import { replacedTypes, type Candidate } from '../../../codemods/repair/modules/replaced-types.ts';
import type { Fix } from '../../../codemods/repair/repair.ts';
import type { Draft } from '../../draft.ts';
import { contextOf } from './repair-context.ts';
import type { RepairRun } from './repair-loop.ts';
import { runRound, sight } from './repair-round.ts';
import type { Workspace } from './workspace.ts';

interface State {
  drafts: Map<string, Draft>;
  errors: TypeScriptError[];
  kept: Fix[];
}

/** A copy of Flow's definition is a file to keep up, which a few errors do not pay for. */
const PRICE_OF_OWN_TYPE = 3;

function restore(workspace: Workspace, { drafts }: State): void {
  const added = [...workspace.drafts.values()].filter(({ newPath }) => !drafts.has(newPath));
  workspace.replace([...drafts.values(), ...added.map((draft) => ({ ...draft, after: draft.before ?? '' }))]);
}

/** The round still takes back a fix that clears an error which Flow had too. */
function stateWith({ fixes }: Candidate, start: State, workspace: Workspace, run: RepairRun): State {
  const trials = fixes.map((fix) =>
    startTrial({ ...fix, affects: fix.file, restoresFlow: true }, workspace.project.relative(fix.file.fileName)),
  );
  const sighted = {
    errors: start.errors,
    sightings: sight(start.errors, workspace.drafts, run.verdicts),
    awaitsFlow: false,
  };
  const { errors, kept } = runRound(workspace, trials, sighted, run.verdicts);
  return { drafts: new Map(workspace.drafts), errors, kept: kept.map(({ fix }) => fix) };
}

/** Keeps for each such type the remedy that leaves the fewest errors, if any helps. Returns the errors that are left. */
export function carryOverReplacedTypes(
  workspace: Workspace,
  errors: TypeScriptError[],
  run: RepairRun,
): TypeScriptError[] {
  const hasReplaced = [...workspace.drafts.values()].some(({ after }) => after.includes(SET_ASIDE));
  if (!hasReplaced) return errors;
  const current = (): ReturnType<typeof replacedTypes> =>
    replacedTypes(contextOf(workspace, { verdicts: run.verdicts }));
  let state: State = { drafts: new Map(workspace.drafts), errors, kept: [] };
  const copied = new Set<string>();
  const types = [...current().keys()];
  for (const type of types) {
    const [module] = type.split(' ');
    const start = state;
    let cost = start.errors.length;
    let isCopy = false;
    // The nodes of a candidate do not outlive the trial of another.
    for (let index = 0, candidate; (candidate = current().get(type)?.()[index]); index++) {
      const priceOfCopy = copied.has(module) ? 0 : PRICE_OF_OWN_TYPE;
      const price = candidate.isSure ? -0.5 : priceOfCopy;
      if (price >= cost) continue;
      run.progress(`Trying the types that packages replace: ${type}`);
      const tried = stateWith(candidate, start, workspace, run);
      if (tried.errors.length + price < cost)
        [state, cost, isCopy] = [tried, tried.errors.length + price, !candidate.isSure];
      restore(workspace, start);
    }
    if (state === start) continue;
    restore(workspace, state);
    run.kept.push(...state.kept);
    if (!isCopy || copied.has(module)) continue;
    // The copy may give values of the module's other types, so those that were tried get another turn.
    copied.add(module);
    types.push(...types.slice(0, types.indexOf(type)).filter((other) => other.startsWith(`${module} `)));
  }
  return state.errors;
}
