// What becomes of library definitions.
import path from 'node:path';
import { expect, test } from 'vitest';
import { convert, migrate } from '../../index.ts';
import { flowProject, migrated, tscErrors } from '../support/migrated.ts';
import { readTree, REPO } from '../support/project.ts';

const row = (name) => readTree(path.join(REPO, 'test/projects/fixtures/faults/packages', name));
const declarationsIn = (tree) => Object.keys(tree).filter((file) => /\.d\.ts$|^flow-typed/.test(file));
const stub = (name, type = 'any') => `declare module '${name}' {\n  declare module.exports: ${type};\n}\n`;

test('library definitions give way to installed types and to those of TypeScript', async () => {
  const { tree, dir, result } = await migrated({
    'node_modules/ruler/package.json': '{ "types": "main.d.ts" }',
    'node_modules/ruler/main.d.ts': 'export function measure(): number;',
    'flow-typed/ruler.js':
      "declare module 'ruler' {\n  declare export type Unit = 'cm';\n  declare export function measure(): string;\n}\ndeclare class URL {}\n",
    'a.js':
      "// @flow\nimport { measure } from 'ruler';\nimport type { Unit } from 'ruler';\nexport const all: [number, Unit, string] = [measure(), 'cm', new URL('a:b').href];\n",
  });
  expect(tree['a.ts']).toContain("import type { Unit } from './flow-typed/ruler-types';");
  expect(Object.keys(tree)).toEqual(['a.ts', 'flow-typed/ruler-types.d.ts', 'tsconfig.json']);
  expect(result).toMatchObject({ suppressions: 0, diagnostics: [] });
  expect(tscErrors(dir)).toEqual([]);
});

test('a stub that nothing imports goes, and so does Flow', async () => {
  const { tree, result } = await migrated({ ...row('stub-libdefs-copied'), '.babelrc': '{}' });
  expect([declarationsIn(tree), tree['.flowconfig'], result.flowLeft]).toEqual([[], undefined, []]);
  expect(tree['src/test/one.test.ts']).toContain('const n: number');
});

test('the stubs in use are one line each, in one file', async () => {
  const { tree, result, dir } = await migrated({
    'flow-typed/npm/pad_vx.x.x.js':
      stub('pad') + stub('pad/left') + stub('pad/left.js', "$Exports<'pad/left'>") + stub('pad/right'),
    'flow-typed/npm/trim_vx.x.x.js': stub('trim'),
    'a.js':
      "// @flow\nimport pad, { fill } from 'pad';\nimport left from 'pad/left.js';\n" +
      "export const text: string = pad(fill, left, require('trim'));\n",
  });
  expect(declarationsIn(tree)).toEqual(['flowshift-untyped.d.ts']);
  expect(tree['flowshift-untyped.d.ts'].split('\n').slice(1)).toEqual([
    "declare module 'pad';",
    "declare module 'pad/left.js';",
    "declare module 'trim';",
    '',
  ]);
  expect([result.errors, tscErrors(dir)]).toEqual([[], []]);
});

test('of a definition from flow-typed only what is used stays, and still checks', async () => {
  const { tree, result } = await migrated({
    'flow-typed/npm/clock_v1.x.x.js':
      '// flow-typed signature: 1\n\ntype clock$Hour = number;\n// Unused.\ntype clock$Era = string;\n' +
      stub('clock', '(hour: clock$Hour) => void') +
      stub('clock/eras', 'Array<clock$Era>'),
    'flow-typed/npm/runner.js': 'declare var context: string;\ndeclare function after(): void;\n',
    'b.js': '// @flow\nexport const f = (context: { after: number }): number => context.after;\n',
    'flow-typed/own.js': 'declare type Used = 1;\ndeclare type Spare = 2;\n',
    'a.js': "// @flow\nimport clock from 'clock';\nconst one: Used = 1;\nclock(one);\nclock('noon');\n",
  });
  expect(tree['flow-typed/npm/clock_v1.x.x.d.ts']).toMatch(/^\/\/ flow-typed signature: 1\n\ntype clock\$Hour/);
  expect(tree['flow-typed/npm/clock_v1.x.x.d.ts']).not.toMatch(/Era|Unused/);
  expect(tree['flow-typed/own.d.ts']).toContain('Spare');
  expect(declarationsIn(tree)).toEqual(['flow-typed/npm/clock_v1.x.x.d.ts', 'flow-typed/own.d.ts']);
  expect(result.errors.map(({ message }) => message)).toEqual([expect.stringContaining("type 'string'")]);
});

