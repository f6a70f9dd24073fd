import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { isWritten, walk } from '../syntax.ts';
import { alternativesOf, NULLISH, typeArgumentsOf } from '../types.ts';
import { inspectCall, keyOf } from './calls.ts';
import type { ValueClass } from './find.ts';
import { Flows } from './flows.ts';
import { hazardAround, Hazards } from './hazards.ts';
import { Holders } from './holders.ts';
import { Uses, type Use } from './uses.ts';

/** One pass over every expression of the project: refuses the classes whose instances can be told from their values, and returns the places to rewrite. */
export function analyse(context: Context, classes: readonly ValueClass[]): Use[] {
  const { checker } = context.program;
  const holders = new Holders(context.program, classes);
  const hazards = new Hazards();
  const flows = new Flows(context, holders, hazards);
  const uses = new Uses(context, holders);
  const settledCalls = new Set<ts.Node>();
  const freezes = new Set(classes.flatMap((each) => each.freezes));

  const visitExpression = (node: ts.Expression): void => {
    const type = checker.getTypeAtLocation(node);
    if (
      (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
      (freezes.has(node.parent) || inspectCall(flows, node))
    )
      settledCalls.add(node);
    uses.visitExpression(node, type);
    const hazard = hazardAround(node);
    if (hazard) hazards.add(hazard, type, node);
    if (type.isUnion() && type.types.some((each) => each.flags & NULLISH)) hazards.add('optional', type, node);
    const key = keyOf(checker, type);
    if (key) hazards.add('keyed', key, node);
    if (ts.isAssertionExpression(node.parent) && ts.isConstTypeReference(node.parent.type)) return;
    if (
      ts.findAncestor(node, (each) =>
        settledCalls.has(each.parent) ? true : isLiteralPart(each.parent) ? false : 'quit',
      )
    )
      return;
    // `new Map()` is typed with `any`, but holds nothing yet.
    if (ts.isNewExpression(node) && !node.arguments?.length && typeArgumentsOf(checker, type).length > 0) return;
    const target = receiverOf(checker, node);
    if (target) flows.follow(type, target, node);
  };

  for (const file of context.program.files) {
    if (file.isDeclarationFile) continue;
    walk(file, (node) => {
      if (ts.isObjectBindingPattern(node)) uses.visitPattern(node);
      else if (ts.isExpressionWithTypeArguments(node) && ts.isHeritageClause(node.parent)) followHeritage(flows, node);
      else if (isValue(node)) visitExpression(node);
    });
  }
  for (const each of classes) uses.visitTypeMentions(each);
  hazards.refuse(context, holders);
  return uses.found;
}

function isLiteralPart(node: ts.Node): boolean {
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node) ||
    ts.isArrayLiteralExpression(node)
  );
}

/** An expression that is evaluated, as opposed to a name in a declaration or a type. */
function isValue(node: ts.Node): node is ts.Expression {
  if (!ts.isExpression(node) || ts.isLiteralExpression(node) || ts.isOmittedExpression(node)) return false;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (
    ts.isTypeNode(parent) ||
    ts.isQualifiedName(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isImportEqualsDeclaration(parent)
  )
    return false;
  if (ts.isPropertyAccessExpression(node) && ts.isHeritageClause(parent.parent)) return false;
  const names: Partial<Record<'name' | 'propertyName' | 'label', ts.Node>> & ts.Node = parent;
  return names.name !== node && names.propertyName !== node && names.label !== node;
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
    if (result)
      return 'asteriskToken' in owner! && owner.asteriskToken
        ? undefined
        : alternativesOf(checker.getTypeAtLocation(node)).some((each) => each.getProperty('then'))
          ? result
          : checker.getAwaitedType(result);
  }
  return checker.getContextualType(node);
}

/** A subclass is used as what it extends or implements, and binds that type's parameters. */
function followHeritage(flows: Flows, heritage: ts.ExpressionWithTypeArguments): void {
  const { checker } = flows.context.program;
  const parent = checker.getTypeAtLocation(heritage);
  const declared = parent.getSymbol() && checker.getDeclaredTypeOfSymbol(parent.getSymbol()!);
  if (
    !declared ||
    flows.holders.classOf(parent) ||
    flows.holders.classOf(checker.getTypeAtLocation(heritage.parent.parent))
  )
    return;
  flows.follow(parent, declared, heritage);
  if (heritage.parent.getText().startsWith('implements'))
    flows.follow(checker.getTypeAtLocation(heritage.parent.parent), parent, heritage);
}
