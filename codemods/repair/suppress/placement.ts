import { SyntaxKind, type SourceFile } from '../../../checkers/typescript-api.ts';
import { indentAt, lineBreakOf, type Lines } from '../../../project/lines.ts';
import { nodeAround } from '../support/nodes.ts';
import { isText } from './markers.ts';

export interface Insertion {
  offset: number;
  text: string;
}

/** Comments that, like a directive, speak of the very next line. */
const BINDS_TO_NEXT_LINE =
  /^\s*\/\/\s*(\w+-disable-next-line|flowlint-next-line|(prettier|biome|istanbul|[cv]8)[ -]ignore)/;

/** Where and how `comment` can stand above the code on `line` without changing what runs. */
export function placeComment(file: SourceFile, lines: Lines, line: number, comment: string): Insertion | undefined {
  const { text } = lines;
  const start = lines.startOf(line);
  const end = lines.startOf(line + 1);
  const indent = indentAt(text, start);
  const lineBreak = lineBreakOf(text);
  const holder = nodeAround(file, start);
  const breakAt = (offset: number): Insertion | undefined =>
    offset < end ? { offset, text: `${lineBreak}${indent}// ${comment}${lineBreak}${indent}` } : undefined;

  if (holder.kind === SyntaxKind.JsxText) {
    const child = `{/* ${comment} */}${lineBreak}`;
    // JSX joins two lines of text with a space, which a child between them would remove.
    const splitsText = text.slice(holder.pos, start).trim() !== '' && text.slice(start, holder.end).trim() !== '';
    return splitsText ? { offset: holder.end, text: child + indent } : { offset: start, text: indent + child };
  }
  if (holder.getStart() < start && isText(holder.kind)) {
    // The line opens inside a string or template. Code resumes after `${`, or before the next operand.
    if (holder.kind === SyntaxKind.TemplateHead || holder.kind === SyntaxKind.TemplateMiddle)
      return breakAt(holder.end);
    const next = /^[\s)\]}]*[,;+]/.exec(text.slice(holder.end, end));
    return next ? breakAt(holder.end + next[0].length) : undefined;
  }
  const trivia = text.slice(holder.getStart() < start ? start : holder.pos, start).replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  if (trivia.includes('/*')) return breakAt(text.indexOf('*/', start) + 2);

  let above = line;
  while (above > 1 && BINDS_TO_NEXT_LINE.test(lines.textOf(above - 1))) above--;
  return { offset: lines.startOf(above), text: `${indent}// ${comment}${lineBreak}` };
}

/** The range to cut so that a comment leaves no blank line or trailing space. */
export function withSpacing(text: string, start: number, end: number): [number, number] {
  const before = /[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))![0].length;
  const lineEnd = /^[ \t]*(\r?\n|$)/.exec(text.slice(end, end + 200));
  if (!lineEnd) return [start, end];
  const opensLine = start === before || text[start - before - 1] === '\n';
  return [start - before, opensLine ? end + lineEnd[0].length : end];
}
