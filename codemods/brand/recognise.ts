// Which classes stand for one value, whether or not they can become a branded type.
import { ts } from 'ts-morph';
import { anyOf } from '../../support/any-of.ts';
import type { Context } from './context.ts';
import type { Program } from './program.ts';
import { stateOf, VALUE_NAMES } from './state.ts';
import {
  findAll,
  hasModifier,
  isAmbient,
  isHidden,
  isJavaScript,
  membersOf,
  soleResult,
  superclassOf,
  wholeName,
} from './syntax.ts';
import { alternativesOf, isCallable, isPrimitive, typeArgumentsOf, UNTYPED } from './types.ts';

export interface Shape {
  node: ts.ClassDeclaration;
  field: ts.Symbol;
  /** The type of the field. */
  inner: ts.Type;
}

/** A class that looks like a wrapper, and why it is not taken for one. */
export interface NearMiss {
  node: ts.ClassLikeDeclaration;
  reason: string;
}

const BAG_NAMES = /^[_#]?props$/;

const ROLE_WORDS = anyOf(`
  Dto DTO Command Event Request Response Error Exception Component Element Controller Service Handler Entity
  Aggregate AggregateRoot Repository Registry`);

const LIKELY_ROLE_WORDS = anyOf(`
  Query Params Args Options Props Config Settings Result Message Input Output Payload Body Action Model View
  Client Factory Builder Provider Manager Store Logger Formatter Mock Stub Spy`);

/** Classes that are named for these roles carry messages or do work. */
const ROLES = new RegExp(`${ROLE_WORDS}$`);
/** These are roles too, but only where the field does not call itself the value: a `SearchQuery` may wrap a string. */
const LIKELY_ROLES = new RegExp(`${LIKELY_ROLE_WORDS}$`);
const MUTATORS = /^(push|unshift|splice|set|add|delete|clear)$/;

/** The class and those that it extends, nearest first. */
export function lineageOf(program: Program, node: ts.ClassDeclaration): ts.ClassDeclaration[] {
  const lineage = new Set([node]);
  for (const each of lineage) {
    const parent = superclassOf(each);
    const declaration = parent && program.classAt(parent.expression);
    if (declaration) lineage.add(declaration);
  }
  return [...lineage];
}

const ownerOf = (field: ts.Symbol): ts.ClassLikeDeclaration | undefined =>
  ts.findAncestor(field.valueDeclaration, ts.isClassLike);

/** The only field, or the one that takes the constructor's only argument while a base keeps others for itself. */
function valueFieldOf({ checker }: Program, instance: ts.Type, fields: ts.Symbol[]): ts.Symbol | undefined {
  if (fields.length === 1) return fields[0];
  const hasIdentity = instance.getProperty('id') ?? instance.getProperty('_id');
  const field = fields.find(({ name }) => VALUE_NAMES.test(name));
  const isOwn = (each: ts.Symbol): boolean => ownerOf(each) === instance.symbol.valueDeclaration;
  if (!field || hasIdentity || fields.some(isOwn)) return undefined;
  const [signature] = checker.getTypeOfSymbol(instance.symbol).getConstructSignatures();
  const required = signature?.declaration?.parameters.filter(
    (parameter) => ts.isParameter(parameter) && !checker.isOptionalParameter(parameter),
  );
  const [first] = ownerOf(field)?.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
  return required?.length === 1 && (!first || VALUE_NAMES.test(first.name.getText())) ? field : undefined;
}

export function isFieldOfThis(node: ts.Node | undefined, name: string): boolean {
  if (!node || !ts.isPropertyAccessExpression(node)) return false;
  return node.expression.kind === ts.SyntaxKind.ThisKeyword && node.name.text === name;
}

/** The getters and methods that only return the field. */
export const readersOf = (owner: ts.ClassLikeDeclaration, field: string): ts.ClassElement[] =>
  membersOf(owner).filter(
    (member) =>
      (ts.isGetAccessor(member) || ts.isMethodDeclaration(member)) &&
      member.parameters.length === 0 &&
      !member.asteriskToken &&
      !hasModifier(member, ts.SyntaxKind.AsyncKeyword) &&
      isFieldOfThis(soleResult(member.body), field),
  );

function otherRoleOf(program: Program, owner: ts.ClassDeclaration, field: ts.Symbol): string | undefined {
  const interfaces = owner.heritageClauses?.flatMap(({ types }) => types.map((type) => type.expression.getText()));
  const names = [...lineageOf(program, owner).map(({ name }) => name?.text ?? ''), ...(interfaces ?? [])];
  const isNamedValue = VALUE_NAMES.test(field.name);
  if (names.some((name) => ROLES.test(name) || (!isNamedValue && LIKELY_ROLES.test(name))))
    return 'named for another role';
  const declaration = field.valueDeclaration as ts.PropertyDeclaration | ts.ParameterDeclaration;
  if (isNamedValue) return undefined;
  if (isHidden(declaration) && readersOf(owner, field.name).length === 0) return 'hides its field';
  const isMessage = interfaces !== undefined && !owner.members.some(ts.isMethodDeclaration);
  return isMessage || ts.getDecorators(declaration) ? 'a message with one named field' : undefined;
}

/** `Left` and `Right`, `Some` and `None`: one case of a union, around any value at all. */
function isCaseOfUnion({ references }: Context, node: ts.ClassDeclaration, inner: ts.Type): boolean {
  if (!inner.isTypeParameter()) return false;
  const isJoined = references.to(node).some((name) => {
    const union = wholeName(name).parent.parent;
    return ts.isUnionTypeNode(union) && union.types.filter(ts.isTypeReferenceNode).length > 1;
  });
  return isJoined || node.heritageClauses !== undefined || findAll(node, ts.isTypePredicateNode).length > 0;
}

/** It fills a collection as it goes, or starts with a value of its own. */
function isRegistry(owner: ts.ClassDeclaration, { name, valueDeclaration: field }: ts.Symbol): boolean {
  const takesValue = owner.members.some(
    (member) => ts.isConstructorDeclaration(member) && member.parameters.length > 0,
  );
  if (ts.isPropertyDeclaration(field!) && field.initializer && !(takesValue && VALUE_NAMES.test(name))) return true;
  return findAll(owner, ts.isPropertyAccessExpression).some(
    (access) => MUTATORS.test(access.name.text) && isFieldOfThis(access.expression, name),
  );
}

/** Only a plain object with several members is more than one value. */
function isOneValue({ checker }: Program, type: ts.Type): boolean {
  const properties = type.getProperties();
  const hasMethods = properties.some((property) => isCallable(checker.getTypeOfSymbol(property)));
  if (isPrimitive(type) || hasMethods || type.flags & ts.TypeFlags.TypeParameter) return true;
  return properties.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).length === 1;
}

