import { ts } from 'ts-morph';
import { operand } from '../companion.ts';
import type { Context } from '../context.ts';
import { isAbstract, isInside, isSelf, isStatic } from '../syntax.ts';
import { alternativesOf } from '../types.ts';
import { declaringClass, hasUnwrap, type ValueClass } from './class.ts';
import type { Functions } from './functions.ts';
import { standsAlone, writeGuards } from './optional-chains.ts';
import { selfNameOf } from './rewrite-class.ts';
import { isKeyword, type Access, type Link, type Use } from './uses.ts';

const ARITHMETIC = new Set(['-', '+', '*', '/', '%', '**', '-=', '+=', '*=', '/=']);
const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '===', '!=', '!==']);
const RULE = 'brand-value-use';

type Render = (instance: string) => string;

type UseOf<Kind> = Extract<Use, { kind: Kind }>;

export function rewriteUses(functions: Functions, uses: readonly Use[]): void {
  const guards = uses.flatMap((use) => ('link' in use && use.guard) || []);
  writeGuards(functions.context, guards);
  const rewriter = new UseRewriter(functions, uses, new Set(guards.map(({ link }) => link)));
  for (const use of uses) rewriter.rewrite(use);
}

class UseRewriter {
  readonly #context: Context;
  readonly #links: Set<ts.Node>;

  /** `tested` are the links whose `?.` has become a test. */
  constructor(
    private readonly functions: Functions,
    uses: readonly Use[],
    private readonly tested: ReadonlySet<ts.Node>,
  ) {
    this.#context = functions.context;
    this.#links = new Set(uses.map(({ node }) => node));
  }

  rewrite(use: Use): void {
    const { functions } = this;
    const { of } = use;
    if (use.kind === 'new') this.#new(use);
    else if (use.kind === 'field') this.#field(use);
    else if (use.kind === 'member') this.#member(use);
    else if (use.kind === 'pattern') this.#pattern(use);
    else if (use.kind === 'extra') this.#extra(use);
    else {
      const { node, member } = use;
      const isHoisted = this.#context.hoisted.has(member) && isInside(node, member.parent);
      const staysAsWritten = member.parent === of.node && isStatic(member) && !isHoisted && !isSelf(node.expression);
      if (!staysAsWritten) this.#replaceBy(node, functions.reference(declaringClass(of, member)!, member, node));
    }
  }

