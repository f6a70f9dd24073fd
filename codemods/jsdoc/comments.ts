// Writes JSDoc comments, and adds to those that are there.
import type { Comment } from 'oxc-parser';
import { lineBreakOf, indentAt } from '../../project/lines.ts';
import type { Edit } from '../edits.ts';

export interface Tag {
  tag: string;
  type?: string;
  /** What follows the type, such as a parameter's name. */
  name?: string;
}

type Change = Omit<Edit, 'rule'>;

/** Such a comment must stay directly above the code. */
const FOR_NEXT_LINE = /^\s*(eslint-disable-next-line|prettier-ignore|@ts-|\$Flow|istanbul ignore)/;

const printed = ({ tag, type, name }: Tag): string => [`@${tag}`, type && `{${type}}`, name].filter(Boolean).join(' ');

export const inlineComment = (tags: readonly Tag[]): string =>
  `/** ${tags
    .map(printed)
    .join(' ')
    .replace(/\s*\n\s*/g, ' ')} */`;

/** A type's later lines keep their indentation, less that of the statement. */
function starred(lines: readonly string[], indent: string): string[] {
  const parts = lines.flatMap((line) => line.split(/\r?\n/));
  return parts.map((line) => `${indent} * ${line.startsWith(indent) ? line.slice(indent.length) : line}`.trimEnd());
}

export class DocWriter {
  readonly #lineBreak: string;

  constructor(
    private readonly text: string,
    private readonly comments: readonly Comment[],
  ) {
    this.#lineBreak = lineBreakOf(text);
  }

  /** A comment that stands at `offset`, with no line break after it. */
  block(offset: number, tags: readonly Tag[], description: readonly string[] = []): string {
    const lines = [...description, ...tags.map(printed)];
    if (lines.length === 1 && !lines[0].includes('\n')) return inlineComment(tags);
    const indent = indentAt(this.text, offset);
    return ['/**', ...starred(lines, indent), `${indent} */`].join(this.#lineBreak);
  }

  /** Gives the code at `start` these tags. */
  annotate(start: number, tags: readonly Tag[]): Change[] {
    if (tags.length === 0) return [];
    if (!this.#opensLine(start)) return [{ start, end: start, text: `${inlineComment(tags)} ` }];
    let offset = start;
    while (FOR_NEXT_LINE.test(this.#commentAbove(offset)?.value ?? '')) offset = this.#commentAbove(offset)!.start;
    const above = this.#commentAbove(offset);
    const isDoc =
      above?.type === 'Block' && above.value.startsWith('*') && !/@(typedef|import|ts-check)\b/.test(above.value);
    if (isDoc) return [this.#merged(above, tags)];
    const text = this.block(offset, tags) + this.#lineBreak + indentAt(this.text, offset);
    return [{ start: offset, end: offset, text }];
  }

  #opensLine(offset: number): boolean {
    return this.text.slice(this.text.lastIndexOf('\n', offset - 1) + 1, offset).trim() === '';
  }

  #commentAbove(offset: number): Comment | undefined {
    const comment = this.comments.findLast(({ end }) => end <= offset);
    const isAdjacent = comment && /^[ \t]*\r?\n[ \t]*$/.test(this.text.slice(comment.end, offset));
    return isAdjacent && this.#opensLine(comment.start) ? comment : undefined;
  }

  /** A tag that the comment has already keeps its words, and gets the type that was checked. */
  #merged(comment: Comment, tags: readonly Tag[]): Change {
    let body = comment.value.slice(1);
    const added = tags.filter((tag) => {
      const name =
        tag.tag === 'param'
          ? `\\[?${tag.name!.replace(/[[\]]/g, '').replaceAll('$', '\\$')}(=[^\\]]*)?\\]?(?![\\w$.])`
          : '';
      const existing = new RegExp(
        `@${tag.tag.replace(/s$/, '')}s?\\b(?: *\\{(?:[^{}]|\\{[^{}]*\\})*\\})?${name && ` +${name}`}`,
      );
      const isThere = /^(param|returns|type)$/.test(tag.tag) && existing.test(body);
      if (isThere) body = body.replace(existing, () => printed(tag).replace(/\s*\n\s*/g, ' '));
      return !isThere;
    });
    const indent = indentAt(this.text, comment.start);
    const [first, ...rest] = body.trimEnd().split(/\r?\n/);
    const opening = first.trim() ? starred([first.trim()], indent) : [];
    const lines = ['/**', ...opening, ...rest, ...starred(added.map(printed), indent), `${indent} */`];
    return { start: comment.start, end: comment.end, text: lines.join(this.#lineBreak) };
  }
}
