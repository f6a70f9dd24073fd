// Edits that add to and remove from lists and objects, in the layout that they have.
import { stringify, type ToStringOptions } from 'yaml';
import { indentAt } from '../../../project/lines.ts';
import { definedEntries, printEntry, printValue, type Settings, type Style, type Value } from './print.ts';
import type { ConfigNode, ListNode, ObjectNode, Span } from './tree.ts';

export interface TextChange extends Span {
  text: string;
}

type Container = ListNode | ObjectNode;

const insertion = (offset: number, text: string): TextChange => ({ start: offset, end: offset, text });

const lineStart = (text: string, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;

const restOfLine = (text: string, offset: number): string => /[^\r\n]*/y.exec(text.slice(offset, offset + 2000))![0];

/** YAML without brackets. */
const isBlock = (text: string, container: Container): boolean => !'[{'.includes(text[container.start]);

/** The offset after the comma that follows an item, if one does. */
function afterComma(text: string, item: Span): number | undefined {
  const found = /^(?:\s|\)|\/\*[^]*?\*\/)*,/.exec(text.slice(item.end, item.end + 500));
  return found ? item.end + found[0].length : undefined;
}

/** A span with its lines, if it has them to itself but for a comment at the end. */
export function withLines(text: string, { start, end }: Span): Span | undefined {
  const opening = lineStart(text, start);
  const closing = /^[ \t]*((\/\/|#).*)?(\r?\n|$)/.exec(text.slice(end, end + 500));
  const opensLine = /^[ \t]*(- +)?$/.test(text.slice(opening, start));
  return opensLine && closing ? { start: opening, end: end + closing[0].length } : undefined;
}

/** The comment above a line goes with it if it speaks of Flow, and so does the blank line that set the two apart. */
function withFlowComment(text: string, lines: Span): Span {
  const above = (offset: number): string => (offset > 0 ? text.slice(lineStart(text, offset - 1), offset) : '');
  let { start } = lines;
  while (/^[ \t]*(\/\/|#)/.test(above(start))) start -= above(start).length;
  if (!/\bflow/i.test(text.slice(start, lines.start))) return lines;
  const next = restOfLine(text, lines.end).trim();
  // A comment that heads further lines may speak of those too.
  if (!/^([\]}].*)?$/.test(next)) return lines;
  return { start: above(start).trim() === '' ? start - above(start).length : start, end: lines.end };
}

export function removals(text: string, container: Container, items: ReadonlySet<ConfigNode>): TextChange[] {
  const { children } = container;
  const lastKept = children.findLast((child) => !items.has(child));
  const cuts = children.flatMap((item, index): Span[] => {
    if (!items.has(item)) return [];
    const end = afterComma(text, item) ?? item.end;
    const lines = withLines(text, { start: item.start, end });
    if (lines) return [withFlowComment(text, lines)];
    // On a shared line, an item takes the space after it along, and the last ones the space before.
    const isAtEnd = lastKept && lastKept.end <= item.start;
    if (isAtEnd)
      return [{ start: item.start - /[ \t]*$/.exec(text.slice(children[index - 1].end, item.start))![0].length, end }];
    return [{ start: item.start, end: children[index + 1]?.start ?? end }];
  });
  const comma = lastKept && items.has(children.at(-1)!) ? afterComma(text, lastKept) : undefined;
  if (comma && !afterComma(text, children.at(-1)!)) cuts.push({ start: comma - 1, end: comma });
  return cuts.map((cut) => ({ ...cut, text: '' }));
}

const YAML_QUOTING: Record<string, ToStringOptions | undefined> = {
  "'": { defaultStringType: 'QUOTE_SINGLE', defaultKeyType: 'PLAIN', singleQuote: true },
  '"': { defaultStringType: 'QUOTE_DOUBLE', defaultKeyType: 'PLAIN', singleQuote: false },
};

function blockInsertion(text: string, container: Container, index: number, added: Value, style: Style): TextChange {
  const column = container.start - lineStart(text, container.start);
  // A list's new items are quoted as its first one is.
  const quoting = Array.isArray(added) ? YAML_QUOTING[text[container.children[0]?.start]] : undefined;
  const lines = stringify(added, { singleQuote: style.quote === "'", ...quoting })
    .trimEnd()
    .split('\n');
  const indented = lines.map((line) => ' '.repeat(column) + line).join(style.lineBreak);
  if (index === 0) return insertion(container.start, indented.trimStart() + style.lineBreak + ' '.repeat(column));
  const { end } = container.children[index - 1];
  return insertion(end + restOfLine(text, end).length, style.lineBreak + indented);
}

/** Adds items to a list, or entries to an object, ahead of the child at `index`. */
export function insertions(
  text: string,
  container: Container,
  index: number,
  added: readonly Value[] | Settings,
  style: Style,
): TextChange[] {
  if (isBlock(text, container)) return [blockInsertion(text, container, index, added, style)];
  const print = (indent?: string): string[] =>
    Array.isArray(added)
      ? added.map((item) => printValue(item, style, indent))
      : definedEntries(added as Settings).map(([name, value]) => printEntry(name, value, style, indent));
  const { children } = container;
  const outer = indentAt(text, container.start);
  if (children.length === 0 && /^.\s*.$/.test(text.slice(container.start, container.end))) {
    return [{ ...container, text: printValue(added, style, outer) }];
  }
  if (children.length === 0) return [insertion(container.start + 1, print().join(', '))];

  const isSpread = text.slice(container.start, children[0].start).includes('\n');
  const indent = isSpread ? indentAt(text, children[0].start) : undefined;
  const gap = isSpread ? style.lineBreak + indent : ' ';
  const items = print(indent).join(`,${gap}`);
  if (index === 0)
    return [insertion(container.start + 1, isSpread ? `${gap}${items},` : inlineFirst(text, container, items))];
  const previous = children[index - 1];
  const comma = afterComma(text, previous);
  const end = comma ?? previous.end;
  // A comment at the end of the line stays with the item that it follows.
  const comment = isSpread ? /^[ \t]*(\/\/|#).*|/.exec(restOfLine(text, end))![0] : '';
  const addition = insertion(end + comment.length, gap + items + (comma ? ',' : ''));
  return comma ? [addition] : [insertion(end, ','), addition];
}

const inlineFirst = (text: string, container: Container, items: string): string =>
  text[container.start + 1] === ' ' ? ` ${items},` : `${items}, `;
