import * as ts from '../../../checkers/typescript-api.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { CAST } from '../../convert/values/casts.ts';
import type { Fix, RepairContext, Survey } from '../repair.ts';
import { ancestor, descendants, isFunctionWithBody } from '../support/nodes.ts';
import { expectedAt, isAny } from '../support/types.ts';

const SINGLE_CAST = defineRepair('single-cast', {
  what: 'Leaves one operator of `x satisfies T as T`: `satisfies` where the type need not change, and else `as`.',
  why: 'TypeScript has seen that the value fits.',
  before: 'export const size = (n: number): string => String((n: number));',
  after: 'export const size = (n: number): string => String(n satisfies number);',
});

type CheckedCast = ts.AsExpression & { expression: ts.SatisfiesExpression };

const isCheckedCast = (node: ts.Node): node is CheckedCast =>
  ts.isAsExpression(node) && ts.isSatisfiesExpression(node.expression);

const unwrapped = (node: ts.Node): ts.Node => (ts.isParenthesizedExpression(node) ? unwrapped(node.expression) : node);

const outermost = (node: ts.Node): ts.Node =>
  ts.isParenthesizedExpression(node.parent) ? outermost(node.parent) : node;

/** `as` would let such a value lack a member, or take a wrong parameter. */
const isWrittenOut = (node: ts.Node): boolean =>
  isFunctionWithBody(node) || (ts.isObjectLiteralExpression(node) && node.properties.length > 0);

function* singleOperators(cast: CheckedCast, context: RepairContext): Iterable<Fix> {
  const { checker } = context;
  const check = cast.expression;
  const [actual, stated] = checker.getTypeAtLocation([check.expression, cast]);
  if (!actual || !stated || !checker.isTypeAssignableTo(actual, stated)) return;
  const without = (start: number, end: number): Fix => ({
    rule: SINGLE_CAST,
    file: cast.getSourceFile(),
    edits: [{ start, end, text: '' }],
  });
  const onlyCheck = without(check.end, cast.end);
  const onlyCast = without(check.expression.end, check.end);
  const value = unwrapped(check.expression);
  // An upgrade of Babel changes what it prints, and is worth only the check of a value that is written out.
  if (context.dialect.satisfies && !isWrittenOut(value)) return yield onlyCast;
  if (actual === stated) return yield onlyCheck;
  const expected = expectedAt(outermost(cast), context);
  // What takes the value has a type of its own, which the stated one fits.
  const isConsumed =
    !isAny(expected) && checker.isTypeAssignableTo(stated, expected!) && !ts.isArrayLiteralExpression(value);
  if (!isAny(actual) && (isConsumed || isWrittenOut(value))) {
    const affects = ancestor(cast, (node) => ts.isVariableDeclaration(node) || ts.isStatement(node));
    yield { ...onlyCheck, affects, isGuess: true };
  }
  yield onlyCast;
}

/**
 * The converter writes Flow's cast as `x satisfies T as T`. Once TypeScript has seen the value fit, one operator does.
 */
export const checkedCasts: Survey = function* (context) {
  for (const file of context.files) {
    if (!context.wasFlow(file) || !context.cameFrom(file, CAST)) continue;
    for (const cast of descendants(file, isCheckedCast)) {
      if (cast.type.getText() === cast.expression.type.getText()) yield* singleOperators(cast, context);
    }
  }
};
