import path from 'node:path';
import { TemporaryFolder } from '../project/temporary-folder.ts';

import { withBothCheckers } from './both-checkers.ts';
import { inputOf, pairFiles } from './inputs.ts';
import { isFolder, pairTrees, type Pair, type Trees } from './pairs.ts';
import { liftSuppressions, placesIn, type Place } from './places.ts';
import type { ProbeResult } from './probes/probe.ts';
import { runPair, type Run } from './run.ts';

export interface CompareOptions {
  /** Execute both sides of each pair and compare what they print. */
  run?: boolean;
  /** Plant the same mistakes in both trees and count those that each checker catches. */
  probe?: boolean;
  /** How many mistakes to plant. Default: 200. */
  probes?: number;
  /** Chooses the mistakes. Default: 1. */
  seed?: number;
  /** Seconds that one run of a checker may take. Default: 600. */
  timeout?: number;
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
  /** How many of Flow's errors are only about a spelling that it has dropped. They count for nothing. */
  oldSpellings?: number;
  /** The TypeScript side is what `migrate` would write. */
  isMigrated?: boolean;
  /** Files were named, and no folders. */
  isOneFile?: boolean;
  pairs: ComparedPair[];
  unpaired: Trees['unpaired'];
  probes?: ProbeResult;
}

export const isFinding = ({ status }: Place): boolean => status === 'undeclared' || status === 'stale';

/** Runs Flow and TypeScript over two folders, or two files, and sets their verdicts side by side. */
export async function compare(flow: string, typescript: string, options: CompareOptions = {}): Promise<CompareResult> {
  if ([flow, typescript].some(isFolder))
    return compareTrees(pairTrees(flow, typescript), { flowDir: flow, typescriptDir: typescript }, options);
  const scratch = new TemporaryFolder('snippet');
  try {
    const trees = pairFiles(
      inputOf('flow', flow, scratch.path).file,
      inputOf('typescript', typescript, scratch.path).file,
    );
    return await compareTrees(trees, { flowDir: path.dirname(flow), typescriptDir: path.dirname(typescript) }, options);
  } finally {
    scratch.dispose();
  }
}

/** `shown` has the folders as the user named them. */
export function compareTrees(
  trees: Trees,
  shown: Pick<CompareResult, 'flowDir' | 'typescriptDir'>,
  options: CompareOptions,
): Promise<CompareResult> {
  const { probes: count = 200, seed = 1, timeout = 600 } = options;
  return withBothCheckers(trees, timeout * 1000, async (check) => {
    const verdicts = await check(
      trees.pairs.map((pair) => ({ flow: liftSuppressions(pair.flow), typescript: liftSuppressions(pair.typescript) })),
    );
    const pairs: ComparedPair[] = [];
    for (const pair of trees.pairs) {
      const runs = options.run && !pair.flow.file.endsWith('.flow');
      pairs.push({ ...pair, places: placesIn(pair, verdicts), run: runs ? await runPair(trees, pair) : undefined });
    }
    const probes = options.probe
      ? await (await import('./probes/probe.ts')).probe(trees.pairs, check, { count, seed })
      : undefined;
    const ok = !probes?.lost.length && pairs.every(({ places, run }) => !places.some(isFinding) && run?.same !== false);
    const { flowVersion, oldSpellings } = verdicts;
    return {
      ok,
      ...shown,
      flowVersion,
      oldSpellings,
      isOneFile: trees.isOneFile,
      pairs,
      unpaired: trees.unpaired,
      probes,
    };
  });
}
