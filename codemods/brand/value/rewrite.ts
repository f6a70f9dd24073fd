// Rewrites the value classes that go, with their uses and with what they need of the bases that stay.
import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { hoistedName, redirect } from '../hoisting.ts';
import { callOf, cutRange, isAbstract, isInside, isStatic, superclassOf, wholeName } from '../syntax.ts';
import { dropImportsOf } from '../unused.ts';
import type { Analysis } from './analyse.ts';
import { ancestryOf, declaringClass, isPrivateTo, type ValueClass } from './class.ts';
import { Functions } from './functions.ts';
import { rewriteValueClass } from './rewrite-class.ts';
import { rewriteUses } from './rewrite-uses.ts';

const RULE = 'brand-shared-base';

/** For each base that stays a class, the members that converted subclasses use. */
export type Shared = Map<ValueClass, Set<ts.ClassElement>>;

export function sharedMembers({ inheritance }: Analysis, converted: readonly ValueClass[]): Shared {
  const shared: Shared = new Map();
  for (const of of converted)
    for (const member of inheritance.sharedWith(of)) {
      const owner = declaringClass(of, member)!;
      const isOpen =
        isStatic(member) && !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier);
      if (converted.includes(owner) || (isOpen && !isPrivateTo(owner, member))) continue;
      shared.set(owner, (shared.get(owner) ?? new Set()).add(member));
    }
  return shared;
}

/** The private members that the class and its twin can both use as declarations of the module. */
function movableMembers(
  { calling, uses }: Analysis,
  of: ValueClass,
  members: ReadonlySet<ts.ClassElement>,
): ts.ClassElement[] {
  const isMovable = (member: ts.ClassElement, callers: ts.Node[] = []): boolean => {
    if (!isPrivateTo(of, member)) return false;
    if (isStatic(member) || callers.includes(member)) return true;
    const inside = uses.filter(({ node }) => isInside(node, member));
    const isFree = (use: (typeof uses)[number]): boolean =>
      !('member' in use) || isStatic(use.member) || isMovable(use.member, [...callers, member]);
    const takesInstance = inside.some((use) => use.kind === 'field' && ancestryOf(of).includes(use.of));
    const hasOnlyName = calling.extrasOf(member).every((extra) => extra === 'className');
    return calling.isHelper(member) && hasOnlyName && !takesInstance && inside.every(isFree);
  };
  return [...members].filter((member) => isMovable(member));
}

/** Writes the twin ahead of the class. Private helpers move there, and the class calls them too. */
function writeTwin(
  functions: Functions,
  analysis: Analysis,
  of: ValueClass,
  members: Set<ts.ClassElement>,
  parent?: ValueClass,
): void {
  const { context, calling } = functions;
  const { node } = of;
  const rewriter = context.rewriter(node);
  const isCopied = (at: ts.Node): boolean =>
    [...members].some((member) => isInside(at, member) && (!isStatic(member) || isPrivateTo(of, member)));
  const twin = rewriter.aside(node, () => {
    const bases = ancestryOf(of);
    rewriteUses(
      functions,
      analysis.uses.filter((use) => bases.includes(use.of) && isCopied(use.node)),
    );
    for (const base of bases.filter((each) => functions.twinned.has(each)))
      for (const name of context.references.to(base.node).map(wholeName))
        if (isCopied(name) && ts.isTypeReferenceNode(name.parent))
          rewriter.replace(name, RULE, functions.companionAt(base, name));
    rewriteValueClass(functions, of, parent, members);
  });
  const start = node.getStart(undefined, true);
  const line = rewriter.newLine(node);
  const comment = `/** What the subclasses of ${node.name!.text} share as branded types. */`;
  rewriter.replaceRange(start, start, RULE, comment + line + twin + rewriter.style.lineBreak + line);

  for (const member of movableMembers(analysis, of, members)) {
    rewriter.replaceRange(...cutRange(member), RULE, '');
    redirect(context, member, RULE);
    if (calling.extrasOf(member).length === 0) continue;
    for (const call of context.references.accessesOf(member).map((access) => callOf(access)!)) {
      const omitted = (member as ts.MethodDeclaration).parameters.slice(call.arguments.length).map(() => 'undefined');
      const args = (): string[] => [
        ...call.arguments.map((each) => rewriter.textOf(each)),
        ...omitted,
        'this.constructor.name',
      ];
      rewriter.replace(call, RULE, () => `${hoistedName(context, member)}(${args().join(', ')})`);
    }
  }
}

/** A subclass's object extends nothing, so it can call only what is public. */
function openStatics(context: Context, members: Iterable<ts.ClassElement>): void {
  for (const member of [...members].filter(isStatic)) {
    const keyword = (member as ts.MethodDeclaration).modifiers?.find(
      ({ kind }) => kind === ts.SyntaxKind.ProtectedKeyword,
    );
    if (keyword) context.rewriter(member).replaceRange(keyword.getStart(), keyword.end + 1, RULE, '');
  }
}

export function rewriteValueClasses(
  context: Context,
  analysis: Analysis,
  converted: readonly ValueClass[],
  shared: Shared,
): void {
  const needsTwin = ([, members]: [ValueClass, Set<ts.ClassElement>]): boolean =>
    [...members].some((member) => !isStatic(member) && !isAbstract(member));
  const twins = new Map([...shared].filter(needsTwin));
  const functions = new Functions(context, analysis.calling, new Set(twins.keys()));
  const parentOf = (of: ValueClass): ValueClass | undefined =>
    ancestryOf(of)
      .slice(1)
      .find((base) => twins.has(base) || converted.includes(base));

  rewriteUses(
    functions,
    analysis.uses.filter(({ of }) => converted.includes(of)),
  );
  for (const of of converted) rewriteValueClass(functions, of, parentOf(of));
  for (const [of, members] of twins) writeTwin(functions, analysis, of, members, parentOf(of));
  for (const members of shared.values()) openStatics(context, members);

  const orphans = converted.filter(
    ({ base, node }) => base && !functions.naming.isNamedIn(base.node, node.getSourceFile()),
  );
  dropImportsOf(context, new Set(orphans.map(({ node }) => superclassOf(node)!.expression)));
  functions.naming.writeImports();
}
