import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import type { Program } from '../program.ts';
import { findAll } from '../syntax.ts';
import { isPrimitive } from '../types.ts';

export interface Alias {
  node: ts.TypeAliasDeclaration;
  /** By this tool, a library or the project. */
  isBranded: boolean;
}

const PLAIN = new Set([ts.SyntaxKind.StringKeyword, ts.SyntaxKind.NumberKeyword, ts.SyntaxKind.BigIntKeyword]);
const GENERATED = /@generated|do not edit|auto-?generated/i;

/** A block that describes a package is not the project's to change. */
const describesPackage = (node: ts.Node): boolean => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name);

const aliasesIn = (file: ts.SourceFile): ts.TypeAliasDeclaration[] =>
  findAll(file, ts.isTypeAliasDeclaration).filter(
    (node) => !node.typeParameters && !ts.findAncestor(node, describesPackage),
  );

function isBranded({ checker }: Program, node: ts.TypeAliasDeclaration): boolean {
  const type = checker.getTypeAtLocation(node);
  // A converted class leaves such an alias too, beside an object of its name.
  const isConverted = /['"][\w$.]+@[^'"]*['"]: (true|\[)/.test(node.type.getText());
  return type.isIntersection() && isPrimitive(type) && !isConverted;
}

/** The aliases of `string`, `number` and `bigint`, with a brand or without. */
export function findAliases({ program }: Context): Alias[] {
  return program.files
    .filter((file) => !GENERATED.test(file.text.slice(0, file.getStart())))
    .flatMap(aliasesIn)
    .filter((node) => PLAIN.has(node.type.kind) || isBranded(program, node))
    .map((node) => ({ node, isBranded: !PLAIN.has(node.type.kind) }));
}
