import * as ts from '../../checkers/typescript-api.ts';
import { Code } from '../../checkers/typescript-codes.ts';
import { groupBy } from '../../support/group-by.ts';
import { POSSIBLY_NULL } from './assertions/non-null.ts';
import { IMPLICIT_PARAMETER } from './functions/parameters.ts';
import type { Fix } from './repair.ts';
import { ancestor, isFunctionWithBody, nameOf, nodeAround } from './support/nodes.ts';
import type { Verdict } from './verdict.ts';

/** An error, placed in the text as it was before the round's fixes. */
export interface Sighting {
  file: string;
  offset: number;
  line: number;
  code: number;
  message: string;
  spanText: string;
  lineText: string;
  verdict: Verdict;
  /** The trial whose own text it stands in. */
  inside?: Trial;
}

/** A fix in one round, reduced to what outlives the syntax tree. */
export interface Trial {
  fix: Fix;
  file: string;
  /** The errors that asked for it. A survey's fix has none. */
  targets: Sighting[];
  /** Where its effects can show in its own file, and the names through which they can show elsewhere. */
  reach: { start: number; end: number };
  names: readonly string[];
  isShared: boolean;
  /** No other file can notice it. */
  isContained: boolean;
}

/** A written type keeps a function's body, or a variable's value, from having a say in another file. */
function isBehindAnnotation(file: ts.SourceFile, offset: number): boolean {
  const hides = (node: ts.Node): boolean => {
    if (!isFunctionWithBody(node) && !ts.isVariableDeclaration(node) && !ts.isPropertyDeclaration(node)) return false;
    const { type, body, initializer } = node as { type?: ts.Node; body?: ts.Node; initializer?: ts.Node };
    const hidden = body ?? initializer;
    if (!type || !hidden || offset <= hidden.pos) return false;
    // Text that is put after an expression belongs with it.
    return ts.isBlock(hidden) ? offset < hidden.end : offset <= hidden.end;
  };
  return ancestor(nodeAround(file, offset - 1), hides) !== undefined;
}

export function startTrial(fix: Fix, file: string): Trial {
  const { affects } = fix;
  const offsets = fix.edits.flatMap(({ start, end }) => [start, end]);
  const owner = affects && ancestor(affects, isFunctionWithBody);
  const isParameter = affects !== undefined && ts.isParameterDeclaration(affects);
  const names = [affects, isParameter ? owner : undefined].flatMap(
    (node) =>
      nameOf(node)
        ?.getText()
        .match(/[\w$]+/g) ?? [],
  );
  const statement = ancestor(
    affects ?? (offsets.length > 0 ? nodeAround(fix.file, offsets[0] - 1) : fix.file),
    (node) => ts.isStatement(node) || ts.isPropertyDeclaration(node),
  );
  const reach =
    affects && !ts.isSourceFile(affects)
      ? (owner ?? (ts.isClassDeclaration(affects) ? affects : statement))
      : statement;
  return {
    fix,
    file,
    targets: [],
    reach: { start: Math.min(reach?.pos ?? Infinity, ...offsets), end: Math.max(reach?.end ?? 0, ...offsets) },
    names,
    isContained: fix.declares === undefined && offsets.every((offset) => isBehindAnnotation(fix.file, offset)),
    isShared:
      fix.declares !== undefined ||
      (affects !== undefined &&
        (owner === undefined ||
          owner === affects ||
          (isParameter && ancestor(owner.parent, isFunctionWithBody) === undefined))),
  };
}

const identity = ({ file, line, code }: Sighting): string => `${file}:${line}:${code}`;

/** Errors that say that the fix itself is wrong, wherever they stand. */
const BAD_FIX = new Set([
  Code.RequiredAfterOptional,
  Code.OptionalRest,
  Code.BadConstAssertion,
  Code.UnknownName,
  Code.UnrelatedCast,
  Code.RestNotArray,
  Code.CircularAlias,
  Code.CircularAnnotation,
  Code.BadPredicate,
  Code.AssertionNeedsAnnotation,
  Code.AssertionNeedsName,
]);

/**
 * What a new error costs. One that an assertion can answer, on a line that Flow accepted, costs less than the error it
 * replaces.
 */
function costOf({ code, verdict }: Sighting, awaitsFlow: boolean): number {
  if (verdict === 'rejected' || IMPLICIT_PARAMETER.includes(code)) return 0;
  return (verdict === 'accepted' || awaitsFlow) &&
    (POSSIBLY_NULL.includes(code) || code === Code.NotAssignable || code === Code.BadArgument)
    ? 0.45
    : 1;
}

