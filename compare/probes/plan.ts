import { createHash } from 'node:crypto';
import { diffArrays } from 'diff';
import { isDeclarationPath } from '../../project/paths.ts';
import { groupBy } from '../../support/group-by.ts';
import type { Pair } from '../pairs.ts';
import { KINDS, mistakesIn, type Mistake } from './mistakes.ts';
import { reachWithin, regionAt, regionsOf, type Region } from './regions.ts';
import { parseFlow, parseTypeScript } from './syntax.ts';

/** One mistake, with its place in both languages. */
interface Candidate {
  pair: Pair;
  flow: Mistake;
  typescript: Mistake;
  home: Region;
  calleeNames: string[];
}

export interface Probe extends Candidate {
  reach: Set<Region>;
}

export interface ProbeOptions {
  count: number;
  seed: number;
}

export interface Plan {
  /** The probes of each checker run. Within a run, no two reach the same region. */
  rounds: Probe[][];
  /** By Flow file. */
  regions: Map<string, Region[]>;
  unparsed: string[];
}

/** A probe that reaches further would keep too many others out of its run. */
const WIDEST_REACH = 40;
const FEWEST_ROUNDS = 4;
const PROBES_PER_ROUND = 100;

function inBoth(flow: Mistake[], typescript: Mistake[]): [Mistake, Mistake][] {
  return diffArrays(
    flow.map(({ key }) => key),
    typescript.map(({ key }) => key),
  ).flatMap(({ added, removed, count }) => {
    const [left, right] = [added ? [] : flow.splice(0, count), removed ? [] : typescript.splice(0, count)];
    return added || removed ? [] : left.map((mistake, index): [Mistake, Mistake] => [mistake, right[index]]);
  });
}

/** The order depends on the Flow side alone, so two migrations of one tree meet the same mistakes. */
function shuffled(candidates: readonly Candidate[], seed: number): Candidate[] {
  const rankOf = ({ pair, flow }: Candidate): number =>
    createHash('sha256')
      .update(`${seed} ${pair.flow.file} ${flow.replacements[0].start} ${flow.key}`)
      .digest()
      .readUIntBE(0, 6);
  return candidates
    .map((candidate) => ({ candidate, rank: rankOf(candidate) }))
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ candidate }) => candidate);
}

function survey(pairs: readonly Pair[]): Omit<Plan, 'rounds'> & { candidates: Candidate[] } {
  const regions = new Map<string, Region[]>();
  const unparsed: string[] = [];
  const candidates = pairs.flatMap((pair): Candidate[] => {
    if (isDeclarationPath(pair.typescript.file)) return [];
    const [flowTree, typescriptTree] = [parseFlow(pair.flow), parseTypeScript(pair.typescript)];
    if (!flowTree || !typescriptTree) {
      unparsed.push((flowTree ? pair.typescript : pair.flow).file);
      return [];
    }
    const own = regionsOf(pair.flow.file, flowTree);
    regions.set(pair.flow.file, own.regions);
    return inBoth(mistakesIn(flowTree, pair.flow.text), mistakesIn(typescriptTree, pair.typescript.text)).map(
      ([flow, typescript]) => ({
        pair,
        flow,
        typescript,
        // The character before, since a value that is itself a function is a region of its own.
        home: regionAt(own.regions, flow.replacements[0].start - 1)!,
        calleeNames: flow.callee ? own.namesOf(flow.callee) : [],
      }),
    );
  });
  return { regions, unparsed, candidates };
}

/** Draws from each kind of mistake in turn, and puts each probe in the first run that has room for it. */
export function planProbes(pairs: readonly Pair[], { count, seed }: ProbeOptions): Plan {
  const { regions, unparsed, candidates } = survey(pairs);
  const reachOf = reachWithin([...regions.values()].flat());
  const rounds = Array.from({ length: FEWEST_ROUNDS + Math.floor(count / PROBES_PER_ROUND) }, () => ({
    probes: [] as Probe[],
    taken: new Set<Region>(),
  }));
  const place = (candidate: Candidate): boolean => {
    const reach = reachOf(candidate.home, candidate.calleeNames, WIDEST_REACH);
    const round = reach && rounds.find(({ taken }) => ![...reach].some((region) => taken.has(region)));
    if (!round) return false;
    round.probes.push({ ...candidate, reach });
    for (const region of reach) round.taken.add(region);
    return true;
  };
  const byKind = groupBy(shuffled(candidates, seed), ({ flow }) => flow.kind);
  const queues = KINDS.map((kind) => byKind.get(kind) ?? []);
  for (let placed = 0; placed < count && queues.length > 0;) {
    const queue = queues.shift()!;
    while (queue.length > 0 && !place(queue.at(-1)!)) queue.pop();
    if (!queue.pop()) continue;
    placed++;
    queues.push(queue);
  }
  return { rounds: rounds.map(({ probes }) => probes).filter((probes) => probes.length > 0), regions, unparsed };
}
