import { ts } from 'ts-morph';
import type { Context } from './context.ts';
import { brandType, type Brand, type Variance } from './encoding.ts';
import type { Rewriter } from './rewriter.ts';
import { findAll, hasModifier, isAmbient, isStatic, membersOf, ownerOfThis } from './syntax.ts';

const { SyntaxKind } = ts;

/** Writes what both families become: a branded type, and an object of the same name in place of the class body. */
export class Companion {
  readonly rewriter: Rewriter;
  readonly name: string;
  /** The name with its type parameters as arguments. */
  readonly type: string;
  readonly typeParameters: string[];
  /** A body on one line is given a line for each member. */
  readonly isOneLine: boolean;

  constructor(
    readonly context: Context,
    readonly node: ts.ClassDeclaration,
    readonly rule: string,
    readonly sealed: boolean,
  ) {
    this.rewriter = context.rewriter(node);
    this.isOneLine = !this.rewriter.file.text.slice(node.members.pos, node.end).includes('\n');
    this.name = node.name!.text;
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

  /**
   * `first` are members to open the object with; `between` renders a declaration to stand between the type and the
   * object.
   */
  declare(brand: Pick<Brand, 'base' | 'nullable'>, first: string[], between?: () => string): void {
    const { node, rewriter, rule, name, isOneLine } = this;
    const { semicolon } = rewriter.style;
    const line = rewriter.newLine(node);
    const isDefault = hasModifier(node, SyntaxKind.DefaultKeyword);
    const exported = hasModifier(node, SyntaxKind.ExportKeyword) && !isDefault ? 'export ' : '';
    const needsDeclare = hasModifier(node, SyntaxKind.DeclareKeyword) || (isDefault && rewriter.file.isDeclarationFile);
    const variances = node.typeParameters?.map((parameter) => varianceOf(parameter, this.context.sealed));
    const type = brandType({ ...identityOf(this.context, node), variances, ...brand });
    const head = `${exported}${needsDeclare ? 'declare ' : ''}const ${name}${isAmbient(node) ? ':' : ' ='} {`;
    const opening = first.map((member) => rewriter.newLine(node, 1) + member).join('');
    rewriter.replaceRange(node.getStart(), node.members.pos, rule, () => {
      const alias = `${exported}type ${name}${angled(this.typeParameters)} = ${type}${semicolon}`;
      return [alias, ...(between ? [between()] : []), head + opening].join(line);
    });
    for (const member of isOneLine ? membersOf(node) : []) {
      if (!rewriter.file.text.slice(member.pos, member.getStart()).trim())
        rewriter.replaceRange(member.pos, member.getStart(), rule, rewriter.newLine(node, 1));
    }
    const defaultExport = isDefault ? `${line}export default ${name}${semicolon}` : '';
    const closing = `${isOneLine ? line : ''}}${semicolon}${defaultExport}`;
    const closingStart = isOneLine ? rewriter.file.text.slice(0, node.end - 1).trimEnd().length : node.end - 1;
    rewriter.replaceRange(closingStart, node.end, rule, closing);
    for (const member of node.members) if (ts.isSemicolonClassElement(member)) rewriter.remove(member, rule);
    for (const self of findAll(node, ts.isThisTypeNode)) {
      const owner = ownerOfThis(self);
      if (owner?.parent === node) rewriter.replace(self, rule, isStatic(owner) ? name : this.type);
    }
  }

  /** Turns a static member into a member of the object. */
  keepStatic(member: ts.ClassElement): void {
    const { rewriter, rule } = this;
    const name = plainName(member);
    if (!ts.isPropertyDeclaration(member)) {
      const prefix = ts.isGetAccessor(member) ? 'get ' : functionPrefix(member);
      return rewriter.replace(
        member,
        rule,
        () => `${prefix}${name}${rewriter.slice(member.name!.end, member.end).replace(/;$/, '')},`,
      );
    }
    const value = member.initializer!;
    rewriter.replace(member, rule, () => {
      const text = rewriter.textOf(value);
      const annotation = member.type ? `: ${rewriter.textOf(member.type)}` : '';
      // The object cannot name itself while it is being built.
      if (mentionsOwnClass(member)) return `get ${name}()${annotation} { return ${text}${rewriter.style.semicolon} },`;
      if (member.type) return `${name}: ${operand(value, text)} as ${rewriter.textOf(member.type)},`;
      const keepsLiteral =
        hasModifier(member, SyntaxKind.ReadonlyKeyword) && (ts.isStringLiteral(value) || ts.isNumericLiteral(value));
      return `${name}: ${text}${keepsLiteral ? ' as const' : ''},`;
    });
  }
}

/**
 * Refuses what an object literal cannot express. `isConstant` says that a self-referring field may be computed on each
 * read.
 */
export function checkDeclaration(
  context: Context,
  node: ts.ClassDeclaration,
  isConstant: (value: ts.Expression) => boolean,
): void {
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
  for (const keyword of findAll(
    node,
    (each) => each.kind === SyntaxKind.SuperKeyword && ownerOfThis(each)?.parent === node,
  ))
    refuse(keyword, '`super` needs a class');
  for (const member of membersOf(node)) {
    if (ts.isSetAccessor(member)) context.refuse(node, 'brand-mutation', member, 'the class has a setter');
    else if (!ts.isConstructorDeclaration(member) && !(member.name && ts.isMemberName(member.name)))
      refuse(member, 'the member has no plain name');
    else if (ts.isFunctionLike(member) && !('body' in member && member.body) && !isAmbient(node))
      refuse(member, 'the member is overloaded or abstract');
    else if (ts.isPropertyDeclaration(member) && isStatic(member)) {
      if (!member.initializer) refuse(member, 'the static field has no value');
      else if (
        mentionsOwnClass(member) &&
        !(hasModifier(member, SyntaxKind.ReadonlyKeyword) && isConstant(member.initializer))
      )
        refuse(member, 'the static field is computed from the class itself');
    }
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

function mentionsOwnClass(field: ts.PropertyDeclaration): boolean {
  const name = field.parent.name?.text;
  return (
    findAll(
      field.initializer!,
      (node) =>
        node.kind === SyntaxKind.ThisKeyword ||
        (ts.isIdentifier(node) && node.text === name && !ts.isTypeNode(node.parent)),
    ).length > 0
  );
}

export function plainName(member: ts.NamedDeclaration): string {
  return member.name?.getText().replace(/^#/, '') ?? '';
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
