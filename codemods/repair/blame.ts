// The declaration that an error points back to.
import path from 'node:path';
import * as ts from '../../checkers/typescript-api.ts';
import { Code } from '../../checkers/typescript-codes.ts';
import { MISMATCH, mismatchesOf, type Mismatch } from './assertions/mismatch.ts';
import { POSSIBLY_NULL } from './assertions/non-null.ts';
import { IMPLICIT_PARAMETER } from './functions/parameters.ts';
import { accessedObject } from './objects/empty-objects.ts';
import type { Problem, RepairContext } from './repair.ts';
import { ancestor, isFunctionWithBody, nameOf } from './support/nodes.ts';

export interface Blame {
  declaration: ts.Node;
  /** The declaration, in words. */
  subject: string;
  /** What is wrong with it. */
  complaint: string;
}

const isNamed = (node: ts.Node): boolean => {
  const name = nameOf(node);
  return (
    name !== undefined &&
    !ts.isPropertyAccessExpression(node) &&
    !ts.isJsxAttribute(node) &&
    /^[\w$#'"-]+$/.test(name.getText())
  );
};

function subjectOf(declaration: ts.Node): string {
  const named = ancestor(declaration, isNamed);
  if (!named) return path.basename(declaration.getSourceFile().fileName);
  const name = nameOf(named)!.getText();
  const outer = ancestor(named.parent, isNamed);
  if (ts.isParameterDeclaration(named))
    return outer ? `the parameter ${name} of ${nameOf(outer)!.getText()}` : `the parameter ${name}`;
  const isMember = [ts.isClassDeclaration, ts.isInterfaceDeclaration, ts.isTypeLiteralNode].some((isHolder) =>
    isHolder(named.parent),
  );
  return isMember && outer ? `${nameOf(outer)!.getText()}.${name}` : name;
}

/** Where a value is declared; for a call, where its function is. */
function sourceOf(value: ts.Node | undefined, context: RepairContext): ts.Node | undefined {
  if (!value) return undefined;
  const isStep =
    ts.isCallExpression(value) ||
    ts.isNewExpression(value) ||
    ts.isElementAccessExpression(value) ||
    ts.isParenthesizedExpression(value);
  if (isStep) return sourceOf(value.expression, context);
  return ts.isIdentifier(value) || ts.isPropertyAccessExpression(value)
    ? context.references.declarationOf(value)
    : undefined;
}

function typeDeclarationOf(value: ts.Node | undefined, context: RepairContext): ts.Node | undefined {
  const whole = value && context.checker.getTypeAtLocation(value);
  const type = whole && context.checker.getNonNullableType(whole);
  return (type?.getAliasSymbol() ?? type?.getSymbol())?.declarations[0]?.resolve() ?? sourceOf(value, context);
}

/** A package's method is reached through some type of the project's, and only that one can be changed. */
function ownAliasBehind(callee: ts.Node, context: RepairContext): ts.Node | undefined {
  const binding = context.references.declarationOf(callee);
  const destructured = binding && ts.isBindingElement(binding) ? binding.parent : undefined;
  const object = ts.isPropertyAccessExpression(callee) ? callee.expression : destructured;
  const alias = object && context.checker.getTypeAtLocation(object)?.getAliasSymbol()?.declarations[0]?.resolve();
  return alias && context.isEditable(alias) ? alias : undefined;
}

/** The parameter, variable, property or function that is to take a value. */
function targetOf(value: ts.Node, context: RepairContext): ts.Node | undefined {
  const { parent } = value;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    const owner = context.checker.getResolvedSignature(parent)?.declaration?.resolve() as
      | ts.FunctionLikeDeclaration
      | undefined;
    const parameter = owner?.parameters?.[parent.arguments?.indexOf(value as ts.Expression) ?? -1];
    const isForeign = parameter !== undefined && !context.isEditable(parameter);
    return (
      (isForeign ? ownAliasBehind(parent.expression, context) : undefined) ?? parameter ?? sourceOf(parent, context)
    );
  }
  if (ts.isBinaryExpression(parent)) return sourceOf(parent.left, context);
  return ts.isReturnStatement(parent) ? ancestor(parent, isFunctionWithBody) : undefined;
}

function expectedAlias({ expected }: Mismatch, context: RepairContext): ts.Node | undefined {
  const alias = expected?.getAliasSymbol()?.declarations[0]?.resolve();
  return alias && context.isEditable(alias) ? alias : undefined;
}

function findBlamed(problem: Problem, context: RepairContext): [declaration: ts.Node | undefined, complaint: string] {
  const { node, code } = problem;
  const isOneOf = (...codes: number[]): boolean => codes.includes(code);
  if (isOneOf(...POSSIBLY_NULL)) return [sourceOf(node, context), 'may be null or undefined where it is used'];
  if (isOneOf(Code.ValueIsUnknown, Code.ObjectIsUnknown))
    return [sourceOf(node, context), 'is unknown, and is used without a check'];
  if (isOneOf(...IMPLICIT_PARAMETER)) return [node.parent, 'has no type'];
  if (isOneOf(Code.NoSuchProperty, Code.MisspeltProperty))
    return [typeDeclarationOf(accessedObject(problem), context), 'lacks a property that is used'];
  if (isOneOf(Code.ImplicitElement))
    return [typeDeclarationOf(accessedObject(problem), context), 'has no index signature'];
  if (isOneOf(Code.NewOnFunction)) return [sourceOf(node, context), 'is a plain function, and is called with new'];
  if (isOneOf(Code.ReadOnlyProperty)) return [sourceOf(node.parent, context), 'is read-only, and is assigned'];
  if (isOneOf(Code.WrongArgumentCount, Code.TooFewArguments)) {
    const call = ancestor(node, (other) => ts.isCallExpression(other) || ts.isNewExpression(other));
    return [sourceOf(call, context), 'is called with another number of arguments'];
  }
  const [mismatch] = isOneOf(...MISMATCH) ? mismatchesOf(problem, context) : [];
  if (mismatch)
    return [
      targetOf(mismatch.value, context) ?? expectedAlias(mismatch, context),
      'does not take the value that it is given',
    ];
  return [undefined, `has code that TypeScript refuses as TS${code}`];
}

export function blame(problem: Problem, context: RepairContext): Blame {
  const [found, complaint] = findBlamed(problem, context);
  const declaration = found ?? ancestor(problem.node, isNamed) ?? problem.node;
  return { declaration, subject: subjectOf(declaration), complaint };
}
