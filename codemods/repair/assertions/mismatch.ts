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

const listOf = (node: ts.Node | undefined): ts.Node[] => (node ? [node] : []);

const isAssignedTo = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node.parent) &&
  node.parent.left === node &&
  ts.isAssignmentOperator(node.parent.operatorToken.kind);

/** Whether `node` is the name that a variable, a property, an attribute or a function is declared with. */
const isDeclaredName = (node: ts.Node): boolean =>
  nameOf(node.parent) === node &&
  !ts.isPropertyAccessExpression(node.parent) &&
  !ts.isShorthandPropertyAssignment(node.parent);

function valueOfDeclaration(declaration: ts.Node): ts.Node | undefined {
  const { initializer } = declaration as ts.VariableDeclaration;
  if (ts.isJsxAttribute(declaration))
    return initializer && ts.isJsxExpression(initializer) ? initializer.expression : undefined;
  const isValueItself = isFunctionWithBody(declaration) && ts.isExpression(declaration);
  return initializer ?? (isValueItself ? declaration : undefined);
}

/** An error on a callee is about its arguments. One on any other expression is about that, unless it is a JSX tag. */
function valuesAt(node: ts.Node): ts.Node[] {
  const { parent } = node;
  const whole = ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : node;
  const call = whole.parent;
  if ((ts.isCallExpression(call) || ts.isNewExpression(call)) && call.expression === whole)
    return [...(call.arguments ?? [])];
  const isTag = ts.isJsxOpeningElement(parent) || ts.isJsxSelfClosingElement(parent);
  return ts.isExpression(whole) && !isTag ? [whole] : [];
}

/** TypeScript reports a mismatch at the name, keyword or callee nearby. These are the values that it may mean. */
function blamedValues({ node, code }: Problem): ts.Node[] {
  const isExcess = code === Code.ExcessProperty || code === Code.MisspeltExcessProperty;
  if (isExcess) return [ancestor(node, ts.isObjectLiteralExpression) ?? node];
  if (ts.isSatisfiesExpression(node) || ts.isReturnStatement(node)) return listOf(node.expression);
  if (isAssignedTo(node)) return [(node.parent as ts.BinaryExpression).right];
  return isDeclaredName(node) ? listOf(valueOfDeclaration(node.parent)) : valuesAt(node);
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
