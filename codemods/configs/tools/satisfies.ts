import { parseSync, Visitor, type Expression } from 'oxc-parser';
import type { TextChange } from '../syntax/layout.ts';

/** For a compiler that cannot read `satisfies`. Ahead of an `as` it goes, and elsewhere it becomes one. */
export function withoutSatisfies(file: string, text: string): TextChange[] {
  if (!text.includes('satisfies')) return [];
  const changes: TextChange[] = [];
  const aheadOfAs = new Set<Expression>();
  new Visitor({
    TSAsExpression({ expression, typeAnnotation }) {
      if (expression.type !== 'TSSatisfiesExpression') return;
      const [checked, stated] = [expression.typeAnnotation, typeAnnotation].map(({ start, end }) =>
        text.slice(start, end),
      );
      if (checked === stated) aheadOfAs.add(expression);
    },
    TSSatisfiesExpression(node) {
      const start = text.lastIndexOf('satisfies', node.typeAnnotation.start);
      if (aheadOfAs.has(node)) changes.push({ start: node.expression.end, end: node.end, text: '' });
      else changes.push({ start, end: start + 'satisfies'.length, text: 'as' });
    },
  }).visit(parseSync(file, text).program);
  return changes;
}