  #replaceBy(node: ts.Node, text: string): void {
    this.#context.rewriter(node).replace(node, RULE, text);
  }

  #replace(node: ts.Node, render: () => string): void {
    const rewriter = this.#context.rewriter(node);
    const statement = ts.findAncestor(node, ts.isExpressionStatement);
    // Without semicolons, a line that opens with a parenthesis continues the line before.
    const isExposed =
      !rewriter.style.semicolon &&
      statement?.getStart() === node.getStart() &&
      'statements' in statement.parent &&
      !node.getText().startsWith('(') &&
      !ts.findAncestor(node.parent, (each) => this.#links.has(each));
    rewriter.replace(node, RULE, () => render().replace(/^(?=\()/, isExposed ? ';' : ''));
  }

  #receiverOf(access: Access): string {
    const { expression } = access;
    if (expression.kind === ts.SyntaxKind.SuperKeyword) return selfNameOf(ts.findAncestor(access, ts.isClassLike)!);
    return this.#context.rewriter(access).textOf(expression) + commentsAfter(access);
  }

  /** How to read the value of an instance, where `read` stands. */
  #unwrapping(of: ValueClass, read: ts.Node, mayStayBranded: boolean): Render {
    const { sealed, program } = this.#context;
    const { checker } = program;
    if (mayStayBranded && !sealed) return (instance) => instance;
    const type = ts.isOptionalChain(read) || !ts.isExpression(read) ? of.inner : checker.getTypeAtLocation(read);
    const isNarrowed = !of.node.typeParameters && alternativesOf(type).length < alternativesOf(of.inner).length;
    const narrowed = isNarrowed ? checker.typeToString(type, read, ts.TypeFormatFlags.NoTruncation) : undefined;
    const isBare = !ts.isObjectBindingPattern(read) && !ts.isOptionalChain(read) && standsAlone(read);
    const cast = (value: string, to: string): string => (isBare ? `${value} as ${to}` : `(${value} as ${to})`);

    const member = ts.findAncestor(read, ({ parent }) => parent === of.node);
    const isEarly =
      member && (of.early.has(member === of.construct ? of.node : member) || ts.isPropertyDeclaration(member));
    const sparesImport = !sealed && isKeyword(of.innerText) && !this.functions.naming.existing(of.node, read);
    if (isEarly || sparesImport || !hasUnwrap(of))
      return (instance) => cast(sealed ? `${instance} as unknown` : instance, narrowed ?? of.innerText);
    const unwrap = `${this.functions.companionAt(of, read)}.${of.unwrap}`;
    return (instance) => (narrowed ? cast(`${unwrap}(${instance})`, narrowed) : `${unwrap}(${instance})`);
  }

  #extra({ of, node, extra }: UseOf<'extra'>): void {
    const text = this.functions.extraAt(of, extra, node);
    const isLiteral = /^['"]/.test(text);
    if (!isLiteral || !ts.isTemplateSpan(node.parent)) return this.#replaceBy(node, text);
    const [start, end] = [node.pos - '${'.length, node.parent.literal.getStart() + '}'.length];
    this.#context.rewriter(node).replaceRange(start, end, RULE, text.slice(1, -1));
  }

  #new({ of, node }: UseOf<'new'>): void {
    const rewriter = this.#context.rewriter(node);
    const { expression, arguments: args, end } = node;
    const isDirect = this.#context.hoisted.has(of.node) && isInside(node, of.node);
    const direct = isDirect ? this.functions.reference(of, of.node, node) : undefined;
    const callee = (): string => direct ?? `${rewriter.textOf(expression)}.${of.wrap}`;
    this.#replace(node, () => `${callee()}${rewriter.slice(expression.end, end)}${args ? '' : '()'}`);
  }

  #isOptional(link: ts.Node): boolean {
    if (!ts.isOptionalChain(link) || this.tested.has(link)) return false;
    return ('questionDotToken' in link && link.questionDotToken !== undefined) || this.#isOptional(link.expression);
  }

  #field(use: UseOf<'field'>): void {
    const { of, node, link } = use;
    if (this.#isOptional(node)) return this.#dropLink(use);
    const render = this.#unwrapping(of, link, takesBase(this.#context.program.checker, link));
    this.#replace(link, () => render(this.#receiverOf(node)));
  }

  /** In `a?.value.length`, the chain goes on from `a`. */
  #dropLink({ node, link }: Link): void {
    const { checker } = this.#context.program;
    const rewriter = this.#context.rewriter(node);
    const next = link.parent;
    if (ts.isOptionalChain(next) && next.expression === link && !this.tested.has(next)) {
      const { questionDotToken } = next as Access;
      const isDotNeeded = node.questionDotToken && !questionDotToken;
      if (isDotNeeded && ts.isPropertyAccessExpression(next)) rewriter.replace(next.getChildAt(1), RULE, '?.');
      else if (isDotNeeded) rewriter.replace(next.getChildAt(1), RULE, `?.${next.getChildAt(1).getText()}`);
      return this.#replace(link, () => this.#receiverOf(node));
    }
    const mayBeNull = alternativesOf(checker.getTypeAtLocation(node.expression)).some(
      ({ flags }) => flags & ts.TypeFlags.Null,
    );
    const needsUndefined = node.questionDotToken && mayBeNull && !isCoalesced(link);
    this.#replace(link, () => {
      if (!needsUndefined) return this.#receiverOf(node);
      const text = `${this.#receiverOf(node)} ?? undefined`;
      return standsAlone(link) ? text : `(${text})`;
    });
  }

  #member({ of, node, link, member }: UseOf<'member'>): void {
    const { functions } = this;
    const rewriter = this.#context.rewriter(node);
    const callee = isAbstract(member)
      ? functions.extraAt(of, member as ts.MethodDeclaration, node)
      : functions.reference(declaringClass(of, member)!, member, node);
    const call = ts.isCallExpression(link) ? link : undefined;
    const extras = functions.extraArguments(of, member, call?.arguments.length ?? 0, node);
    this.#replace(link, () => {
      const instance = functions.calling.isHelper(member) ? [] : [this.#receiverOf(node)];
      const opening = call ? rewriter.slice((call.questionDotToken ?? node).end, call.arguments.pos) : '(';
      if (!call?.arguments.length) return `${callee}${opening}${[...instance, ...extras].join(', ')})`;
      const lastEnd = call.arguments.at(-1)!.end;
      const given = rewriter.slice(call.arguments.pos, lastEnd);
      const [gap] = /^\s*/.exec(given)!;
      const before = instance.map((text) => `${gap}${text},${gap ? '' : ' '}`).join('');
      return `${callee}${opening}${before}${[given, ...extras].join(', ')}${rewriter.slice(lastEnd, call.end)}`;
    });
  }

  #pattern({ of, node, reads }: UseOf<'pattern'>): void {
    const rewriter = this.#context.rewriter(node);
    const { name } = node.elements[0];
    if (!reads) {
      const { initializer } = node.parent;
      const render = this.#unwrapping(of, node, false);
      const value = (): string => operand(initializer!, rewriter.textOf(initializer!));
      return this.#replace(node.parent, () => `${rewriter.textOf(name)} = ${render(value())}`);
    }
    this.#replaceBy(node, name.getText());
    for (const read of reads) {
      const text = this.#unwrapping(of, read, takesBase(this.#context.program.checker, read))(read.text);
      if (text !== read.text)
        this.#replace(read, () => (ts.isShorthandPropertyAssignment(read.parent) ? `${read.text}: ${text}` : text));
    }
  }
}

