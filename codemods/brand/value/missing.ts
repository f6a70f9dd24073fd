// Where the types promise an instance that may not be there. Reading its field threw; a plain value would not.
import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { isAbstract, isAmbient, isWritten, ownerOfThis } from '../syntax.ts';
import { alternativesOf, mayBeNothing } from '../types.ts';
import { roleOf } from './roles.ts';

/** Whether it reads by a key that the object's type does not list. */
function readsByIndex(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return false;
  const object = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(node.expression)));
  if (checker.getIndexInfosOfType(object).length === 0) return false;
  if (ts.isPropertyAccessExpression(node))
    return !ts.isPrivateIdentifier(node.name) && !object.getProperty(node.name.text);
  const keys = alternativesOf(checker.getTypeAtLocation(node.argumentExpression));
  return !keys.every((key) => key.isLiteral() && object.getProperty(String(key.value)));
}

const isTested = (node: ts.Expression): boolean =>
  (ts.isPropertyAccessChain(node.parent) && node.parent.questionDotToken !== undefined) ||
  roleOf(node) === 'tested' ||
  (roleOf(node) === 'optional' && ts.isBinaryExpression(node.parent));

const leaves = (statement: ts.Statement | undefined): boolean =>
  statement !== undefined &&
  (ts.isBlock(statement)
    ? leaves(statement.statements.at(-1))
    : ts.isThrowStatement(statement) || ts.isReturnStatement(statement) || ts.isBreakOrContinueStatement(statement));

/** Whether the next statement leaves if the variable is missing. */
function isGuarded(variable: ts.Node): boolean {
  if (!ts.isVariableDeclaration(variable) && !ts.isBindingElement(variable)) return false;
  const statement = ts.findAncestor(variable, ts.isStatement)!;
  const { statements } = statement.parent as Partial<ts.Block>;
  const next = statements?.[statements.indexOf(statement) + 1];
  if (!next || !ts.isIfStatement(next) || !leaves(next.thenStatement)) return false;
  const name = variable.name.getText();
  const tests = [`!${name}`, `${name}==null`, `${name}==undefined`, `${name}===undefined`];
  return tests.includes(next.expression.getText().replaceAll(' ', ''));
}

function isLeftUnset({ references }: Context, field: ts.PropertyDeclaration): boolean {
  if (field.initializer || isAbstract(field) || isAmbient(field)) return false;
  const setters = references.accessesOf(field).filter(isWritten).map(ownerOfThis);
  const constructors = setters.filter((owner) => owner && ts.isConstructorDeclaration(owner));
  return !constructors.some((each) => isAbstract(field.parent) || each!.parent === field.parent);
}

function comesFromIndex(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (!ts.isBindingElement(node))
    return readsByIndex(checker, node) && !isWritten(node) && !isTested(node as ts.Expression);
  if (node.initializer || node.dotDotDotToken) return false;
  const source = checker.getTypeAtLocation(node.parent);
  const key = ts.isArrayBindingPattern(node.parent)
    ? String(node.parent.elements.indexOf(node))
    : (node.propertyName ?? node.name).getText();
  const isIndexed = ts.isArrayBindingPattern(node.parent) || source.getStringIndexType() !== undefined;
  return isIndexed && !source.getProperty(key);
}

/** Whether an expression or a declaration may give `undefined`, though its type does not say so. */
export function mayBeMissing(context: Context, node: ts.Node): boolean {
  const { checker } = context.program;
  const isSuspect = (): boolean => {
    if (ts.isPropertyDeclaration(node)) return isLeftUnset(context, node);
    if (ts.isVariableDeclaration(node)) return node.exclamationToken !== undefined;
    return comesFromIndex(checker, node) && !isGuarded(ts.isBindingElement(node) ? node : node.parent);
  };
  return isSuspect() && !mayBeNothing(checker.getTypeAtLocation(node));
}
