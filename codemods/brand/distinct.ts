// Whether a class can be mixed up as it stands.
import { ts } from 'ts-morph';
import type { Context } from './context.ts';
import type { Program } from './program.ts';
import { lineageOf } from './recognise.ts';
import { isNeverSet, isTag, presentTypesOf } from './state.ts';
import { hasModifier, isHidden } from './syntax.ts';
import { phantomsOf } from './type-only.ts';

const isNamingTag = (program: Program, property: ts.Symbol): boolean =>
  isTag(program, property) && presentTypesOf(program, property).length > 0;

/** Its author has branded it: a field that exists for the checker alone has a type that names it. */
export function hasPhantomTag(context: Context, node: ts.ClassDeclaration): boolean {
  const { program } = context;
  const isPhantom = (property: ts.Symbol): boolean =>
    !property.name.includes('@') &&
    isNamingTag(program, property) &&
    isNeverSet(context, property.valueDeclaration ?? node);
  return program.checker.getTypeAtLocation(node).getProperties().some(isPhantom) && isDistinct(context, node);
}

/**
 * Only a subclass may pass for it, and it has some member that a plain `{ value }` lacks. `leaving` are members that
 * will not be there to tell.
 */
export function isDistinct(
  { program, references }: Context,
  node: ts.ClassDeclaration,
  leaving: ReadonlySet<ts.Node> = new Set(),
): boolean {
  const { checker } = program;
  const instance = checker.getTypeAtLocation(node);
  const required = instance.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  const own = required.filter(({ valueDeclaration }) => {
    const owner = ts.findAncestor(valueDeclaration, (each) => ts.isClassLike(each) || ts.isInterfaceDeclaration(each));
    return instance.symbol.declarations?.some((each) => each === owner);
  });
  const isPrivate = ({ valueDeclaration }: ts.Symbol): boolean =>
    valueDeclaration !== undefined && isHidden(valueDeclaration as ts.NamedDeclaration);
  if (own.some(({ name }) => name.includes('@'))) return true;
  if (phantomsOf(node).length > 0) return false;
  const isLeaving = ({ valueDeclaration }: ts.Symbol): boolean => leaving.has(valueDeclaration!);
  if (own.some((property) => isPrivate(property) && !isLeaving(property))) return true;

  // This checker is strict, and knows no type arguments: there, members that it tells apart may be one to the project.
  const trustsMembers = !program.isLooseAt(node) && !node.typeParameters && !required.some(isLeaving);
  const hasBehaviour = required.some((property) => isPrivate(property) || property.flags & ts.SymbolFlags.Method);
  const isTagged = instance.getProperties().some((property) => isNamingTag(program, property));
  if (!isTagged && !(trustsMembers && hasBehaviour)) return false;

  const passes = (other: ts.ClassDeclaration): boolean =>
    !hasModifier(other, ts.SyntaxKind.AbstractKeyword) &&
    checker.isTypeAssignableTo(checker.getTypeAtLocation(other), instance) &&
    !lineageOf(program, other).includes(node);
  return !references.classes.some(passes);
}
