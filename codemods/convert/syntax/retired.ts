import { Lines } from '../../../project/lines.ts';
import type { Program } from './node.ts';
import { FlowSyntaxError, parseFlow } from './tree.ts';

/**
 * Parses, after removing the one thing that early Flow took and today's parser does not: a `?` on a rest parameter or a
 * pattern.
 */
export function parseAnyDialect(text: string, isAmbient: boolean): { text: string; program: Program } {
  try {
    return { text, program: parseFlow(text, { isAmbient }) };
  } catch (error) {
    if (!(error instanceof FlowSyntaxError) || !/optional (modifier|destructuring)/i.test(error.message)) throw error;
    const mark = /\?(?=\s*:)/g;
    mark.lastIndex = new Lines(text).startOf(error.line) + error.column - 1;
    const offset = mark.exec(text)?.index;
    if (offset === undefined) throw error;
    return parseAnyDialect(text.slice(0, offset) + text.slice(offset + 1), isAmbient);
  }
}
