import { diffArrays } from 'diff';
import Prism from 'prismjs';
/* oxlint-disable import/no-unassigned-import -- each grammar adds itself to Prism */
import 'prismjs/components/prism-typescript.js';
import 'prismjs/components/prism-jsx.js';
import 'prismjs/components/prism-tsx.js';
import { Lines } from '../../../project/lines.ts';
import type { Side } from '../model.ts';
import { h } from './dom.ts';
import { tokensOf } from './rows.ts';

const LONGEST_HIGHLIGHTED = 1_000_000;
const MOST_WORD_EDITS = 200;

const KINDS = ['', 'comment', 'keyword', 'string', 'literal', 'class-name', 'function'];
const SAME_COLOUR: Record<string, string> = {
  number: 'literal',
  boolean: 'literal',
  constant: 'literal',
  regex: 'string',
  'attr-value': 'string',
  'template-punctuation': 'string',
  builtin: 'class-name',
  'attr-name': 'function',
};

/** One side's text, with a colour for each character. */
export class Code {
  readonly lines: string[];
  private readonly starts: readonly number[];
  private readonly kinds: Uint8Array;

  /** Flow's text takes the grammar of its TypeScript name, so that the same code has the same colours on both sides. */
  constructor(text: string, name: string) {
    const lines = new Lines(text);
    this.starts = lines.starts.filter((start) => start < text.length);
    this.lines = this.starts.map((_, index) => lines.textOf(index + 1));
    this.kinds = new Uint8Array(text.length);
    if (text.length <= LONGEST_HIGHLIGHTED)
      this.paint(Prism.tokenize(text, name.endsWith('x') ? Prism.languages.tsx : Prism.languages.typescript), 0, 0);
  }

  private paint(stream: Prism.TokenStream, offset: number, kind: number): number {
    if (Array.isArray(stream)) return stream.reduce((at: number, token) => this.paint(token, at, kind), offset);
    if (typeof stream !== 'string')
      return this.paint(stream.content, offset, Math.max(0, KINDS.indexOf(SAME_COLOUR[stream.type] ?? stream.type)));
    this.kinds.fill(kind, offset, offset + stream.length);
    return offset + stream.length;
  }

  /** `changed` has a 1 for each character to mark. */
  render(line: number, changed?: Uint8Array): HTMLElement {
    const text = this.lines[line - 1];
    const kinds = this.kinds.subarray(this.starts[line - 1]);
    const coloured = (from: number, to: number): (Node | string)[] =>
      runsOf(kinds, from, to).map(([start, end]) =>
        kinds[start] ? h('span', KINDS[kinds[start]], text.slice(start, end)) : text.slice(start, end),
      );
    const parts = changed
      ? runsOf(changed, 0, text.length).map(([start, end]) =>
          changed[start] ? h('mark', {}, coloured(start, end)) : coloured(start, end),
        )
      : coloured(0, text.length);
    const element = h('code', {}, parts);
    // A wrapped line goes on under its own indentation.
    element.style.setProperty('--hang', `min(${/^\s*/.exec(text)![0].replaceAll('\t', '    ').length + 2}ch, 12vw)`);
    return element;
  }
}

function runsOf(values: Uint8Array, from: number, to: number): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let start = from, end = from + 1; end <= to; end++) {
    if (end < to && values[end] === values[start]) continue;
    runs.push([start, end]);
    start = end;
  }
  return runs;
}

/** Which characters of two lines differ, word by word. */
export function changedWords(before: string, after: string): Record<Side, Uint8Array> {
  const changed = { before: new Uint8Array(before.length), after: new Uint8Array(after.length) };
  const parts = diffArrays(tokensOf(before), tokensOf(after), { maxEditLength: MOST_WORD_EDITS }) ?? [];
  let [left, right] = [0, 0];
  parts.forEach(({ added, removed, value }, index) => {
    const text = value.join('');
    // A lone space between two changes reads better as part of them.
    const mark = Number(added || removed || (text === ' ' && index > 0 && index < parts.length - 1));
    if (!added) changed.before.fill(mark, left, (left += text.length));
    if (!removed) changed.after.fill(mark, right, (right += text.length));
  });
  return changed;
}
