import { MagicString } from 'magic-string';
import type { Diagnostic } from '../../project/changes.ts';
import { indentAt, lineBreakOf } from '../../project/lines.ts';
import { specifierBetween } from '../../project/paths.ts';
import { DEFAULT_DIALECT, type Dialect } from '../../toolchain/dialect.ts';
import type { ConvertRule, ConvertWarning } from '../catalogue/define.ts';
import type { HelperName } from './helper-types.ts';
import { NO_PROJECT, type ConvertOptions, type ProjectFacts } from './options.ts';
import type { Scopes } from './syntax/scope.ts';
import type { Source } from './syntax/source.ts';
import type { Node, Program, Range } from './syntax/node.ts';
import { closest } from './syntax/tree.ts';
import { Precedence, precedenceOf, type TypeText } from './types/precedence.ts';

/** An opaque type as written out, and what it is inside its own file. */
export interface OpaqueType {
  name: string;
  sealed: string;
  underlying: string;
}

/** What one file's rules share. */
export interface FileState {
  options: ConvertOptions;
  source: Source;
  program: Program;
  scopes: Scopes;
  isDeclarationFile: boolean;
  isTsx: boolean;
  isCodegenSpec: boolean;
  /** The fields without a value that exist at run time, as `fieldId` names them. */
  realFields: ReadonlySet<string>;
  walk: (node: Node, conversion: Conversion) => void;
  diagnostics: Diagnostic[];
  ruleUses: { rule: string; offset: number }[];
  helpers: Set<HelperName>;
  opaqueTypes: OpaqueType[];
  /** The types that neither the file nor a library definition declares, and that have no mapping. */
  freeTypes: { name: string; offset: number }[];
  /** Names to import from 'react', and whether its namespace must be imported. */
  react: { names: Set<string>; needsNamespace: boolean };
}

/** A type argument: its text, and the node that it was written as, if any. */
export type Substitute = TypeText & { node?: Node };

/** Converts a node whose children are converted already. */
export type Visitor = (node: Node, conversion: Conversion) => void;

/** Edits to one file's original text. No edit drops a comment. */
export class Conversion {
  readonly edited: MagicString;
  readonly source: Source;
  readonly scopes: Scopes;
  readonly facts: ProjectFacts;
  readonly dialect: Dialect;
  readonly #precedences = new Map<Node, Precedence>();

  constructor(
    readonly file: FileState,
    /** Types to put in the place of type parameters, by their declaration. */
    readonly substitutions: ReadonlyMap<Node, Substitute> = new Map(),
  ) {
    this.edited = new MagicString(file.source.text);
    this.source = file.source;
    this.scopes = file.scopes;
    this.facts = file.options.facts ?? NO_PROJECT;
    this.dialect = file.options.dialect ?? DEFAULT_DIALECT;
  }

  /** The text of a node as converted so far. */
  text(node: { range: Range }): string {
    // Right after `<`, a line comment would read as a closing JSX tag.
    return this.edited.slice(...node.range).replace(/^(?=\/\/)/, ' ');
  }

  /** Converts a node afresh and apart, for use in another place. */
  render(node: Node, substitutions?: ReadonlyMap<Node, Substitute>): TypeText {
    const apart = new Conversion(
      { ...this.file, diagnostics: [], ruleUses: [], opaqueTypes: [], freeTypes: [] },
      substitutions,
    );
    this.file.walk(node, apart);
    return apart.typeText(node);
  }

  typeText(node: Node): TypeText {
    return { text: this.text(node).replace(/^[|&] ?(?!\/\/)/, ''), precedence: this.precedence(node) };
  }

  precedence(node: Node): Precedence {
    return this.#precedences.get(node) ?? precedenceOf(node);
  }

  setPrecedence(node: Node, precedence: Precedence): void {
    this.#precedences.set(node, precedence);
  }

  replace(rule: ConvertRule, range: Range, text: string): void {
    if (range[0] === range[1]) return this.append(rule, range[0], text);
    const lost = this.source.commentsIn(range).filter((comment) => !text.includes(this.source.slice(comment.range)));
    const rescued = lost.map(
      (comment) => this.source.slice(comment.range) + (comment.type === 'Line' ? this.newLine(range[0]) : ' '),
    );
    this.edited.overwrite(range[0], range[1], rescued.join('') + text);
    if (text !== this.source.slice(range)) this.#use(rule, range[0]);
  }

