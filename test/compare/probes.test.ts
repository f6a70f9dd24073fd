import { beforeAll, describe, expect, test } from 'vitest';
import { mistakesIn, plant } from '../../compare/probes/mistakes.ts';
import { planProbes } from '../../compare/probes/plan.ts';
import { parseFlow, parseTypeScript } from '../../compare/probes/syntax.ts';
import { compareText } from '../../report/compare.ts';
import { faultFiles } from '../support/fixture.ts';
import { compareIn, project as trees } from './trees.ts';

// Probes start Flow many times, and the current one starts soonest.
const project = (files: Record<string, string>) => trees(files, 'flow-bin');

const STOCK =
  'export type Item = { name: string, sold: boolean };\nexport function label(item: Item, loud: boolean): string {\n  return loud ? item.name.toUpperCase() : item.name;\n}\n';
const user = (index: number) =>
  `export function show${index}(item: Item): Array<string> {\n  const text: string = label(item, item.sold);\n  return [text];\n}\n`;
const SHOP = `import { label, type Item } from './stock';\n${[1, 2, 3, 4, 5, 6, 7, 8].map(user).join('')}`;

const shop = (stock = STOCK, users = SHOP) =>
  project({
    'flow/stock.js': `// @flow\n${STOCK}`,
    'flow/shop.js': `// @flow\n${SHOP}`,
    'ts/stock.ts': stock,
    'ts/shop.ts': users,
  });
const probed = (dir: string, seed = '1') => compareIn(dir, '--probe', '--probes', '18', '--seed', seed);

describe('the share', () => {
  let faithful, softened, softDir;
  beforeAll(() => {
    faithful = probed(shop());
    softDir = shop(STOCK.replace(/\{ name.*\}|\b(boolean|string)\b/g, 'any'));
    softened = probed(softDir);
  });

  test('is whole for a faithful migration', () => {
    expect(faithful).toMatchObject({
      status: 0,
      result: { probes: { planted: 18, caughtByFlow: 17, kept: 17, share: 1, lost: [] } },
    });
    expect(Object.values(faithful.result.probes.kinds).map(({ planted }) => planted)).toEqual([3, 3, 3, 3, 3, 2, 1, 0]);
  });

  test('falls when the types of a module become any, which the plain comparison does not see', () => {
    const { pairs, probes } = softened.result;
    expect([softened.status, pairs.flatMap(({ places }) => places), probes.caughtByFlow]).toEqual([1, [], 17]);
    expect(probes.share).toBeLessThan(0.7);
    expect(probes.kinds['swapped-arguments'].kept).toBe(0);
    expect(probes.kinds['missing-argument'].kept).toBe(3);
  });

  test('comes with each place where safety was lost', () => {
    const { lost, kept } = softened.result.probes;
    const { flow, typescript, mistake } = lost.find(({ kind }) => kind === 'swapped-arguments');
    expect([lost.length, mistake, flow.line - typescript.line]).toEqual([
      17 - kept,
      'arguments 1 and 2 of label swapped',
      1,
    ]);
    expect(typescript).toMatchObject({
      file: 'shop.ts',
      source: SHOP.split('\n')[typescript.line - 1].trim(),
      planted: 'const text: string = label(item.sold, item);',
    });
    expect(compareText(softened.result)).toContain(`flow/shop.js:${flow.line} ↔ ts/shop.ts:${typescript.line}`);
    expect(compareText(softened.result)).toContain(`TypeScript catches ${kept} of the 17 mistakes`);
  });

  test('falls when lines are suppressed, and is reported beside the differences', () => {
    const { probes, pairs } = probed(
      shop(STOCK, SHOP.replaceAll(/^ {2}const.*/gm, '  // @ts-expect-error\n$& missing;')),
    ).result;
    expect(pairs[0].places).toHaveLength(8);
    expect(probes.share).toBeLessThan(0.7);
    expect(new Set(probes.lost.map(({ flow }) => flow.source))).toEqual(
      new Set(['const text: string = label(item, item.sold);']),
    );
  });

  test('is the same for the same seed', () => {
    expect(probed(softDir).result.probes).toEqual(softened.result.probes);
  });
});

test('what a cast hides is lost', () => {
  const { 'probes/a.js': flow, 'probes-ts/a.ts': typescript } = faultFiles('probe-casts-count-as-kept');
  const { kinds } = compareIn(project({ 'flow/a.js': flow, 'ts/a.ts': typescript }), '--probe').result.probes;
  expect(kinds['wrong-argument']).toMatchObject({ caughtByFlow: 5, kept: 0 });
});

