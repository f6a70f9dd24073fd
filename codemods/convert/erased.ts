import { importsOnlyTypes } from './modules/imports.ts';
import { asClause } from './syntax/as-ranges.ts';
import { LOWERED_KINDS } from './syntax/kinds.ts';
import { Source } from './syntax/source.ts';
import { findAll, type Node, type Program, type Range } from './syntax/tree.ts';
import { onlyDeclaresType } from './values/classes.ts';

/**
 * What to blank before flow-remove-types reads a file: what Flow's Babel preset erases and it would keep, `as` casts,
 * some of which it misreads, and the top-level statements with syntax that it cannot lower.
 */
export function erasedRanges(text: string, program: Program): Range[] {
  const source = new Source(text, program.comments);
  const isErased = (node: Node): boolean =>
    onlyDeclaresType(node) || (node.type.startsWith('Declare') && node.type !== 'DeclaredPredicate') || (node.type === 'ImportDeclaration' && importsOnlyTypes(node));
  return program.body.flatMap((statement) => {
    const found = findAll(statement, (node) => isErased(node) || node.type === 'AsExpression' || LOWERED_KINDS.has(node.type));
    return found.some((node) => LOWERED_KINDS.has(node.type)) ? [statement.range] : found.map((node) => (node.type === 'AsExpression' ? asClause(node, source) : node.range));
  });
}
