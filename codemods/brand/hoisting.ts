// The members that become declarations of the module: private ones, and those that run before the object exists.
import { ts } from 'ts-morph';
import type { Context } from './context.ts';
import { isConstantValue } from './state.ts';
import { isInside, isStatic, isValue, membersOf, plainName, walk, withoutCasts } from './syntax.ts';

const isStaticField = (node: ts.Node): node is ts.PropertyDeclaration & { initializer: ts.Expression } =>
  ts.isPropertyDeclaration(node) && isStatic(node) && node.initializer !== undefined;

/** The declarations that this code names. The class itself stands for its constructor. */
function namedBy({ program }: Context, code: ts.Node, owner: ts.ClassDeclaration): ts.Node[] {
  const found: ts.Node[] = [];
  walk(code, (node) => {
    if (ts.isNewExpression(node) && program.checker.getTypeAtLocation(node).getSymbol()?.valueDeclaration === owner)
      found.push(owner);
    if (!isValue(node) || !(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) return;
    const declaration = program.symbolAt(node)?.valueDeclaration;
    if (declaration && declaration !== owner && program.owns(declaration) && !isInside(declaration, code))
      found.push(declaration);
  });
  return found;
}

/** All that may run, or be read, while a static field gets its value. */
function runBy(context: Context, field: ts.PropertyDeclaration, owner: ts.ClassDeclaration): Set<ts.Node> {
  const codeOf = (node: ts.Node): readonly ts.Node[] =>
    node === owner ? owner.members.filter(ts.isConstructorDeclaration) : [node];
  const isDeferred = ts.isFunctionLike(withoutCasts(field.initializer!));
  const reached = new Set(isDeferred ? [] : namedBy(context, field, owner));
  for (const node of reached)
    for (const code of codeOf(node)) for (const next of namedBy(context, code, owner)) reached.add(next);
  return reached;
}

/** The members that static fields need. An object cannot be named while it is being built, so they precede it. */
export function earlyMembersOf(context: Context, owner: ts.ClassDeclaration): Set<ts.Node> {
  const refuse = (at: ts.Node, message: string): void => context.refuse(owner, 'brand-shape', at, message);
  const isOwn = (node: ts.Node): boolean => node === owner || node.parent === owner;
  const early = new Set<ts.Node>();
  for (const field of owner.members.filter(isStaticField)) {
    const reached = [...runBy(context, field, owner)];
    const others = reached.filter((node) => !isInside(node, owner));
    if (others.some((node) => namedBy(context, node, owner).some((each) => isInside(each, owner))))
      refuse(field, 'the static field is computed by other code that uses the class');
    if (reached.some((node) => isOwn(node) && isStaticField(node) && node.pos >= field.pos))
      refuse(field, 'the static field may read one that has no value yet');
    for (const node of reached.filter(isOwn)) early.add(node);
  }
  return early;
}

/** Notes which members leave the object. Static fields keep the order in which they are computed. */
export function hoist(
  context: Context,
  owner: ts.ClassDeclaration,
  hidden: readonly ts.Node[],
  early: readonly ts.Node[] = [],
): void {
  const leaving = new Set([...hidden, ...early]);
  const computed = owner.members.filter(isStaticField).filter((each) => !isConstantValue(context, each.initializer));
  const last = computed.findLastIndex((field) => leaving.has(field));
  for (const field of computed.slice(0, last + 1)) leaving.add(field);
  for (const member of membersOf(owner).filter((each) => leaving.has(each) && isStatic(each))) {
    if (ts.isAccessor(member)) context.refuse(owner, 'brand-shape', member, 'a static getter needs the class');
    else if (!hidden.includes(member) && context.references.isWritten(member))
      context.refuse(owner, 'brand-shape', member, 'the static field changes, and other static fields depend on it');
  }
  for (const member of leaving) context.hoisted.set(member, hidden.includes(member) ? 'private' : 'listed');
}

/** A hoisted member keeps its name if the file has no other use for it. The class stands for its constructor. */
export function hoistedName(context: Context, member: ts.Node): string {
  if (ts.isClassDeclaration(member)) return context.nameFor(member, [`wrap${member.name!.text}`]);
  const name = plainName(member as ts.ClassElement);
  const owner = (member.parent as ts.ClassDeclaration).name!.text;
  const prefix = owner.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toUpperCase();
  const qualified = name === name.toUpperCase() ? `${prefix}_${name}` : name + owner;
  return context.nameFor(member, [name, qualified]);
}

/** Has the class's own code name a hoisted member directly. */
export function redirect(context: Context, member: ts.ClassElement, rule: string): void {
  for (const access of context.references.accessesOf(member))
    if (isInside(access, member.parent)) context.rewriter(access).replace(access, rule, hoistedName(context, member));
}
