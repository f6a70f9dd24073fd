import { setImmediate } from 'node:timers/promises';
import type { FlowType } from '../../../checkers/flow-types.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { isBorneOut } from '../../../codemods/repair/assertions/evidence.ts';
import { IMPLICIT_PARAMETER } from '../../../codemods/repair/functions/parameters.ts';
import { asJsDoc } from '../../../codemods/repair/in-javascript.ts';
import { USES, type Stage } from '../../../codemods/repair/index.ts';
import { startTrial, type Sighting, type Trial } from '../../../codemods/repair/judge.ts';
import { loosens } from '../../../codemods/repair/loosening.ts';
import { UNION_FLAG } from '../../../codemods/repair/objects/union-flags.ts';
import type { Fix, Problem, Repair, RepairContext } from '../../../codemods/repair/repair.ts';
import { nodeSpanning } from '../../../codemods/repair/support/nodes.ts';
import { restsOnUntyped } from '../../../codemods/repair/support/untyped.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { messageOf } from '../../../project/errors.ts';
import type { Position } from '../../../project/lines.ts';
import { isJavaScript } from '../../../project/paths.ts';
import { originOf, type Draft } from '../../draft.ts';
import { QUIET, type Progress } from '../../progress.ts';
import type { FlowAnswers } from './project-flow.ts';
import { contextOf, lineOf } from './repair-context.ts';
import { runRound, sight } from './repair-round.ts';
import type { Verdicts } from './verdicts.ts';
import type { Workspace } from './workspace.ts';

/** The share of the errors that a round must have fixes for, to earn another. */
const WORTH_A_ROUND = 0.05;

export interface RepairRun {
  verdicts: Verdicts;
  awaitsFlow: boolean;
  /** Set once Flow has answered. */
  flow?: FlowAnswers;
  /** Types are yet to be installed. What they would clear is only suppressed, which `fix` can take back. */
  awaitsTypes: boolean;
  /** Grows by each fix that is tried, so that none is tried twice. */
  tried: Set<string>;
  /** Grows by each fix that is kept. */
  kept: Fix[];
  /** Grows by each repair that threw, by its message. */
  crashes: Map<string, Diagnostic>;
  progress: Progress;
}

export const startRun = (awaitsTypes: boolean, progress: Progress): Omit<RepairRun, 'verdicts' | 'awaitsFlow'> => ({
  tried: new Set(),
  kept: [],
  crashes: new Map(),
  awaitsTypes,
  progress,
});

/** A round whose repairs have noted in `consulted` each file for which they wanted Flow's types. */
function openRound(workspace: Workspace, run: RepairRun): { round: Round; consulted: Set<string> } {
  const consulted = new Set<string>();
  const typesIn = (file: string): readonly FlowType[] => {
    consulted.add(file);
    return run.flow?.typesIn(file) ?? [];
  };
  const context = contextOf(workspace, { verdicts: run.verdicts, flow: { typesIn } });
  return { round: new Round(workspace, run, context), consulted };
}

/** Rehearses a round, to learn which files' types to ask for ahead. Flow can take seconds over one file. */
export function filesWantingTypes(
  workspace: Workspace,
  errors: readonly TypeScriptError[],
  verdicts: Verdicts,
  awaitsTypes: boolean,
): string[] {
  const { round, consulted } = openRound(workspace, { ...startRun(awaitsTypes, QUIET), verdicts, awaitsFlow: false });
  round.choose(USES, errors, sight(errors, workspace.drafts, verdicts), new Map());
  return [...consulted];
}

/** Picks a round's fixes. If a repair wanted types that were not at hand, they are fetched and it picks again. */
async function chooseTrials(
  workspace: Workspace,
  run: RepairRun,
  ...choice: Parameters<Round['choose']>
): Promise<Trial[]> {
  for (;;) {
    const { round, consulted } = openRound(workspace, run);
    const trials = round.choose(...choice);
    if (!(await run.flow?.askForTypes?.([...consulted]))) return trials;
    round.takeBack();
  }
}

/** Fixes the causes of `errors` until nothing improves, and returns the errors that are left. */
export async function runRepairs(
  workspace: Workspace,
  errors: TypeScriptError[],
  stages: readonly Stage[],
  run: RepairRun,
): Promise<TypeScriptError[]> {
  const { verdicts, awaitsFlow, flow, kept, progress } = run;
  for (const stage of stages) {
    // Errors that a stage has no more offers for, with the text that they were last seen in.
    const spent = new Map<string, Draft>();
    for (let round = 0; round < stage.rounds; round++) {
      progress(`Repairing ${stage.name}: ${errors.length} errors`);
      // This also lets a signal be heard between rounds.
      await setImmediate();
      await flow?.askAbout(workspace.originalsOf(errors));
      const sightings = sight(errors, workspace.drafts, verdicts);
      const trials = await chooseTrials(workspace, run, stage, errors, sightings, spent);
      if (trials.length === 0) break;
      const result = runRound(workspace, trials, { errors, sightings, awaitsFlow }, verdicts);
      errors = result.errors;
      kept.push(...result.kept.map(({ fix }) => fix));
      // A round costs a check of the project. The next stage takes up the few fixes that are left.
      if (stage.isCarriedOn && trials.length < errors.length * WORTH_A_ROUND) break;
    }
  }
  return errors;
}

