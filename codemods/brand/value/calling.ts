// What each method takes once it is a function, besides its own parameters.
import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { callOf, findAll, isAbstract, isSelf, isStatic, membersOf, ownerOfThis, plainName } from '../syntax.ts';
import { ancestryOf, checkingBaseOf, lookUp, onlyStores, overridesOf, type ValueClass } from './class.ts';

/** What a base's code got through `this`, and is handed now: the subclass's name, an abstract method, or a setting. */
export type Extra = 'className' | ts.MethodDeclaration | ts.ParameterDeclaration;

export const isSetting = (extra: Extra): extra is ts.ParameterDeclaration =>
  extra !== 'className' && ts.isParameter(extra);

/** The `this.constructor.name` that starts with `self`. */
export function classNameAt(self: ts.Node): ts.Node | undefined {
  const whole = self.parent.parent;
  return ts.isPropertyAccessExpression(whole) && whole.getText() === 'this.constructor.name' ? whole : undefined;
}

const selvesOf = (member: ts.Node): ts.Node[] =>
  findAll(member, (node) => isSelf(node) && ownerOfThis(node) === member);

export class Calling {
  readonly #owners = new Map<ts.Node, ValueClass>();
  readonly #extras = new Map<ts.Node, Set<Extra>>();
  readonly #helpers = new Set<ts.Node>();

  constructor(
    private readonly context: Context,
    classes: readonly ValueClass[],
  ) {
    for (const of of classes)
      for (const member of membersOf(of.node))
        if (ts.isFunctionLike(member) && !isStatic(member)) this.#owners.set(member, of);
    this.#findExtras();
    this.#findHelpers();
    for (const of of classes) this.#checkConstructor(of);
  }

  /** A method that reads no state and is called on `this` alone. It takes no instance. */
  isHelper(member: ts.Node): boolean {
    return this.#helpers.has(member);
  }

  extrasOf(member: ts.Node | undefined): Extra[] {
    return [...((member && this.#extras.get(member)) ?? [])];
  }

  /** Each `this` in the member that stands for the value. */
  readsOf(member: ts.Node): ts.Node[] {
    const of = this.#owners.get(member)!;
    const isSpent = (self: ts.Node): boolean =>
      of.freezes.includes(self.parent.parent) || of.stores.some((store) => store.getFirstToken() === self);
    return selvesOf(member).filter((self) => {
      const target = this.#targetOf(self);
      const isConstant = ancestryOf(of).some(({ constants, settings }) =>
        [...constants, ...settings].some((each) => each === target),
      );
      return !(isSpent(self) || classNameAt(self) || isConstant || (target && this.isHelper(target)));
    });
  }

  #targetOf({ parent }: ts.Node): ts.Declaration | undefined {
    return ts.isPropertyAccessExpression(parent) ? this.context.program.symbolAt(parent)?.valueDeclaration : undefined;
  }

  #extrasAt(of: ValueClass, self: ts.Node): Extra[] {
    if (classNameAt(self)) return ['className'];
    const target = callOf(self) ? checkingBaseOf(of)?.construct : this.#targetOf(self);
    const setting = of.settings.find((each) => each === target);
    if (setting) return [setting];
    return target && isAbstract(target) && ts.isMethodDeclaration(target) ? [target] : this.extrasOf(target);
  }

  #findExtras(): void {
    const isOpen = (of: ValueClass, member: ts.Node, extra: Extra): boolean => {
      if (isSetting(extra)) return extra.parent !== member;
      return extra === 'className' || isAbstract(lookUp(of, plainName(extra))!);
    };
    const inherited = [...this.#owners].filter(
      ([member, of]) => of.subclasses.length > 0 && !(member === of.construct && onlyStores(of)),
    );
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const [member, of] of inherited) {
        const wanted = selvesOf(member).flatMap((self) => this.#extrasAt(of, self));
        const extras = new Set(wanted.filter((extra) => isOpen(of, member, extra)));
        hasGrown ||= extras.size > this.extrasOf(member).length;
        this.#extras.set(member, extras);
      }
    }
  }

  /** A base's constructor runs before the subclass's fields are set, so there they read as `undefined`. */
  #readsConstant(method: ts.Node): boolean {
    const reached = new Set([method]);
    for (const member of reached) for (const self of selvesOf(member)) reached.add(this.#targetOf(self) ?? member);
    return [...reached].some(ts.isPropertyDeclaration);
  }

  #findHelpers(): void {
    const isCallOnThis = (access: ts.PropertyAccessExpression): boolean =>
      isSelf(access.expression) && callOf(access) !== undefined;
    for (const member of this.#owners.keys())
      if (ts.isMethodDeclaration(member) && this.context.references.accessesOf(member).every(isCallOnThis))
        this.#helpers.add(member);
    const canBeHanded = (method: ts.ClassElement): boolean =>
      this.isHelper(method) &&
      !this.#readsConstant(method) &&
      this.extrasOf(method).length === 0 &&
      overridesOf(this.#owners.get(method)!, method).length === 0;
    const holds = (member: ts.Node): boolean =>
      isAbstract(member)
        ? overridesOf(this.#owners.get(member)!, member as ts.ClassElement).every(canBeHanded)
        : this.readsOf(member).length === 0;
    for (let size = -1; size !== this.#helpers.size;) {
      size = this.#helpers.size;
      for (const member of this.#helpers) if (!holds(member)) this.#helpers.delete(member);
    }
  }

  #checkConstructor({ node, construct, field, stores, base }: ValueClass): void {
    const refuse = (at: ts.Node, message: string): void => this.context.refuse(node, 'brand-shape', at, message);
    for (const [member] of this.#owners) {
      const hasRest = (member as ts.MethodDeclaration).parameters.some(({ dotDotDotToken }) => dotDotDotToken);
      if (member.parent === node && hasRest && this.extrasOf(member).length > 0)
        refuse(member, 'it has a rest parameter, and depends on the subclass');
    }
    if (!construct || base || ts.isParameter(field) || stores.length === 0) return;
    for (const self of this.readsOf(construct))
      if (self.pos < stores[0].end) refuse(self, 'the constructor uses the instance before it has set the field');
  }
}
