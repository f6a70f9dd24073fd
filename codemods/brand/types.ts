import { ts } from 'ts-morph';

const { TypeFlags } = ts;
export const NULLISH = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;
export const UNTYPED = TypeFlags.Any | TypeFlags.Unknown;
const PRIMITIVE =
  TypeFlags.StringLike |
  TypeFlags.NumberLike |
  TypeFlags.BigIntLike |
  TypeFlags.BooleanLike |
  TypeFlags.ESSymbolLike |
  TypeFlags.Never |
  NULLISH;

export function alternativesOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isPrimitive(type: ts.Type): boolean {
  return alternativesOf(type).every((each) =>
    each.isIntersection() ? each.types.some(isPrimitive) : each.flags & PRIMITIVE,
  );
}

export const mayBeNothing = (type: ts.Type): boolean => alternativesOf(type).some(({ flags }) => flags & NULLISH);

export function canBeNullish(checker: ts.TypeChecker, type: ts.Type): boolean {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  return alternativesOf(bound).some((each) => each.flags & (NULLISH | UNTYPED | TypeFlags.Instantiable));
}

export function canBeFalsy(checker: ts.TypeChecker, type: ts.Type): boolean {
  const falsy = [
    checker.getStringLiteralType(''),
    checker.getNumberLiteralType(0),
    checker.getFalseType(),
    checker.getBigIntLiteralType({ negative: false, base10Value: '0' }),
  ];
  const admitsFalsy = (each: ts.Type): boolean =>
    each.isIntersection()
      ? each.types.some(admitsFalsy)
      : (each.isLiteral() && !each.value) || falsy.some((value) => checker.isTypeAssignableTo(value, each));
  return canBeNullish(checker, type) || alternativesOf(checker.getBaseConstraintOfType(type) ?? type).some(admitsFalsy);
}

export function isReference(type: ts.Type): type is ts.TypeReference {
  return Boolean(type.flags & TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference);
}

/** Without the `this` type that the checker appends. */
export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  return isReference(type) ? checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0) : [];
}

export const isCallable = (type: ts.Type): boolean =>
  type.getCallSignatures().length + type.getConstructSignatures().length > 0;

/** Whether it is `any` or `unknown`, or a collection of them. */
export const mentionsAny = (checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean =>
  Boolean(type.flags & UNTYPED) ||
  (depth < 3 && typeArgumentsOf(checker, type).some((part) => mentionsAny(checker, part, depth + 1)));
