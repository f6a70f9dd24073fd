import * as ts from '../../../checkers/typescript-api.ts';
import type { Lines } from '../../../project/lines.ts';
import { isFunctionWithBody, nodeAround } from './nodes.ts';

/** Each child of these is judged alone: a mistake in one is not blamed on another. */
const holdsSeparateParts = (node: ts.Node): boolean =>
  ts.isBlock(node) ||
  ts.isSourceFile(node) ||
  ts.isModuleBlock(node) ||
  ts.isCaseClause(node) ||
  ts.isDefaultClause(node) ||
  ts.isClassDeclaration(node) ||
  ts.isClassExpression(node) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeLiteralNode(node) ||
  ts.isJsxElement(node) ||
  ts.isJsxFragment(node) ||
  ts.isIfStatement(node) ||
  ts.isCaseBlock(node) ||
  isFunctionWithBody(node);

/**
 * The lines of the expression or simple statement that the code on `line` belongs to, less the functions and elements
 * nested in it. For one mistake the two checkers may blame any of them.
 */
export function extentOf(file: ts.SourceFile, lines: Lines, line: number): number[] {
  const indent = /^\s*/.exec(lines.textOf(line))![0].length;
  let whole = nodeAround(file, lines.startOf(line) + indent);
  while (whole.parent && !holdsSeparateParts(whole.parent)) whole = whole.parent;
  const extent = new Set([line]);
  const visit = (node: ts.Node): void => {
    extent.add(lines.lineAt(node.getStart()));
    if (holdsSeparateParts(node)) return;
    extent.add(lines.lineAt(node.end));
    node.forEachChild(visit);
  };
  if (!ts.isSourceFile(whole)) visit(whole);
  return [...extent];
}
