// Which classes stand for one value, whether or not they can become a branded type.
import { ts } from 'ts-morph';
import { anyOf } from '../../support/any-of.ts';
import type { Context } from './context.ts';
import type { Program } from './program.ts';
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
  /** The type of the field that holds the value. */
  inner: ts.Type;
  /** Its field comes from a base, which was made to wrap whatever a subclass names. */
  isInherited: boolean;
}

const VALUE_NAMES = /^[_#]?(value|props)$/;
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
const TAG_TYPES = ts.TypeFlags.Unit | ts.TypeFlags.Never | ts.TypeFlags.Void;
const MUTATORS = /^(push|unshift|splice|set|add|delete|clear)$/;

/** The class and those that it extends, nearest first. */
function lineageOf(program: Program, node: ts.ClassDeclaration): ts.ClassDeclaration[] {
  const lineage = new Set([node]);
  for (const each of lineage) {
    const parent = superclassOf(each);
    const declaration = parent && program.classAt(parent.expression);
    if (declaration) lineage.add(declaration);
  }
  return [...lineage];
}

/** A member that only tells classes apart: `kind = 'email' as const`, or a brand. */
export function isTag({ checker }: Program, property: ts.Symbol): boolean {
  const declaration = property.valueDeclaration;
  if (!declaration || ts.isParameter(declaration) || VALUE_NAMES.test(property.name)) return false;
  if (ts.isPropertySignature(declaration) && property.name.includes('@')) return true;
  return ts.isPropertyDeclaration(declaration) && Boolean(checker.getTypeOfSymbol(property).flags & TAG_TYPES);
}

function holdsState(program: Program, property: ts.Symbol): boolean {
  const declaration = property.valueDeclaration;
  if (!declaration || !(property.flags & ts.SymbolFlags.Property) || isTag(program, property)) return false;
  if (ts.isPropertySignature(declaration)) return false;
  if (VALUE_NAMES.test(property.name)) return true;
  // A declaration file does not say whether a private member is a method.
  if (isAmbient(declaration) && isHidden(declaration as ts.NamedDeclaration)) return false;
  const value = ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined;
  const isConstant = value && ts.isLiteralExpression(value) && hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword);
  return !isConstant && !(value && ts.isFunctionLike(value));
}

const ownerOf = (field: ts.Symbol): ts.ClassDeclaration | undefined =>
  ts.findAncestor(field.valueDeclaration, ts.isClassDeclaration);

/** The only field, or the one that takes the constructor's only argument while a base keeps others for itself. */
function valueFieldOf(program: Program, node: ts.ClassDeclaration, instance: ts.Type): ts.Symbol | undefined {
  const fields = instance.getProperties().filter((property) => holdsState(program, property));
  if (fields.length === 1) return fields[0];
  const hasIdentity = instance.getProperty('id') ?? instance.getProperty('_id');
  if (hasIdentity || fields.some((field) => ownerOf(field) === node)) return undefined;
  const [signature] = program.checker.getTypeOfSymbol(instance.symbol).getConstructSignatures();
  const required = signature?.declaration?.parameters.filter(
    (parameter) => ts.isParameter(parameter) && !program.checker.isOptionalParameter(parameter),
  );
  const field = required?.length === 1 ? fields.find(({ name }) => VALUE_NAMES.test(name)) : undefined;
  const [first] = (field && ownerOf(field)?.members.find(ts.isConstructorDeclaration)?.parameters) ?? [];
  return first && VALUE_NAMES.test(first.name.getText()) ? field : undefined;
}

export function isFieldOfThis(node: ts.Node | undefined, name: string): boolean {
  if (!node || !ts.isPropertyAccessExpression(node)) return false;
  return node.expression.kind === ts.SyntaxKind.ThisKeyword && node.name.text === name;
}

/** The getters and methods that only return the field. */
export const readersOf = (owner: ts.ClassDeclaration, field: string): ts.ClassElement[] =>
  membersOf(owner).filter(
    (member) =>
      (ts.isGetAccessor(member) || ts.isMethodDeclaration(member)) && isFieldOfThis(soleResult(member.body), field),
  );

function hasAnotherRole(program: Program, owner: ts.ClassDeclaration, field: ts.Symbol): boolean {
  const interfaces = owner.heritageClauses?.flatMap(({ types }) => types.map((type) => type.expression.getText()));
  const names = [...lineageOf(program, owner).map(({ name }) => name?.text ?? ''), ...(interfaces ?? [])];
  if (names.some((name) => ROLES.test(name))) return true;
  if (VALUE_NAMES.test(field.name)) return false;
  const declaration = field.valueDeclaration as ts.PropertyDeclaration | ts.ParameterDeclaration;
  const isSetting = isHidden(declaration) && readersOf(owner, field.name).length === 0;
  const isMessage = interfaces !== undefined && !owner.members.some(ts.isMethodDeclaration);
  const isValidated = ts.getDecorators(declaration) !== undefined;
  return isSetting || isMessage || isValidated || names.some((name) => LIKELY_ROLES.test(name));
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
  if (ts.isPropertyDeclaration(field!) && field.initializer) return true;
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

function shapeOf(context: Context, node: ts.ClassDeclaration): Shape | undefined {
  const { program, references } = context;
  if (isAmbient(node) || isJavaScript(node)) return undefined;
  const instance = program.checker.getTypeAtLocation(node);
  const field = valueFieldOf(program, node, instance);
  const owner = field && ownerOf(field);
  if (!field || !owner || hasAnotherRole(program, owner, field) || isRegistry(owner, field)) return undefined;
  const inner = program.checker.getTypeOfSymbol(field);
  const isInherited = owner !== node;
  if ((isInherited || BAG_NAMES.test(field.name)) && !(inner.flags & UNTYPED) && !isOneValue(program, inner))
    return undefined;
  if (!isInherited && inner.flags & UNTYPED) return undefined;
  const uses = references.to(node).map((name) => wholeName(name).parent);
  const isExtended = uses.some((use) => ts.isHeritageClause(use.parent));
  const isTemplate =
    node.typeParameters !== undefined && (isExtended || (inner.isTypeParameter() && !uses.some(ts.isNewExpression)));
  // Each subclass of a base is a wrapper, and the base is none.
  const isBase = isTemplate || hasModifier(node, ts.SyntaxKind.AbstractKeyword);
  return isBase || isCaseOfUnion(context, node, inner) ? undefined : { node, inner, isInherited };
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

export function recogniseWrappers(context: Context): Shape[] {
  const shapes = context.references.classes.flatMap((node) => shapeOf(context, node) ?? []);
  const nodes = new Set<ts.Node>(shapes.map(({ node }) => node));
  return shapes.filter(({ inner, isInherited }) => isInherited || isData(context.program, inner, nodes));
}

/** The project's classes that wrappers extend, and that are no wrappers themselves. */
export function basesOf(program: Program, shapes: readonly Shape[]): ts.ClassDeclaration[] {
  const bases = new Set(shapes.flatMap(({ node }) => lineageOf(program, node)));
  for (const { node } of shapes) bases.delete(node);
  return [...bases].filter((node) => program.owns(node));
}
