// What an instance holds. Tags, constants and functions are the same in every instance, so they are no state.
import { ts } from 'ts-morph';
import type { Context } from './context.ts';
import type { Program } from './program.ts';
import { hasModifier, isAmbient, isHidden, isPrimitiveLiteral, isStatic, withoutCasts } from './syntax.ts';
import { alternativesOf, isCallable, NULLISH } from './types.ts';

export const VALUE_NAMES = /^[_#]?(value|props)$/;
const TAG_TYPES = ts.TypeFlags.Unit | ts.TypeFlags.Never;
const CONSTANT_CLASSES = /^(RegExp|Set)$/;

export const presentTypesOf = ({ checker }: Program, property: ts.Symbol): ts.Type[] =>
  alternativesOf(checker.getTypeOfSymbol(property)).filter(({ flags }) => !(flags & NULLISH));

/** Its type allows one value at most, as that of `kind = 'email' as const` does. */
export function isTag(program: Program, property: ts.Symbol): boolean {
  const types = presentTypesOf(program, property);
  return types.length <= 1 && types.every(({ flags }) => flags & TAG_TYPES);
}

/** A field that nothing sets is there for the checker only. */
export const isNeverSet = ({ references }: Context, field: ts.Node): boolean =>
  ts.isPropertyDeclaration(field) && !field.initializer && !isAmbient(field.parent) && !references.isWritten(field);

/** The expressions that `node` is built from, if it is a literal or an operator. */
function operandsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (isPrimitiveLiteral(node) || ts.isRegularExpressionLiteral(node)) return [];
  if (ts.isBinaryExpression(node)) return [node.left, node.right];
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  // An empty collection is there to be filled.
  if (ts.isArrayLiteralExpression(node)) return node.elements.length > 0 ? node.elements : undefined;
  if (ts.isNewExpression(node) && CONSTANT_CLASSES.test(node.expression.getText()))
    return node.arguments?.length ? node.arguments : undefined;
  if (!ts.isObjectLiteralExpression(node) || node.properties.length === 0) return undefined;
  const values = node.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer);
  return values.length === node.properties.length ? values : undefined;
}

/** Whether it gives an equal value whenever it is evaluated. */
export function isConstantValue(context: Context, expression: ts.Expression): boolean {
  const node = withoutCasts(expression);
  const operands = operandsOf(node);
  if (operands) return operands.every((operand) => isConstantValue(context, operand));
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
  const declaration = context.program.symbolAt(node)?.valueDeclaration;
  if (!declaration) return false;
  if (ts.isVariableDeclaration(declaration)) return Boolean(declaration.parent.flags & ts.NodeFlags.Const);
  if (!ts.isPropertyDeclaration(declaration)) return ts.isEnumMember(declaration);
  const isEarlier = declaration.getSourceFile() === node.getSourceFile() && declaration.end < node.pos;
  return isStatic(declaration)
    ? !context.references.isWritten(declaration)
    : isEarlier && isConstant(context, declaration);
}

export function isConstant(context: Context, field: ts.Node): boolean {
  if (!ts.isPropertyDeclaration(field) || !field.initializer) return false;
  return !context.references.isWritten(field) && isConstantValue(context, field.initializer);
}

function holdsState(context: Context, instance: ts.Type, property: ts.Symbol): boolean {
  const { program } = context;
  const [declaration] = property.declarations ?? [];
  if (!(property.flags & ts.SymbolFlags.Property)) return false;
  if (!declaration) return !isTag(program, property);
  const isMerged = ts.isPropertySignature(declaration) && instance.symbol.declarations?.includes(declaration.parent);
  if (isMerged || property.name.includes('@')) return false;
  if (VALUE_NAMES.test(property.name)) return true;
  if (isTag(program, property) || isConstant(context, declaration)) return false;
  const { initializer } = declaration as ts.PropertyDeclaration;
  const isInherited = !program.owns(declaration) || !ts.findAncestor(declaration, ts.isClassLike);
  if (isInherited && isCallable(program.checker.getTypeOfSymbol(property))) return false;
  if (ts.isPropertyDeclaration(declaration) && initializer && ts.isFunctionLike(initializer)) return false;
  const isPrivate = isHidden(declaration as ts.NamedDeclaration);
  // A declaration file does not say whether a private member is a method.
  if (isPrivate && isAmbient(declaration)) return false;
  return !((isPrivate || hasModifier(declaration, ts.SyntaxKind.DeclareKeyword)) && isNeverSet(context, declaration));
}

/** The fields in which instances differ. Where a package hides them, its getters stand for them. */
export function stateOf(context: Context, instance: ts.Type): ts.Symbol[] {
  const properties = instance.getProperties();
  const fields = properties.filter((property) => holdsState(context, instance, property));
  const isForeignGetter = ({ flags, declarations = [] }: ts.Symbol): boolean =>
    Boolean(flags & ts.SymbolFlags.GetAccessor) && !declarations.some((each) => context.program.owns(each));
  return fields.length > 0 ? fields : properties.filter(isForeignGetter);
}
