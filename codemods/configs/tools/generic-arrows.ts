// With React's preset, Babel 8 reads JSX in a `.ts` file too, and so takes `<T>(` for a tag.
import { parseSync, Visitor } from 'oxc-parser';
import type { TextChange } from '../syntax/layout.ts';

/** Writes `<T,>(`. In a `.ts` file Prettier takes the comma out again, so there the parameter gets a bound. */
export function markGenericArrows(file: string, text: string, hasPrettier: boolean): TextChange[] {
  if (file.endsWith('.tsx') || !/<\s*[\w$]+\s*>\s*\(/.test(text)) return [];
  const changes: TextChange[] = [];
  new Visitor({
    ArrowFunctionExpression({ typeParameters }) {
      if (!typeParameters || !/^<\s*[\w$]+\s*>$/.test(text.slice(typeParameters.start, typeParameters.end))) return;
      const [{ end }] = typeParameters.params;
      changes.push({ start: end, end, text: hasPrettier ? ' extends unknown' : ',' });
    },
  }).visit(parseSync(file, text).program);
  return changes;
}
