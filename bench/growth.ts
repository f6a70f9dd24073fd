import fs from 'node:fs';
import path from 'node:path';
import { TemporaryFolder } from '../project/temporary-folder.ts';
import { digits } from '../report/count.ts';
import { CLI, describe, measure } from './measure.ts';

const SIZES = [12_500, 50_000];

/** Ten lines, with a parameter to infer, an object that grows and a suppression. */
const unit = (
  n: number,
): string => `export type Row${n} = {| +id: string, size: ?number, tags: $ReadOnlyArray<string> |};
function last${n}(rows) {
  return rows.pop().id;
}
export function report${n}(rows: Array<Row${n}>): string {
  const seen = {};
  for (const row of rows) seen[row.id] = (row.size: ?number);
  // $FlowFixMe
  const wrong: number = last${n}(rows);
  return last${n}(rows) + String(wrong); }
`;

/** Times one generated file at two sizes. Flow is left out, as its own time would be most of the whole. */
export async function benchGrowth(): Promise<void> {
  const times: number[] = [];
  for (const lines of SIZES) {
    const folder = new TemporaryFolder('bench');
    const units = Array.from({ length: lines / 10 }, (_, n) => unit(n));
    fs.writeFileSync(path.join(folder.path, 'long.js'), `// @flow\n${units.join('')}`);
    const measured = await measure([CLI, 'migrate', '.', '--write', '--no-flow'], folder.path);
    folder.dispose();
    times.push(measured.seconds);
    console.log(`migrate --no-flow, one file of ${digits(lines)} lines: ${describe(measured)}`);
  }
  console.log(`${SIZES[1] / SIZES[0]} times the lines take ${(times[1] / times[0]).toFixed(1)} times as long`);
}
