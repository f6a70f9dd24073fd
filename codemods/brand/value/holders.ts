import { ts } from 'ts-morph';
import type { Program } from '../program.ts';
import { append } from '../references.ts';
import { alternativesOf, isPrimitive, isReference, typeArgumentsOf } from '../types.ts';
import type { ValueClass } from './find.ts';

/** `itself`: the value is an instance. `inside`: it is one, or has one somewhere within. */
export type Reach = 'itself' | 'inside';

// A generic type can unfold without end.
const MAX_DEPTH = 12;

/** Answers which value classes a value of some type can be or contain. */
export class Holders {
  readonly #classes: Map<ts.Node | undefined, ValueClass>;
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

  #partsOf(type: ts.Type, reach: Reach): readonly ts.Type[] {
    const { checker } = this.program;
    const actual = this.#standsFor.get(type) ?? [];
    if (type.isUnionOrIntersection()) return type.types;
    if (type.flags & ts.TypeFlags.Instantiable) {
      // A generic method's type parameters are copied each time that its owner is instantiated.
      const original = type.isTypeParameter() && type.symbol ? [checker.getDeclaredTypeOfSymbol(type.symbol)] : [];
      return [...actual, ...original, checker.getBaseConstraintOfType(type) ?? type];
    }
    if (reach === 'itself') return [];
    if (!(type.flags & ts.TypeFlags.Object) || this.isForeign(type))
      return [...actual, ...typeArgumentsOf(checker, type)];
    return [
      ...actual,
      ...typeArgumentsOf(checker, type),
      ...(isReference(type) ? (this.#standsFor.get(type.target) ?? []) : []),
      ...type.getProperties().map((property) => checker.getTypeOfSymbol(property)),
      ...checker.getIndexInfosOfType(type).map((index) => index.type),
      ...[...type.getCallSignatures(), ...type.getConstructSignatures()].flatMap((signature) => [
        signature.getReturnType(),
        ...signature.parameters.map((each) => checker.getTypeOfSymbol(each)),
      ]),
    ];
  }
}
