// What applications are made of. test/projects/package-types.test.ts has the cases that need a package's real types.
import { expect, test } from 'vitest';
import { convertText } from '../../index.ts';
import { faultFiles, migratedFault } from '../support/fixture.ts';
import { CLASSIC_FLOW, migrated, tscErrors } from '../support/migrated.ts';

const LENIENT_FLOW = 'flow-bin-0.38';

const withFlow = (files, flow = CLASSIC_FLOW) => {
  const options = flow === CLASSIC_FLOW ? 'all=true\ntypes_first=false' : 'all=true';
  return migrated({ '.flowconfig': `[options]\n${options}\n`, ...files }, { flow: true }, flow);
};
const errorLines = ({ result, tree }) => result.errors.map(({ file, line }) => tree[file].split('\n')[line - 1].trim());

test.each([
  ['implies-guard-parameter', 'a.ts', 'test: (item: T) => item is U)'],
  ['interface-constructor', 'src/index.ts', 'export interface Pen {\n  readonly draw'],
  ['props-bag-typed-as-input', 'src/index.ts', 'const bag: Record<string, any> = {};'],
  ['class-reassigned-by-hoc', 'a.ts', 'const WrappedPanel = wrap(Panel);\nexport { WrappedPanel as Panel };'],
])('%s', async (name, file, expected) => {
  const { tree, result } = await migratedFault(name, { flow: false });
  expect([tree[file], result.errors]).toEqual([expect.stringContaining(expected), []]);
});

test('a function type that was only called goes', () => {
  expect(convertText(faultFiles('helper-type-left-unused')['a.js']).text).toBe(
    'const make = () => ({ size: 1 });\nexport type Made = ReturnType<typeof make>;\n',
  );
});

test('one that is not written out stays', () => {
  const flow = 'type Result<A> = <R>((A) => R) => R;\nexport type Made = $Call<Result<1>, typeof make>;\n';
  expect(convertText(flow).text).toMatch(/^type Result<A> = [^]*Result<1>/);
});

test('a constant gets one `!`, and nothing else changes', async () => {
  const { tree } = await migratedFault('non-null-at-every-use', { flowPackage: CLASSIC_FLOW });
  const original = faultFiles('non-null-at-every-use')['src/index.js'];
  expect(tree['src/index.ts']).toBe(original.replace('// @flow\n', '').replace('codePointAt(0)', '$&!'));
});

const WRAP = 'const wrap = (inner: mixed) => ({ inner, isWrapped: true });\n';

test('each use of a wrapped name sees what it saw', async () => {
  const { tree, result } = await migrated({
    'a.js': `// @flow\n${WRAP}${[
      'const later = () => ({ Row });',
      'export class Row {\n  static make = () => new Row();\n}',
      'const early = Row.make;',
      'Row = wrap(Row);',
      'Row = wrap(Row);',
      'function shadow(Row: number) {\n  return Row;\n}',
      'export default Row;',
    ].join('\n')}\n`,
    'b.js': "// @flow\nimport { Row } from './a';\nexport const isWrapped: boolean = Row.isWrapped;\n",
  });
  expect(tree['a.ts'].replace(/.*\n/, '').split('\n')).toEqual([
    'const later = () => ({ Row: WrappedRow });',
    'class Row {',
    '  static make = () => new Row();',
    '}',
    'const early = Row.make;',
    'const WrappedRow1 = wrap(Row);',
    'const WrappedRow = wrap(WrappedRow1); export { WrappedRow as Row };',
    'function shadow(Row: number) {',
    '  return Row;',
    '}',
    'export default WrappedRow;',
    '',
  ]);
  expect([result.errors, result.proof.lowered]).toEqual([[], ['a.js']]);
});

test.each([
  ['a function reads it before it is wrapped', 'class Row {}\nconst read = () => Row;\nread();\nRow = wrap(Row);'],
  ['it is assigned elsewhere too', 'class Row {}\nRow = wrap(Row);\nexport const reset = () => (Row = null);'],
])('a wrapped name stays where %s', async (_, code) => {
  const { tree, result } = await migrated({ 'a.js': `// @flow\n${WRAP}${code}\n` });
  expect([tree['a.ts'], result.proof.lowered]).toEqual([expect.stringContaining('\nRow = wrap(Row);'), []]);
});

const packageWith = (installed, definition) => ({
  'node_modules/shop/package.json': '{}',
  'node_modules/shop/index.d.ts': installed,
  'flow-typed/shop.js': `declare module 'shop' {\n  ${definition}\n}\n`,
});
const uses = (line) => Array.from({ length: 5 }, () => `  ${line}`).join('\n');