export const wordsIn = (text: string): Set<string> => new Set(text.match(/[\w$]+/g));

/** Finds the trials that an error may come from. */
class Suspects {
  readonly #byFile: Map<string, Trial[]>;
  readonly #byName: Map<string, { trial: Trial }[]>;
  readonly #byNames = new Map<string, Trial[]>();
  readonly #declaring: Trial[];

  constructor(trials: readonly Trial[]) {
    this.#byFile = groupBy(trials, ({ file }) => file);
    const named = trials.flatMap((trial) => trial.names.map((name) => ({ name, trial })));
    this.#byName = groupBy(named, ({ name }) => name);
    this.#declaring = trials.filter(({ fix }) => fix.declares);
  }

  /** Those that it names and is near, failing that those near, failing that those named. */
  of(error: Sighting): readonly Trial[] {
    const { file, line, offset, spanText, lineText, message } = error;
    const around = (this.#byFile.get(file) ?? []).filter(({ reach }) => reach.start <= offset && offset <= reach.end);
    const aroundAndIn = (text: string): Trial[] => {
      const words = wordsIn(text);
      return around.filter(({ names }) => names.some((name) => words.has(name)));
    };
    const isCalled = ({ isShared, fix }: Trial): boolean =>
      isShared || (fix.affects !== undefined && ts.isParameterDeclaration(fix.affects));
    const groups = [
      () => aroundAndIn(spanText),
      () => around.filter(({ targets }) => targets.some((target) => target.file === file && target.line === line)),
      () => aroundAndIn(lineText),
      () => this.#namedIn(lineText).filter((trial) => trial.file === file && isCalled(trial)),
      () => around,
      () => this.#namedIn(lineText + message).filter(({ isShared }) => isShared),
    ];
    for (const group of groups) {
      const found = group();
      if (found.length > 0) return found;
    }
    return this.#declaring;
  }

  #namedIn(text: string): Trial[] {
    const names = [...wordsIn(text)].filter((word) => this.#byName.has(word));
    const key = names.join();
    if (!this.#byNames.has(key)) {
      const entries = names.flatMap((name) => this.#byName.get(name)!);
      this.#byNames.set(key, [...new Set(entries.map(({ trial }) => trial))]);
    }
    return this.#byNames.get(key)!;
  }
}

/** Finds the trials that made things worse or no better. */
export function judge(
  trials: readonly Trial[],
  before: readonly Sighting[],
  after: readonly Sighting[],
  awaitsFlow: boolean,
): Set<Trial> {
  const balance = new Map<string, number>();
  for (const error of before) balance.set(identity(error), (balance.get(identity(error)) ?? 0) + 1);
  const fresh: Sighting[] = [];
  for (const error of after) {
    const left = balance.get(identity(error)) ?? 0;
    if (left > 0) balance.set(identity(error), left - 1);
    else fresh.push(error);
  }

  const failed = new Set<Trial>();
  const costs = new Map<Trial, number>();
  const suspects = new Suspects(trials);
  for (const error of fresh) {
    const blamed = error.inside ? [error.inside] : suspects.of(error);
    const cost = costOf(error, awaitsFlow);
    // A check that a fix adds is there to fail.
    const isOwnError = error.inside !== undefined && error.code !== Code.DoesNotSatisfy;
    const isBadFix = isOwnError ? cost > 0.5 : BAD_FIX.has(error.code);
    for (const trial of blamed) {
      if (isBadFix || (trial.fix.isGuess && cost > 0)) failed.add(trial);
      else if (!trial.fix.restoresFlow)
        costs.set(trial, (costs.get(trial) ?? 0) + (trial.fix.isCostly ? Math.ceil(cost) : cost) / blamed.length);
    }
  }
  const stillThere = new Set(after.map((error) => `${identity(error)}:${error.message}`));
  for (const trial of trials) {
    const cleared = trial.targets.filter(
      (target) => balance.get(identity(target))! > 0 || !stillThere.has(`${identity(target)}:${target.message}`),
    );
    const gain = new Set(cleared.map(({ file, line }) => `${file}:${line}`)).size;
    const isUseless =
      trial.targets.length > 0 &&
      !trial.targets.some(
        (target) => balance.get(identity(target))! > 0 || (trial.fix.affects && cleared.includes(target)),
      );
    if (
      (isUseless && !trial.fix.restoresFlow) ||
      (costs.get(trial) ?? 0) + (trial.fix.price ?? 0) >= Math.max(gain, 0.5)
    )
      failed.add(trial);
  }
  return failed;
}
