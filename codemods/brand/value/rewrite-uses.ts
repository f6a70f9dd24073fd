import { ts } from 'ts-morph';
import { operand, plainName } from '../companion.ts';
import type { Context } from '../context.ts';
import { isHidden, unusedName } from '../syntax.ts';
import { alternativesOf } from '../types.ts';
import type { ValueClass } from './find.ts';
import { Naming } from './naming.ts';
import { chainEnd, type Access, type Use } from './uses.ts';

const ARITHMETIC = new Set(['-', '+', '*', '/', '%', '**', '-=', '+=', '*=', '/=']);
const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '===', '!=', '!==']);
const RULE = 'brand-value-use';

type Render = (instance: string) => string;

export function rewriteUses(context: Context, uses: readonly Use[]): void {
  const naming = new Naming(context);
  const { checker } = context.program;
  const links = new Set<ts.Node>(uses.map((use) => use.node));
  /** Whether an earlier link of the chain is rewritten, and so no longer skips the rest. */
  const isCut = ({ expression }: ts.OptionalChain): boolean =>
    ts.isOptionalChain(expression) && (links.has(expression) || isCut(expression));

  /** How to read the value of an instance, where `read` stands. */
  const unwrapping = (of: ValueClass, read: ts.Node, mayStayBranded: boolean): Render => {
    if (mayStayBranded && !context.sealed) return (instance) => instance;
    const type = ts.isOptionalChain(read) || !ts.isExpression(read) ? of.inner : checker.getTypeAtLocation(read);
    const isNarrowed = !of.node.typeParameters && alternativesOf(type).length < alternativesOf(of.inner).length;
    const narrowed = isNarrowed ? checker.typeToString(type, read, ts.TypeFormatFlags.NoTruncation) : undefined;
    // A keyword needs no import.
    const isKeyword = !context.sealed && of.field.type && ts.isToken(of.field.type) && !naming.existing(of.node, read);
    const isBare = ts.isPropertyAccessExpression(read) && !ts.isOptionalChain(read) && standsAlone(read);
    const cast = (value: string, to: string): string => (isBare ? `${value} as ${to}` : `(${value} as ${to})`);
    if (isKeyword) return (instance) => cast(instance, narrowed ?? of.innerText);
    const name = naming.nameAt(of.node, read);
    return (instance) =>
      narrowed ? cast(`${name}.${of.unwrap}(${instance})`, narrowed) : `${name}.${of.unwrap}(${instance})`;
  };

  const replace = (node: ts.Node, render: () => string): void => {
    const rewriter = context.rewriter(node);
    const statement = ts.findAncestor(node, ts.isExpressionStatement);
    // Without semicolons, a line that opens with a parenthesis continues the line before.
    const isExposed =
      !rewriter.style.semicolon &&
      statement?.getStart() === node.getStart() &&
      'statements' in statement.parent &&
      !node.getText().startsWith('(');
    rewriter.replace(node, RULE, () =>
      render().replace(/^(?=\()/, isExposed && !ts.findAncestor(node.parent, (each) => links.has(each)) ? ';' : ''),
    );
  };

  /** Replaces `link`, which is `access` or the call of it. */
  const rewriteLink = (access: Access, link: ts.Node, render: Render): void => {
    const rewriter = context.rewriter(access);
    const receiver = (): string => rewriter.textOf(access.expression) + commentsAfter(access);
    if (!ts.isOptionalChain(access)) return replace(link, () => render(receiver()));
    const end = chainEnd(link, links);
    replace(end, () => {
      const guarded = (name: string): string =>
        `${name} == null ? undefined : ${render(name)}${rewriter.slice(link.end, end.end)}`;
      const grouped = (text: string): string => (standsAlone(end) ? text : `(${text})`);
      if (end === link && render('') === '') return grouped(`${receiver()} ?? undefined`);
      if (isRepeatable(checker, access.expression)) return grouped(guarded(receiver()));
      const name = unusedName('it', end);
      return `((${name}) => (${guarded(name)}))(${receiver()})`;
    });
  };

  for (const use of uses) {
    const { of } = use;
    const rewriter = context.rewriter(use.node);
    if (use.kind === 'new') {
      const { expression, arguments: args, end } = use.node;
      replace(use.node, () => {
        const owner = isHidden(of.construct) ? '' : `${rewriter.textOf(expression)}.`;
        return `${owner}${of.wrap}${rewriter.slice(expression.end, end)}${args ? '' : '()'}`;
      });
    } else if (use.kind === 'static') {
      if (ts.isPrivateIdentifier(use.node.name)) rewriter.replace(use.node.name, RULE, plainName(use.node));
    } else if (use.kind === 'field') {
      const { node } = use;
      const { parent } = node;
      if (
        !context.sealed &&
        ts.isOptionalChain(node) &&
        ts.isPropertyAccessExpression(parent) &&
        ts.isOptionalChain(parent) &&
        !links.has(parent)
      ) {
        rewriter.replaceRange(
          node.expression.end,
          parent.name.getStart(),
          RULE,
          commentsAfter(node) + (node.questionDotToken || parent.questionDotToken || isCut(node) ? '?.' : '.'),
        );
      } else if (!context.sealed && ts.isOptionalChain(node) && isCoalesced(node) && takesBase(checker, parent)) {
        rewriter.replaceRange(node.expression.end, node.end, RULE, commentsAfter(node));
      } else rewriteLink(node, node, unwrapping(of, node, takesBase(checker, node)));
    } else if (use.kind === 'member') {
      const call = ts.isMethodDeclaration(use.member) ? (use.node.parent as ts.CallExpression) : undefined;
      const callee = `${naming.nameAt(of.node, use.node)}.${plainName(use.member)}`;
      rewriteLink(use.node, call ?? use.node, (instance) => {
        if (!call) return `${callee}(${instance})`;
        const rest = rewriter.slice(call.arguments.pos, call.end);
        const opening = rewriter.slice((call.questionDotToken ?? use.node).end, call.arguments.pos);
        const [gap] = /^\s*/.exec(rest)!;
        const beforeOthers = `${gap}${instance},${gap ? '' : ' '}`;
        return `${callee}${opening}${call.arguments.length > 0 ? beforeOthers : instance}${rest}`;
      });
    } else if (use.reads) {
      rewriter.replace(use.node, RULE, use.node.elements[0].name.getText());
      for (const read of use.reads) {
        const text = unwrapping(of, read, takesBase(checker, read))(read.text);
        if (text !== read.text)
          replace(read, () => (ts.isShorthandPropertyAssignment(read.parent) ? `${read.text}: ${text}` : text));
      }
    } else {
      const { initializer } = use.node.parent;
      const render = unwrapping(of, use.node, false);
      replace(use.node.parent, () => {
        const value = operand(initializer!, rewriter.textOf(initializer!));
        return `${rewriter.textOf(use.node.elements[0].name)} = ${render(value)}`;
      });
    }
  }
  naming.writeImports();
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
  const declaration = checker.getResolvedSignature(parent)?.declaration;
  return (
    declaration !== undefined &&
    !declaration.typeParameters &&
    !(ts.isClassLike(declaration.parent) && declaration.parent.typeParameters)
  );
}

function isCoalesced(node: ts.Node): boolean {
  return (
    ts.isBinaryExpression(node.parent) &&
    node.parent.left === node &&
    node.parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken
  );
}

/** Whether evaluating it twice is the same as once. */
function isRepeatable(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(node)) return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
  const property = checker.getSymbolAtLocation(node);
  // A wrapper's field may become a call, which the checker does not narrow.
  const isClassMember =
    property?.valueDeclaration &&
    ts.isClassLike(
      ts.findAncestor(property.valueDeclaration, (each) => ts.isClassLike(each) || ts.isTypeNode(each)) ?? node,
    );
  return (
    property !== undefined &&
    !(property.flags & ts.SymbolFlags.Accessor) &&
    !isClassMember &&
    isRepeatable(checker, node.expression)
  );
}

function standsAlone(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.expression !== node;
  return [
    ts.isVariableDeclaration,
    ts.isReturnStatement,
    ts.isExpressionStatement,
    ts.isTemplateSpan,
    ts.isPropertyAssignment,
    ts.isParenthesizedExpression,
    ts.isArrowFunction,
  ].some((test) => test(parent));
}

/** Comments between a receiver and its member would go with the dot. */
function commentsAfter(access: Access): string {
  const gap = access.getSourceFile().text.slice(access.expression.end, access.getChildAt(1).getStart());
  return gap.trim() ? gap : '';
}
