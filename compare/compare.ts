import { withBothCheckers } from './both-checkers.ts';
import { pairTrees, type Pair, type Trees } from './pairs.ts';
import { liftSuppressions, placesIn, type Place } from './places.ts';
import { runPair, type Run } from './run.ts';

export interface CompareOptions {
  /** Execute both sides of each pair and compare what they print. */
  run?: boolean;
}

export interface ComparedPair extends Pair {
  places: Place[];
  run?: Run;
}

export interface CompareResult {
  ok: boolean;
  flowDir: string;
  typescriptDir: string;
  flowVersion: string;
  pairs: ComparedPair[];
  unpaired: Trees['unpaired'];
}

export const isFinding = ({ status }: Place): boolean => status === 'undeclared' || status === 'stale';

/** Runs Flow and TypeScript over two trees and sets their verdicts side by side. */
export async function compare(flowDir: string, typescriptDir: string, options: CompareOptions = {}): Promise<CompareResult> {
  const trees = pairTrees(flowDir, typescriptDir);
  return withBothCheckers(trees, async (check) => {
    const verdicts = await check(trees.pairs.map((pair) => ({ flow: liftSuppressions(pair.flow), typescript: liftSuppressions(pair.typescript) })));
    const pairs: ComparedPair[] = [];
    for (const pair of trees.pairs) {
      const runs = options.run && !pair.flow.file.endsWith('.flow');
      pairs.push({ ...pair, places: placesIn(pair, verdicts), run: runs ? await runPair(trees, pair) : undefined });
    }
    const ok = pairs.every(({ places, run }) => !places.some(isFinding) && run?.same !== false);
    return { ok, flowDir, typescriptDir, flowVersion: verdicts.flowVersion, pairs, unpaired: trees.unpaired };
  });
}
