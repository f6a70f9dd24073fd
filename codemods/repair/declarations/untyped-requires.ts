import * as ts from '../../../checkers/typescript-api.ts';
import type { Repair, TextEdit } from '../repair.ts';
import { ancestor } from '../support/nodes.ts';

const cut = (start: number, end: number): TextEdit => ({ start, end, text: '' });

/** Where a module has no types to bring in, a `require` goes back to how it was written. */
export const untypedRequires: Repair = {
  codes: [2306, 2307, 2732, 7016],
  *fixes({ node }, context) {
    const file = node.getSourceFile();
    const holder = ancestor(node, (other) => ts.isImportEqualsDeclaration(other) || ts.isAsExpression(other) || ts.isVariableDeclaration(other));
    if (!holder || !context.cameFrom(node, 'commonjs')) return;
    let edits: TextEdit[];
    if (ts.isImportEqualsDeclaration(holder)) edits = [{ start: holder.getStart(), end: holder.getStart() + 'import'.length, text: 'const' }];
    else if (ts.isVariableDeclaration(holder)) edits = [cut(holder.name.end, holder.type?.end ?? holder.name.end)];
    else {
      const { parent, expression } = holder as ts.AsExpression;
      edits = ts.isParenthesizedExpression(parent) ? [cut(parent.getStart(), holder.getStart()), cut(expression.end, parent.end)] : [cut(expression.end, holder.end)];
    }
    yield { rule: 'untyped-require', file, edits, restoresFlow: true };
  },
};
