import { Lines } from '../../../project/lines.ts';
import type { Comment, Range } from './node.ts';

/** The original text, with ways to find the punctuation that the syntax tree does not hold. */
export class Source {
  readonly #commentEnds = new Map<number, number>();
  readonly #commentStarts = new Map<number, number>();
  #lines?: Lines;

  constructor(
    readonly text: string,
    readonly comments: readonly Comment[],
  ) {
    for (const { range } of comments) {
      this.#commentEnds.set(range[0], range[1]);
      this.#commentStarts.set(range[1], range[0]);
    }
  }

  get lines(): Lines {
    return (this.#lines ??= new Lines(this.text));
  }

  slice(range: Range): string {
    return this.text.slice(range[0], range[1]);
  }

  /** Where the first token at or after `offset` starts. */
  next(offset: number): number {
    for (;;) {
      const commentEnd = this.#commentEnds.get(offset);
      if (commentEnd !== undefined) offset = commentEnd;
      else if (/\s/.test(this.text.charAt(offset))) offset++;
      else return offset;
    }
  }

  /** Where the last token before `offset` ends. */
  previous(offset: number): number {
    for (;;) {
      const commentStart = this.#commentStarts.get(offset);
      if (commentStart !== undefined) offset = commentStart;
      else if (/\s/.test(this.text.charAt(offset - 1))) offset--;
      else return offset;
    }
  }

  /** The first `token` at or after `offset`, outside comments. */
  find(token: string, offset: number): number {
    for (offset = this.next(offset); offset < this.text.length; offset = this.next(offset + 1)) {
      if (this.text.startsWith(token, offset)) return offset;
    }
    throw new Error(`expected "${token}"`);
  }

  /** The last `token` that starts before `offset`, outside comments. */
  findBack(token: string, offset: number): number {
    for (offset = this.previous(offset); offset > 0; offset = this.previous(offset - 1)) {
      if (this.text.startsWith(token, offset - 1)) return offset - 1;
    }
    throw new Error(`expected "${token}"`);
  }

  /** The token `text` at or after `offset`, with the blanks that follow it. */
  word(text: string, offset: number): Range {
    const start = this.find(text, offset);
    return [start, this.pastBlanks(start + text.length)];
  }

  pastBlanks(offset: number): number {
    while (this.text[offset] === ' ' || this.text[offset] === '\t') offset++;
    return offset;
  }

  beforeBlanks(offset: number): number {
    while (this.text[offset - 1] === ' ' || this.text[offset - 1] === '\t') offset--;
    return offset;
  }

  isParenthesized([start, end]: Range): boolean {
    return this.text[this.previous(start) - 1] === '(' && this.text[this.next(end)] === ')';
  }

  /** The range with the `,` or `;` that follows it. */
  withSeparator([start, end]: Range): Range {
    const next = this.next(end);
    return [start, /[,;]/.test(this.text.charAt(next)) ? next + 1 : end];
  }

  /** What to cut so that no hole is left: whole lines if nothing else stands on them. */
  withSpacing([start, end]: Range): Range {
    const lineStart = this.beforeBlanks(start);
    const lineEnd = this.pastBlanks(end);
    const lineBreak = /^(\r?\n|$)/.exec(this.text.slice(lineEnd, lineEnd + 2));
    if (!lineBreak) return [start, lineEnd];
    return lineStart === 0 || this.text[lineStart - 1] === '\n'
      ? [lineStart, lineEnd + lineBreak[0].length]
      : [lineStart, lineEnd];
  }

  commentsIn([start, end]: Range): Comment[] {
    if (!this.text.slice(start, end).includes('/')) return [];
    return this.comments.filter(({ range }) => range[0] >= start && range[1] <= end);
  }
}
