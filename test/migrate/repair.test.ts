import { describe, expect, test } from 'vitest';
import { fix } from '../../index.ts';
import { flowProject, migrated, tscErrors } from '../support/migrated.ts';
import { readTree } from '../support/project.ts';

const CONFIG = { '.flowconfig': '[options]\nall=true\ntypes_first=false\n' };

describe('assertions', () => {
  const code =
    'export const sure = (names: Array<string>): number => names.pop().length;\nexport const unsure = (name: string | null): number => name.length;\n';

  test('go only on a line that Flow accepted', async () => {
    const { tree } = await migrated({ ...CONFIG, 'a.js': code }, { flow: true });
    expect(tree['a.ts']).toBe(
      "export const sure = (names: Array<string>): number => names.pop()!.length;\n// @ts-expect-error TS18047 (Flow rejects this too): 'name' is possibly 'null'.\nexport const unsure = (name: string | null): number => name.length;\n",
    );
  });

  test.each([
    ['Flow is not run', CONFIG, { flow: false }, 'skipped'],
    ['Flow cannot run', { '.flowconfig': '[options]\nall=true\nnonsense=1\n' }, { flow: true }, 'failed'],
    ['Flow does not check the file', { '.flowconfig': '' }, { flow: true }, 'ran'],
  ])('are not added when %s', async (_, config, options, status) => {
    const { result } = await migrated({ ...config, 'a.js': code }, options);
    expect(result).toMatchObject({ flow: { status }, assertionsAdded: 0, suppressions: 2 });
  });

  test('are not left on a line that is suppressed all the same', async () => {
    const { tree } = await migrated(
      { ...CONFIG, 'a.js': 'export const f = (names: Array<string>): boolean => names.pop().length > new Date();\n' },
      { flow: true },
    );
    expect(tree['a.ts']).toMatch(/^\/\/ @ts-expect-error .*\n.*names\.pop\(\)\.length/);
  });
});

test('parameters are typed through calls, overrides and other files, with the imports that takes', async () => {
  const { tree, dir } = await migrated(
    {
      ...CONFIG,
      'shape.js':
        'export class Shape {\n  scale(factor: number): void {}\n}\nexport const unit = (): Shape => new Shape();\n',
      'use.js':
        "import { unit } from './shape';\nconst outer = shape => inner(shape);\nfunction inner(shape, factor) {\n  shape.scale(factor ?? 1);\n}\nouter(unit());\ninner(unit(), 2);\n",
      'sub.js': "import { Shape } from './shape';\nclass Dot extends Shape {\n  scale(factor) {}\n}\n",
    },
    { flow: true },
  );
  expect(tree['use.ts']).toContain(
    "import type { Shape } from './shape';\nconst outer = (shape: Shape) => inner(shape);\nfunction inner(shape: Shape, factor?: number) {",
  );
  expect(tree['sub.ts']).toContain('scale(factor: number) {}');
  expect(tscErrors(dir)).toEqual([]);
});

test('a repair that makes things worse is taken back, and the `any` that follows is counted', async () => {
  const { tree, result } = await migrated({
    ...CONFIG,
    'a.js': 'function poke(thing) {\n  thing.a();\n  thing.b();\n}\npoke(1);\n',
  });
  expect(tree['a.ts']).toContain('function poke(thing: any)');
  expect(result).toMatchObject({ anysAdded: 1, suppressions: 0, repairs: { 'explicit-any': 1 } });
});

test('constants keep their literal types, and empty properties take what is put there', async () => {
  const { tree, result } = await migrated(
    {
      ...CONFIG,
      'kinds.js': "module.exports = { DOT: 'dot', BOX: 'box' };\n",
      'a.js':
        "const { BOX } = require('./kinds');\nexport function side(shape: {| kind: 'dot' |} | {| kind: 'box', side: number |}): number {\n  switch (shape.kind) {\n    case BOX:\n      return shape.side;\n  }\n  return 0;\n}\n",
      'b.js': 'const log = { lines: [], last: null };\nlog.lines.push(1);\n',
    },
    { flow: true },
  );
  expect(tree['kinds.ts']).toBe("export = { DOT: 'dot', BOX: 'box' } as const;\n");
  expect(tree['b.ts']).toContain('{ lines: [] as number[], last: null }');
  expect(result).toMatchObject({ suppressions: 0, assertionsAdded: 1 });
});

test('one change at the declaration answers many uses', async () => {
  const { tree } = await migrated(
    {
      ...CONFIG,
      'b.js':
        'export class Cache {\n  entries: {};\n  drop(key: string) {\n    this.entries[key] = null;\n    delete this.entries[key];\n  }\n}\n',
    },
    { flow: true },
  );
  expect(tree['b.ts']).toContain('declare entries: Record<string, unknown>;');
});

