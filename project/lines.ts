import { firstIndex } from '../support/sorted.ts';

/** Lines and columns count from 1; columns are UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

/** Translates between offsets and lines of one text. */
export class Lines {
  readonly starts: number[] = [0];

  constructor(readonly text: string) {
    const lineBreak = /\r\n?|[\n\u2028\u2029]/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  lineAt(offset: number): number {
    return Math.max(
      1,
      firstIndex(this.starts, (start) => start > offset),
    );
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Flow counts a line's bytes. */
  offsetAfterBytes(line: number, bytes: number): number {
    return this.startOf(line) + Buffer.from(this.textOf(line)).subarray(0, bytes).toString().length;
  }

  /** The line without its line break. */
  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/[\r\n\u2028\u2029]+$/, '');
  }
}

export function lineBreakOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}

/** The white space that opens the line holding `offset`. */
export function indentAt(text: string, offset: number): string {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const indent = /[ \t]*/y;
  indent.lastIndex = start;
  return indent.exec(text)![0];
}
