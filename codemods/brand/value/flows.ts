import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { isSelf, isStatic } from '../syntax.ts';
import { alternativesOf, isPrimitive, isReference, mayBeNothing, NULLISH, typeArgumentsOf, UNTYPED } from '../types.ts';
import type { Calling } from './calling.ts';
import { ancestryOf, declaringClass, lookUp, type ValueClass } from './class.ts';
import type { HazardKind, Hazards } from './hazards.ts';
import type { Holders } from './holders.ts';

const MAX_DEPTH = 8;

/** What a flow from one type to another means, at each place that has such a flow. */
type Effect = (node: ts.Node) => void;

function entryOf<Value>(table: Map<ts.Type, Map<ts.Type, Value>>, key: ts.Type): Map<ts.Type, Value> {
  if (!table.has(key)) table.set(key, new Map());
  return table.get(key)!;
}

/**
 * Follows a value from its own type into the type that receives it, part by part, to find where an instance loses or
 * gains its class.
 */
export class Flows {
  readonly #checker: ts.TypeChecker;
  readonly #known = new Map<ts.Type, Map<ts.Type, Effect[]>>();
  /** The arguments that an inherited method takes in whichever form its receiver has. */
  readonly #paired = new Set<ts.Node>();
  /** Of the flow that is being traced. */
  #effects: Effect[] = [];
  #seen = new Map<ts.Type, Map<ts.Type, true>>();

  constructor(
    readonly context: Context,
    readonly holders: Holders,
    readonly hazards: Hazards,
    private readonly calling: Calling,
  ) {
    this.#checker = context.program.checker;
  }

  follow(source: ts.Type, target: ts.Type, node: ts.Node): void {
    if (source === target || this.#paired.has(node)) return;
    const known = entryOf(this.#known, source);
    if (!known.has(target)) {
      known.set(target, (this.#effects = []));
      this.#seen = new Map();
      this.#trace(source, target, 0);
    }
    for (const effect of known.get(target)!) effect(node);
  }

  /** In `a.equals(b)`, a base's method gets two instances or two values, whether or not the base stays a class. */
  pairArguments(call: ts.CallExpression): void {
    const checker = this.#checker;
    if (!ts.isPropertyAccessExpression(call.expression)) return;
    const [receiver] = this.holders.named(checker.getTypeAtLocation(call.expression.expression));
    const method = receiver && checker.getResolvedSignature(call)?.declaration;
    if (!method || isStatic(method) || !declaringClass(receiver, method)?.subclasses.length) return;
    for (const [index, node] of call.arguments.entries()) {
      const parameter = method.parameters[index] && checker.getTypeAtLocation(method.parameters[index]);
      const [wanted] = parameter ? this.holders.named(parameter) : [];
      const type = checker.getTypeAtLocation(node);
      if (!ancestryOf(receiver).includes(wanted) || type.flags & NULLISH) continue;
      const given = alternativesOf(checker.getNonNullableType(type)).map((each) => this.holders.named(each)[0]);
      const message = 'an inherited method takes it together with something that stays an object';
      const reason = { code: 'brand-structural', node, message } as const;
      const isKin = given.every((each) => each && ancestryOf(each).includes(wanted));
      if (!isKin) this.context.refuse(receiver.node, reason.code, node, message);
      else for (const each of given) this.context.tie(receiver.node, each.node, reason);
      if (isKin && (mayBeNothing(parameter) || !mayBeNothing(type))) this.#paired.add(node);
    }
  }

  #note(kind: HazardKind, type: ts.Type): void {
    if (!isPrimitive(type)) this.#effects.push((node) => this.hazards.add(kind, type, node));
  }

  /** Only a cast, or a project without strict null checks, lets nothing pass for something. */
  #noteMissing(type: ts.Type): void {
    this.#effects.push((node) => {
      if (ts.isAssertionExpression(node.parent) || this.context.program.isLooseAt(node))
        this.hazards.add('missing', type, node);
    });
  }

  #trace(source: ts.Type, target: ts.Type, depth: number): void {
    if (source === target || source.flags & ts.TypeFlags.Never || target.flags & ts.TypeFlags.Void || depth > MAX_DEPTH)
      return;
    if (mayBeNothing(source) && !mayBeNothing(target) && !target.isTypeParameter()) this.#noteMissing(target);
    if (source.flags & NULLISH) return;
    if (target.flags & UNTYPED) return this.#note('escaped', source);
    if (source.flags & UNTYPED) return this.#note('arrived', target);
    if (isPrimitive(source) || entryOf(this.#seen, source).has(target)) return;
    entryOf(this.#seen, source).set(target, true);
    const next = (from: ts.Type, to: ts.Type): void => this.#trace(from, to, depth + 1);

    if (source.isUnion()) return source.types.forEach((each) => each.flags & NULLISH || next(each, target));
    const options = alternativesOf(target);
    if (options.includes(source)) return;
    const [from] = this.holders.named(source);
    const to = options
      .filter((each) => !(each.flags & ts.TypeFlags.Instantiable))
      .flatMap((each) => this.holders.named(each));
    const kin = from && ancestryOf(from).find((each) => to.includes(each));
    if (kin) {
      const message = `it is used as a ${kin.node.name?.text}, which stays a class`;
      this.#effects.push((node) => this.context.need(from.node, kin.node, { code: 'brand-structural', node, message }));
      const [given, taken] = [source, options.find((each) => this.holders.named(each).includes(kin))!].map((type) =>
        this.#checker.getApparentType(type).getProperty(from.field.name.getText()),
      );
      return given && taken && next(this.#checker.getTypeOfSymbol(given), this.#checker.getTypeOfSymbol(taken));
    }
    if (from && to.length > 0) return void this.#effects.push((node) => this.#mixUp(from, to[0], node));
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
    if (to.length > 0) return this.#note('forged', target);
    this.#note('widened', source);
    if (!from) this.#followParts(this.#checker.getApparentType(source), target, next);
  }

  /** One wrapper passes for another. That runs as before only if both change, and it has the other's very methods. */
  #mixUp(from: ValueClass, to: ValueClass, node: ts.Node): void {
    const classes = [from.node, to.node];
    const given = this.#checker.getTypeAtLocation(from.node);
    const isShared = ({ name, valueDeclaration: member }: ts.Symbol): boolean => {
      if (member === to.field) return name === from.field.name.getText();
      const isSame = given.getProperty(name)?.valueDeclaration === member;
      const isCalledOnIt = (access: ts.PropertyAccessExpression): boolean => !isSelf(access.expression);
      const knowsItsClass = this.calling.extrasOf(member).length > 0;
      return isSame && !(knowsItsClass && this.context.references.accessesOf(member!).some(isCalledOnIt));
    };
    const hasOwnText = given
      .getProperties()
      .some(({ name }) => /^(toString|toJSON|valueOf)$/.test(name) && !lookUp(to, name));
    if (!hasOwnText && this.#checker.getTypeAtLocation(to.node).getProperties().every(isShared)) {
      const message = 'it is mixed up with a class that stays a class';
      return this.context.tie(from.node, to.node, { code: 'brand-structural', node, message });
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
    const isLiteral = source.getSymbol()?.flags === ts.SymbolFlags.ObjectLiteral;
    for (const property of isLiteral ? target.getProperties() : [])
      if (!source.getProperty(property.name)) next(checker.getUndefinedType(), checker.getTypeOfSymbol(property));
    const [entry, slot] = [source.getStringIndexType(), target.getStringIndexType()];
    if (entry && slot) next(entry, slot);
    else if (entry) this.holders.standsFor(target, entry);
  }
}
