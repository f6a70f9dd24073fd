// Suppressions for Flow, on the errors that a generated declaration brings.
import { indentAt, lineBreakOf, Lines } from '../../project/lines.ts';
import { groupBy } from '../../support/group-by.ts';
import type { Node } from '../convert/syntax/node.ts';
import { findAll, parseFlow } from '../convert/syntax/tree.ts';
import type { Edit } from '../edits.ts';

export const BORDER_REASON = 'flowshift: Flow and TypeScript type this differently';

const MARKERS = ['$FlowFixMe', '$FlowIssue', '$FlowExpectedError', '$FlowIgnore', '$ExpectError'];

/** A marker that a .flowconfig's own patterns take. */
const markerFor = (patterns: readonly RegExp[]): string =>
  MARKERS.find((marker) => patterns.some((pattern) => pattern.test(` ${marker} ${BORDER_REASON}`))) ?? MARKERS[0];

export function suppressInFlow(
  text: string,
  errors: readonly { line: number; code?: string }[],
  patterns: readonly RegExp[],
): Edit[] {
  const program = parseFlow(text, { isAmbient: true });
  const lines = new Lines(text);
  return [...groupBy(errors, ({ line }) => line)].flatMap(([line, own]) => {
    const start = lines.startOf(line);
    const indent = indentAt(text, start);
    const surrounds = ({ range }: Pick<Node, 'range'>): boolean =>
      range[0] < start + indent.length && start + indent.length < range[1];
    const holder = findAll(program, surrounds).at(-1)?.type ?? '';
    if (/^Template|Literal$/.test(holder) || program.comments.some(surrounds)) return [];
    const comments = [...new Set(own.map(({ code }) => (code ? `[${code}]` : '')))].map((code) => {
      const words = `${markerFor(patterns)}${code} ${BORDER_REASON}`;
      return /^JSX(Element|Fragment|Text)$/.test(holder) ? `{/* ${words} */}` : `// ${words}`;
    });
    // Between the words of a text in JSX, a comment would take a space away.
    const splitsText = holder === 'JSXText' && /[^\s>}]\s*$/.test(text.slice(0, start));
    const inserted = comments.map((comment) => indent + comment + lineBreakOf(text)).join('');
    return splitsText ? [] : { start, end: start, text: inserted, rule: 'border-suppression' };
  });
}
