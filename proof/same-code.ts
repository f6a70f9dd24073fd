import flowParser from 'flow-parser';
import { minifySync } from 'oxc-minify';
import { PARSER_OPTIONS } from '../codemods/convert/syntax/tree.ts';
import type { Position } from '../project/lines.ts';

interface Tree {
  type: string;
  loc?: { start: Position };
  [field: string]: unknown;
}

const LAYOUT = new Set([
  'loc',
  'range',
  'start',
  'end',
  'parent',
  'raw',
  'shorthand',
  'trailingComma',
  'directive',
  'importKind',
  'exportKind',
  'expression',
]);

/** The same tree always prints the same, and printing is far quicker than building trees in JavaScript. */
function printed(code: string): string | undefined {
  const { code: text, errors } = minifySync('code.jsx', code, { compress: false, mangle: false });
  return errors.length === 0 ? text.replace(/(?<=^|[;}])export\{\};?$/, '').replace(/;$/, '') : undefined;
}

/** A quick yes. A no may only mean that the trees must be compared. */
export function printsTheSame(before: string, after: string): boolean {
  const text = printed(before);
  return text !== undefined && text === printed(after);
}

const statementsOf = (code: string): Tree[] =>
  meaningful((flowParser.parse(code, PARSER_OPTIONS) as { body: Tree[] }).body);

/**
 * Where `after` first stops being the program that `before` is, as a place in `before`. With `mayAdd`, it may hold
 * further top-level statements.
 */
export function firstDifference(before: string, after: string, { mayAdd = false } = {}): Position | undefined {
  if (!mayAdd && printsTheSame(before, after)) return undefined;
  const [expected, actual] = [statementsOf(before), statementsOf(after)];
  const place = mayAdd
    ? firstMissing(expected, actual)
    : difference(expected, actual, expected.at(-1) ?? { type: 'Program' });
  return place && { line: place.loc?.start.line ?? 1, column: (place.loc?.start.column ?? 0) + 1 };
}

function firstMissing(expected: readonly Tree[], actual: readonly Tree[]): Tree | undefined {
  let next = 0;
  return expected.find(
    (statement) =>
      (next = actual.findIndex((other, index) => index >= next && !difference(statement, other, statement)) + 1) === 0,
  );
}

function difference(a: unknown, b: unknown, place: Tree): Tree | undefined {
  if (Array.isArray(a) && Array.isArray(b)) {
    const [left, right] = [meaningful(a), meaningful(b)];
    for (let index = 0; index < Math.max(left.length, right.length); index++) {
      const found = difference(left[index], right[index], left[index] ?? place);
      if (found) return found;
    }
    return undefined;
  }
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b) ? undefined : place;
  const [left, right] = [a as Tree, b as Tree];
  const here = left.loc ? left : place;
  if (left.type !== right.type) return here;
  if (left.type === 'JSXText') return renderedText(left) === renderedText(right) ? undefined : here;
  if (left.type === 'LogicalExpression' || left.type === 'SequenceExpression')
    return left.operator === right.operator ? difference(operandsOf(left), operandsOf(right), here) : here;
  for (const field of Object.keys(left)) {
    // `import x = require()` compiles to a `const`, and a template's raw text is part of its meaning.
    const isSkipped =
      (LAYOUT.has(field) && typeof left[field] !== 'object' && Boolean(left.type)) ||
      /^(loc|range|parent)$/.test(field) ||
      (field === 'kind' && declaresRequire(left));
    const found = isSkipped ? undefined : difference(left[field], right[field], here);
    if (found) return found;
  }
  return undefined;
}

/** `a && (b && c)` is `a && b && c`, and is printed so. */
function operandsOf(node: Tree): Tree[] {
  return ((node.expressions ?? [node.left, node.right]) as Tree[]).flatMap((side) =>
    side.type === node.type && side.operator === node.operator ? operandsOf(side) : [side],
  );
}

function declaresRequire(node: Tree): boolean {
  const [declarator] = (node.declarations ?? []) as { init?: { callee?: { name?: string } } }[];
  return declarator?.init?.callee?.name === 'require';
}

/** JSX drops the white space around line breaks. */
function renderedText(node: Tree): string {
  return String(node.value)
    .replace(/^[ \t]*\r?\n[ \t\r\n]*|[ \t\r\n]*\n[ \t]*$/g, '')
    .replace(/[ \t\r]*\n[ \t\r\n]*/g, ' ');
}

function meaningful(nodes: Tree[]): Tree[] {
  return nodes.filter((node) => {
    if (node?.type === 'JSXText') return renderedText(node) !== '';
    if (node?.type === 'JSXExpressionContainer') return (node.expression as Tree).type !== 'JSXEmptyExpression';
    // Compilers add `export {}` to a module whose imports and exports were all types.
    if (node?.type === 'ExportNamedDeclaration')
      return Boolean(node.declaration || node.source) || (node.specifiers as Tree[]).length > 0;
    return node?.type !== 'EmptyStatement';
  });
}