  replaceType(rule: ConvertRule, node: Node, type: TypeText | string): void {
    const { text, precedence } = typeof type === 'string' ? { text: type, precedence: Precedence.Primary } : type;
    this.replace(rule, node.range, text);
    this.setPrecedence(node, precedence);
  }

  remove(rule: ConvertRule, range: Range): void {
    this.replace(rule, range, '');
  }

  /** The one way to remove comment text. */
  cutComment(rule: ConvertRule, range: Range): void {
    this.edited.overwrite(range[0], range[1], '');
    this.#use(rule, range[0]);
  }

  /** Removes a statement with the comments inside it, and its lines. */
  cutWhole(rule: ConvertRule, range: Range): void {
    this.cutComment(rule, this.source.withSpacing(range));
  }

  /** Removes a statement or member, and its lines if it had them to itself. */
  removeWhole(rule: ConvertRule, range: Range): void {
    this.remove(rule, this.source.commentsIn(range).length > 0 ? range : this.source.withSpacing(range));
  }

  /** Inserts text that belongs to what starts at `offset`. */
  prepend(rule: ConvertRule, offset: number, text: string): void {
    this.edited.prependRight(offset, text);
    this.#use(rule, offset);
  }

  /** Inserts text that belongs to what ends at `offset`. */
  append(rule: ConvertRule, offset: number, text: string): void {
    this.edited.appendLeft(offset, text);
    this.#use(rule, offset);
  }

  wrap(rule: ConvertRule, range: Range, opening: string, closing: string): void {
    this.prepend(rule, range[0], opening);
    this.append(rule, range[1], closing);
  }

  /** A line break and the indentation of the line at `offset`. */
  newLine(offset: number): string {
    return lineBreakOf(this.source.text) + indentAt(this.source.text, offset);
  }

  /** One level of indentation in this file's style. */
  get indent(): string {
    return /^(\t| {2,4})(?=[^\s*])/m.exec(this.source.text)?.[1] ?? '  ';
  }

  /** A string literal in this file's style. */
  quote(text: string): string {
    const json = JSON.stringify(text);
    return text.includes("'") || /(from |require\()"/.test(this.source.text) ? json : `'${json.slice(1, -1)}'`;
  }

  /** Whether TypeScript reads this place as declarations only. */
  isAmbient(node: Node): boolean {
    return this.file.isDeclarationFile || isInAmbientBlock(node);
  }

  /** How this file refers to a helper type. */
  helper(name: HelperName): string {
    this.file.helpers.add(name);
    // An import statement would turn a library definition's globals into locals.
    return this.file.options.role === 'libdef' && this.helpersSpecifier
      ? `import(${this.helpersSpecifier}).${name}`
      : this.scopes.unusedName(name);
  }

  get helpersSpecifier(): string | undefined {
    const { file, helpersModule } = this.file.options;
    if (helpersModule === undefined) return undefined;
    // The extension lets Node-style resolution find it too.
    return this.quote(`${specifierBetween(file, helpersModule)}.js`);
  }

  warn(code: ConvertWarning, node: { range: Range }, message: string): void {
    this.#report('warning', code, node, message);
  }

  /** Reports syntax with no TypeScript form. The file stays untouched. */
  refuse(node: Node, message: string): void {
    this.#report('error', 'unsupported-syntax', node, message);
  }

  #report(severity: Diagnostic['severity'], code: string, node: { range: Range }, message: string): void {
    this.file.diagnostics.push({
      code,
      severity,
      file: this.file.options.file,
      ...this.source.lines.positionAt(node.range[0]),
      message,
    });
  }

  #use(rule: string, offset: number): void {
    this.file.ruleUses.push({ rule, offset });
  }
}

export const isInAmbientBlock = (node: Node): boolean =>
  closest(node, ({ type }) => type === 'DeclareModule' || type === 'DeclareNamespace') !== undefined;
