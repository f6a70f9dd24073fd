// Whether a test's deep comparison of two types could come out otherwise once instances are plain values.
import { ts } from 'ts-morph';
import { alternativesOf, isCallable, isPrimitive, isReference, NULLISH, typeArgumentsOf, UNTYPED } from '../types.ts';
import { ancestryOf, descendantsOf } from './class.ts';
import type { Holders } from './holders.ts';

type Pair = readonly [ts.Type, ts.Type];

// A generic type can unfold without end.
const MOST_PAIRS = 500;

function fieldsOf(checker: ts.TypeChecker, type: ts.Type): Map<string, ts.Type> {
  const fields = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
  return new Map(fields.map((field) => [field.name, checker.getTypeOfSymbol(field)]));
}

/** Other object types may leave out properties that their values have. */
const listsAll = ({ symbol }: ts.Type): boolean =>
  Boolean(symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.ObjectLiteral));

function partsOfObjects(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): Pair[] | undefined {
  const [ours, theirs] = [fieldsOf(checker, a), fieldsOf(checker, b)];
  const lacks = (fields: Map<string, ts.Type>, wanted: Map<string, ts.Type>): ts.Type[] =>
    [...wanted].flatMap(([name, type]) => (fields.has(name) ? [] : type));
  const [missingInA, missingInB] = [lacks(ours, theirs), lacks(theirs, ours)];
  const isPresent = (type: ts.Type): boolean => !alternativesOf(type).some(({ flags }) => flags & (NULLISH | UNTYPED));
  const isNeverEqual = (listsAll(a) && missingInA.some(isPresent)) || (listsAll(b) && missingInB.some(isPresent));
  if (isNeverEqual) return [];
  const isOpen = (missingInA.length > 0 && !listsAll(a)) || (missingInB.length > 0 && !listsAll(b));
  if (isOpen || a.getStringIndexType() || b.getStringIndexType()) return undefined;
  return [...ours].flatMap(([name, type]): Pair[] => (theirs.has(name) ? [[type, theirs.get(name)!]] : []));
}

/** The pairs that the outcome rests on. Unset where an instance could meet something that is none. */
function partsOf(holders: Holders, [a, b]: Pair, seesClasses: boolean): Pair[] | undefined {
  const { checker } = holders.program;
  if ([a, b].some((type) => type.flags & (UNTYPED | ts.TypeFlags.Instantiable) || isCallable(type))) return undefined;
  if (a.isUnion() || b.isUnion())
    return alternativesOf(a).flatMap((ours) => alternativesOf(b).map((theirs): Pair => [ours, theirs]));
  const wrapper = holders.classOf(a);
  // A test framework cannot see a `#field`, so all instances were equal to it.
  if (wrapper !== holders.classOf(b) || (wrapper && ts.isPrivateIdentifier(wrapper.field.name))) return undefined;
  const subclasses = wrapper ? descendantsOf(wrapper) : [];
  if (wrapper && subclasses.length > 0 && ancestryOf(wrapper).some(({ settings }) => settings.length > 0))
    return undefined;
  if (subclasses.some(({ constants, tags }) => seesClasses || constants.length + tags.length > 0)) return undefined;
  if (isPrimitive(a) || isPrimitive(b)) return [];
  if (!holders.isForeign(a) && !holders.isForeign(b)) return partsOfObjects(checker, a, b);
  const isSame = a === b || (isReference(a) && isReference(b) && a.target === b.target);
  const theirs = typeArgumentsOf(checker, b);
  return isSame ? typeArgumentsOf(checker, a).map((ours, index) => [ours, theirs[index]]) : undefined;
}

/**
 * The types whose instances, if they hold any, the comparison could tell from their values. `isUnknownEmpty`: no value
 * of `expected` is of type `unknown`, which only stands for a type argument that was left open.
 */
export function riskyInComparison(
  holders: Holders,
  actual: ts.Type,
  expected: ts.Type,
  { isUnknownEmpty, seesClasses }: { isUnknownEmpty: boolean; seesClasses: boolean },
): ts.Type[] {
  const { checker } = holders.program;
  const pairs: Pair[] = [[actual, expected]];
  const seen = new Map<ts.Type, ts.Type[]>();
  const risky: ts.Type[] = [];
  for (const pair of pairs) {
    if (isUnknownEmpty && pair[1].flags & ts.TypeFlags.Unknown) continue;
    const [a, b] = pair.map((type) => checker.getNonNullableType(type));
    const isAbsent = [a, b].some(({ flags }) => flags & ts.TypeFlags.Never);
    if (isAbsent || seen.get(a)?.includes(b)) continue;
    seen.set(a, [...(seen.get(a) ?? []), b]);
    const isUntyped = pair.some(({ flags }) => flags & UNTYPED);
    const parts = pairs.length < MOST_PAIRS && !isUntyped ? partsOf(holders, [a, b], seesClasses) : undefined;
    if (parts) pairs.push(...parts);
    else risky.push(a, b);
  }
  return risky;
}
