import { ts } from 'ts-morph';
import type { Context } from './context.ts';
import { brandType, type Brand, type Variance } from './encoding.ts';
import { hoistedName } from './hoisting.ts';
import type { Rewriter } from './rewriter.ts';
import {
  cutRange,
  findAll,
  hasModifier,
  isAbstract,
  isAmbient,
  isStatic,
  membersOf,
  ownerOfThis,
  plainName,
} from './syntax.ts';

const { SyntaxKind } = ts;

/** A type and an object that stand beside a class that stays. */
interface Twin {
  name: string;
  isExported: boolean;
}

/** Writes what both families become: a branded type, and an object of the same name in place of the class body. */
export class Companion {
  readonly rewriter: Rewriter;
  readonly name: string;
  /** The name with its type parameters as arguments. */
  readonly type: string;
  readonly typeParameters: string[];
  /** A body on one line is given a line for each member. */
  readonly #isOneLine: boolean;
  readonly #gone = new Set<ts.Node>();
  /** The declarations that stand between the type and the object. */
  readonly #outside: { isField: boolean; render: () => string }[] = [];

  constructor(
    readonly context: Context,
    readonly node: ts.ClassDeclaration,
    readonly rule: string,
    readonly sealed: boolean,
    private readonly twin?: Twin,
  ) {
    this.rewriter = context.rewriter(node);
    this.#isOneLine = !this.rewriter.file.text.slice(node.members.pos, node.end).includes('\n');
    this.name = twin?.name ?? node.name!.text;
    this.type = this.name + angled(node.typeParameters?.map((parameter) => parameter.name.text) ?? []);
    // `in` and `out` are allowed neither on functions nor on an alias of an intersection.
    this.typeParameters =
      node.typeParameters?.map((parameter) => this.rewriter.slice(parameter.name.getStart(), parameter.end)) ?? [];
  }

  cast(expression: string): string {
    return `${expression} as ${this.sealed ? 'unknown as ' : ''}${this.type}`;
  }

  /** A member that returns its argument. */
  identity(name: string, parameter: string, result: string, body: string): string {
    const needsComma = /\.(?:tsx|mts|cts)$/.test(this.rewriter.file.fileName) && this.typeParameters.length === 1;
    const head = `${needsComma ? `<${this.typeParameters[0]},>` : angled(this.typeParameters)}(${parameter})`;
    return isAmbient(this.node) ? `${name}${head}: ${result},` : `${name}: ${head}: ${result} => ${body},`;
  }

  unwrap(name: string, inner: string): string {
    return this.identity(name, `outer: ${this.type}`, inner, this.sealed ? `outer as unknown as ${inner}` : 'outer');
  }

  /** A line break and the indentation of a member, deeper by `depth`. */
  memberLine(depth = 0): string {
    const { node, rewriter } = this;
    const member = node.members.find((each) =>
      each.getFullText().slice(0, each.getLeadingTriviaWidth()).includes('\n'),
    );
    return member ? rewriter.newLine(member, depth) : rewriter.newLine(node, depth + 1);
  }

  /**
   * Call it last. `first` are members to open the object with, and `exact` the type parameters that must be invariant.
   */
  declare(brand: Pick<Brand, 'base' | 'nullable'>, first: (() => string)[], exact: readonly ts.Node[] = []): void {
    const { context, node, rewriter, rule, name, twin } = this;
    const { semicolon, lineBreak } = rewriter.style;
    const line = rewriter.newLine(node);
    const isDefault = !twin && hasModifier(node, SyntaxKind.DefaultKeyword);
    const exported = (twin?.isExported ?? (hasModifier(node, SyntaxKind.ExportKeyword) && !isDefault)) ? 'export ' : '';
    const needsDeclare = hasModifier(node, SyntaxKind.DeclareKeyword) || (isDefault && rewriter.file.isDeclarationFile);
    const variances = node.typeParameters?.map((each) => varianceOf(each, context.sealed || exact.includes(each)));
    const type = brandType({ ...identityOf(context, node), ...(twin && { name }), variances, ...brand });
    const head = `${exported}${needsDeclare ? 'declare ' : ''}const ${name}${isAmbient(node) ? ':' : ' ='} {`;
    rewriter.replaceRange(node.getStart(), node.members.pos, rule, () => {
      const alias = `${exported}type ${name}${angled(this.typeParameters)} = ${type}${semicolon}`;
      const textsOf = (isField: boolean): string[] =>
        this.#outside.filter((each) => each.isField === isField).map(({ render }) => render());
      const outside = [textsOf(true).join(line), ...textsOf(false)].filter(Boolean);
      const opening = first.map((render) => this.memberLine() + render()).join('');
      return [alias, ...outside, head + opening].join(outside.length > 0 ? lineBreak + line : line);
    });
    this.#spaceMembers(first.length === 0);
    const defaultExport = isDefault ? `${line}export default ${name}${semicolon}` : '';
    const closing = `${this.#isOneLine ? line : ''}}${semicolon}${defaultExport}`;
    const closingStart = this.#isOneLine ? rewriter.file.text.slice(0, node.end - 1).trimEnd().length : node.end - 1;
    rewriter.replaceRange(closingStart, node.end, rule, closing);
    for (const member of node.members) if (ts.isSemicolonClassElement(member)) rewriter.remove(member, rule);
    for (const self of findAll(node, ts.isThisTypeNode)) {
      const owner = ownerOfThis(self);
      if (owner?.parent === node) rewriter.replace(self, rule, isStatic(owner) ? name : this.type);
    }
  }

