import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FlowSyntaxError, parseFlow } from '../../../codemods/convert/syntax/tree.ts';
import { convertText } from '../../../index.ts';
import { convertFile } from '../../../migrate/stages/convert/convert-file.ts';
import { tscErrors } from '../../support/migrated.ts';
import { makeProject } from '../../support/project.ts';

const SEED = Number(process.env.SEED ?? 1);
const gap = fc.constantFrom('', '', ' ', ' ', '\n  ', ' /* note */ ', ' // note\n');
/** Fills each `§` of a template with a value, and each `·` with white space or a comment. */
const form = (template: string, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(fc.tuple(...parts), fc.array(gap, { minLength: 8, maxLength: 8 })).map(([values, gaps]) => {
    let [value, space] = [0, 0];
    return template.replace(/[§·]/g, (sign) => (sign === '§' ? values[value++] : gaps[space++ % 8]));
  });

const { type } = fc.letrec<{ type: string }>((tie) => {
  const t = tie('type');
  const unary = [
    '?·§',
    '(·§·)',
    '§[]',
    'Array<·§·>',
    '{|·a:·§·|}',
    '{·+a?:·§,·...·}',
    '{ [string]:·§·}',
    "{ ['a' | 'b']: §,·}",
    '{ (§): void }',
    '$ReadOnly<§>',
    '$Keys<§>',
    '$Exact<§>',
    '$Values<§>',
    'Class<§>',
    '(...Array<§>) => void',
    "$PropertyType<§, 'a'>",
    'interface { a: § }',
  ];
  const binary = [
    '§·|·§',
    '§·&·§',
    '|·§ | §',
    '§ =>·§',
    '(·§,·b?:·§·) => void',
    '(a?: §, §) => mixed',
    '[§,·§]',
    '{|·...§,·a: §·|}',
    '{ a: §,·...§,·... }',
    '{ m(§):·§ }',
    '{ a: §, [string]: § }',
    '$ObjMap<§, <V>(V) => V | §>',
    '$Call<<V>(V) => ?V, § | §>',
    '$Diff<§, §>',
  ];
  return {
    type: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.constantFrom(
        'string',
        'number',
        'mixed',
        'void',
        'null',
        'empty',
        "'a'",
        '-1',
        'Thing',
        'typeof value',
        'Object',
        '*',
        '{||}',
        '{...}',
      ),
      fc.oneof(...unary.map((template) => form(template, t))),
      fc.oneof(...binary.map((template) => form(template, t, t))),
    ),
  };
});

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const e = tie('expression');
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.constantFrom(
        'value',
        '1',
        "'😀'",
        'null',
        '{ value }',
        '[]',
        '<b> a > {value} </b>',
        "require('os')",
        "require('os').EOL",
        'function () {}',
      ),
      form('(·§·:·§·)', e, type),
      form('((§: any):·§)', e, type),
      form('(§ as §)', e, type),
      form('((a:·§): (§) =>·a + (§))', type, type, e),
      form('(<T>(a?: T = §) => a)', e),
      form('value<§>(§)', type, e),
      ...['§ + §', '§ || §', '§ ? § : 1', '[§, ...§]', '`a${§}\n${§}`', '(§).a(§)', '(§, §)'].map((template) =>
        form(template, e, e),
      ),
    ),
  };
});

const statement = fc.oneof(
  form('{ const a·:·§ =·§; }', type, expression),
  form('(§);', expression),
  form('{ type A<+T:·§> =·§; }', type, type),
  form('{ function f(a?: §,·b: §)·:·§ { return §; } }', type, type, type, expression),
  form('(class { static +a:·§; b: § = §; constructor(c: §): void {} });', type, type, expression, type),
);

const isFlow = (code: string) => {
  try {
    return Boolean(parseFlow(code));
  } catch (error) {
    if (error instanceof FlowSyntaxError) return false;
    throw error;
  }
};
const countNotes = (text: string) => text.match(/note/g)?.length ?? 0;

test.each([
  ['types', form('export type Sample = §;\n', type), 1500],
  ['programs', fc.array(statement, { minLength: 1, maxLength: 3 }).map((list) => `${list.join('\n')}\n`), 700],
])('generated %s convert to TypeScript that parses, runs the same and keeps its comments', (_, code, numRuns) => {
  const outputs: Record<string, string> = {};
  const converts = (flow: string) => {
    // A difference in the run-time code, or output that does not parse, comes back as an error.
    const { text, file, diagnostics } = convertText(flow, `sample${Object.keys(outputs).length}.js`);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(Math.min(countNotes(text!), 1)).toBe(Math.min(countNotes(flow), 1));
    expect(convertFile({ file: 'sample.js', text: flow, isThorough: true }).status).toBe('converted');
    outputs[file!] = text!;
  };
  fc.assert(fc.property(code.filter(isFlow), converts), { seed: SEED, numRuns });
  const grammarErrors = tscErrors(makeProject(outputs, { modules: false })).filter(
    ({ isSyntactic, code }) => isSyntactic || code < 1300,
  );
  expect(grammarErrors.slice(0, 3).map(({ file, message }) => `${message}\n${outputs[file]}`)).toEqual([]);
});
