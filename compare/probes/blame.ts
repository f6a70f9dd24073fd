import { Code } from '../../checkers/typescript-codes.ts';
import { Lines } from '../../project/lines.ts';
import { groupBy } from '../../support/group-by.ts';
import { alignLines } from '../align.ts';
import type { Message, Verdicts } from '../both-checkers.ts';
import type { Pair } from '../pairs.ts';
import type { Plan, Probe } from './plan.ts';

/** Side effects of planting, which say nothing of the mistake: `null as const`, and an unused suppression or name. */
const SIDE_EFFECTS = new Set(
  [
    Code.BadConstAssertion,
    Code.UnusedSuppression,
    Code.UnusedName,
    Code.UnusedProperty,
    Code.UnusedImports,
    Code.UnusedType,
    Code.UnusedPattern,
    Code.UnusedVariables,
  ].map((code) => `TS${code}`),
);

/** The errors that the untouched trees do not have. */
export function newErrors(before: readonly Message[], after: readonly Message[]): Message[] {
  const keyOf = ({ file, line, code }: Message): string => `${file}:${line}:${code}`;
  const known = groupBy(before, keyOf);
  return after.filter((error) => !SIDE_EFFECTS.has(error.code) && !known.get(keyOf(error))?.pop());
}

/** The probe of a run that an error belongs to. */
export type Blame = (side: keyof Pair & keyof Verdicts, error: Message, round: readonly Probe[]) => Probe | undefined;

export function blameWithin(pairs: readonly Pair[], regions: Plan['regions']): Blame {
  const pairOf = {
    flow: new Map(pairs.map((pair) => [pair.flow.file, pair])),
    typescript: new Map(pairs.map((pair) => [pair.typescript.file, pair])),
  };
  const alignments = new Map<Pair, Map<number, number>>();
  const flowLineOf = (pair: Pair, typescriptLine: number): number => {
    if (!alignments.has(pair)) alignments.set(pair, alignLines(pair.flow.text, pair.typescript.text));
    return [...alignments.get(pair)!].findLast(([, line]) => line <= typescriptLine)?.[0] ?? 1;
  };
  return (side, error, round) => {
    const pair = pairOf[side].get(error.file);
    if (!pair) return undefined;
    const ownLines = new Lines(pair[side].text);
    const onLine = round.find(
      (probe) =>
        probe.pair === pair && probe[side].replacements.some(({ start }) => ownLines.lineAt(start) === error.line),
    );
    if (onLine) return onLine;
    const lines = new Lines(pair.flow.text);
    const line = side === 'flow' ? error.line : flowLineOf(pair, error.line);
    const region = regions
      .get(pair.flow.file)
      ?.findLast(({ range }) => lines.lineAt(range[0]) <= line && line <= lines.lineAt(range[1]));
    return region && round.find(({ reach }) => reach.has(region));
  };
}
