// A subclass can go while its base stays a class. What it uses of the base is then shared as functions.
import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { append } from '../references.ts';
import { callOf, findAll, isAbstract, isInside, isSelf, isStatic, isValue, ownerOfThis, plainName } from '../syntax.ts';
import { isConstantValue } from '../state.ts';
import { ancestryOf, checkingBaseOf, declaringClass, isPrivateTo, lookUp, type ValueClass } from './class.ts';
import { isClassItself, type Holders } from './holders.ts';
import { roleOf } from './roles.ts';
import type { Use } from './uses.ts';

export class Inheritance {
  /** The uses that lie in each member. */
  readonly #within = new Map<ts.Node, Use[]>();
  readonly #byClass = new Map<ValueClass, Use[]>();

  constructor(
    private readonly context: Context,
    private readonly holders: Holders,
    uses: readonly Use[],
  ) {
    for (const use of uses) {
      const member = ts.findAncestor(use.node, ({ parent }) => ancestryOf(use.of).some(({ node }) => node === parent));
      append(this.#within, member, use);
      append(this.#byClass, use.of, use);
    }
  }

  /** The members of its bases that a class needs as functions, and the static ones that it calls on them. */
  sharedWith(of: ValueClass): Set<ts.ClassElement> {
    return this.#reach(of, (member) => !isStatic(member) || isPrivateTo(declaringClass(of, member)!, member));
  }

  /** What stands against a base's member stands against each subclass that runs it. */
  passReasonsDown(of: ValueClass): void {
    const { context } = this;
    const reached = [...this.#reach(of, () => true)];
    for (const base of ancestryOf(of).slice(1)) {
      for (const { code, node, message } of context.reasons.get(base.node) ?? [])
        if (code === 'brand-decorator' || node === base.field || reached.some((member) => isInside(node, member)))
          context.refuse(of.node, code, node, message);
    }
    for (const member of this.sharedWith(of)) {
      const owner = declaringClass(of, member)!;
      if (context.isIgnored(member))
        context.refuse(of.node, 'brand-ignored', member, 'an ignored file would have to change');
      const message = `${owner.node.name?.text} stays a class, and this member of it needs the class`;
      if (!this.#canLeave(owner, member))
        context.need(of.node, owner.node, { code: 'brand-inherits', node: member.name ?? member, message });
    }
  }

  #reach(of: ValueClass, enters: (member: ts.ClassElement) => boolean): Set<ts.ClassElement> {
    const reached = new Set<ts.ClassElement>();
    const add = (member: ts.ClassElement | undefined): void => {
      const owner = declaringClass(of, member);
      if (member && owner && owner !== of) reached.add(member);
    };
    const follow = (uses: readonly Use[] = []): void => uses.forEach((use) => 'member' in use && add(use.member));
    follow(this.#byClass.get(of));
    add(checkingBaseOf(of)?.construct);
    for (const member of reached) {
      if (ts.isConstructorDeclaration(member)) add(checkingBaseOf(declaringClass(of, member)!)?.construct);
      if (isAbstract(member)) add(lookUp(of, plainName(member)));
      const uses = enters(member) ? this.#within.get(member) : [];
      // The instances that a static member works on are the base's own.
      follow(isStatic(member) ? uses?.filter((use) => 'member' in use && isStatic(use.member)) : uses);
    }
    return reached;
  }

  /** Whether it meets no instance but those that its caller gives, and hands none on. */
  #canLeave(owner: ValueClass, member: ts.ClassElement): boolean {
    const { program } = this.context;
    if (isStatic(member) && !isPrivateTo(owner, member)) return true;
    if (ts.isPropertyDeclaration(member) && !isConstantValue(this.context, member.initializer!)) return false;
    const root = ancestryOf(owner).at(-1)!;
    const isGiven = (node: ts.Node): boolean =>
      isSelf(node) ? ownerOfThis(node) === member : program.symbolAt(node)?.valueDeclaration?.parent === member;
    const isOnlyRead = (node: ts.Expression): boolean => {
      const { parent } = node;
      if (ts.isPropertyAccessExpression(parent) || callOf(node)) return true;
      if (ts.isCallExpression(parent)) return isSelf(parent.getFirstToken()!) || owner.freezes.includes(parent.parent);
      return roleOf(node) === 'optional' || roleOf(node) === 'tested';
    };
    return findAll(member, isValue).every((node) => {
      const type = program.checker.getTypeAtLocation(node);
      const isKin = this.holders.named(type).some((each) => ancestryOf(each).includes(root));
      return !isKin || isClassItself(type) || (!isStatic(member) && isGiven(node) && isOnlyRead(node));
    });
  }
}
