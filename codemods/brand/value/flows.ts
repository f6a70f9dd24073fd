import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { alternativesOf, isPrimitive, isReference, NULLISH, typeArgumentsOf, UNTYPED } from '../types.ts';
import type { ValueClass } from './find.ts';
import type { Hazards } from './hazards.ts';
import type { Holders } from './holders.ts';

const MAX_DEPTH = 8;

/**
 * Follows a value from its own type into the type that receives it, part by part, to find where an instance loses or
 * gains its class.
 */
export class Flows {
  readonly #checker: ts.TypeChecker;
  readonly #seen = new Map<ts.Type, Set<ts.Type>>();

  constructor(
    readonly context: Context,
    readonly holders: Holders,
    readonly hazards: Hazards,
  ) {
    this.#checker = context.program.checker;
  }

  follow(source: ts.Type, target: ts.Type, node: ts.Node, depth = 0): void {
    if (
      source === target ||
      source.flags & (NULLISH | ts.TypeFlags.Never) ||
      target.flags & ts.TypeFlags.Void ||
      depth > MAX_DEPTH
    )
      return;
    if (target.flags & UNTYPED) return this.hazards.add('escaped', source, node);
    if (source.flags & UNTYPED) return this.hazards.add('arrived', target, node);
    if (isPrimitive(source) || !this.#isFirstTime(source, target)) return;
    const next = (from: ts.Type, to: ts.Type): void => this.follow(from, to, node, depth + 1);

    if (source.isUnion()) return source.types.forEach((each) => next(each, target));
    const options = alternativesOf(target);
    if (options.includes(source)) return;
    const [from] = this.holders.named(source);
    const to = options
      .filter((each) => !(each.flags & ts.TypeFlags.Instantiable))
      .flatMap((each) => this.holders.named(each));
    if (from && to.includes(from)) return;
    if (from && to.length > 0) return this.#mixUp(from, to[0], node);
    if (target.isUnion()) {
      const fitting = options.filter((each) => this.#checker.isTypeAssignableTo(source, each));
      return (fitting.length > 0 ? fitting : options.filter((each) => !isPrimitive(each))).forEach((each) =>
        next(source, each),
      );
    }
    if (target.flags & ts.TypeFlags.Instantiable) {
      this.holders.standsFor(target, source);
      const bound = this.#checker.getBaseConstraintOfType(target);
      return bound && !(bound.flags & UNTYPED) ? next(source, bound) : undefined;
    }
    if (to.length > 0) return this.hazards.add('forged', target, node);
    this.hazards.add('widened', source, node);
    if (!from) this.#followParts(this.#checker.getApparentType(source), target, next);
  }

  /** One wrapper passes for another. That runs as before only if both change, and neither has a method of its own. */
  #mixUp(from: ValueClass, to: ValueClass, node: ts.Node): void {
    const classes = [from.node, to.node];
    const isBare = (each: ValueClass): boolean =>
      this.#checker.getTypeAtLocation(each.node).getProperties().length === 1;
    if (isBare(from) && isBare(to) && from.field.name.getText() === to.field.name.getText()) {
      const message = 'it is mixed up with a class that stays a class';
      return this.context.tie(classes, { code: 'brand-structural', node, message });
    }
    for (const each of classes)
      this.context.refuse(each, 'brand-structural', node, 'it is mixed up with a class that has other methods');
  }

  #followParts(source: ts.Type, target: ts.Type, next: (from: ts.Type, to: ts.Type) => void): void {
    const checker = this.#checker;
    const given = typeArgumentsOf(checker, source);
    const taken = typeArgumentsOf(checker, target);
    if (isReference(source) && isReference(target) && source.target === target.target)
      return given.forEach((each, index) => next(each, taken[index]));
    if (this.holders.isForeign(source) && this.holders.isForeign(target) && taken.length > 0 && given.length > 0) {
      if (checker.isTupleType(source) && !checker.isTupleType(target))
        return given.forEach((each) => next(each, taken[0]));
      // A map is iterated as pairs.
      const pair =
        source.getSymbol()?.name.endsWith('Map') && checker.isTupleType(taken[0])
          ? typeArgumentsOf(checker, taken[0])
          : taken;
      return given.slice(0, pair.length).forEach((each, index) => next(each, pair[index]));
    }

    const [actual] = source.getCallSignatures();
    const [expected] = target.getCallSignatures();
    if (actual && expected) {
      next(actual.getReturnType(), expected.getReturnType());
      const hasRest = actual.declaration?.parameters.some((each) => ts.isParameter(each) && each.dotDotDotToken);
      expected.parameters.forEach(
        (_, index) =>
          (hasRest || index < actual.parameters.length) &&
          next(expected.getTypeParameterAtPosition(index), actual.getTypeParameterAtPosition(index)),
      );
    }
    if (this.holders.isForeign(source)) return given.length > 0 ? this.holders.standsFor(target, source) : undefined;
    for (const property of source.getProperties()) {
      const counterpart = target.getProperties().find((each) => each.escapedName === property.escapedName);
      const slot = counterpart ? checker.getTypeOfSymbol(counterpart) : target.getStringIndexType();
      if (slot) next(checker.getTypeOfSymbol(property), slot);
      // The value still carries what its new type does not list.
      else if (!(property.flags & ts.SymbolFlags.Method))
        this.holders.standsFor(target, checker.getTypeOfSymbol(property));
    }
    const [entry, slot] = [source.getStringIndexType(), target.getStringIndexType()];
    if (entry && slot) next(entry, slot);
    else if (entry) this.holders.standsFor(target, entry);
  }

  #isFirstTime(source: ts.Type, target: ts.Type): boolean {
    const targets = this.#seen.get(source) ?? new Set();
    return !targets.has(target) && Boolean(this.#seen.set(source, targets.add(target)));
  }
}
