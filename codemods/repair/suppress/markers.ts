import { SyntaxKind, type SourceFile } from '../../../checkers/typescript-api.ts';
import type { Lines } from '../../../project/lines.ts';
import { firstIndex } from '../../../support/sorted.ts';
import { nodeAround } from '../support/nodes.ts';

export const DIRECTIVE = '@ts-expect-error';
/**
 * Stands in for the directive while checking, so that the errors under it show. It has the same length, so offsets
 * hold.
 */
const LIFTED = '@ts_expect-error';

export const liftDirectives = (text: string): string =>
  text.replace(/(?<=^[ \t*]*|\/[/*][ \t*/]*)@ts-expect-error/gm, LIFTED);

/** A suppression comment, Flow's or TypeScript's. */
export interface Marker {
  language: 'flow' | 'typescript';
  /** The comment, with its braces if it is a child in JSX. */
  start: number;
  end: number;
  isLineComment: boolean;
  /** Flow's error codes, and what the author wrote after them. */
  codes: string[];
  reason: string;
  /** The line that it suppresses. */
  line: number;
}

const FLOW_MARKER = /^[\s*]*\$Flow(?:FixMe|ExpectedError|Issue|Ignore)\w*/;

/** Finds the suppressions in a file whose directives are lifted. `custom` are a .flowconfig's own patterns. */
export function findMarkers(file: SourceFile, lines: Lines, custom: readonly RegExp[]): Marker[] {
  const { text } = lines;
  if (custom.length === 0 && !text.includes('$Flow') && !text.includes(LIFTED)) return [];
  const markers: Marker[] = [];
  const opening = /\/[/*]/g;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    let start = found.index;
    const holder = nodeAround(file, start);
    if (isText(holder.kind) && (holder.kind === SyntaxKind.JsxText || holder.getStart() <= start)) continue;
    const isLineComment = found[0] === '//';
    let end = isLineComment
      ? start + /.*/.exec(text.slice(start, lines.startOf(lines.lineAt(start) + 1)))![0].length
      : text.indexOf('*/', start + 2) + 2;
    if (end < start) break;
    opening.lastIndex = end;
    const content = text.slice(start + 2, isLineComment ? end : end - 2);
    const isDirective = /^[\s*/]*@ts_expect-error/.test(content);
    const marker = isDirective
      ? ''
      : (FLOW_MARKER.exec(content)?.[0] ?? custom.map((pattern) => pattern.exec(content)?.[0]).find(Boolean));
    if (marker === undefined) continue;
    if (
      holder.kind === SyntaxKind.JsxExpression &&
      /^\{\s*$/.test(text.slice(holder.getStart(), start)) &&
      /^\s*\}$/.test(text.slice(end, holder.end))
    )
      [start, end] = [holder.getStart(), holder.end];
    const [, codes, rest] = /^((?:\[[\w-]+\])*)(.*)$/s.exec(content.slice(marker.length))!;
    const reason = `${marker.replace(/\S+$/, '')} ${rest.replace(/^[\s:-]+/, '')}`
      .replace(/\n\s*\*/g, ' ')
      .replace(/\s+/g, ' ')
      .replace(/^[ *]+|[ *]+$/g, '');
    markers.push({
      language: isDirective ? 'typescript' : 'flow',
      start,
      end,
      isLineComment,
      codes: codes.match(/[\w-]+/g) ?? [],
      reason,
      line: lines.lineAt(end) + 1,
    });
  }
  // A suppression reaches past blank lines, line comments and other suppressions.
  for (const marker of markers.toReversed()) {
    while (marker.line < lines.starts.length && /^\s*(\/\/|$)/.test(lines.textOf(marker.line))) marker.line++;
    const next = markers.at(firstIndex(markers, (other) => other.start >= lines.startOf(marker.line)));
    if (marker.language === 'flow' && next && text.slice(lines.startOf(marker.line), next.start).trim() === '')
      marker.line = next.line;
  }
  return markers;
}

/** Tokens in which `//` opens no comment. */
export const isText = (kind: SyntaxKind): boolean =>
  kind >= SyntaxKind.StringLiteral && kind <= SyntaxKind.TemplateTail;
