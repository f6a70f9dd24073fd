import type { ts } from 'ts-morph';
import type { RefusalCode } from '../catalogue/brand.ts';
import type { Program } from './program.ts';
import { append, References } from './references.ts';
import { Rewriter } from './rewriter.ts';

export interface Reason {
  code: RefusalCode;
  node: ts.Node;
  message: string;
}

/** What the steps of one run share. */
export class Context {
  readonly references: References;
  readonly rewriters = new Map<ts.SourceFile, Rewriter>();
  readonly deleted: ts.SourceFile[] = [];
  readonly reasons = new Map<ts.ClassDeclaration, Reason[]>();
  readonly #ties: { classes: ts.ClassDeclaration[]; reason: Reason }[] = [];

  constructor(
    readonly program: Program,
    readonly sealed: boolean,
    private readonly ignored: ReadonlySet<string>,
  ) {
    this.references = new References(program);
  }

  isIgnored(node: ts.Node): boolean {
    return this.ignored.has(this.program.pathOf(node));
  }

  rewriter(node: ts.Node): Rewriter {
    const file = node.getSourceFile();
    if (!this.rewriters.has(file)) this.rewriters.set(file, new Rewriter(file));
    return this.rewriters.get(file)!;
  }

  refuse(wrapper: ts.ClassDeclaration, code: RefusalCode, node: ts.Node, message: string): void {
    append(this.reasons, wrapper, { code, node, message });
  }

  /** These classes are converted together or not at all. */
  tie(classes: ts.ClassDeclaration[], reason: Reason): void {
    this.#ties.push({ classes, reason });
  }

  /** The selected classes that nothing speaks against. */
  settle(selected: readonly ts.ClassDeclaration[]): Set<ts.ClassDeclaration> {
    const converted = new Set(selected.filter((each) => !this.reasons.has(each)));
    for (let size = -1; size !== converted.size;) {
      size = converted.size;
      for (const { classes, reason } of this.#ties) {
        if (classes.every((each) => converted.has(each))) continue;
        for (const each of classes) if (converted.delete(each)) append(this.reasons, each, reason);
      }
    }
    return converted;
  }
}
