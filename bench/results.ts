// The table of results in docs/repair.md.
import { compare, migrate, type MigrateResult } from '../index.ts';
import { digits } from '../report/count.ts';
import { withCorpus, type CorpusName } from './corpora.ts';

const PACKAGES: CorpusName[] = ['graphql', 'react-beautiful-dnd', 'draft-js', 'mapbox-gl'];
const PROBES = 500;
const FORCED_CAST = /\bas (unknown as|never)\b/g;
const COLUMNS = ['package', 'lines', 'failed', 'debt', 'assertions', 'loosened', 'typed', 'kept', 'null checks kept'];

function debtOf({ suppressions, anysAdded, changes }: MigrateResult): number {
  const forcedCasts = changes.flatMap(({ after }) => after?.match(FORCED_CAST) ?? []);
  return suppressions + anysAdded + forcedCasts.length;
}

async function rowOf(name: CorpusName, before: string, after: string, lines: number): Promise<string[]> {
  const result = await migrate(after, { write: true });
  if (result.flow.status !== 'ran') throw new Error(`Flow did not run on ${name}`);
  const { kept, caughtByFlow, kinds } = (await compare(before, after, { probe: true, probes: PROBES })).probes!;
  const perThousandLines = (count: number): string => ((1000 * count) / lines).toFixed(1);
  const nullChecks = kinds['dropped-null-check'];
  return [
    name,
    digits(lines),
    digits(result.failed.length),
    ...[debtOf(result), result.assertionsAdded, result.loosened].map(perThousandLines),
    `${result.typedPercent.toFixed(1)}%`,
    `${kept} of ${caughtByFlow}`,
    `${nullChecks.kept} of ${nullChecks.caughtByFlow}`,
  ];
}

export async function benchResults(): Promise<void> {
  const print = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
  print(COLUMNS);
  for (const name of PACKAGES) {
    await withCorpus(name, 1, (before, lines) =>
      withCorpus(name, 1, async (after) => print(await rowOf(name, before, after, lines))),
    );
  }
}
