import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import type { Problem, RepairContext } from '../repair.ts';
import { ancestor, isFunctionWithBody, nameOf } from '../support/nodes.ts';
import { expectedAt } from '../support/types.ts';

export const MISMATCH = [
  Code.DoesNotSatisfy,
  Code.NotAssignable,
  Code.BadArgument,
  Code.ExcessProperty,
  Code.NoCommonProperty,
  Code.MisspeltExcessProperty,
  Code.SameNameOtherType,
  Code.MissingProperties,
  Code.MissingManyProperties,
  Code.MissingProperty,
  Code.NoOverload,
  Code.MisspeltLiteral,
  Code.ReadOnlyToMutable,
];

/** A value that does not fit, and the type that it should have. */
export interface Mismatch {
  value: ts.Node;
  expected: ts.Type | undefined;
}

/** The `satisfies` that an error is about. It is reported on the keyword, or on the value. */
export const satisfiesAt = ({ node }: Problem): ts.SatisfiesExpression | undefined =>
  [node, node.parent].find(ts.isSatisfiesExpression);

/** TypeScript reports a mismatch at the name, keyword or callee nearby. These are the values that it may mean. */
function blamedValues({ node, code }: Problem): ts.Node[] {
  const { parent } = node;
  if (code === Code.ExcessProperty || code === Code.MisspeltExcessProperty)
    return [ancestor(node, ts.isObjectLiteralExpression) ?? node];
  if (ts.isSatisfiesExpression(node)) return [node.expression];
  if (ts.isReturnStatement(node)) return node.expression ? [node.expression] : [];
  if (ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.getText().endsWith('='))
    return [parent.right];
  if (ts.isJsxAttribute(parent) && parent.name === node)
    return parent.initializer && ts.isJsxExpression(parent.initializer) && parent.initializer.expression
      ? [parent.initializer.expression]
      : [];
  if (nameOf(parent) === node && !ts.isPropertyAccessExpression(parent) && !ts.isShorthandPropertyAssignment(parent)) {
    const initializer = (parent as ts.VariableDeclaration).initializer;
    return initializer ? [initializer] : isFunctionWithBody(parent) && ts.isExpression(parent) ? [parent] : [];
  }
  const callee = ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : node;
  if ((ts.isCallExpression(callee.parent) || ts.isNewExpression(callee.parent)) && callee.parent.expression === callee)
    return [...(callee.parent.arguments ?? [])];
  return ts.isExpression(callee) && !ts.isJsxOpeningElement(parent) && !ts.isJsxSelfClosingElement(parent)
    ? [callee]
    : [];
}

export function mismatchesOf(problem: Problem, context: RepairContext): Mismatch[] {
  return blamedValues(problem).map((value) => ({ value, expected: expectedAt(value, context) }));
}

/** The array in which `value` is looked for. */
export function searchedBy({ parent }: ts.Node): ts.Node | undefined {
  const callee = ts.isCallExpression(parent) ? parent.expression : undefined;
  const isSearch =
    callee && ts.isPropertyAccessExpression(callee) && /^(includes|indexOf|lastIndexOf)$/.test(callee.name.text);
  return isSearch ? callee.expression : undefined;
}