function hasHiddenConstructor(program: Program, node: ts.ClassDeclaration): boolean {
  const [nearest] = lineageOf(program, node).flatMap(({ members }) => members.filter(ts.isConstructorDeclaration));
  return nearest !== undefined && isHidden(nearest);
}

/** Each subclass of a base is a wrapper, and the base is none. */
function isBase({ program, references }: Context, { node, inner }: Shape): boolean {
  const uses = references.to(node).map((name) => wholeName(name).parent);
  const isExtended = uses.some((use) => ts.isHeritageClause(use.parent));
  const awaitsSubclass =
    !uses.some(ts.isNewExpression) && (inner.isTypeParameter() || hasHiddenConstructor(program, node));
  const isTemplate = node.typeParameters !== undefined && (isExtended || awaitsSubclass);
  return isTemplate || hasModifier(node, ts.SyntaxKind.AbstractKeyword);
}

/** Why a class with one field is no wrapper. `singles` are all such classes. */
function objectionTo(context: Context, shape: Shape, singles: ReadonlySet<ts.Node>): string | undefined {
  const { program } = context;
  const { node, field, inner } = shape;
  const owner = ownerOf(field);
  // A base was made to wrap whatever a subclass names.
  const isInherited = owner !== node;
  if (!isInherited && inner.flags & UNTYPED) return 'its field has no type';
  if (!isInherited && !isData(program, inner, singles)) return 'holds a function, or objects with methods';
  if ((isInherited || BAG_NAMES.test(field.name)) && !(inner.flags & UNTYPED) && !isOneValue(program, inner))
    return 'holds an object with several members';
  if (isCaseOfUnion(context, node, inner)) return 'a generic case of a union';
  if (!owner || !ts.isClassDeclaration(owner)) return undefined;
  if (!isInherited && !owner.members.some(ts.isConstructorDeclaration)) return 'no constructor sets its field';
  return isRegistry(owner, field) ? 'fills its own field' : otherRoleOf(program, owner, field);
}

