import { setImmediate } from 'node:timers/promises';
import type * as ts from '../../checkers/typescript-api.ts';
import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import { HELPERS_FILE } from '../../codemods/convert/helper-types.ts';
import { isBorneOut } from '../../codemods/repair/assertions/evidence.ts';
import { IMPLICIT_PARAMETER } from '../../codemods/repair/declarations/parameters.ts';
import type { Stage } from '../../codemods/repair/index.ts';
import { startTrial, type Sighting, type Trial } from '../../codemods/repair/judge.ts';
import { loosens } from '../../codemods/repair/loosening.ts';
import type { Fix, Problem, Repair, RepairContext } from '../../codemods/repair/repair.ts';
import { nodeSpanning } from '../../codemods/repair/support/nodes.ts';
import { References } from '../../codemods/repair/support/references.ts';
import { restsOnUntyped } from '../../codemods/repair/support/untyped.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { messageOf } from '../../project/errors.ts';
import { Lines, type Position } from '../../project/lines.ts';
import { originOf, type Draft } from '../draft.ts';
import type { Progress } from '../progress.ts';
import type { ProjectFlow } from './flow-run.ts';
import { flowTypeOf } from './flow-types.ts';
import { runRound, sight } from './repair-round.ts';
import type { Verdicts } from './verdicts.ts';
import type { Workspace } from './workspace.ts';

/** The share of the errors that a round must have fixes for, to earn another. */
const WORTH_A_ROUND = 0.03;

export interface RepairRun {
  verdicts: Verdicts;
  awaitsFlow: boolean;
  /** Set once Flow has answered. */
  flow?: ProjectFlow;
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

/** Fixes the causes of `errors` until nothing improves, and returns the errors that are left. */
export async function repair(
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
      await flow?.askAbout(
        errors.flatMap(({ file }) => workspace.drafts.get(file)?.path ?? []),
        { types: stage.asserts },
      );
      const sightings = sight(errors, workspace.drafts, verdicts);
      const trials = new Round(workspace, run).choose(stage, errors, sightings, spent);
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

const lineIndexes = new WeakMap<ts.SourceFile, Lines>();

function linesOf(file: ts.SourceFile): Lines {
  if (!lineIndexes.has(file)) lineIndexes.set(file, new Lines(file.text));
  return lineIndexes.get(file)!;
}

const lineOf = (file: ts.SourceFile, offset: number): number => linesOf(file).lineAt(offset);

function contextOf({ project, drafts, dialect, frozen }: Workspace, verdicts: Verdicts): RepairContext {
  const byPath = new Map(
    [...drafts].flatMap(([file, draft]) =>
      file === HELPERS_FILE || frozen.has(file) ? [] : [[project.absolute(file), draft] as const],
    ),
  );
  const files = [...drafts.keys()].flatMap((file) => (file === HELPERS_FILE ? [] : (project.sourceFile(file) ?? [])));
  const { checker } = project;
  return {
    checker,
    dialect,
    files,
    references: new References(checker, files),
    helpersFile: project.absolute(HELPERS_FILE),
    isEditable: (node) => byPath.has(node.getSourceFile().fileName),
    wasFlow: ({ fileName }) => byPath.get(fileName)?.path !== byPath.get(fileName)?.newPath,
    isAccepted(node) {
      const file = node.getSourceFile();
      const draft = byPath.get(file.fileName);
      return (
        draft !== undefined &&
        [node.getStart(), node.end].every((offset) => verdicts(draft, lineOf(file, offset)) === 'accepted')
      );
    },
    drew: ({ fileName }, warning) => byPath.get(fileName)?.warnings?.includes(warning) ?? false,
    cameFrom(node, rule) {
      const file = node.getSourceFile();
      const draft = byPath.get(file.fileName);
      const line = draft && node !== file ? originOf(draft, lineOf(file, node.getStart())) : undefined;
      return draft?.rules.some((use) => use.rule === rule && (line === undefined || use.line === line)) ?? false;
    },
  };
}

/** Picks one round's fixes: for each error the best not yet tried, and no two that touch. */
class Round {
  readonly #trials = new Map<string, Trial>();
  readonly #taken = new Map<string, { start: number; end: number }[]>();
  readonly #newKeys = new Set<string>();
  readonly #context: RepairContext;

  constructor(
    private readonly workspace: Workspace,
    private readonly run: RepairRun,
  ) {
    this.#context = contextOf(workspace, run.verdicts);
  }

  choose(
    stage: Stage,
    errors: readonly TypeScriptError[],
    sightings: readonly Sighting[],
    spent: Map<string, Draft>,
  ): Trial[] {
    for (const survey of stage.surveys) {
      this.#guarded({ file: '.', line: 1, column: 1 }, () => {
        for (const fix of survey(this.#context)) if (fix) this.#offer(fix);
      });
    }
    errors.forEach((error, index) => {
      const isRejected = sightings[index].verdict === 'rejected';
      const repairs = isRejected ? [] : stage.repairs.filter(({ codes }) => codes.includes(error.code));
      const draft = this.workspace.drafts.get(error.file);
      const identity = `${error.file}:${error.start}:${error.message}`;
      const file =
        repairs.length > 0 && draft && spent.get(identity) !== draft
          ? this.workspace.project.sourceFile(error.file)
          : undefined;
      if (!file) return;
      const problem = { ...error, node: nodeSpanning(file, error.start, error.end), verdict: sightings[index].verdict };
      if (this.run.awaitsTypes && restsOnUntyped(problem.node, this.#context)) return;
      const outcome = this.#guarded(error, () => this.#firstOffer(repairs, problem));
      if (typeof outcome === 'object') outcome.targets.push(sightings[index]);
      // A parameter's type may yet come from a caller in another file.
      else if (outcome === 'spent' && !IMPLICIT_PARAMETER.includes(error.code)) spent.set(identity, draft!);
    });
    return [...this.#trials.values()];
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
      for (const fix of fixes(problem, this.#context)) {
        const outcome = fix && this.#hasFlowsWord(fix, problem) ? this.#offer(fix) : 'spent';
        if (outcome !== 'spent') return outcome;
      }
    }
    return 'spent';
  }

  #hasFlowsWord(fix: Fix, { verdict }: Problem): boolean {
    if (!fix.claim) return verdict === 'accepted' || !loosens(fix);
    const draft = this.workspace.drafts.get(this.workspace.project.relative(fix.file.fileName));
    const types = (draft && this.run.flow?.typesIn(draft.path)) ?? [];
    const typeOf = (node: ts.Node): string | undefined => draft && flowTypeOf(node, draft, linesOf(fix.file), types);
    return this.#context.isAccepted(fix.claim.node) && isBorneOut(fix.claim, typeOf);
  }

  #offer(fix: Fix): Trial | 'spent' | 'waiting' {
    const file = this.workspace.project.relative(fix.file.fileName);
    const draft = this.workspace.drafts.get(file);
    if (!draft || this.workspace.frozen.has(file)) return 'spent';
    const { text } = fix.file;
    const place = ({ start }: { start: number }): string =>
      `${originOf(draft, lineOf(fix.file, start))}:${/[\w$]*\W?$/.exec(text.slice(Math.max(0, start - 30), start))![0]}`;
    const key = [
      fix.rule,
      file,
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
    this.#taken.set(file, [...taken, ...fix.edits]);
    const trial = startTrial(fix, file);
    this.run.tried.add(key);
    this.#newKeys.add(key);
    this.#trials.set(exactKey, trial);
    return trial;
  }
}
