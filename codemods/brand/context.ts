import type { ts } from 'ts-morph';
import type { RefusalCode } from './rules.ts';
import type { Family } from './plan.ts';
import { Program, type ProgramInput } from './program.ts';
import { append, References } from './references.ts';
import { Rewriter } from './rewriter.ts';

/** What the project's compilers take. */
export interface Abilities {
  /** A `declare` field, for which nothing is emitted. */
  takesDeclare: boolean;
  /** `inline` is `import { type T }`, and `statement` is only `import type { T }`. */
  typeImports: 'inline' | 'statement' | 'none';
}

export interface BrandInput extends ProgramInput {
  /** Files with code that the checker cannot read. A class that they name stays. */
  unread?: ReadonlyMap<string, string>;
  /** Brand only what is declared under this path. Its uses change everywhere. */
  within?: string;
  /** Files that must not change. A class stays if its conversion would change one. */
  ignored?: ReadonlySet<string>;
  /** The modules whose exports other projects use. */
  published: readonly string[];
  abilities: Abilities;
  /** Without `value`, a class that stays gets no brand. */
  families: readonly Family[];
  sealed: boolean;
  aliases?: boolean;
  keepsClasses?: boolean;
  /** Names of classes and aliases. Default: all. */
  only?: readonly string[];
}

export interface Reason {
  code: RefusalCode;
  node: ts.Node;
  message: string;
}

/** What the steps of one run share. */
export class Context {
  readonly program: Program;
  readonly references: References;
  readonly sealed: boolean;
  readonly abilities: Abilities;
  readonly unread: ReadonlyMap<string, string>;
  /** What the project's packages export. */
  readonly published: ReadonlySet<ts.Symbol>;
  readonly rewriters = new Map<ts.SourceFile, Rewriter>();
  readonly deleted: ts.SourceFile[] = [];
  readonly reasons = new Map<ts.Node, Reason[]>();
  readonly #ties: { classes: ts.ClassDeclaration[]; reason: Reason }[] = [];

  constructor(private readonly input: BrandInput) {
    this.program = new Program(input);
    this.references = new References(this.program);
    this.sealed = input.sealed;
    this.abilities = input.abilities;
    this.unread = input.unread ?? new Map();
    this.published = this.program.exportsOf(input.published);
  }

  isIgnored(node: ts.Node): boolean {
    return this.input.ignored?.has(this.program.pathOf(node)) ?? false;
  }

  /** Forgets the edits of the last plan. */
  startOver(): void {
    this.rewriters.clear();
    this.deleted.length = 0;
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

  /** The selected classes that nothing speaks against, and why each that is tied to another one stays. */
  settle(selected: readonly ts.ClassDeclaration[]): {
    converted: Set<ts.ClassDeclaration>;
    tied: Map<ts.Node, Reason>;
  } {
    const converted = new Set(selected.filter((each) => !this.reasons.has(each)));
    const tied = new Map<ts.Node, Reason>();
    for (let size = -1; size !== converted.size;) {
      size = converted.size;
      for (const { classes, reason } of this.#ties) {
        if (classes.every((each) => converted.has(each))) continue;
        for (const each of classes) if (converted.delete(each)) tied.set(each, reason);
      }
    }
    return { converted, tied };
  }
}
