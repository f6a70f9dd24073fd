import {
  isJsxElement,
  isJsxOpeningElement,
  SyntaxKind,
  type Node,
  type SourceFile,
} from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { indentAt, lineBreakOf, type Lines } from '../../../project/lines.ts';
import { nodeAround, ancestor } from '../support/nodes.ts';
import { isText } from './markers.ts';

export interface Insertion {
  offset: number;
  text: string;
}

const CHILD_MISMATCH = [Code.NotAssignable, Code.MissingProperties, Code.MissingManyProperties, Code.MissingProperty];

/** Comments that, like a directive, speak of the very next line. */
const BINDS_TO_NEXT_LINE =
  /^\s*\/\/\s*(\w+-disable-next-line|flowlint-next-line|(prettier|biome|istanbul|[cv]8)[ -]ignore)/;

/**
 * The elements for one of whose children an error is reported. TypeScript counts comments among the children when it
 * says which, so a new one there would move the error.
 */
export function withCountedChildren(file: SourceFile, errors: readonly TypeScriptError[]): Set<Node> {
  const children = errors
    .filter(({ code, start }) => CHILD_MISMATCH.includes(code) && '{<'.includes(file.text[start]))
    .map(({ start }) =>
      ancestor(nodeAround(file, start), (node) => node.parent === undefined || isJsxElement(node.parent)),
    );
  const parents = children.flatMap((child) => (child?.parent && !isJsxOpeningElement(child) ? child.parent : []));
  const ofElements = children.flatMap((child) =>
    child && isJsxOpeningElement(child) ? (child.parent.parent ?? []) : [],
  );
  return new Set([...parents, ...ofElements]);
}

/** Where and how `comment` can stand above the code on `line` without changing what runs. */
export function placeComment(
  file: SourceFile,
  lines: Lines,
  line: number,
  comment: string,
  counted: ReadonlySet<Node> = new Set(),
): Insertion | undefined {
  const { text } = lines;
  const start = lines.startOf(line);
  const end = lines.startOf(line + 1);
  const indent = indentAt(text, start);
  const lineBreak = lineBreakOf(text);
  const holder = nodeAround(file, start);
  const breakAt = (offset: number): Insertion | undefined =>
    offset < end ? { offset, text: `${lineBreak}${indent}// ${comment}${lineBreak}${indent}` } : undefined;

  if (holder.kind === SyntaxKind.JsxText) {
    const closing = /\/?>$|\}$/.exec(text.slice(holder.pos - 2, holder.pos));
    const endsLineAbove = lines.lineAt(holder.pos) === line - 1 && text.slice(holder.pos, start).trim() === '';
    if (counted.has(holder.parent) && closing && endsLineAbove)
      return { offset: holder.pos - closing[0].length, text: ` /* ${comment} */` };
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
