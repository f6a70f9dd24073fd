import type { ts } from 'ts-morph';
import { freshName, RESERVED_WORDS } from '../fresh-name.ts';
import type { RefusalCode } from './rules.ts';
import type { Family } from './plan.ts';
import { Program, type ProgramInput } from './program.ts';
import { append, References } from './references.ts';
import { Rewriter } from './rewriter.ts';
import { namesIn } from './syntax.ts';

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

/** One class can go only if another one does. */
export interface Need {
  of: ts.ClassDeclaration;
  on: ts.ClassDeclaration;
  reason: Reason;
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
  /** The imports and classes that a plan leaves unused. */
  readonly dropped = new Set<ts.Node>();
  /** The members that become declarations of their module. A class stands for its constructor. */
  readonly hoisted = new Map<ts.Node, 'private' | 'listed'>();
  readonly needs: Need[] = [];
  readonly #newNames = new Map<ts.SourceFile, { taken: Set<string>; given: Map<ts.Node, string> }>();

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
    this.dropped.clear();
    this.#newNames.clear();
  }

  /** A name for what `node` becomes: the first of `wanted` that is free in its file. */
  nameFor(node: ts.Node, wanted: readonly string[]): string {
    const file = node.getSourceFile();
    if (!this.#newNames.has(file)) this.#newNames.set(file, { taken: namesIn(file), given: new Map() });
    const { taken, given } = this.#newNames.get(file)!;
    const isTaken = (name: string): boolean => taken.has(name) || RESERVED_WORDS.has(name);
    const name = given.get(node) ?? wanted.find((each) => !isTaken(each)) ?? freshName(wanted.at(-1)!, isTaken);
    taken.add(name);
    given.set(node, name);
    return name;
  }

  rewriter(node: ts.Node): Rewriter {
    const file = node.getSourceFile();
    if (!this.rewriters.has(file)) this.rewriters.set(file, new Rewriter(file));
    return this.rewriters.get(file)!;
  }

  refuse(wrapper: ts.ClassDeclaration, code: RefusalCode, node: ts.Node, message: string): void {
    append(this.reasons, wrapper, { code, node, message });
  }

  need(of: ts.ClassDeclaration, on: ts.ClassDeclaration, reason: Reason): void {
    if (of !== on) this.needs.push({ of, on, reason });
  }

  /** These classes are converted together or not at all. */
  tie(one: ts.ClassDeclaration, other: ts.ClassDeclaration, reason: Reason): void {
    this.need(one, other, reason);
    this.need(other, one, reason);
  }
}
