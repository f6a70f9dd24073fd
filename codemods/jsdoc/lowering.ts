import type { Comment } from 'oxc-parser';
import { applyEdits, type Edit } from '../edits.ts';
import { DocWriter, type Tag } from './comments.ts';
import type { Node } from './tree.ts';

/** The file uses a type where JSDoc has no form for one. */
export class NoJsDocForm extends Error {
  constructor(
    what: string,
    readonly offset: number,
  ) {
    super(`JSDoc has no form for ${what}`);
  }
}

/** One file on its way from TypeScript to JavaScript with JSDoc. */
export class Lowering {
  readonly writer: DocWriter;
  readonly #changes: Omit<Edit, 'rule'>[] = [];
  /** Tags by the offset of the code that they describe. */
  readonly #tags = new Map<number, Tag[]>();

  constructor(
    readonly text: string,
    private readonly comments: readonly Comment[],
  ) {
    this.writer = new DocWriter(text, comments);
  }

  get changes(): Omit<Edit, 'rule'>[] {
    return [...[...this.#tags].flatMap(([start, tags]) => this.writer.annotate(start, tags)), ...this.#changes];
  }

  commentsIn({ start, end }: Pick<Node, 'start' | 'end'>): Comment[] {
    return this.comments.filter((comment) => comment.start >= start && comment.end <= end);
  }

  /** A type as it can stand in a comment, which is without comments of its own. */
  typeText(node: Pick<Node, 'start' | 'end'>): string {
    const cuts = this.commentsIn(node).map(({ start, end }) => ({
      start: start - node.start,
      end: end - node.start,
      text: '',
    }));
    const text = applyEdits(this.text.slice(node.start, node.end), cuts).replace(/[ \t]*(\r?\n)(\s*\n)*/g, '$1');
    if (text.includes('*/')) throw new NoJsDocForm('a type that holds `*/`', node.start);
    return text;
  }

  /** Removes a `: T`, and gives the `T`. */
  take(annotation: Node | undefined): string | undefined {
    if (!annotation) return undefined;
    this.replace(annotation, '');
    return this.typeText(annotation.typeAnnotation!);
  }

  templateTags({ typeParameters }: Node): Tag[] {
    return (typeParameters?.params ?? []).map(({ name, constraint, default: fallback }): Tag => {
      const own = this.typeText(name as Node);
      return {
        tag: 'template',
        type: constraint && this.typeText(constraint),
        name: fallback ? `[${own}=${this.typeText(fallback)}]` : own,
      };
    });
  }

  annotate({ start }: Node, tags: readonly Tag[]): void {
    this.#tags.set(start, [...(this.#tags.get(start) ?? []), ...tags]);
  }

  replace({ start, end }: Pick<Node, 'start' | 'end'>, text: string): void {
    this.#changes.push({ start, end, text });
  }

  /** Removes the blanks before it too. */
  remove({ start, end }: Pick<Node, 'start' | 'end'>): void {
    this.replace({ start: this.text.slice(0, start).replace(/[ \t]+$/, '').length, end }, '');
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }
}
