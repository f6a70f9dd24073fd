import { importsOnlyTypes } from './modules/imports.ts';
import { LOWERED_KINDS } from './syntax/kinds.ts';
import { findAll, type Node, type Program, type Range } from './syntax/tree.ts';
import { onlyDeclaresType } from './values/classes.ts';

/**
 * What to blank before flow-remove-types reads a file: what Flow's Babel preset erases and it would keep,
 * and the top-level statements with syntax that it cannot lower.
 */
export function erasedRanges(program: Program): Range[] {
  const isErased = (node: Node): boolean =>
    onlyDeclaresType(node) || (node.type.startsWith('Declare') && node.type !== 'DeclaredPredicate') || (node.type === 'ImportDeclaration' && importsOnlyTypes(node));
  return program.body.flatMap((statement) => {
    const found = findAll(statement, (node) => isErased(node) || LOWERED_KINDS.has(node.type));
    return found.some((node) => LOWERED_KINDS.has(node.type)) ? [statement.range] : found.map((node) => node.range);
  });
}
