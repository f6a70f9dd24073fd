import { Lines } from '../../project/lines.ts';
import { groupBy } from '../../support/group-by.ts';
import type { CheckBoth, Message } from '../both-checkers.ts';
import type { Pair, Source } from '../pairs.ts';
import { blameWithin, newErrors } from './blame.ts';
import { KINDS, plant, type Kind } from './mistakes.ts';
import { planProbes, type Probe, type ProbeOptions } from './plan.ts';

interface Tally {
  planted: number;
  caughtByFlow: number;
  /** Caught by both. */
  kept: number;
  /** Caught by TypeScript alone. */
  gained: number;
}

interface ProbedLine {
  file: string;
  line: number;
  source: string;
  /** The line with the mistake in it. */
  planted: string;
}

/** A mistake that Flow catches and TypeScript does not. */
export interface Loss {
  kind: Kind;
  mistake: string;
  flow: ProbedLine;
  typescript: ProbedLine;
  /** What Flow says of it. */
  messages: Message[];
}

export interface ProbeResult extends Tally {
  seed: number;
  requested: number;
  /** `kept / caughtByFlow`, or null if Flow catches nothing. */
  share: number | null;
  kinds: Record<Kind, Tally>;
  lost: Loss[];
  /** Files that got no probes because they do not parse. */
  unparsed: string[];
}

interface Outcome {
  probe: Probe;
  flow: Message[];
  typescript: Message[];
}

function withProbes(pair: Pair, round: readonly Probe[]): Pair {
  const own = round.filter((probe) => probe.pair === pair);
  const planted = (side: keyof Pair): Source => ({
    file: pair[side].file,
    text: plant(
      pair[side].text,
      own.flatMap((probe) => probe[side].replacements),
    ),
  });
  return { flow: planted('flow'), typescript: planted('typescript') };
}

function tally(outcomes: readonly Outcome[]): Tally {
  const caught = outcomes.filter(({ flow }) => flow.length > 0);
  const byTypeScript = (some: readonly Outcome[]): number =>
    some.filter(({ typescript }) => typescript.length > 0).length;
  return {
    planted: outcomes.length,
    caughtByFlow: caught.length,
    kept: byTypeScript(caught),
    gained: byTypeScript(outcomes) - byTypeScript(caught),
  };
}

function lossOf({ probe, flow: messages }: Outcome): Loss {
  const lineIn = (side: keyof Pair): ProbedLine => {
    const [{ file, text }, { replacements }] = [probe.pair[side], probe[side]];
    const lines = new Lines(text);
    const line = lines.lineAt(replacements[0].start);
    return {
      file,
      line,
      source: lines.textOf(line).trim(),
      planted: new Lines(plant(text, replacements)).textOf(line).trim(),
    };
  };
  return {
    kind: probe.flow.kind,
    mistake: probe.flow.description,
    flow: lineIn('flow'),
    typescript: lineIn('typescript'),
    messages,
  };
}

/**
 * Plants the same mistakes in both trees, with their suppressions in force, and counts those that each checker catches.
 */
export async function probe(pairs: readonly Pair[], check: CheckBoth, options: ProbeOptions): Promise<ProbeResult> {
  const { rounds, regions, unparsed } = planProbes(pairs, options);
  const blame = blameWithin(pairs, regions);
  const untouched = await check(pairs);
  const outcomes: Outcome[] = [];
  for (const round of rounds) {
    const verdicts = await check(pairs.map((pair) => withProbes(pair, round)));
    const [flow, typescript] = (['flow', 'typescript'] as const).map((side) =>
      groupBy(newErrors(untouched[side], verdicts[side]), (error) => blame(side, error, round)),
    );
    outcomes.push(
      ...round.map((one) => ({ probe: one, flow: flow.get(one) ?? [], typescript: typescript.get(one) ?? [] })),
    );
  }
  const total = tally(outcomes);
  const kinds = Object.fromEntries(
    KINDS.map((kind) => [kind, tally(outcomes.filter((outcome) => outcome.probe.flow.kind === kind))]),
  ) as ProbeResult['kinds'];
  const lost = outcomes.filter(({ flow, typescript }) => flow.length > 0 && typescript.length === 0).map(lossOf);
  lost.sort((a, b) => a.flow.file.localeCompare(b.flow.file, 'en') || a.flow.line - b.flow.line);
  return {
    seed: options.seed,
    requested: options.count,
    share: total.caughtByFlow > 0 ? total.kept / total.caughtByFlow : null,
    ...total,
    kinds,
    lost,
    unparsed,
  };
}
