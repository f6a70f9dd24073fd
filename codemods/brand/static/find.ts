import { ts } from 'ts-morph';
import { checkDeclaration } from '../companion.ts';
import type { Context } from '../context.ts';
import { hoist } from '../hoisting.ts';
import { WRAPPER_PACKAGE } from '../may-hold-wrappers.ts';
import type { Program } from '../program.ts';
import {
  findAll,
  hasModifier,
  isAmbient,
  isJavaScript,
  isPrimitiveLiteral,
  isStatic,
  isValue,
  membersOf,
  ownerOfThis,
  requiredModule,
  soleResult,
  superclassOf,
  thisesOf,
  wholeName,
  withoutCasts,
} from '../syntax.ts';

interface Base {
  /** A variable when the package's class comes from `require`. */
  node: ts.ClassDeclaration | ts.BindingElement | ts.VariableDeclaration;
  wrap: string;
  unwrap: string;
}

export interface StaticWrapper {
  node: ts.ClassDeclaration;
  heritage: ts.ExpressionWithTypeArguments;
  base: Base;
  /** Set when the class extends another wrapper rather than the base. */
  parent?: StaticWrapper;
}

export function findStaticWrappers(context: Context): StaticWrapper[] {
  const { program } = context;
  const known = new Map<ts.ClassDeclaration, StaticWrapper | undefined>();
  const wrapperOf = (node: ts.ClassDeclaration | undefined): StaticWrapper | undefined => {
    const heritage = node && program.owns(node) && !isJavaScript(node) ? superclassOf(node) : undefined;
    if (!node || !heritage || known.has(node)) return node && known.get(node);
    known.set(node, undefined);
    const parent = wrapperOf(program.classAt(heritage.expression));
    const base = parent?.base ?? baseAt(program, heritage.expression);
    if (base) known.set(node, { node, heritage, base, parent });
    return known.get(node);
  };
  const wrappers = context.references.classes.flatMap((node) => wrapperOf(node) ?? []);
  for (const wrapper of wrappers)
    check(context, wrapper, (node) => ts.isClassDeclaration(node) && known.get(node) !== undefined);
  return wrappers;
}

function baseAt(program: Program, name: ts.Expression): Base | undefined {
  const node = program.classAt(name);
  if (!node) return requiredBase(program, name);
  const module = node.parent.parent;
  if (module && ts.isModuleDeclaration(module) && module.name.text === WRAPPER_PACKAGE)
    return { node, wrap: 'wrap', unwrap: 'unwrap' };
  if (node.typeParameters?.length !== 1 || superclassOf(node)) return undefined;

  const members = membersOf(node).filter((member) => !isInert(member));
  const identities = members.flatMap((member) => identityOf(member) ?? []);
  if (members.length !== 2 || identities.length !== 2) return undefined;
  const inner = node.typeParameters[0].name.text;
  const [first, second] = identities;
  const wraps = (one: Identity, other: Identity): boolean =>
    one.name === 'wrap' || other.name === 'unwrap' || one.takes === inner || other.gives === inner;
  if (wraps(first, second) === wraps(second, first)) return undefined;
  return wraps(first, second)
    ? { node, wrap: first.name, unwrap: second.name }
    : { node, wrap: second.name, unwrap: first.name };
}

function requiredBase(program: Program, name: ts.Expression): Base | undefined {
  const node = program.symbolAt(ts.isPropertyAccessExpression(name) ? name.expression : name)?.valueDeclaration;
  if (!node || !(ts.isBindingElement(node) || ts.isVariableDeclaration(node))) return undefined;
  const { initializer } = ts.isBindingElement(node) ? node.parent.parent : node;
  const value = initializer && withoutCasts(initializer);
  const call = value && ts.isPropertyAccessExpression(value) ? value.expression : value;
  return requiredModule(call)?.text === WRAPPER_PACKAGE ? { node, wrap: 'wrap', unwrap: 'unwrap' } : undefined;
}

/** A constructor is never run, and a field without a value is there for the checker only. */
function isInert(member: ts.ClassElement): boolean {
  return ts.isConstructorDeclaration(member) || (ts.isPropertyDeclaration(member) && !member.initializer);
}

interface Identity {
  name: string;
  takes?: string;
  gives?: string;
}

