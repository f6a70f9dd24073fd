import { ts } from 'ts-morph';
import { indentAt, lineBreakOf } from '../../project/lines.ts';
import type { Edit } from '../edits.ts';

interface Replacement {
  start: number;
  end: number;
  rule: string;
  render: () => string;
}

export interface Style {
  quote: "'" | '"';
  semicolon: ';' | '';
  indent: string;
  lineBreak: string;
}

/**
 * One file's replacements. They may nest: an outer one builds its text from `textOf`, which has the inner ones applied.
 */
export class Rewriter {
  readonly style: Style;
  readonly #replacements: Replacement[] = [];
  readonly #rendering = new Set<Replacement>();

  constructor(readonly file: ts.SourceFile) {
    this.style = styleOf(file);
  }

  replaceRange(start: number, end: number, rule: string, text: string | (() => string)): void {
    this.#replacements.push({ start, end, rule, render: typeof text === 'string' ? () => text : text });
  }

  replace(node: ts.Node, rule: string, text: string | (() => string)): void {
    this.replaceRange(node.getStart(), node.end, rule, text);
  }

  /** Takes the node's line with it, when nothing else is on it. */
  remove(node: ts.Node, rule: string, start = node.getStart()): void {
    const { text } = this.file;
    const lineStart = start - indentAt(text, start).length;
    const [rest] = /^[ \t]*(?:\r?\n)?/.exec(text.slice(node.end))!;
    if (
      !rest.endsWith('\n') ||
      (lineStart > 0 && text[lineStart - 1] !== '\n') ||
      text.slice(lineStart, start).trim()
    ) {
      return this.replaceRange(start, node.end + rest.replace(/\r?\n/, '').length, rule, '');
    }
    const followsGap = lineStart === 0 || /(?:\{|\n)\r?\n$/.test(text.slice(Math.max(0, lineStart - 3), lineStart));
    const gap = followsGap ? /^(?:\r?\n)?/.exec(text.slice(node.end + rest.length))![0] : '';
    this.replaceRange(lineStart, node.end + rest.length + gap.length, rule, '');
  }

  /** The node's text with the replacements that `rewrite` makes, which are then forgotten. */
  aside(node: ts.Node, rewrite: () => void): string {
    const { length } = this.#replacements;
    rewrite();
    const text = this.textOf(node);
    this.#replacements.length = length;
    return text;
  }

  textOf(node: ts.Node): string {
    return this.slice(node.getStart(), node.end);
  }

  slice(start: number, end: number): string {
    let text = '';
    let position = start;
    for (const edit of this.edits(start, end)) {
      text += this.file.text.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    return text + this.file.text.slice(position, end);
  }

  /** A line break and the indentation of the line that holds `node`, deeper by `depth`. */
  newLine(node: ts.Node, depth = 0): string {
    return this.style.lineBreak + indentAt(this.file.text, node.getStart()) + this.style.indent.repeat(depth);
  }

  /** The outermost replacements in a range. */
  edits(from = 0, to = this.file.text.length): Edit[] {
    const inside = this.#replacements.filter(
      (each) => each.start >= from && each.end <= to && !this.#rendering.has(each),
    );
    const edits: Edit[] = [];
    let position = from;
    for (const replacement of inside.toSorted(
      (a, b) => a.start - b.start || Number(b.start === b.end) - Number(a.start === a.end) || b.end - a.end,
    )) {
      const { start, end, rule } = replacement;
      if (start < position) continue;
      this.#rendering.add(replacement);
      edits.push({ start, end, rule, text: replacement.render() });
      this.#rendering.delete(replacement);
      position = end;
    }
    return edits;
  }
}

function styleOf({ text, statements }: ts.SourceFile): Style {
  const code = text.replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, '');
  const hasStatements = statements.some((each) => !ts.isClassDeclaration(each)) || /\breturn\b|\bthis\./.test(code);
  return {
    quote: /['"]/.exec(code)?.[0] === '"' ? '"' : "'",
    semicolon: !hasStatements || /;\s*\}?\s*$/m.test(code) ? ';' : '',
    indent: /^(?:\t| {2,4})(?=\S)/m.exec(code)?.[0] ?? '  ',
    lineBreak: lineBreakOf(text),
  };
}