  /** Gives each member a line, and leaves no blank one where the first members were. */
  #spaceMembers(isFirstOwn: boolean): void {
    const members = membersOf(this.node);
    for (const [index, member] of members.filter((each) => !this.#gone.has(each)).entries()) {
      const [start] = cutRange(member);
      const [space] = /^\s*/.exec(this.rewriter.file.text.slice(start, member.getStart()))!;
      if (this.#isOneLine || (index === 0 && isFirstOwn && member !== members[0]))
        this.rewriter.replaceRange(start, start + space.length, this.rule, this.memberLine());
    }
  }

  /** Removes a member or statement with its comments. */
  cut(node: ts.Node): void {
    this.#gone.add(node);
    if (this.hasComments(node) && ts.isStatement(node)) this.rewriter.remove(node, this.rule);
    else this.rewriter.replaceRange(...cutRange(node), this.rule, '');
  }

  /** Removes a member, and leaves its comments unless they have moved. */
  drop(member: ts.Node): void {
    if (this.#gone.has(member)) return;
    if (this.hasComments(member)) this.rewriter.remove(member, this.rule);
    else this.cut(member);
  }

  hasComments(node: ts.Node): boolean {
    return this.#commentsOf(node).join('') !== '';
  }

  /** What stands before and after it. */
  #commentsOf(node: ts.Node): [string, string] {
    const { text } = this.rewriter.file;
    const [start, end] = cutRange(node);
    return [text.slice(start, node.getStart()).trimStart(), text.slice(node.end, end)];
  }

  /** Declares a hoisted member ahead of the object, with the comments of `source`, which goes. Returns its name. */
  moveOut(member: ts.Node, render: (name: string) => string, source?: ts.Node): string {
    const name = hoistedName(this.context, member);
    const [before, after] = source ? this.#commentsOf(source) : ['', ''];
    if (source) this.cut(source);
    const code = ts.isClassDeclaration(member) ? member.members.filter(ts.isConstructorDeclaration) : [member];
    const templates = code.flatMap((each) => findAll(each, ts.isTemplateLiteral));
    const dedent = (text: string): string =>
      templates.some((each) => each.getText().includes('\n'))
        ? text
        : text.replaceAll(this.memberLine(), this.rewriter.newLine(this.node));
    this.#outside.push({
      isField: ts.isPropertyDeclaration(member),
      render: () => dedent(before + render(name) + after),
    });
    return name;
  }

  /** The object lists a hoisted member, unless that was private. */
  #hoist(member: ts.ClassElement, render: (name: string) => string): void {
    const isPrivate = this.context.hoisted.get(member) === 'private';
    const name = this.moveOut(member, render, isPrivate ? member : undefined);
    const key = plainName(member);
    if (!isPrivate) this.rewriter.replace(member, this.rule, key === name ? `${name},` : `${key}: ${name},`);
  }

  /** `fromName` renders what follows the function's name. */
  hoistFunction(method: ts.ClassElement, fromName: () => string): void {
    const keywords = functionPrefix(method).replace(/^(async )?/, '$&function');
    this.#hoist(method, (name) => `${keywords} ${name}${fromName()}`);
  }

  /** Turns a static member or a constant into a member of the object, or a declaration ahead of it. */
  keep(member: ts.ClassElement): void {
    const { context, rewriter, rule } = this;
    const name = plainName(member);
    const isHoisted = context.hoisted.has(member);
    if (!ts.isPropertyDeclaration(member)) {
      const fromName = (): string => rewriter.slice(member.name!.end, member.end).replace(/;$/, '');
      if (isHoisted) return this.hoistFunction(member, fromName);
      const prefix = ts.isGetAccessor(member) ? 'get ' : functionPrefix(member);
      return rewriter.replace(member, rule, () => `${prefix}${name}${fromName()},`);
    }
    const value = member.initializer!;
    if (isHoisted) {
      const keyword = context.references.isWritten(member) ? 'let' : 'const';
      const rest = (): string => rewriter.slice((member.questionToken ?? member.name).end, value.end);
      return this.#hoist(member, (own) => `${keyword} ${own}${rest()}${rewriter.style.semicolon}`);
    }
    rewriter.replace(member, rule, () => {
      const text = rewriter.textOf(value);
      if (member.type) return `${name}: ${operand(value, text)} as ${rewriter.textOf(member.type)},`;
      const keepsLiteral =
        hasModifier(member, SyntaxKind.ReadonlyKeyword) && (ts.isStringLiteral(value) || ts.isNumericLiteral(value));
      return `${name}: ${text}${keepsLiteral ? ' as const' : ''},`;
    });
  }
}

