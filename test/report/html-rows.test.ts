import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alignedRows, placeRules, rulesBehind } from '../../report/html/page/rows.ts';

test('every line of both texts stands once and in order, and only equal lines count as unchanged', () => {
  const lines = fc.array(fc.constantFrom('', 'a', 'a b', 'a b c', 'x y', '}'), { maxLength: 12 });
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const rows = alignedRows(before, after);
      expect(rows.flatMap((row) => row.before ?? [])).toEqual(before.map((_, index) => index + 1));
      expect(rows.flatMap((row) => row.after ?? [])).toEqual(after.map((_, index) => index + 1));
      for (const row of rows) expect(row.isChanged).toBe(before[row.before! - 1] !== after[row.after! - 1]);
    }),
  );
});

test('added lines shift nothing, and each change has its own rule', () => {
  const before = ['// @flow', "import a from 'a';", 'let b: ?A = a;', 'const c: {| n: 1 |} = f({', '  n: 1,', '});'];
  const after = [
    "import a from 'a';",
    "import type { A } from 'types';",
    '// @ts-expect-error TS2322',
    'let b: A | null = a;',
    'const c: { n: 1 } = f({',
    '  n: 1,',
    '}) as C;',
  ];
  const rows = alignedRows(before, after);
  placeRules(
    rows,
    [
      { rule: 'flow-pragma', line: 1 },
      { rule: 'added-import', line: 2 },
      { rule: 'suppression', line: 3 },
      { rule: 'maybe-type', line: 3 },
      { rule: 'assertion', line: 4 },
    ],
    after,
  );
  expect(rows.map((row, index) => [row.before, row.after, ...rulesBehind(rows, index, before)])).toEqual([
    [1, undefined, 'flow-pragma'],
    [2, 1],
    [undefined, 2, 'added-import'],
    [undefined, 3, 'suppression'],
    [3, 4, 'maybe-type'],
    [4, 5, 'assertion'],
    [5, 6],
    [6, 7, 'assertion'],
  ]);
});
