// The rewrites for a compiler that lacks some of TypeScript's syntax. test/projects runs the compilers themselves.
import { expect, test } from 'vitest';
import { markGenericArrows } from '../../../codemods/configs/tools/generic-arrows.ts';
import { mergeDeclaredFields } from '../../../codemods/configs/tools/merged-fields.ts';
import { withoutSatisfies } from '../../../codemods/configs/tools/satisfies.ts';
import { applyEdits } from '../../../codemods/edits.ts';
import { makeProject } from '../../support/project.ts';
import { tscErrors } from '../../support/migrated.ts';

test('`satisfies` goes ahead of the same `as`, and is `as` elsewhere', () => {
  const text = "f(a satisfies A as A, 'satisfies' satisfies B, c satisfies never as C);";
  expect(applyEdits(text, withoutSatisfies('a.ts', text))).toBe("f(a as A, 'satisfies' as B, c as never as C);");
});

test('only a lone type parameter is marked, in a way that Prettier keeps', () => {
  const text = 'f(<T>(a: T) => a, <T, U>(a: T) => a, <T extends U>(a: T) => a, g<T>(1));';
  expect(applyEdits(text, markGenericArrows('a.ts', text, true))).toBe(text.replace('<T>', '<T extends unknown>'));
});

test('merged fields are checked as the declared ones were', () => {
  const text = `export default class Box<T> {
  declare readonly item: T; // kept
  declare private mark: void;
}
export class Shelf {
  declare static count: number;
}
export const Crate = class { declare size?: number; };
new Box<string>().item = '';
Shelf.count = '';
`;
  const merged = applyEdits(text, mergeDeclaredFields('a.ts', text));
  expect(merged).toContain('  readonly item: T; // kept\n');
  expect(merged.match(/(\/\* )?declare \w+/g)).toEqual(['declare namespace', '/* declare size']);
  const codesIn = (source: string) => tscErrors(makeProject({ 'a.ts': source })).map(({ code }) => code);
  expect([codesIn(text), codesIn(merged)]).toEqual([
    [2540, 2322],
    [2540, 2322],
  ]);
});