/** Whether a branded value can stand at `node` without its brand showing up in some inferred type. */
function takesBase(checker: ts.TypeChecker, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return takesBase(checker, parent);
  if (ts.isBinaryExpression(parent)) {
    // Two brands have no overlap, so only one side of a comparison may keep its own.
    const operator = parent.operatorToken.getText();
    return ARITHMETIC.has(operator) || (COMPARISONS.has(operator) && parent.left === node);
  }
  if (
    ts.isPropertyAccessExpression(parent) ||
    ts.isTemplateSpan(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isIfStatement(parent)
  )
    return true;
  if (ts.isVariableDeclaration(parent)) return parent.type !== undefined;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return ts.findAncestor(parent, ts.isFunctionLike)?.type !== undefined;
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return false;
  const declaration = checker.getResolvedSignature(parent)?.declaration as ts.SignatureDeclaration | undefined;
  if (!declaration) return false;
  // A type parameter would be inferred as the brand.
  const isGeneric =
    declaration.typeParameters ?? (ts.isClassLike(declaration.parent) && declaration.parent.typeParameters);
  const parameter = declaration.parameters[parent.arguments?.indexOf(node as ts.Expression) ?? -1];
  return !isGeneric || isKeyword(parameter?.type?.getText() ?? '');
}

function isCoalesced(node: ts.Node): boolean {
  return (
    ts.isBinaryExpression(node.parent) &&
    node.parent.left === node &&
    node.parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken
  );
}

/** Comments between a receiver and its member would go with the dot. */
function commentsAfter(access: Access): string {
  const gap = access.getSourceFile().text.slice(access.expression.end, access.getChildAt(1).getStart());
  return gap.trim() ? gap : '';
}
