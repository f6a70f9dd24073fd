// Times `flowshift brand --write` on generated projects. Run `npm run build` first.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const CLI = path.resolve(import.meta.dirname, '../dist/cli/main.js');

const staticWrapper = (n) => `import { TypeWrapper } from 'flow-classy-type-wrapper';\nexport class Id${n} extends TypeWrapper<string> {}\n`;
const valueClass = (n) => `export class Id${n} {
  constructor(readonly value: number) {
    if (value < 0) throw new RangeError('negative');
  }
  plus(other: Id${n}): Id${n} {
    return new Id${n}(this.value + other.value);
  }
}
`;

/** A module that uses one wrapper of each family, and an earlier module. */
const user = (n, key, amount) => `import { Id${key} as Key } from './id${key}';
import { Id${amount} as Amount } from './id${amount}';
${n > 0 ? `import { report${n >> 1} } from './use${n >> 1}';` : ''}

export interface Row${n} { key: Key; amount: Amount; spare?: Amount; note: string }

export function row${n}(text: string, size: number): Row${n} {
  return { key: Key.wrap(text), amount: new Amount(size), note: text.trim() };
}

export function total${n}(rows: Row${n}[]): number {
  const { value } = rows.reduce((sum, row) => sum.plus(row.amount), new Amount(0));
  return value + (rows[0].spare?.value ?? 0);
}

export function report${n}(names: string[]): string {
  const rows = names.map((name, index) => row${n}(name, index));
  return \`\${Key.unwrap(rows[0].key)}: \${total${n}(rows)}\`${n > 0 ? ` + report${n >> 1}(names)` : ''};
}
`;

for (const [files, wrappers] of [[2000, 50], [4000, 100]]) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'flowshift-bench-'));
  for (let n = 0; n < wrappers; n++) fs.writeFileSync(path.join(dir, `id${n}.ts`), n % 2 ? valueClass(n) : staticWrapper(n));
  for (let n = 0; n < files - wrappers; n++) fs.writeFileSync(path.join(dir, `use${n}.ts`), user(n, (2 * n) % wrappers, (2 * n + 1) % wrappers));
  const start = performance.now();
  const run = spawnSync(process.execPath, [CLI, 'brand', dir, '--write', '--format', 'json'], { encoding: 'utf8', maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  fs.rmSync(dir, { recursive: true });
  if (run.status !== 0) throw new Error(`brand exited ${run.status}: ${run.stderr}`);
  const { converted, changes } = JSON.parse(run.stdout);
  if (converted.length !== wrappers) throw new Error(`only ${converted.length} of ${wrappers} wrappers were converted`);
  console.log(`${files} files, ${wrappers} wrappers, ${changes.length} files changed: ${seconds.toFixed(1)} s`);
}