function identityOf(member: ts.ClassElement): Identity | undefined {
  const fn = ts.isPropertyDeclaration(member) ? member.initializer : member;
  if (!isStatic(member) || !fn || !(ts.isMethodDeclaration(fn) || ts.isArrowFunction(fn))) return undefined;
  const parameters = fn.parameters.filter((parameter) => parameter.name.getText() !== 'this');
  const result = soleResult(fn.body);
  if (parameters.length !== 1 || !result || withoutCasts(result).getText() !== parameters[0].name.getText())
    return undefined;
  return { name: member.name!.getText(), takes: parameters[0].type?.getText(), gives: fn.type?.getText() };
}

const FUNCTION_MEMBERS = /^(name|length|prototype|constructor|call|apply|bind|toString)$/;

const isTakenApart = (use: ts.Node): boolean =>
  ts.isVariableDeclaration(use) &&
  ts.isObjectBindingPattern(use.name) &&
  use.name.elements.every(
    (each) => !each.dotDotDotToken && !FUNCTION_MEMBERS.test((each.propertyName ?? each.name).getText()),
  );

export function mentionsOwnClass(field: ts.PropertyDeclaration): boolean {
  const name = field.parent.name?.text;
  const isMention = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (ts.isIdentifier(node) && node.text === name && !ts.isTypeNode(node.parent));
  return field.initializer !== undefined && findAll(field.initializer, isMention).length > 0;
}

/** `wrap` returns its argument, so such a field may be computed on each read. */
function wrapsLiteral(field: ts.PropertyDeclaration, base: Base): boolean {
  const value = field.initializer!;
  return (
    hasModifier(field, ts.SyntaxKind.ReadonlyKeyword) &&
    ts.isCallExpression(value) &&
    ts.isPropertyAccessExpression(value.expression) &&
    value.expression.name.text === base.wrap &&
    value.arguments.every(isPrimitiveLiteral)
  );
}

function check(
  context: Context,
  { node, heritage, base, parent }: StaticWrapper,
  isWrapper: (node: ts.Node) => boolean,
): void {
  checkDeclaration(context, node);
  const fields = membersOf(node).filter(ts.isPropertyDeclaration);
  for (const field of fields.filter((each) => mentionsOwnClass(each) && !wrapsLiteral(each, base)))
    context.refuse(node, 'brand-shape', field, 'the static field is computed from the class itself');
  for (const keyword of findAll(
    node,
    (each) => each.kind === ts.SyntaxKind.SuperKeyword && ownerOfThis(each)?.parent === node,
  ))
    context.refuse(node, 'brand-shape', keyword, '`super` needs a class');
  const isPrivate = (member: ts.Node): boolean => hasModifier(member, ts.SyntaxKind.PrivateKeyword);
  const hidden = membersOf(node).filter((member) => isPrivate(member) && !ts.isAccessor(member) && !isAmbient(node));
  if (!fields.some(mentionsOwnClass) && !hidden.some((member) => thisesOf(member).length > 0))
    hoist(context, node, hidden);
  if (parent)
    context.tie(node, parent.node, {
      code: 'brand-subclass',
      node: heritage,
      message: 'a wrapper and its subclass convert together, and one of them stays a class',
    });
  for (const member of membersOf(node)) {
    if (!isStatic(member)) context.refuse(node, 'brand-shape', member, 'a wrapped value has no instance members');
    else if (
      member.name &&
      (ts.isPrivateIdentifier(member.name) || [base.wrap, base.unwrap].includes(member.name.getText()))
    )
      context.refuse(node, 'brand-shape', member, 'the static member is #private or overrides the base');
  }
  const declares = (name: string): boolean => membersOf(node).some((member) => member.name?.getText() === name);
  for (const name of context.references.to(node).map(wholeName)) {
    const use = name.parent;
    if (ts.isBinaryExpression(use) && use.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
      context.refuse(node, 'brand-instanceof', use, '`instanceof` needs a class');
    else if (ts.isHeritageClause(use.parent) && !isWrapper(use.parent.parent))
      context.refuse(node, 'brand-subclass', use, 'the class is extended or implemented');
    else if (ts.isNewExpression(use) && use.expression === name)
      context.refuse(node, 'brand-class-use', use, '`new` needs a class');
    else if (ts.isPropertyAccessExpression(use) && FUNCTION_MEMBERS.test(use.name.text) && !declares(use.name.text))
      context.refuse(node, 'brand-class-use', use, `\`${use.name.text}\` is read from the class`);
    else if (isValue(name) && !ts.isPropertyAccessExpression(use) && !isTakenApart(use))
      context.refuse(node, 'brand-class-use', name, 'the class itself is used as a value');
  }
}
