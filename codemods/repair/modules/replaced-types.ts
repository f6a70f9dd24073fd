// A package's own type may have the name of one in its Flow definition, and mean something else by it.
import * as ts from '../../../checkers/typescript-api.ts';
import { groupBy } from '../../../support/group-by.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Fix, RepairContext } from '../repair.ts';
import { replace } from '../support/fixes.ts';
import { descendants, importsTypesOnly, isReferenceTo, nameOf } from '../support/nodes.ts';
import { namesIn } from '../support/references.ts';
import { importOwnType, supersededBlock } from './flow-only-types.ts';

const REPLACED_TYPE = defineRepair('replaced-type', {
  what: "Gives a type argument the meaning that it had in Flow's definition of a package.",
  why: "The package's own type has other parameters. Where one only typed a member, that member is added.",
  before:
    "import type { Shelf } from 'typed-package';\nexport const top = (shelf: Shelf<string>): string => shelf.top;",
  after:
    "import type { Shelf } from 'typed-package';\nexport const top = (shelf: Shelf & { top: string }): string => shelf.top;",
});

type Generic = ts.TypeAliasDeclaration | ts.InterfaceDeclaration;

/** One way to carry a type's meaning over. A sure one is kept even if it clears nothing. */
export interface Candidate {
  fixes: Fix[];
  isSure: boolean;
}

const isGeneric = (node: ts.Node | undefined): node is Generic =>
  node !== undefined && (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node));

/** `S`, `State` and `TState` are one parameter. */
function areAlike(first: string, second: string): boolean {
  const [one, other] = [first, second].map((name) => name.replace(/^T(?=[A-Z])/, ''));
  return one === other || (Math.min(one.length, other.length) === 1 && one[0] === other[0]);
}

/** The member whose whole type a parameter is, as `D` is in `{ dispatch: D }`. */
function memberTypedBy(parameter: string, declaration: Generic): string | undefined {
  const body = ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration;
  const members: readonly ts.Node[] = ts.isTypeLiteralNode(body) || ts.isInterfaceDeclaration(body) ? body.members : [];
  const typed = members.filter(
    (member) => ts.isPropertySignatureDeclaration(member) && member.type && isReferenceTo(member.type, parameter),
  );
  return typed.length === 1 ? nameOf(typed[0])!.getText() : undefined;
}

/** A use of the type with each argument where the package's own declaration means the same by it. */
function mapped(reference: ts.TypeReferenceNode, ofFlow: Generic, installed: Generic): Fix | undefined {
  const [theirs, ours] = [installed, ofFlow].map((one) => [...(one.typeParameters ?? [])].map(({ name }) => name.text));
  const placed: string[] = [];
  const members: string[] = [];
  for (const [index, given] of (reference.typeArguments ?? []).entries()) {
    const name = ours[index] ?? '';
    const position = theirs.findIndex((other, at) => placed[at] === undefined && areAlike(name, other));
    const member = position < 0 ? memberTypedBy(name, ofFlow) : undefined;
    if (member) members.push(`${member}: ${given.getText()}`);
    else if (position >= 0) placed[position] = given.getText();
    else return undefined;
  }
  const named = reference.typeName.getText() + (placed.length > 0 ? `<${placed.join(', ')}>` : '');
  const whole = members.length > 0 ? `${named} & { ${members.join('; ')} }` : named;
  const bindsTighter = ts.isArrayTypeNode(reference.parent) || ts.isIndexedAccessTypeNode(reference.parent);
  const text = bindsTighter && members.length > 0 ? `(${whole})` : whole;
  const isSame = members.length === 0 && placed.every((one, at) => one === reference.typeArguments![at]?.getText());
  if (isSame || [...placed].includes(undefined!)) return undefined;
  return { rule: REPLACED_TYPE, file: reference.getSourceFile(), edits: [replace(reference, text)] };
}

const moduleOf = (specifier: ts.ImportSpecifier): string =>
  ((specifier.parent.parent.parent as ts.ImportDeclaration).moduleSpecifier as ts.StringLiteral).text;

function typeImports(file: ts.SourceFile): ts.ImportSpecifier[] {
  return file.statements.filter(ts.isImportDeclaration).flatMap((declaration) => {
    const specifiers = descendants(declaration, ts.isImportSpecifier);
    return specifiers.filter(({ isTypeOnly }) => isTypeOnly || importsTypesOnly(declaration));
  });
}

function candidatesFor(specifiers: readonly ts.ImportSpecifier[], context: RepairContext): Candidate[] {
  const [first] = specifiers;
  const name = (first.propertyName ?? first.name).text;
  const ofFlow = supersededBlock(moduleOf(first), context)?.statements.find((one) => nameOf(one)?.getText() === name);
  const installed = isGeneric(ofFlow) ? context.references.declarationOf(first.name) : undefined;
  if (!isGeneric(ofFlow) || !isGeneric(installed)) return [];
  const references = specifiers
    .flatMap((specifier) => namesIn(specifier.getSourceFile(), specifier.name.text))
    .map(({ parent }) => parent)
    .filter(ts.isTypeReferenceNode);
  const isNested = (inner: ts.Node): boolean =>
    references.some(
      (outer) =>
        outer !== inner &&
        outer.getSourceFile() === inner.getSourceFile() &&
        outer.pos <= inner.pos &&
        inner.end <= outer.end,
    );
  const mappings = references.filter((one) => !isNested(one)).flatMap((one) => mapped(one, ofFlow, installed) ?? []);
  // A definition that says `any` would clear errors by checking less.
  const own = /\bany\b/.test(ofFlow.getText()) ? [] : specifiers.map((specifier) => importOwnType(specifier, context));
  return [
    { fixes: mappings, isSure: true },
    { fixes: own.every((fix) => fix !== undefined) ? own : [], isSure: false },
  ].filter(({ fixes }) => fixes.length > 0);
}

/** For each imported type that both declare, the ways to keep what the project meant by it. The last is Flow's own. */
export function replacedTypes(context: RepairContext): Map<string, () => Candidate[]> {
  const specifiers = context.files
    .filter((file) => context.wasFlow(file) && !file.isDeclarationFile)
    .flatMap(typeImports);
  const modules = [...groupBy(specifiers, moduleOf)].filter(([module]) => supersededBlock(module, context));
  const byType = groupBy(
    modules.flatMap(([, group]) => group),
    (specifier) => `${moduleOf(specifier)} ${(specifier.propertyName ?? specifier.name).text}`,
  );
  return new Map([...byType].map(([key, group]) => [key, () => candidatesFor(group, context)]));
}