test('a symbol that names a field becomes unique, so that the field has its own type', async () => {
  const { tree, result } = await migrated({
    ...CONFIG,
    'a.js': "const SIZE: symbol = Symbol();\nclass Box {\n  [SIZE]: number = 1;\n}\nnew Box()[SIZE] = 'big';\n",
  });
  expect(tree['a.ts']).toContain('const SIZE: unique symbol = Symbol();');
  expect(result.errors).toMatchObject([{ code: 2322 }]);
});

test('a module whose exports TypeScript cannot see is required as before', async () => {
  const user =
    "const a = require('./a');\nconst { size } = require('./a');\nexport const total = a.size + size + require('./a').size;\n";
  const { tree } = await migrated({
    ...CONFIG,
    'a.js': 'if (Date.now()) module.exports = { size: 1 };\n',
    'b.js': user,
  });
  expect(tree['b.ts']).toBe(user);
});

test('what is left is ranked by cause, and missing types are named', async () => {
  const { result } = await migrated({
    ...CONFIG,
    'node_modules/@acme/untyped/index.js': 'module.exports = 1;',
    'a.js': "import a from '@acme/untyped';\nexport const n: number = 'a';\n",
    'b.js': "import b from '@acme/untyped';\n",
  });
  expect(result.causes).toEqual([
    { cause: 'the package @acme/untyped has no types', count: 2, example: 'a.ts:2' },
    { cause: 'n (a.ts:4) does not take the value that it is given', count: 1, example: 'a.ts:4' },
  ]);
  expect(result.missingTypes).toEqual(['@types/acme__untyped']);
});

test('fix repairs, drops stale directives, adds missing ones and keeps those written by hand', async () => {
  const dir = flowProject({
    'a.ts': [
      '// @ts-expect-error TS7006: no type',
      'function twice(n) { return n * 2; }',
      'twice(1);',
      '// @ts-expect-error stale',
      'export const a: number = 1;',
      '// @ts-expect-error must stay an error',
      "export const b: number = 'b';",
      "export const c: number = 'c';",
      "export const text = '// @ts-expect-error';",
      '',
    ].join('\n'),
  });
  await fix(dir, { write: true });
  expect(readTree(dir)['a.ts'].split('\n')).toEqual([
    'function twice(n: number) { return n * 2; }',
    'twice(1);',
    'export const a: number = 1;',
    '// @ts-expect-error must stay an error',
    "export const b: number = 'b';",
    "// @ts-expect-error TS2322: Type 'string' is not assignable to type 'number'.",
    "export const c: number = 'c';",
    "export const text = '// @ts-expect-error';",
    '',
  ]);
  expect((await fix(dir)).changes).toEqual([]);
});

test('a collection is typed by what is put in it, in the functions that it is passed to as well', async () => {
  const code = [
    'function note(ages, name: string) {',
    '  ages.set(name, name.length);',
    '}',
    'const pass = (ages) => note(ages, "Ada");',
    'const ages = new Map();',
    'pass(ages);',
    '',
  ].join('\n');
  const { tree } = await migrated({ ...CONFIG, 'a.js': code }, { flow: false });
  expect(tree['a.ts']).toContain('const ages = new Map<string, number>();');
  expect(tree['a.ts']).toContain('function note(ages: Map<string, number>, name: string)');
});

test("a package's method gets an overload for the argument that its Flow lets a caller leave out", async () => {
  const { tree, dir } = await migrated(
    {
      ...CONFIG,
      'node_modules/rope/package.json': '{}',
      'node_modules/rope/index.js':
        '// @flow\nexport class Rope {\n  add(text: string, label: ?string): void {}\n  cut(at: number): void {}\n}\n',
      'node_modules/rope/index.d.ts':
        'export class Rope {\n  add(text: string, label: string | null | undefined): void;\n  cut(at: number): void;\n}\n',
      'a.js': "import { Rope } from 'rope';\nnew Rope().add('a');\nnew Rope().cut();\n",
    },
    { flow: true },
  );
  expect(tree['flowshift-augmentations.d.ts']).toContain('interface Rope {\n    add(text: string): void;\n  }');
  expect(tree['a.ts']).toMatch(/'rope';\nnew Rope\(\)\.add\('a'\);\n\/\/ @ts-expect-error .*\nnew Rope\(\)\.cut/);
  expect(tscErrors(dir)).toEqual([]);
});