test("type arguments go to the package's parameters of their names", async () => {
  const run = await migrated({
    ...packageWith(
      'export interface Till<Action, State> { state: State; act(action: Action): void }',
      'declare export type Till<S, A> = { state: S, act(action: A): void };',
    ),
    'a.js':
      "// @flow\nimport type { Till } from 'shop';\nexport function open(till: Till<number, string>) {\n  till.act('open');\n  till.act(till.state);\n}\n",
  });
  expect([run.tree['a.ts'], errorLines(run)]).toEqual([
    expect.stringContaining('Till<string, number>'),
    ['till.act(till.state);'],
  ]);
});

test.each([
  ['declare export type Price = number;', "from './flow-typed/shop-types'", 0],
  ['declare export type Price = any;', "from 'shop'", 5],
])("Flow's own type is the last resort, if it checks: %s", async (definition, source, errors) => {
  const { tree, result } = await migrated({
    ...packageWith('export type Price = { cents: number };', definition),
    'a.js': `// @flow\nimport type { Price } from 'shop';\nexport function show(price: Price) {\n${uses('price.toFixed();')}\n}\n`,
  });
  expect([tree['a.ts'], result.errors.length]).toEqual([expect.stringContaining(source), errors]);
});

test("the cause of an error in a package's method is the project's alias for its owner", async () => {
  const { result } = await migrated({
    'node_modules/shop/package.json': '{}',
    'node_modules/shop/index.d.ts': 'export interface Till<A> { act(action: A): void }',
    'a.js': `// @flow\nimport type { Till } from 'shop';\ntype OurTill = Till<string>;\nconst make = (n: number) => n;\nexport function open(till: OurTill) {\n${uses('till.act(make(1));')}\n}\n`,
  });
  expect(result.causes).toMatchObject([{ cause: expect.stringMatching(/^OurTill \(a\.ts:2\)/), count: 5 }]);
});

test('an array in an object is typed by what is put at its indexes, and a query finds HTML', async () => {
  const { tree, result } = await withFlow({
    'a.js': 'const table = { names: [] };\nfor (let i = 0; i < 2; i++) table.names[i] = String(i);\n',
    'b.js':
      "export function hide() {\n  for (const row of document.querySelectorAll('.row')) {\n    row.style.opacity = '0';\n    row.blur();\n  }\n}\n",
  });
  expect([tree['a.ts'], result.errors]).toEqual([expect.stringContaining('[] as string[]'), []]);
  expect(tree['b.ts']).not.toContain(' as ');
});

test('no variable is declared `never`', async () => {
  const { tree } = await withFlow({
    'a.js':
      'const seen = new Set([null]);\nconst all: Array<empty> = [];\nfor (let i = 0; i < 2; i++) {\n  seen.add(i);\n  all.includes(i);\n}\n',
  });
  expect(tree['a.ts']).toContain('let i = 0');
});

test('suppressing one child in JSX does not move the error of another', async () => {
  const { dir, result } = await migrated({
    'a.js': [
      '// @flow',
      "import * as React from 'react';",
      'const Sizes = (props: { children: Array<number> }) => null;',
      'export const view = (text: string) => (',
      '  <Sizes>',
      '    {text}',
      '    {1}',
      '    {text.trim()}',
      '    <b />',
      '  </Sizes>',
      ');',
    ].join('\n'),
  });
  expect([result.suppressions, tscErrors(dir)]).toEqual([3, []]);
});

const JOBS = Array.from({ length: 10 }, (_, index) => `  | {| type: 'job${index}' |}`).join('\n');

test('a large union, and one whose members share a type, narrow by a property that only some have', async () => {
  const run = await withFlow({
    'large.js': `export type Job =\n${JOBS}\n  | {| type: 'web', url: string, port: number |};
export const urlOf = (job: Job): string => (job.url ? job.url : '');
export const portOf = (job: Job | null): number => (job && job.port ? job.port : 0);
export const wrong = (job: Job): string => job.url;\n`,
    'shared.js': `type Plain = {| size: number |};
type Placed = {| ...Plain, place: string |};
export const made: Placed = { size: 1, place: 'a' };
export const placeOf = (item: Plain | Placed): number => item.size;
type Item = Plain | Placed;
export const find = (item: Item): string => (item.place ? item.place : '');\n`,
  });
  expect(run.tree['large.ts']).toMatch(/Job = Narrowable<\n[^]*, 'url' \| 'port'>;/);
  expect(run.tree['shared.ts']).toContain("type Item = Narrowable<Plain | Placed, 'place'>;");
  expect([errorLines(run), run.result.assertionsAdded]).toEqual([[expect.stringContaining('const wrong')], 0]);
});

