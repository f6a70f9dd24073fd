import * as ts from '../../../checkers/typescript-api.ts';
import type { RepairContext } from '../repair.ts';

export const hasFlag = (type: ts.Type | undefined, flags: ts.TypeFlags): boolean =>
  type !== undefined && (type.flags & flags) !== 0;

export const isAny = (type: ts.Type | undefined): boolean => !type || hasFlag(type, ts.TypeFlags.Any);

export const membersOf = (type: ts.Type): readonly ts.Type[] =>
  type.isUnionType() ? (type.getTypes() ?? [type]) : [type];

export const isNullish = (type: ts.Type): boolean =>
  hasFlag(type, ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void);

function isOfEmptyLiteral(type: ts.Type, checker: ts.Checker): boolean {
  if (!hasFlag(type, ts.TypeFlags.Object) || type.getAliasSymbol()) return false;
  if (!type.isTypeReference() || !checker.isArrayType(type)) return checker.typeToString(type) === '{}';
  const [element] = checker.getTypeArguments(type);
  const isUnfilled = hasFlag(element, ts.TypeFlags.Any | ts.TypeFlags.Never | ts.TypeFlags.Undefined);
  return (
    type.getSymbol()?.name === 'Array' &&
    (isUnfilled || (checker.isArrayType(element) && isOfEmptyLiteral(element, checker)))
  );
}

/** Whether a type says something: not `any`, and not what TypeScript makes of an empty literal. */
export function isInformative(type: ts.Type | undefined, { checker }: RepairContext): type is ts.Type {
  if (!type || hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Never | ts.TypeFlags.Unknown)) return false;
  return !isOfEmptyLiteral(type, checker);
}

/** Each question to the checker is a round trip to another process, so within a round none is asked twice. */
export function oncePerRound<Answer>(
  ask: (node: ts.Node, context: RepairContext) => Answer,
): (node: ts.Node, context: RepairContext) => Answer {
  const rounds = new WeakMap<RepairContext, Map<ts.Node, Answer>>();
  return (node, context) => {
    const answers = rounds.get(context) ?? new Map<ts.Node, Answer>();
    rounds.set(context, answers);
    if (!answers.has(node)) answers.set(node, ask(node, context));
    return answers.get(node)!;
  };
}

/** The type that the place where `node` stands asks for. */
export const expectedAt = oncePerRound((node, { checker }) =>
  ts.isExpression(node) ? checker.getContextualType(node) : undefined,
);

/** `string` for `'a'`, but a declared union of literals stays as it is. */
export function widened(type: ts.Type, { checker }: RepairContext): ts.Type {
  const general = type.isUnionType() ? type : (checker.getBaseTypeOfLiteralType(type) ?? type);
  return hasFlag(general, ts.TypeFlags.Object) ? (checker.getWidenedType(general) ?? general) : general;
}

/** The fewest of `types` whose union holds them all. */
export function withoutSubtypes(types: readonly ts.Type[], { checker }: RepairContext): ts.Type[] {
  let kept: ts.Type[] = [];
  for (const type of new Set(types)) {
    if (kept.some((other) => checker.isTypeAssignableTo(type, other))) continue;
    kept = [...kept.filter((other) => !checker.isTypeAssignableTo(other, type)), type];
  }
  return kept.toSorted((a, b) => Number(isNullish(a)) - Number(isNullish(b)));
}

export function callSignatureOf(type: ts.Type | undefined, { checker }: RepairContext): ts.Signature | undefined {
  if (!type || isAny(type)) return undefined;
  return membersOf(type).flatMap((member) =>
    isNullish(member) ? [] : checker.getSignaturesOfType(member, ts.SignatureKind.Call),
  )[0];
}

export function elementOf(type: ts.Type | undefined, { checker }: RepairContext): ts.Type | undefined {
  const array = type && membersOf(type).find((member) => checker.isArrayType(member));
  return array?.isTypeReference() ? checker.getTypeArguments(array)[0] : undefined;
}

/** Whether a parameter is declared with a type that takes `undefined`, so that Flow lets a caller leave it out. */
export function admitsUndefined(parameter: ts.ParameterDeclaration, { checker }: RepairContext): boolean {
  const type = parameter.type && checker.getTypeAtLocation(parameter.type);
  return type !== undefined && (isAny(type) || checker.isTypeAssignableTo(checker.getUndefinedType(), type));
}
