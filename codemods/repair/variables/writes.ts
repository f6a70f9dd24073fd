import * as ts from '../../../checkers/typescript-api.ts';
import type { RepairContext } from '../repair.ts';
import { hasOperator } from '../support/nodes.ts';
import { arrayText, compose, plain, printUnion, unionText, type Printed } from '../support/print.ts';
import { elementOf, expectedAt, isInformative, widened, isAny } from '../support/types.ts';

const ASSIGNS = new Set([
  ts.SyntaxKind.EqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
]);

/** The right side, if `target` is assigned to. */
export function assignedTo(target: ts.Node): ts.Node | undefined {
  const { parent } = target;
  return ts.isBinaryExpression(parent) && parent.left === target && ASSIGNS.has(parent.operatorToken.kind)
    ? parent.right
    : undefined;
}

/** The arguments, if `target.method(…)` is called. */
export function argumentsOf(target: ts.Node, method: RegExp): readonly ts.Node[] {
  const { parent } = target;
  return ts.isPropertyAccessExpression(parent) &&
    method.test(parent.name.text) &&
    ts.isCallExpression(parent.parent) &&
    parent.parent.expression === parent
    ? parent.parent.arguments
    : [];
}

export const isEmptyObject = (node: ts.Node): boolean =>
  (ts.isObjectLiteralExpression(node) && node.properties.length === 0) ||
  (ts.isCallExpression(node) && node.getText() === 'Object.create(null)');

export const isEmptyArray = (node: ts.Node): boolean => ts.isArrayLiteralExpression(node) && node.elements.length === 0;

const elementsOf = (uses: readonly ts.Node[]): ts.Node[] =>
  uses.flatMap(({ parent }, index) =>
    ts.isElementAccessExpression(parent) && parent.expression === uses[index] ? [parent] : [],
  );

/** The values of an expression, looking through `a || b` and `a ? b : c`. */
function choicesOf(value: ts.Node): ts.Node[] {
  if (ts.isParenthesizedExpression(value)) return choicesOf(value.expression);
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].flatMap(choicesOf);
  if (!ts.isBinaryExpression(value) || !hasOperator(value, '||', '??', '=')) return [value];
  return isEmptyObject(value.right) || isEmptyArray(value.right) || hasOperator(value, '=')
    ? choicesOf(value.right)
    : [value];
}

export function typeOfValue(value: ts.Node, context: RepairContext): ts.Type[] {
  const type = ts.isSpreadElement(value)
    ? elementOf(context.checker.getTypeAtLocation(value.expression), context)
    : context.checker.getTypeAtLocation(value);
  return isInformative(type, context) ? [widened(type, context)] : [];
}

/**
 * The type of a variable, field or element, from the `values` stored in it and, for empty literals, what is stored in
 * those through `uses`.
 */
export function typeFromWrites(
  uses: readonly ts.Node[],
  values: readonly ts.Node[],
  at: ts.Node,
  context: RepairContext,
  depth = 0,
): Printed | undefined {
  const all = [...values, ...uses.flatMap((use) => assignedTo(use) ?? [])].flatMap(choicesOf);
  const types = all.flatMap((value) => typeOfValue(value, context));
  const holdsMore = depth < 3 && (all.some(isEmptyArray) || all.some(isEmptyObject));
  const known = printUnion(types, at, context);
  if (known && !/^(null|undefined|null \| undefined)$/.test(known.text) && (!holdsMore || !all.some(isEmptyObject)))
    return known;
  const container = holdsMore
    ? (all.some(isEmptyArray) ? arrayFromWrites : dictionaryFromWrites)(uses, at, context, depth + 1)
    : undefined;
  if (!container) return known && !/^(null|undefined)/.test(known.text) ? known : undefined;
  return known ? compose([container, known], (...texts) => unionText(texts)) : container;
}

function arrayFromWrites(
  uses: readonly ts.Node[],
  at: ts.Node,
  context: RepairContext,
  depth: number,
): Printed | undefined {
  const added = uses.flatMap((use) => [
    ...argumentsOf(use, /^(push|unshift)$/),
    ...argumentsOf(use, /^splice$/).slice(2),
  ]);
  const element = typeFromWrites(elementsOf(uses), added, at, context, depth);
  return element && compose([element], arrayText);
}

function dictionaryFromWrites(
  uses: readonly ts.Node[],
  at: ts.Node,
  context: RepairContext,
  depth: number,
): Printed | undefined {
  const elements = elementsOf(uses);
  const value = elements.length > 0 ? typeFromWrites(elements, [], at, context, depth) : undefined;
  const isCounted = elements.some(({ parent }) => ts.isPostfixUnaryExpression(parent));
  return (
    (value ?? (isCounted ? plain('number') : undefined)) &&
    compose([value ?? plain('number')], (text) => `Record<string, ${text}>`)
  );
}

/** With an `any` among its arguments a call fits its first overload, which then says nothing of the others. */
function takesAnyOverload(argument: ts.Node, { checker }: RepairContext): boolean {
  const call = argument.parent;
  if (!ts.isCallExpression(call) || call.expression === argument) return false;
  const [callee, ...others] = checker.getTypeAtLocation([
    call.expression,
    ...call.arguments.filter((one) => one !== argument),
  ]);
  return (
    others.some(isAny) && callee !== undefined && checker.getSignaturesOfType(callee, ts.SignatureKind.Call).length > 1
  );
}

/** The types that the places where a value is passed, returned or stored ask for. */
export function expectedOfUses(uses: readonly ts.Node[], context: RepairContext): ts.Type[] {
  const expected = uses.map((use) =>
    assignedTo(use) || takesAnyOverload(use, context) ? undefined : expectedAt(use, context),
  );
  const types = expected
    .filter((type) => isInformative(type, context))
    .map((type) => context.checker.getNonNullableType(type) ?? type);
  return [...new Set(types)].filter(
    (type) =>
      !/^(\{\}|object|ArrayLike<|Iterable<|ConcatArray<|readonly (any|unknown)\[\])/.test(
        context.checker.typeToString(type),
      ),
  );
}