/** Refuses what an object literal cannot express. */
export function checkDeclaration(context: Context, node: ts.ClassDeclaration): void {
  const refuse = (at: ts.Node, message: string): void => context.refuse(node, 'brand-shape', at, message);
  for (const decorator of findAll(node, ts.isDecorator))
    context.refuse(node, 'brand-decorator', decorator, 'a decorator needs a class');
  if (!node.name) return refuse(node, 'the class has no name');
  const other = context.program
    .symbolAt(node.name)
    ?.declarations?.find((each) => each !== node && context.program.owns(each));
  if (other) refuse(other, 'another declaration merges with the class');
  for (const clause of node.heritageClauses ?? [])
    if (clause.token === SyntaxKind.ImplementsKeyword) refuse(clause, 'the class implements an interface');
  for (const member of membersOf(node)) {
    if (hasModifier(member, SyntaxKind.DeclareKeyword) && !isStatic(member)) continue;
    if (ts.isSetAccessor(member)) context.refuse(node, 'brand-mutation', member, 'the class has a setter');
    else if (!ts.isConstructorDeclaration(member) && !(member.name && ts.isMemberName(member.name)))
      refuse(member, 'the member has no plain name');
    else if (ts.isFunctionLike(member) && !('body' in member && member.body) && !isAmbient(node) && !isAbstract(member))
      refuse(member, 'the member is overloaded');
    else if (ts.isPropertyDeclaration(member) && isStatic(member) && !member.initializer)
      refuse(member, 'the static field has no value');
  }
}

/** Two classes of one name in one module, in different functions or namespaces, differ by their scopes' names. */
export function identityOf(context: Context, node: ts.ClassDeclaration | ts.TypeAliasDeclaration): Brand {
  const names = [node.name?.text ?? 'default'];
  for (let scope: ts.Node = node.parent; !ts.isSourceFile(scope); scope = scope.parent) {
    const name =
      ts.isModuleDeclaration(scope) || ts.isFunctionLike(scope) || ts.isVariableDeclaration(scope)
        ? scope.name
        : undefined;
    if (name && ts.isIdentifier(name)) names.unshift(name.text);
  }
  const typeParameters = node.typeParameters?.map((parameter) => parameter.name.text) ?? [];
  return {
    name: names.join('.'),
    module: context.program.pathOf(node),
    typeParameters,
    quote: context.rewriter(node).style.quote,
  };
}

function varianceOf(parameter: ts.TypeParameterDeclaration, sealed: boolean): Variance {
  const isIn = hasModifier(parameter, SyntaxKind.InKeyword);
  const isOut = hasModifier(parameter, SyntaxKind.OutKeyword);
  if (isIn !== isOut) return isIn ? 'contravariant' : 'covariant';
  return isIn || sealed ? 'invariant' : 'covariant';
}

export function functionPrefix(member: ts.Node): string {
  return (
    (hasModifier(member, SyntaxKind.AsyncKeyword) ? 'async ' : '') +
    (ts.isMethodDeclaration(member) && member.asteriskToken ? '*' : '')
  );
}

export function angled(parts: readonly string[]): string {
  return parts.length > 0 ? `<${parts.join(', ')}>` : '';
}

/** `text`, which stands for `node`, made safe as the left side of `as`. */
export function operand(node: ts.Expression, text: string): string {
  return ts.isLeftHandSideExpression(node) || ts.isPrefixUnaryExpression(node) ? text : `(${text})`;
}
