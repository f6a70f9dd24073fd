import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CLI, describe, measure } from './measure.ts';

const staticWrapper = (n: number): string =>
  `import { TypeWrapper } from 'flow-classy-type-wrapper';\nexport class Id${n} extends TypeWrapper<string> {}\n`;
const valueClass = (n: number): string => `export class Id${n} {
  constructor(readonly value: number) {
    if (value < 0) throw new RangeError('negative');
  }
  plus(other: Id${n}): Id${n} {
    return new Id${n}(this.value + other.value);
  }
}
`;

/** A module that uses one wrapper of each family, and an earlier module. */
const user = (n: number, key: number, amount: number): string => `import { Id${key} as Key } from './id${key}';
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

/** Times `brand --write` on generated projects in which every file changes. */
export async function benchBrand(): Promise<void> {
  for (const [files, wrappers] of [
    [2000, 50],
    [4000, 100],
  ]) {
    const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'flowshift-bench-'));
    for (let n = 0; n < wrappers; n++)
      fs.writeFileSync(path.join(dir, `id${n}.ts`), n % 2 ? valueClass(n) : staticWrapper(n));
    for (let n = 0; n < files - wrappers; n++)
      fs.writeFileSync(path.join(dir, `use${n}.ts`), user(n, (2 * n) % wrappers, (2 * n + 1) % wrappers));
    const measured = await measure([CLI, 'brand', '.', '--write'], dir);
    const left = Array.from({ length: wrappers }, (_, n) =>
      fs.readFileSync(path.join(dir, `id${n}.ts`), 'utf8'),
    ).filter((text) => text.includes('class '));
    fs.rmSync(dir, { recursive: true });
    if (left.length > 0) throw new Error(`${left.length} of ${wrappers} wrappers were not converted`);
    console.log(`brand, ${files} files and ${wrappers} wrappers: ${describe(measured)}`);
  }
}