test.each([
  [
    'dropped-null-check',
    'export function f(s: string | null): number {\n  if (s === null) return 0;\n  return s.length;\n}\n',
    ['s.length', 's!.length'],
  ],
  [
    'unhandled-member',
    "declare function fail(value: empty): number;\nexport function f(k: 'a' | 'b'): number {\n  switch (k) {\n    case 'a': return 1;\n    case 'b': return 2;\n    default: return fail(k);\n  }\n}\n",
    ['fail(k)', 'fail(k as never)'],
  ],
])('%s is kept by a faithful file, and lost under an assertion', (kind, code, [plain, asserted]) => {
  const faithful = code.replace('empty', 'never');
  const [kept, lost] = [faithful, faithful.replace(plain, asserted)].map((text) => {
    const dir = project({ 'flow/a.js': `// @flow\n${code}`, 'ts/a.ts': text });
    return compareIn(dir, '--probes', '1000').result.probes.kinds[kind];
  });
  expect(kept.caughtByFlow).toBeGreaterThan(0);
  expect([kept.kept, lost.kept]).toEqual([kept.caughtByFlow, 0]);
});

describe('planning', () => {
  const roundsOf = (files: Record<string, string>, options = {}) => {
    const pairs = Object.entries(files).map(([name, text]) => ({
      flow: { file: `${name}.js`, text },
      typescript: { file: `${name}.ts`, text },
    }));
    return planProbes(pairs, { count: 1000, seed: 1, ...options }).rounds.map((round) =>
      round.map(({ pair, flow }) => `${pair.flow.file}:${flow.replacements[0].start} ${flow.key}`),
    );
  };

  test('another seed plants other mistakes', () => {
    expect(roundsOf({ shop: SHOP }, { count: 10, seed: 2 })).not.toEqual(roundsOf({ shop: SHOP }, { count: 10 }));
  });

  test('hundreds of probes take a few runs', () => {
    const rounds = roundsOf({ shop: Array.from({ length: 300 }, (_, index) => user(index)).join('') }, { count: 500 });
    expect(rounds.flat()).toHaveLength(500);
    expect(rounds.length).toBeLessThan(10);
  });

  const CALLER = "import { f } from './a';\nexport function g(): void { f(1); }";
  test.each([
    ['annotated functions', 'export function f(x: number): number { return x; }', 2],
    ['a function whose result is inferred and its caller', 'export function f(x: number) { return x; }', 1],
    ['a function whose parameter is inferred and its caller', 'export function f(x): number { return x; }', 1],
    [
      'a caller and a function that its argument is handed on to',
      'export function f(x): void { (h)`${x}`; }\nfunction h(x): number { return x; }',
      1,
    ],
  ])('a run holds, for %s', (_, a, most) => {
    expect(Math.max(...roundsOf({ a, b: CALLER }).map((round) => round.length))).toBe(most);
  });

  test('a file that does not parse is named', () => {
    expect(
      planProbes([{ flow: { file: 'a.js', text: 'f(1)' }, typescript: { file: 'a.ts', text: 'f(1' } }], {
        count: 1,
        seed: 1,
      }),
    ).toMatchObject({ rounds: [], unparsed: ['a.ts'] });
  });
});

test('each mistake is found on both sides, parses there, and keeps the lines', () => {
  const flow = {
    file: 'a.js',
    text: "// é😀\nfunction f(a) {\n  (g: any)<T>((a?.b: any), /* , */ (a, 1), () => ({ c: 'd' }),);\n  return(<p q={a}>\n</p>: any);\n}",
  };
  const typescript = {
    file: 'a.tsx',
    text: "// é😀\nfunction f(a: A) {\n  (g as any)<T>(a?.b! as any, /* , */ (a, 1), () => ({ c: 'd' } satisfies C),);\n  return<p q={a!}>\n</p> as any;\n}",
  };
  const [left, right] = [
    [flow, parseFlow],
    [typescript, parseTypeScript],
  ].map(([{ file, text }, parse]) => {
    const mistakes = mistakesIn(parse({ file, text }), text);
    for (const planted of mistakes.map(({ replacements }) => plant(text, replacements))) {
      expect(parse({ file, text: planted }), planted).toBeDefined();
      expect(planted.split('\n')).toHaveLength(6);
    }
    return mistakes;
  });
  expect(right.map(({ key }) => key)).toEqual(left.map(({ key }) => key));
  expect(plant(typescript.text, right.find(({ kind }) => kind === 'null-value').replacements)).toContain(
    '((null as unknown)! as any,',
  );
});
