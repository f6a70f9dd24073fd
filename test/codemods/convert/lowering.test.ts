import { execFileSync } from 'node:child_process';
import generator from '@babel/generator';
import flowParser from 'flow-parser';
import removeFlowTypes from 'flow-remove-types';
import { transformSync } from 'oxc-transform';
import { expect, test } from 'vitest';
import { convertSyntax } from '../../../codemods/convert/index.ts';
import { NO_PROJECT } from '../../../codemods/convert/options.ts';
import { makeProject, REPO } from '../../support/project.ts';
import { runTypeScript } from '../../support/run-code.ts';

/** What a program prints when Flow's own Babel transforms compile it. */
function runAsFlow(code: string, reactVersion: number) {
  const tree = flowParser.parse(code, {
    babel: true,
    flow: 'all',
    reactRuntimeTarget: String(reactVersion),
    transformOptions: { TransformEnumSyntax: { enable: true } },
  });
  const javascript = removeFlowTypes((generator.default ?? generator)(tree).code, { all: true }).toString();
  return execFileSync(process.execPath, ['--input-type=commonjs', '-'], {
    input: transformSync('a.jsx', javascript, { jsx: { runtime: 'classic' } }).code,
    cwd: REPO,
    encoding: 'utf8',
  });
}

const PROGRAMS = {
  enums: `
    enum Tide {Ebb, Flood}
    enum Knots of number {Slow = 2, Fast = 9, ...}
    enum Gate of boolean {Open = true, Shut = false}
    enum Mark of symbol {Start, End}
    enum Big of bigint {One = 1n}
    console.log(Tide.Ebb, Tide.cast('Flood'), Tide.cast('cast'), Tide.cast(null), Tide.isValid('ebb'), [...Tide.members()], Tide.getName(Tide.Flood));
    console.log(Knots.cast(9), Knots.cast(3), Knots.isValid(2), [...Knots.members()], Knots.getName(Knots.Slow));
    console.log(Gate.cast(false), Gate.getName(Gate.Open), [...Gate.members()], Mark.getName(Mark.End), Mark.isValid(Symbol('End')), Big.cast(1n));
    function local() {
      enum Inner {A = 'x', B = 'y'}
      return [Inner.cast('y'), Inner.getName(Inner.A)];
    }
    console.log(local());`,
  'match expressions': `
    const Kind = {Dot: 'dot'};
    let calls = 0;
    const next = (value: mixed) => (calls++, value);
    const show = (value: mixed) => match (next(value)) {
      1 | -2 | NaN => 'number',
      undefined | null => 'nothing',
      {kind: Kind.Dot} => 'dot',
      {kind: 'box', const side, ...const rest} if (side > 1) => ['box', side, rest],
      {present: _} => 'present',
      [] => 'empty',
      [1, const second, ...const others] as whole => [second, others, whole],
      [[const inner], _] => match (inner) { 'a' => 'nested', const other => other },
      const rest if (typeof rest === 'string') =>
        // the last resort
        rest.length,
      _ => 'other',
    };
    const values = [1, -2, NaN, null, undefined, {kind: 'dot'}, {kind: 'box', side: 2, x: 1}, {kind: 'box', side: 0}, {present: undefined}, [], [1, 2, 3], [['a'], 0], [['b'], 0], 'text', () => {}];
    console.log(JSON.stringify(values.map(show)), calls);
    try { console.log(match (calls) { 0 => 'none' }); } catch (error) { console.log('threw', error instanceof Error); }`,
  'match statements': `
    for (const value of [1, 2, {n: 3}, {n: 4}, 5, 6]) {
      match (value) {
        1 => { console.log('one') }
        2 => { continue; }
        {const n} if (n > 3) => {
          console.log('big', n);
        }
        {n: const value} => {}
        5 => { match (value + 1) { 6 => { console.log('six'); } _ => {} } console.log('after'); }
        _ => { console.log('other'); }
      }
      console.log('next');
    }`,
  records: `
    record Point {
      x: number,
      y: number = 2,
      'z-index': number = 0,
      static unit: string = 'px',
      sum(): number { return this.x + this.y; }
    }
    const point = Point { x: 1 };
    console.log(point, (Point {...point, y: 5}).sum(), Point.unit, match (point) { Point {const y, ...} => y, _ => 0 });`,
  'components and hooks': `
    const React = require('react');
    hook useDouble(n: number): number { return n * 2; }
    component Tally(count: number, unit: string = 'kg', 'data-id' as id: string, size as {width}: {width: number} = {width: 1}, ...rest: {title?: string}) {
      return <i id={id} {...rest}>{useDouble(count)}{unit}{width}</i>;
    }
    component Field(hint: string, ref: mixed) { return [hint, ref]; }
    console.log(JSON.stringify(Tally({count: 2, 'data-id': 'a', title: 't'}).props));
    console.log(typeof Field === 'function' ? Field({hint: 'h', ref: 1}) : Field.render({hint: 'h'}, 2));`,
};

test.each([...Object.keys(PROGRAMS).map((name) => [name, 19]), ['components and hooks', 18]])(
  '%s run as under the compiler of Flow, for React %d',
  (name, reactVersion) => {
    const converted = convertSyntax(PROGRAMS[name], { file: 'main.js', facts: { ...NO_PROJECT, reactVersion } });
    expect(converted.isLowered).toBe(true);
    expect(runTypeScript(makeProject({ [converted.path]: converted.text }), converted.path)).toBe(
      runAsFlow(PROGRAMS[name], reactVersion),
    );
  },
);
