import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { assertNonNull } from '../support/fixes.ts';
import { isTested } from '../support/nodes.ts';
import { isNullish, membersOf } from '../support/types.ts';
import { unannotated } from '../variables/variables.ts';
import { MISMATCH, mismatchesOf } from './mismatch.ts';

export const POSSIBLY_NULL = [
  Code.ObjectMayBeNull,
  Code.ObjectMayBeUndefined,
  Code.ObjectMayBeNullish,
  Code.CalleeMayBeNull,
  Code.CalleeMayBeUndefined,
  Code.CalleeMayBeNullish,
  Code.ValueMayBeNull,
  Code.ValueMayBeUndefined,
  Code.ValueMayBeNullish,
];
const NEEDS_A_VALUE = [
  Code.NoSuchProperty,
  Code.BadComputedKey,
  Code.NotIterable,
  Code.NotAnIndex,
  Code.BadThisArgument,
  Code.BadSpread,
];

function mayBeNull(node: ts.Node, { checker }: RepairContext): boolean {
  const type = checker.getTypeAtLocation(node);
  const members = type ? membersOf(type) : [];
  return members.some(isNullish) && !members.every(isNullish);
}

const isChained = ({ parent }: ts.Node): boolean => (parent as ts.CallExpression).questionDotToken !== undefined;

/** One `!` where a constant is set, if no use of it tests for null. */
function atDeclaration(node: ts.Node, context: RepairContext): Fix | undefined {
  const declaration = ts.isIdentifier(node) ? unannotated(node, context) : undefined;
  if (
    !declaration?.initializer ||
    !(declaration.parent.flags & ts.NodeFlags.Const) ||
    declaration.getSourceFile() !== node.getSourceFile()
  )
    return undefined;
  const uses = context.references.usesOf(declaration.name);
  const isNeverTested = uses.length > 1 && !uses.some((use) => isTested(use) || isChained(use));
  const fix =
    isNeverTested && context.isAccepted(declaration.initializer) ? assertNonNull(declaration.initializer) : undefined;
  return fix && { ...fix, affects: declaration };
}

/** It goes ahead of the repairs that would write the constant's `undefined` into other types. */
export const presentConstants: Repair = {
  codes: POSSIBLY_NULL,
  fixes: ({ node }, context) => [atDeclaration(node, context)],
};

/** Flow proved that a value is there, or its library says so. */
export const nonNull: Repair = {
  codes: [...POSSIBLY_NULL, ...NEEDS_A_VALUE, ...MISMATCH],
  *fixes(problem, context) {
    const { checker } = context;
    const { node, code } = problem;
    if (MISMATCH.includes(code)) {
      for (const { value, expected } of mismatchesOf(problem, context)) {
        const type = mayBeNull(value, context) ? checker.getTypeAtLocation(value) : undefined;
        if (
          !type ||
          (expected &&
            code !== Code.NoOverload &&
            !checker.isTypeAssignableTo(checker.getNonNullableType(type)!, expected))
        )
          continue;
        // Where one of null and undefined is welcome, `!` would claim more than Flow proved.
        if (expected && code !== Code.NoOverload && membersOf(expected).some(isNullish)) continue;
        yield atDeclaration(value, context);
        yield assertNonNull(value);
      }
      return;
    }
    const destructured = ts.isBindingElement(node.parent)
      ? (node.parent.parent.parent as ts.VariableDeclaration).initializer
      : undefined;
    const value =
      destructured ??
      (ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node) || ts.isComputedPropertyName(node)
        ? node.expression
        : node);
    if (POSSIBLY_NULL.includes(code) || ((code !== Code.NoSuchProperty || destructured) && mayBeNull(value, context)))
      yield assertNonNull(value);
  },
};
