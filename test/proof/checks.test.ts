// Each check in the proof, on a pair that must fail it and on one that must not.
import { expect, test } from 'vitest';
import { compiledDifference } from '../../proof/compiled.ts';
import { dependenceOnCompiler, pragmaDifference } from '../../proof/traits.ts';

const MARK = 'Object.defineProperty(exports, "__esModule", {\n  value: true\n});\n';

test.each([
  ['strictness gained', 'x = 1;', '"use strict";\nx = 1;', /now strict/],
  ['strictness lost', 'export {};\nx = 1;', 'x = 1;', /no longer strict/],
  ['a module mark', '"use strict";\nexports.a = 1;', `"use strict";\n${MARK}exports.a = 1;`, /now an ES module/],
  ['the order of exports', 'exports.a = 1;\nexports.b = 2;', 'exports.b = 2;\nexports.a = 1;', /order of its exports/],
  ['an export moved down', 'module.exports = 1;\nrequire("b");', 'require("b");\nmodule.exports = 1;', /other code/],
  ['a field', 'class A { x; }', 'class A {}', /other code/],
  ['a dropped import', 'import "a";\nexport const b = 1;', 'export const b = 1;', /other code/],
  ['a value', 'export const a = 1;', 'export const a = 2;', /first at `export const a = 1;`/],
])('compiled code differs by %s', (_, before, after, reason) => {
  expect(compiledDifference(before, after)).toMatch(reason);
});

test.each([
  ['layout and comments', 'f(1,2);', '// note\nf(1, 2);'],
  ["a compiler's own names", 'var _a2 = f(); g(_a2);', 'var _a = f(); g(_a);'],
  ['the extension of an own module', 'require("./a.js");', 'require("./a");'],
])('compiled code does not differ by %s', (_, before, after) => {
  expect(compiledDifference(before, after)).toBeUndefined();
});

test.each([
  ['/** @jsx h */\nf();', 'import "a";\n/** @jsx h */\nf();', /@jsx h no longer leads/],
  ['/** @jest-environment node */\nf();', '// note\n/** @jest-environment node */\nf();', /no longer leads/],
  ['// @flow\n/** @jest-environment node */\nf();', '/** @jest-environment node */\nf();', /now leads/],
  ['#!/usr/bin/env node\nf();', 'f();', /no longer leads/],
])('a leading pragma counts: %j', (before, after, reason) => {
  expect([pragmaDifference(before, after), pragmaDifference(before, before)]).toEqual([
    expect.stringMatching(reason),
    undefined,
  ]);
});

test.each([
  ['export class A { declare x: number; }', true],
  ['export = 1;', true],
  ["'use strict';\nexport = 1;", false],
  ['export class A { x = 1; }', false],
  ['declare class A { x: number; }', false],
])('whether %j is up to the compiler: %s', (text, isOpen) => {
  expect(dependenceOnCompiler('a.ts', text) !== undefined).toBe(isOpen);
});

test("an import that only loads its module needs none of Babel's helpers", () => {
  const helper = 'var _interopRequireDefault = require("@babel/runtime/helpers/interopRequireDefault");\n';
  const bound = `${helper}var _clock = _interopRequireDefault(require("clock"));\n`;
  expect(compiledDifference(bound, 'require("clock");\n')).toBeUndefined();
  expect(compiledDifference(bound, '')).toBeDefined();
});
