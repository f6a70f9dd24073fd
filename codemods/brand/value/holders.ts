import { ts } from 'ts-morph';
import type { Program } from '../program.ts';
import { append } from '../references.ts';
import { isAmbient } from '../syntax.ts';
import { alternativesOf, isPrimitive, isReference, typeArgumentsOf } from '../types.ts';
import type { ValueClass } from './class.ts';

/**
 * `itself`: the value is an instance. `inside`: it is one, or has one somewhere within. `declared`: the same, for a
 * value from elsewhere, which has only what its type lists.
 */
export const REACHES = ['itself', 'inside', 'declared'] as const;
export type Reach = (typeof REACHES)[number];

/** Whether it is `typeof X`, and not an instance. */
export const isClassItself = (type: ts.Type): boolean => type.getProperty('prototype') !== undefined;

// A generic type can unfold without end.
const MAX_DEPTH = 12;

/** Answers which value classes a value of some type can be or contain. */
export class Holders {
  readonly #classes: Map<ts.Node | undefined, ValueClass>;
  /** The interfaces that the project's classes implement. */
  readonly implemented = new Set<ts.Node>();
  readonly #standsFor = new Map<ts.Type, ts.Type[]>();

  constructor(
    readonly program: Program,
    classes: readonly ValueClass[],
  ) {
    this.#classes = new Map(classes.map((each) => [each.node, each]));
  }

  /** Takes the class's own type, `typeof X`, for an instance too. */
  classOf(type: ts.Type): ValueClass | undefined {
    return this.#classes.get(type.getSymbol()?.valueDeclaration);
  }

  /** The classes that a type names, apart from what flows into it. */
  named(type: ts.Type): ValueClass[] {
    const bound =
      type.flags & ts.TypeFlags.Instantiable ? (this.program.checker.getBaseConstraintOfType(type) ?? type) : type;
    return alternativesOf(bound)
      .flatMap((each) => (each.isIntersection() ? each.types : [each]))
      .flatMap((each) => this.classOf(each) ?? []);
  }

  /** Notes that a type parameter, or a type that lists fewer properties, holds values of `actual`. */
  standsFor(declared: ts.Type, actual: ts.Type): void {
    append(this.#standsFor, declared, actual);
  }

  /** Solves for all types at once, so that the cost follows the number of types and not its square. */
  solve(types: Iterable<ts.Type>, reach: Reach): Map<ts.Type, ValueClass[]> {
    const containers = new Map<ts.Type, ts.Type[]>();
    const depths = new Map([...types].map((type) => [type, 0]));
    const instances = new Map<ValueClass, ts.Type[]>();
    for (const [type, depth] of depths) {
      append(instances, this.classOf(type), type);
      for (const part of depth < MAX_DEPTH ? this.#partsOf(type, reach) : []) {
        if (isPrimitive(part)) continue;
        append(containers, part, type);
        if (!depths.has(part)) depths.set(part, depth + 1);
      }
    }
    const held = new Map<ts.Type, ValueClass[]>();
    for (const [valueClass, own] of instances) {
      const holders = new Set(own);
      for (const type of holders) {
        append(held, type, valueClass);
        for (const container of containers.get(type) ?? []) holders.add(container);
      }
    }
    return held;
  }

  /** A library's class or interface holds the project's values only through its type arguments. */
  isForeign(type: ts.Type): boolean {
    const declaration = type.getSymbol()?.declarations?.[0];
    if (!declaration) return this.program.checker.isTupleType(type);
    const isInstantiated = (type as ts.ObjectType).objectFlags & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.Mapped);
    return !this.program.owns(declaration) && !isInstantiated;
  }

  /** What a value of just this type holds, and not one of a subtype. */
  exactPartsOf(type: ts.Type): readonly ts.Type[] {
    return this.classOf(type) ? [type] : this.#partsOf(type, 'inside', true);
  }

  /** Wherever its object comes from, the project's classes have the code behind it, and that is analysed. */
  #isOwnMethod({ declarations: [declaration] = [] }: ts.Symbol): boolean {
    if (!declaration || !this.program.owns(declaration) || isAmbient(declaration)) return false;
    return (
      ts.isMethodDeclaration(declaration) ||
      (ts.isMethodSignature(declaration) && this.implemented.has(declaration.parent))
    );
  }

  #partsOf(type: ts.Type, reach: Reach, isExactly = reach === 'declared'): readonly ts.Type[] {
    const { checker } = this.program;
    const isExact = isExactly && !(type.flags & ts.TypeFlags.Instantiable);
    const actual = isExact ? [] : (this.#standsFor.get(type) ?? []);
    if (type.isUnionOrIntersection()) return type.types;
    if (type.flags & ts.TypeFlags.Instantiable) {
      // A generic method's type parameters are copied each time that its owner is instantiated.
      const original = type.isTypeParameter() && type.symbol ? [checker.getDeclaredTypeOfSymbol(type.symbol)] : [];
      const bound = checker.getBaseConstraintOfType(type) ?? type;
      // What is known to stand behind it says more than all the subtypes of its bound.
      const isKnown =
        reach === 'inside' &&
        bound !== type &&
        original.some((each) => each.isTypeParameter() && this.#standsFor.has(each));
      return [
        ...actual,
        ...original,
        ...(isKnown && !bound.isUnionOrIntersection() ? this.exactPartsOf(bound) : [bound]),
      ];
    }
    if (reach === 'itself') return [];
    if (!(type.flags & ts.TypeFlags.Object) || this.isForeign(type))
      return [...actual, ...typeArgumentsOf(checker, type)];
    const properties = type
      .getProperties()
      .filter((property) => !(reach === 'declared' && this.#isOwnMethod(property)));
    return [
      ...actual,
      ...typeArgumentsOf(checker, type),
      ...(isReference(type) && !isExact ? (this.#standsFor.get(type.target) ?? []) : []),
      ...properties.map((property) => checker.getTypeOfSymbol(property)),
      ...checker.getIndexInfosOfType(type).map((index) => index.type),
      ...[...type.getCallSignatures(), ...type.getConstructSignatures()].flatMap((signature) => [
        signature.getReturnType(),
        ...signature.parameters.map((each) => checker.getTypeOfSymbol(each)),
      ]),
    ];
  }
}