test('the globals of installed types take the place of a definition', async () => {
  const { tree, result } = await migrated({
    'node_modules/@types/mocha/package.json': '{}',
    'node_modules/@types/mocha/index.d.ts': 'declare function run(delay: number): void;\n',
    'flow-typed/npm/mocha.js': 'declare var run: () => void;\ndeclare var require: any;\n',
    'a.js': "// @flow\nrun(1);\nrequire('fs');\n",
  });
  expect([declarationsIn(tree), result.errors]).toEqual([[], []]);
});

test("a type of the project's own keeps its meaning beside the DOM's of that name", async () => {
  const files = row('own-global-type-superseded');
  const { tree, result, dir } = await migrated({
    ...files,
    '.flowconfig': '[libs]\ndecls\n',
    'decls/more.js': [
      'declare interface Range { low: number; high: number; at: Location }',
      'declare class ResizeObserver { observe(element: Element): void }',
      'declare type IdleDeadline = { didTimeout: boolean };',
      'declare function requestIdleCallback(run: (deadline: IdleDeadline) => void): number;',
    ].join('\n'),
    'src/more.js':
      '// @flow\nexport const low = (range: Range, watch: ResizeObserver, idle: IdleDeadline): string =>\n  range.at.shelf;\n',
  });
  expect(tree['src/index.ts']).toContain('(at: ProjectLocation)');
  expect(tree['src/more.ts']).toContain('(range: ProjectRange, watch: ResizeObserver, idle: IdleDeadline)');
  expect([result.errors, tscErrors(dir)]).toEqual([[], []]);
});

test('an error in a definition is a warning, and no suppression', async () => {
  const { tree, result } = await migrated({
    'flow-typed/own.js': 'declare type Fine = 1;\n// $FlowFixMe\ndeclare type Odd = Missing;\n',
    'a.js': '// @flow\nexport const odd: ?Odd = null;\n',
  });
  expect(tree['flow-typed/own.d.ts']).toBe('type Fine = 1;\ntype Odd = Missing;\n');
  expect(result.diagnostics.at(-1)).toMatchObject({ code: 'declaration-error', file: 'flow-typed/own.js', line: 3 });
});

test('in stages, a definition is converted when TypeScript first needs it, and goes with Flow', async () => {
  const dir = flowProject({
    '.flowconfig': '',
    'flow-typed/late.js': stub('late', 'number'),
    'flow-typed/never.js': stub('never', 'number'),
    'first/a.js': '// @flow\nexport const a: number = 1;\n',
    'second/b.js': "// @flow\nimport late from 'late';\nexport const b: number = late;\n",
  });
  await migrate(path.join(dir, 'first'), { write: true, flow: false });
  expect(declarationsIn(readTree(dir))).toEqual(['flow-typed/late.js', 'flow-typed/never.js']);
  await migrate(path.join(dir, 'second'), { write: true, flow: false });
  expect(declarationsIn(readTree(dir))).toEqual(['flow-typed/late.d.ts']);
});

test('`convert` writes no module that installed types replace', async () => {
  const dir = flowProject({
    '.flowconfig': '',
    'flow-typed/react.js': stub('react'),
    'flow-typed/both.js': stub('fs') + stub('own', 'number'),
  });
  await convert([dir], { write: true });
  const tree = readTree(dir);
  expect([declarationsIn(tree), tree['flow-typed/both.d.ts'].match(/module '.*'/g)]).toEqual([
    ['flow-typed/both.d.ts'],
    ["module 'own'"],
  ]);
});

test("a definition may import React's types, of which some are Flow's alone", async () => {
  const { result, dir } = await migrated({
    'flow-typed/frame.js': `declare module 'frame' {
  import type {ComponentType, ElementConfig, ElementRef, Node, Ref} from 'react';
  declare export var Frame: ComponentType<{children: Node}>;
}`,
    'a.js': "// @flow\nexport { Frame } from 'frame';\n",
  });
  expect(result.failed).toEqual([]);
  expect(tscErrors(dir)).toEqual([]);
});

test("the types that a package's `exports` hide are found all the same", async () => {
  const { tree, result, dir } = await migrated({
    'node_modules/ruler/package.json': '{ "types": "src/main.d.ts", "exports": { ".": "./dist/main.js" } }',
    'node_modules/ruler/dist/main.js': 'export const size = 1;',
    'node_modules/ruler/src/main.d.ts': 'export const size: number;',
    'a.js': "// @flow\nimport { size } from 'ruler';\nexport const twice: number = size * 2;\n",
  });
  expect(JSON.parse(tree['tsconfig.json']).compilerOptions.paths).toEqual({
    ruler: ['./node_modules/ruler/src/main.d.ts'],
  });
  expect([result.suppressions, tscErrors(dir)]).toEqual([0, []]);
});
