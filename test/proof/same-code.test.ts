import { expect, test } from 'vitest';
import { erasedRanges } from '../../codemods/convert/erased.ts';
import { parseFlow } from '../../codemods/convert/syntax/tree.ts';
import { realFieldsOf } from '../../codemods/convert/values/fields.ts';
import { DEFAULT_DIALECT } from '../../toolchain/dialect.ts';
import { firstDifference, printsTheSame } from '../../proof/same-code.ts';
import { blanked, stripFlow, stripTypeScript } from '../../proof/strip.ts';

function lineOfDifference(flow: string, typescript: string, mayAdd = false) {
  const program = parseFlow(flow);
  const { statements, casts, types } = erasedRanges(flow, program, realFieldsOf(program, DEFAULT_DIALECT));
  const after = stripTypeScript('a.tsx', typescript);
  const line = firstDifference(stripFlow(flow, statements, casts), after, { mayAdd })?.line;
  // The quick proof must never pass what the thorough one refuses.
  if (line) expect(printsTheSame(blanked(flow, [], [...statements, ...casts, ...types]), after)).toBe(false);
  return line;
}

test.each([
  ['a declared field that becomes real', 'class A {\n  a: 1;\n}', 'class A { a: 1 }', 1],
  ['a real field that vanishes', 'class A {\n  a;\n}', 'class A { declare a: 1 }', 2],
  ['a private field that vanishes', 'class A {\n  #a: 1;\n}', 'class A {}', 2],
  ['a type import that begins to load', "import {type A} from 'a';\nf();", "import {type A} from 'a';\nf();", 2],
  ['a side-effect import that vanishes', "f();\nimport 'a';", 'f();', 2],
  ['a cast that loses its grouping', '1;\n(1 + 2: number) * 3;', '1;\n1 + (2 as number) * 3;', 2],
  ['a space lost in JSX', '<b>\n  a\n  b\n</b>;', '<b>\n  a\n{/* note */}\n  b\n</b>;', 1],
  ['a comment inside a template', 'f(`\na`);', 'f(`\n// note\na`);', 1],
  ['an optional chain cut short', 'a?.b.c;', '(a?.b as B).c;', 1],
  ['a dropped directive', "function f() {\n  'use strict';\n}", 'function f() {}', 2],
])('%s is a difference', (_, flow, typescript, line) => {
  expect(lineOfDifference(flow, typescript)).toBe(line);
});

test.each([
  ["var a = require('a');\nmodule.exports = a;", "import a = require('a');\nexport type B = 1;\nexport = a;"],
  ['class A { a: 1; b = (1: 2) }', 'class A { declare a: 1; b = 1 satisfies 2 }'],
  ['<b>\n  <i />\n</b>;', '<b>\n  {/* note */}\n  <i />\n</b>;'],
  ['f({a}, a && (b && c));\nvar x = require("x");', 'f({a: a!}, a && (b && c));\nimport x = require("x");'],
])('%j runs as %j', (flow, typescript) => {
  expect(lineOfDifference(flow, typescript)).toBeUndefined();
});

test('beside lowered syntax, the other statements are still proved', () => {
  expect(lineOfDifference('enum A {B}\nf(1);', "enum A {B = 'B'}\nf(1);", true)).toBeUndefined();
  expect(lineOfDifference('enum A {B}\nf(1);', "enum A {B = 'B'}\nf(2);", true)).toBe(2);
});
