import path from 'node:path';
import { expect, test } from 'vitest';
import { migrated, tscErrors } from '../support/migrated.ts';
import { readTree } from '../support/project.ts';

const FIXTURES = path.join(import.meta.dirname, 'fixtures/suppressions');
const inputs = Object.fromEntries(Object.entries(readTree(FIXTURES)).filter(([file]) => !file.endsWith('.tsx')));

test('directives stand where they work and change nothing that runs', async () => {
  const { dir, tree, result } = await migrated(inputs);
  expect(result.diagnostics).toEqual([]);
  expect(tscErrors(dir)).toEqual([]);
  for (const file of ['places.tsx', 'carried.tsx'])
    await expect(tree[file]).toMatchFileSnapshot(path.join(FIXTURES, file));
});

test('with suppression off, only those of Flow carry over', async () => {
  const { dir, tree } = await migrated(inputs, { suppress: false });
  expect(tree['places.tsx']).not.toContain('@ts-expect-error');
  expect(new Set(tscErrors(dir).map(({ file }) => file))).toEqual(new Set(['places.tsx']));
});
