import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import type { Program } from '../program.ts';
import { findAll, isAmbient, isValue, isWritten, walk } from '../syntax.ts';
import { alternativesOf, NULLISH, typeArgumentsOf } from '../types.ts';
import { inspectAssertion } from './assertions.ts';
import { inspectClass, inspectEntryPoints, inspectUnseenUses } from './borders.ts';
import { inspectCall, isForeignCallback, keyOf } from './calls.ts';
import { Calling } from './calling.ts';
import type { ValueClass } from './class.ts';
import { Flows } from './flows.ts';
import { Hazards } from './hazards.ts';
import { Holders } from './holders.ts';
import { Inheritance } from './inheritance.ts';
import { mayBeMissing } from './missing.ts';
import { roleOf } from './roles.ts';
import { inspectSpy } from './spies.ts';
import { Uses, type Use } from './uses.ts';

export interface Analysis {
  /** The places to rewrite. */
  uses: Use[];
  calling: Calling;
  inheritance: Inheritance;
}

/**
 * One pass over every expression of the project. It refuses each class that has a use which is not known to be safe.
 */
export function analyse(context: Context, classes: readonly ValueClass[]): Analysis {
  const { program } = context;
  const { checker } = program;
  const holders = new Holders(program, classes);
  const hazards = new Hazards();
  const calling = new Calling(context, classes);
  const flows = new Flows(context, holders, hazards, calling);
  const uses = new Uses(context, holders, calling);
  /** The calls whose arguments are accounted for. */
  const settled = new Set<ts.Node>(classes.flatMap(({ freezes }) => freezes.map((each) => each.getChildAt(0))));

  const visitCall = (call: ts.CallExpression | ts.NewExpression): void => {
    if (ts.isCallExpression(call)) flows.pairArguments(call);
    // The walk meets the matcher of an assertion before its `expect`.
    const opening = firstCallOf(call);
    for (const part of opening && !settled.has(opening) ? inspectAssertion(flows, opening) : []) settled.add(part);
    if (!settled.has(call) && inspectCall(flows, call)) settled.add(call);
  };
  const isSettled = (node: ts.Node): boolean =>
    settled.has(node.parent) || (isLiteralPart(node.parent) && isSettled(node.parent));

  const visitExpression = (node: ts.Expression): void => {
    const type = checker.getTypeAtLocation(node);
    if (ts.isCallOrNewExpression(node)) visitCall(node);
    uses.visitExpression(node, type);
    const role = roleOf(node);
    if (role !== 'followed') hazards.add(role, type, node);
    if (type.isUnion() && type.types.some((each) => each.flags & NULLISH)) hazards.add('optional', type, node);
    if (ts.isOptionalChain(node)) hazards.add('optional', checker.getTypeAtLocation(node.expression), node);
    const key = keyOf(checker, type);
    if (key) hazards.add('keyed', key, node);
    const untyped = readWithoutType(program, node, type);
    if (untyped) hazards.add('escaped', checker.getTypeAtLocation(untyped), node);

    const isConst = ts.isAssertionExpression(node.parent) && ts.isConstTypeReference(node.parent.type);
    // `new Map()` is typed with `any`, but holds nothing yet.
    const isEmpty = ts.isNewExpression(node) && !node.arguments?.length && typeArgumentsOf(checker, type).length > 0;
    const target = isConst || isEmpty || isSettled(node) ? undefined : receiverOf(checker, node);
    const isPassedOver = ts.isBinaryExpression(node.parent) && node.parent.left === node;
    if (target) flows.follow(isPassedOver ? checker.getNonNullableType(type) : type, target, node);
    if (target && isForeignCallback(program, node, type)) hazards.add('lent', target, node);
  };

  const visitAmbient = (node: ts.VariableDeclaration): void =>
    hazards.add('lent', checker.getTypeAtLocation(node), node);

  for (const maker of program.files.flatMap((file) => findAll(file, ts.isCallExpression)))
    for (const call of inspectSpy(flows, maker)) settled.add(call);
  for (const file of program.files) {
    walk(file, (node) => {
      if (ts.isVariableDeclaration(node) && isAmbient(node)) visitAmbient(node);
      if (file.isDeclarationFile) return;
      if (mayBeMissing(context, node)) hazards.add('missing', checker.getTypeAtLocation(node), node);
      if (ts.isClassLike(node)) inspectClass(flows, node);
      if (ts.isObjectBindingPattern(node)) uses.visitPattern(node);
      else if (isValue(node) && !ts.isHeritageClause(node.parent)) visitExpression(node);
    });
  }
  inspectEntryPoints(flows);
  for (const each of classes) {
    uses.visitTypeMentions(each);
    inspectUnseenUses(flows, each);
  }
  hazards.refuse(context, holders);
  const inheritance = new Inheritance(context, holders, uses.found);
  for (const each of classes) inheritance.passReasonsDown(each);
  return { uses: uses.found, calling, inheritance };
}

/** The `a(x)` of `a(x).b.c(y)`. */
function firstCallOf(node: ts.Expression): ts.CallExpression | undefined {
  if (ts.isPropertyAccessExpression(node)) return firstCallOf(node.expression);
  return ts.isCallExpression(node) ? (firstCallOf(node.expression) ?? node) : undefined;
}

/**
 * What `node` reads a part of without a type: an object, by a key that it does not list, or a function's `arguments`.
 */
function readWithoutType(program: Program, node: ts.Expression, type: ts.Type): ts.Node | undefined {
  if (ts.isIdentifier(node) && node.text === 'arguments')
    return ts.findAncestor(node, (each) => ts.isFunctionLike(each) && !ts.isArrowFunction(each));
  if (!(type.flags & ts.TypeFlags.Any)) return undefined;
  const isUnlisted = ts.isPropertyAccessExpression(node) && !program.symbolAt(node.name);
  return isUnlisted || ts.isElementAccessExpression(node) ? (node as ts.ElementAccessExpression).expression : undefined;
}

function isLiteralPart(node: ts.Node): boolean {
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node) ||
    ts.isArrayLiteralExpression(node)
  );
}

/** The type that the expression's value takes on next. */
function receiverOf(checker: ts.TypeChecker, node: ts.Expression): ts.Type | undefined {
  const { parent } = node;
  // The checker merges look-alike alternatives into one type, so each alternative flows into the whole.
  if (ts.isConditionalExpression(parent))
    return parent.condition === node ? undefined : checker.getTypeAtLocation(parent);
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (operator === '||' || operator === '??') return checker.getTypeAtLocation(parent);
    return node === parent.right && /^(?:\|\||\?\?|&&)?=$/.test(operator)
      ? checker.getTypeAtLocation(parent.left)
      : undefined;
  }
  if (isWritten(node)) return undefined;
  if (ts.isArrayLiteralExpression(parent)) return checker.getTypeAtLocation(parent).getNumberIndexType();
  // These hand their value on to an expression that is followed in its turn.
  if (
    isLiteralPart(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isSatisfiesExpression(parent)
  )
    return undefined;
  if ((ts.isVariableDeclaration(parent) || ts.isParameter(parent)) && !parent.type) return undefined;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    const result = owner && !owner.type ? checker.getSignatureFromDeclaration(owner)?.getReturnType() : undefined;
    if (result && (owner as ts.FunctionDeclaration).asteriskToken) return undefined;
    const isPromise = alternativesOf(checker.getTypeAtLocation(node)).some((each) => each.getProperty('then'));
    if (result) return isPromise ? result : checker.getAwaitedType(result);
  }
  return checker.getContextualType(node);
}