/** Picks one round's fixes: for each error the best not yet tried, and no two that touch. */
class Round {
  readonly #trials = new Map<string, Trial>();
  readonly #taken = new Map<string, { start: number; end: number }[]>();
  readonly #newKeys = new Set<string>();
  readonly #undos: (() => void)[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly run: RepairRun,
    private readonly context: RepairContext,
  ) {}

  choose(
    stage: Stage,
    errors: readonly TypeScriptError[],
    sightings: readonly Sighting[],
    spent: Map<string, Draft>,
  ): Trial[] {
    for (const survey of stage.surveys) {
      this.#guarded({ file: '.', line: 1, column: 1 }, () => {
        for (const fix of survey(this.context)) if (fix) this.#offer(fix);
      });
    }
    errors.forEach((error, index) => {
      const isRejected = sightings[index].verdict === 'rejected';
      const repairs = stage.repairs.filter(
        ({ codes, takesRejected }) => codes.includes(error.code) && (!isRejected || takesRejected),
      );
      const draft = this.workspace.drafts.get(error.file);
      const identity = `${error.file}:${error.start}:${error.message}`;
      const file =
        repairs.length > 0 && draft && spent.get(identity) !== draft
          ? this.workspace.project.sourceFile(error.file)
          : undefined;
      if (!file) return;
      const problem = { ...error, node: nodeSpanning(file, error.start, error.end), verdict: sightings[index].verdict };
      if (this.run.awaitsTypes && restsOnUntyped(problem.node, this.context)) return;
      const outcome = this.#guarded(error, () => this.#firstOffer(repairs, problem));
      if (typeof outcome === 'object') outcome.targets.push(sightings[index]);
      // A parameter's type may yet come from a caller in another file.
      else if (outcome === 'spent' && !IMPLICIT_PARAMETER.includes(error.code)) {
        spent.set(identity, draft!);
        this.#undos.push(() => spent.delete(identity));
      }
    });
    return [...this.#trials.values()];
  }

  /** Forgets what `choose` offered, so that another round can offer it. */
  takeBack(): void {
    for (const key of this.#newKeys) this.run.tried.delete(key);
    for (const undo of this.#undos) undo();
  }

  /** A bug in one repair costs that repair, not the migration. */
  #guarded<Result>({ file, line, column }: Position & { file: string }, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.run.crashes.set(messageOf(error), {
        code: 'repair-failed',
        severity: 'warning',
        file,
        line,
        column,
        message: `a repair was skipped: ${messageOf(error)}`,
      });
      return undefined;
    }
  }

  #firstOffer(repairs: readonly Repair[], problem: Problem): Trial | 'spent' | 'waiting' {
    for (const { fixes } of repairs) {
      for (const fix of fixes(problem, this.context)) {
        const outcome = fix && this.#isBackedByFlow(fix, problem) ? this.#offer(fix) : 'spent';
        if (outcome !== 'spent') return outcome;
      }
    }
    return 'spent';
  }

  #isBackedByFlow(fix: Fix, { verdict }: Problem): boolean {
    if (!fix.claim) return verdict === 'accepted' || fix.clearsOnlyOurs === true || !loosens(fix);
    return this.context.isAccepted(fix.claim.node) && isBorneOut(fix.claim, this.context.flowTypeOf);
  }

  #offer(given: Fix): Trial | 'spent' | 'waiting' {
    const fix = isJavaScript(given.file.fileName) ? asJsDoc(given) : given;
    if (!fix) return 'spent';
    const file = this.workspace.project.relative(fix.file.fileName);
    const draft = this.workspace.drafts.get(file);
    if (!draft || (this.workspace.frozen.has(file) && fix.rule !== UNION_FLAG)) return 'spent';
    const { text } = fix.file;
    const place = ({ start }: { start: number }): string => {
      const [wordBefore] = /[\w$]*\W?$/.exec(text.slice(Math.max(0, start - 30), start))!;
      return `${originOf(draft, lineOf(fix.file, start))}:${wordBefore}`;
    };
    const key = [
      fix.rule,
      fix.edits.length === 0 && fix.declares ? JSON.stringify(fix.declares) : file,
      ...fix.edits.map((edit) => `${place(edit)}:${edit.text}`),
      ...(fix.imports ?? []).map(({ name }) => name),
    ].join('\n');
    const exactKey = `${key}\n${fix.edits[0]?.start}`;
    const same = this.#trials.get(exactKey);
    if (same) return same;

    if (this.run.tried.has(key) && !this.#newKeys.has(key)) return 'spent';

    const taken = this.#taken.get(file) ?? [];
    if (fix.edits.some((edit) => taken.some(({ start, end }) => edit.start <= end && start <= edit.end)))
      return 'waiting';
    taken.push(...fix.edits);
    this.#taken.set(file, taken);
    const trial = startTrial(fix, file);
    this.run.tried.add(key);
    this.#newKeys.add(key);
    this.#trials.set(exactKey, trial);
    return trial;
  }
}