test('a function that takes `empty` still proves that every case is handled', async () => {
  const run = await withFlow({
    'a.js': `const unreachable = (value: empty) => {};
type Job = {| type: 'a' |} | {| type: 'b' |};
export function all(job: Job) {
  if (job.type !== 'a' && job.type !== 'b') unreachable(job.type);
}
export function some(job: Job) {
  if (job.type !== 'a') unreachable(job.type); // b is left
}\n`,
  });
  expect(errorLines(run)).toEqual([expect.stringContaining('b is left')]);
});

test('what TypeScript infers too widely, or not at all, is stated once', async () => {
  const { tree, result } = await withFlow({
    'tuples.js': `type Rows = Array<[string] | [string, number] | [string, number, number] | [string, number, number, { note: string, isFinal: boolean }]>;
const row = (name: string) => [name, 1];
const rows = () => [['a', 1], ['b', 2]];
const show = (all: Rows) => {};
show([row('a'), row('b'), ...rows()]);\n`,
    'loop.js': `export function find(all: Array<number>, low?: number) {
  low = low || 0;
  while (low < all.length) {
    const next = (low + all.length) >> 1;
    low = next + 1;
  }
}\n`,
    'callbacks.js': `declare function join<A, B>(first: () => A, ...rest: Array<(A) => B>): B;
declare function both<S, A, R>(read: (S) => A, use: (A) => R): (S) => R;
const label = (side: 'left' | 'right') => side;
export const size: (state: {| n: number |}) => string = both((state) => state.n, (n) => n.toFixed());
export const side = join(() => 'left', label);\n`,
  });
  expect(tree['tuples.ts']).toMatch(/\(name: string\): Rows\[number\] =>[^]*\(\): Rows =>/);
  expect(tree['loop.ts']).toContain('const next: number =');
  expect([result.errors, result.anysAdded, result.assertionsAdded]).toEqual([[], 0, 0]);
});

test('what Flow took as `any` gets one, at its source', async () => {
  const { tree, result } = await migrated(
    {
      '.flowconfig': '[options]\ntypes_first=false\n',
      'flow-typed/load.js': 'declare function load<T>(name: string): T;\n',
      'finder.js': 'export class Finder {\n  /** @return {Object} */\n  find() {\n    return { at: 1 };\n  }\n}\n',
      'a.js': `// @flow\nimport { Finder } from './finder';\nconst finder = new Finder();\n${uses('finder.find().at;')}\nconst { first } = load('a');\n`,
    },
    { flow: true },
  );
  expect(tree['finder.d.ts']).toContain('export declare const Finder: any;\nexport type Finder = any;');
  expect([tree['flow-typed/load.d.ts'], result.errors]).toEqual([expect.stringContaining('load<T = any>'), []]);
});

test('a component with no type arguments takes any props, and a custom tag is declared', async () => {
  const { tree, result } = await withFlow(
    {
      'a.js': `// @flow
import * as React from 'react';
export class Badge extends React.PureComponent {
  render() {
    const { tone } = this.props;
    return <x-badge tone={tone}>{this.props.text}</x-badge>;
  }
  count = () => this.state.count;
}\n`,
    },
    LENIENT_FLOW,
  );
  expect(tree['a.tsx']).toContain('React.PureComponent<Record<string, any>> {');
  expect(errorLines({ tree, result })).toEqual(['count = () => this.state.count;']);
});

test('a bound solves the type parameter that it names', () => {
  const flow = 'type TagOf = <T: string, S: { +type: T }>(S) => T;\nexport type Tag = $Call<TagOf, Job>;\n';
  expect(convertText(flow).text).toBe(
    'export type Tag = [Job] extends [{ readonly type: infer T extends string }] ? T : never;\n',
  );
});

test('an untyped list is declared once, and its callbacks stay as they were', async () => {
  const { tree, result } = await withFlow({
    'a.js': `const log = () => JSON.parse('[]');
export const hasFill = log().some(([name]) => name === 'fill');
const calls = log();
export const names = calls.filter((call) => call.isDone).map((call) => call.name);
const table = { names: [] };
table.names.push(calls[0]);\n`,
  });
  expect(tree['a.ts']).toMatch(/const log = \(\): any\[\] =>[^]*\[\] as unknown\[\]/);
  expect([result.errors, result.anysAdded]).toEqual([[], 1]);
});

test("an old Flow's lenient calls: a mock's members, by its definition of Jest, and a bare `fill`", async () => {
  const { tree, result } = await withFlow(
    {
      'flow-typed/jest.js': 'declare var jest: { fn(): { (): void, mock: { calls: Array<mixed> } } };\n',
      'a.js':
        '// @flow\njest.fn();\nexport const calls = console.error.mock.calls.length;\nexport const blanks = Array(3).fill();\n',
    },
    LENIENT_FLOW,
  );
  expect([tree['a.ts'], result.errors]).toEqual([expect.stringContaining('& ReturnType<typeof jest.fn>'), []]);
});
