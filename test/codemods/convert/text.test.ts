import { expect, test } from 'vitest';
import { NEEDS_NO_EDIT } from '../../../codemods/convert/syntax/kinds.ts';
import { CHILD_FIELDS } from '../../../codemods/convert/syntax/tree.ts';
import { VISITORS } from '../../../codemods/convert/visitors.ts';
import { convertText } from '../../../index.ts';

test('every kind of node that the parser knows is converted or known to need no edit', () => {
  const unhandled = [...CHILD_FIELDS.keys()].filter((kind) => !(kind in VISITORS) && !NEEDS_NO_EDIT.has(kind));
  // These two are refused: an ambient class cannot extend a call, and a parameter property would assign a field.
  expect(unhandled).toEqual(['DeclareClassExtendsCall', 'ParameterProperty']);
});

test.each([
  ['// @flow\n\nlet a;\n', 'let a;\n'],
  ['/* @flow strict-local */ let a;', 'let a;'],
  ['#!/usr/bin/env node\n// @flow\nlet a;\n', '#!/usr/bin/env node\nlet a;\n'],
  ['/** @flow @jsx h */\nlet a;\n', '/** @jsx h */\nlet a;\n'],
  ['// MIT licence. @flow\nlet a;\n', '// MIT licence.\nlet a;\n'],
  ['/**\r\n * Text\r\n * @flow\r\n */\r\nlet a: ?1;\r\n', '/**\r\n * Text\r\n */\r\nlet a: 1 | null | undefined;\r\n'],
  ["// @flow\nlet a = '@flow'; // see @flow docs\n", "let a = '@flow'; // see @flow docs\n"],
])('the pragma goes from %j, and the rest stays', (flow, typescript) => {
  expect(convertText(flow).text).toBe(typescript);
});

test.each([
  ["const s = '😀';\tlet a:\tmixed", "const s = '😀';\tlet a:\tunknown"],
  [
    'type A = {|\r\n  ...B,\r\n  c: 1,\r\n|};\r\ntype B = {||};',
    'type A = B & {\r\n  c: 1,\r\n};\r\ntype B = Record<symbol, never>;',
  ],
  ["import type A, {B} from 'a';", "import type {default as A, B} from 'a';"],
  [
    "import A, {type B} from 'a';\nimport 'b';\nimport {} from 'c';",
    "import A, {type B} from 'a';\nimport 'b';\nimport {} from 'c';",
  ],
  ['class A { a /*: 1 */; /*:: b: 2; */ }', 'class A { a: 1; declare b: 2; }'],
  ['f({ /*:: ...null */ }, (a /*: any */));', 'f({ /*:: ...null */ }, a as any);'],
  ['function f({a}?: B, ...c?: any) {}', 'function f({a}: B, ...c: any) {}'],
  ['declare class A<K> { constructor<T, U: 1>(T, U): A<T> }', 'declare class A<K> { constructor(arg1: K, arg2: 1) }'],
  ["declare module 'a' { declare var exports: 1; }", "declare module 'a' { var exports: 1;\nexport = exports; }"],
  [
    "import {Component} from 'react';\nclass A extends Component<P, S> { state = {}; b: React$ElementRef<*> = 1 }",
    "import {Component} from 'react';\nclass A extends Component<P, S> { state: S = {}; b: any = 1 }",
  ],
  [
    'class A {}\ntype B = A;\nf((b: Class<B>), (c: empty));',
    'class A {}\ntype B = A;\nf(b satisfies typeof A as typeof A, c satisfies never);',
  ],
  ['class A { a; #b: 1; static c: 2 }', 'class A { a; #b: 1; declare static c: 2 }'],
  ['declare function f(a: 1): 2;\nconst f = g;', 'const f: (a: 1) => 2 = g;'],
  [
    'declare class A mixins B { static (a: 1): A, b: 2 }',
    'declare class A { b: 2 }\ndeclare function A(a: 1): A;\ninterface A extends B {}',
  ],
  [
    "import {Component} from 'react';\nclass A extends Component<void, P, S> {}",
    "import {Component} from 'react';\nclass A extends Component<P, S> {}",
  ],
  [
    "const logo = require('./logo.png');\nlet a = require('a');\na = 1;",
    "const logo = require('./logo.png');\nlet a: typeof import('a') = require('a');\na = 1;",
  ],
])('%j', (flow, typescript) => {
  expect(convertText(flow).text).toBe(typescript);
});

test.each([
  ['a.js', 'let a;', 'a.ts'],
  ['a.js', '<b />;', 'a.tsx'],
  ['a.jsx', 'let a;', 'a.ts'],
  ['a.ios.js', 'let a;', 'a.ios.ts'],
  ['a.mjs', 'let a;', 'a.mts'],
  ['a.cjs', 'let a;', 'a.cts'],
  ['a.js.flow', 'declare export var a: 1;', 'a.d.ts'],
  ['a.js.flow', 'export const a = 1;', 'a.ts'],
])('%s holding %j becomes %s', (file, text, target) => {
  expect(convertText(text, file).file).toBe(target);
});

test.each([
  ['brackets', `const a = ${'['.repeat(5000)}${']'.repeat(5000)};`],
  ['operators', `const a = ${Array(20_000).fill('1').join(' + ')};`],
  ['types', `type A = ${'Array<'.repeat(20_000)}1${'>'.repeat(20_000)};`],
])('deeply nested %s are refused, and the next file converts', (_, text) => {
  expect(convertText(text).diagnostics.map(({ code }) => code)).toEqual(['too-deep']);
  expect(convertText('let a: mixed;').text).toBe('let a: unknown;');
});