test('additions to the globals share one block, with those of an earlier run too', async () => {
  const earlier = 'export {};\n\ndeclare global {\n  var first: number;\n}\n\ndeclare module "none" {}\n';
  const code = ['second', 'third'].map((name) => `globalThis.${name} = 1;\nString(globalThis.${name});\n`).join('');
  const { tree, dir } = await migrated(
    {
      ...CONFIG,
      'flowshift-augmentations.d.ts': earlier,
      'a.js': code,
      'flow-typed/g.js': 'declare var globalThis: any;\n',
    },
    { flow: true },
  );
  const added = '  var second: any;\n  var third: any;\n';
  expect(tree['flowshift-augmentations.d.ts']).toBe(earlier.replace('number;\n', `number;\n${added}`));
  expect(tscErrors(dir)).toEqual([]);
});

test('a cache is typed by what its reader returns', async () => {
  const code = [
    'const cache = new Map();',
    'export function split(text: string): [string, number] {',
    '  let parts = cache.get(text);',
    '  if (!parts) {',
    '    parts = [text, text.length];',
    '    cache.set(text, parts);',
    '  }',
    '  return parts;',
    '}',
    '',
  ].join('\n');
  const { tree } = await migrated({ ...CONFIG, 'a.js': code }, { flow: false });
  expect(tree['a.ts']).toBe(code.replace('new Map()', 'new Map<string, [string, number]>()'));
});

describe('a callback with no result', () => {
  const files = {
    ...CONFIG,
    'flow-typed/runner.js': 'declare function check(run: () => ?Promise<mixed>): void;\n',
    'a.js': [
      'check(() => {});',
      'function ask(answer: () => string | void): string | void {',
      '  return answer();',
      '}',
      'ask(() => {});',
      '',
    ].join('\n'),
  };
  const withTypeScript = (version: string) => ({
    ...files,
    'package.json': JSON.stringify({ devDependencies: { typescript: version } }),
  });

  test('is let in by its type for TypeScript 5, which refuses it', async () => {
    const { tree } = await migrated(withTypeScript('5.9.3'), { flow: true });
    expect(tree['flow-typed/runner.d.ts']).toContain('run: () => Promise<unknown> | null | void');
    expect(tree['a.ts']).toContain('check(() => {});');
    // Here the caller of the callback needs its `undefined`.
    expect(tree['a.ts']).toContain('answer: () => string | undefined');
    expect(tree['a.ts']).toContain('ask((): undefined => {});');
  });

  test('is left alone for a later one', async () => {
    const { result } = await migrated(withTypeScript('7.0.2'), { flow: true });
    expect(result.repairs).toEqual({});
  });
});

test("global functions take what they take in Flow's library", async () => {
  const code = [
    'export const half = (size: string | number): number => parseFloat(size) / 2;',
    'export const twice = (size: string | number): number => parseFloat(size) * 2;',
    'export const stop = (timer: ?TimeoutID): void => clearTimeout(timer);',
    'export const pause = (timer: TimeoutID | null): void => clearTimeout(timer);',
    '',
  ].join('\n');
  const { result, dir } = await migrated({ ...CONFIG, 'a.js': code }, { flow: true });
  expect(result).toMatchObject({ suppressions: 0, assertionsAdded: 0, repairs: { augmentation: 2 }, loosened: 2 });
  expect(tscErrors(dir)).toEqual([]);
});

test('a literal is never cast to another', async () => {
  const { tree } = await migrated(
    {
      ...CONFIG,
      'node_modules/lamp/package.json': '{}',
      'node_modules/lamp/index.js': '// @flow\nexport const lamp: { lit: boolean } = { lit: false };\n',
      'node_modules/lamp/index.d.ts': 'export const lamp: { lit: false };\n',
      'a.js': "import { lamp } from 'lamp';\nlamp.lit = true;\n",
    },
    { flow: true },
  );
  expect(tree['a.ts']).toMatch(/@ts-expect-error .*\nlamp\.lit = true;/);
});

test('the errors of a file that cannot be proved are reported as they stand', async () => {
  const text = 'export function pad(text?: string, width: number): string {\n  return width;\n}\n';
  const dir = flowProject({ 'a.ts': text });
  const result = await fix(dir, { write: true });
  expect(result.diagnostics).toMatchObject([{ code: 'repair-unproved', file: 'a.ts' }]);
  expect(result.errors.map(({ line, isSuppressed }) => [line, isSuppressed])).toEqual([
    [1, false],
    [2, false],
  ]);
  expect([result.suppressions, readTree(dir)['a.ts']]).toEqual([0, text]);
});

test("a name in a type that Flow inferred means the file's own type before a global one", async () => {
  const code = [
    'type Position = {| left: number |};',
    'const leftOf = (place) => place.left;',
    'const table = { leftOf };',
    "export const run = (place: Position, key: 'leftOf'): number => table[key](place);",
    '',
  ].join('\n');
  const { tree } = await migrated({ ...CONFIG, 'a.js': code }, { flow: true });
  expect(tree['a.ts']).toContain('const leftOf = (place: Position) => place.left;');
});