function examine(context: Context, node: ts.ClassLikeDeclaration): Shape | NearMiss | undefined {
  const { program } = context;
  const { checker } = program;
  const symbol = checker.getTypeAtLocation(node).getSymbol();
  if (!symbol || isAmbient(node)) return undefined;
  const instance = checker.getDeclaredTypeOfSymbol(symbol);
  const fields = stateOf(context, instance);
  const field = valueFieldOf(program, instance, fields);
  const parent = superclassOf(node);
  if (parent && fields.length === 0 && checker.getTypeAtLocation(parent.expression).flags & UNTYPED)
    return { node, reason: 'its base has no types, or is not installed' };
  const hasValue = fields.some(({ name }) => VALUE_NAMES.test(name) && !BAG_NAMES.test(name));
  if (!field)
    return hasValue && !ROLES.test(node.name?.text ?? '') ? { node, reason: 'holds more than its value' } : undefined;
  if (field.declarations?.some((each) => program.isStandardLibrary(each)))
    return { node, reason: 'extends a built-in class' };
  if (isJavaScript(node)) return { node, reason: 'written in JavaScript' };
  if (ts.isClassDeclaration(node)) return { node, field, inner: checker.getTypeOfSymbol(field) };
  return ts.isVariableDeclaration(node.parent) ? { node, reason: 'a class expression' } : undefined;
}

/** A class around a function, or around objects with methods, is a collaborator or a collection of them. */
function isData(program: Program, type: ts.Type, wrappers: ReadonlySet<ts.Node>, depth = 0): boolean {
  const { checker } = program;
  return alternativesOf(type).every((each) => {
    if (isCallable(each) || each.getProperty('then')) return false;
    const declaration = each.getSymbol()?.declarations?.[0];
    if (isPrimitive(each) || !declaration || wrappers.has(declaration)) return true;
    if (program.isStandardLibrary(declaration))
      return depth > 0 || typeArgumentsOf(checker, each).every((part) => isData(program, part, wrappers, 1));
    if (depth > 0 && each.isClass()) return false;
    return !each.getProperties().some((property) => isCallable(checker.getTypeOfSymbol(property)));
  });
}

/** A class with one dependency that it keeps to itself is nowhere near a wrapper. */
function isWorker(program: Program, { node, field, inner }: Shape, wrappers: ReadonlySet<ts.Node>): boolean {
  const isKept = field.valueDeclaration && isHidden(field.valueDeclaration) && readersOf(node, field.name).length === 0;
  const isDependency = inner.flags & UNTYPED || !isData(program, inner, wrappers);
  return Boolean(isKept && isDependency) && !VALUE_NAMES.test(field.name);
}

/** The user has called those that are `named` wrappers, so one field is enough. */
export function recogniseWrappers(
  context: Context,
  named: readonly string[] = [],
): { shapes: Shape[]; nearMisses: NearMiss[] } {
  const { classes, classExpressions } = context.references;
  const examined = [...classes, ...classExpressions].flatMap((node) => examine(context, node) ?? []);
  const nearMisses = examined.filter((each) => 'reason' in each);
  const singles = examined.filter((each) => 'field' in each).filter((shape) => !isBase(context, shape));
  const passing = (held: readonly Shape[]): Shape[] => {
    const nodes = new Set(held.map(({ node }) => node));
    return held.filter((shape) => named.includes(shape.node.name?.text ?? '') || !objectionTo(context, shape, nodes));
  };
  // A class around another one is a wrapper only if that one is.
  const shapes = passing(passing(singles));
  const wrappers = new Set(shapes.map(({ node }) => node));
  for (const shape of singles.filter((each) => !wrappers.has(each.node) && !isWorker(context.program, each, wrappers)))
    nearMisses.push({ node: shape.node, reason: objectionTo(context, shape, wrappers)! });
  return { shapes, nearMisses };
}

/** The project's classes that wrappers extend, and that are no wrappers themselves. */
export function basesOf(program: Program, shapes: readonly Shape[]): ts.ClassDeclaration[] {
  const bases = new Set(shapes.flatMap(({ node }) => lineageOf(program, node)));
  for (const { node } of shapes) bases.delete(node);
  return [...bases].filter((node) => program.owns(node));
}
