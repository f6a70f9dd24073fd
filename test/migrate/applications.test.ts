// What applications are made of. test/projects/package-types.test.ts has the cases that need a package's real types.
import { expect, test } from 'vitest';
import { convertText } from '../../index.ts';
import { faultFiles, migratedFault } from '../support/fixture.ts';
import { CLASSIC_FLOW, migrated, tscErrors } from '../support/migrated.ts';

const withFlow = (files) =>
  migrated({ '.flowconfig': '[options]\nall=true\ntypes_first=false\n', ...files }, { flow: true });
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
