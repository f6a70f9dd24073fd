// `a?.m()` skips the call if `a` is missing. A function has no such form, so the chain gets a test of its own.
import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import type { Program } from '../program.ts';
import { callOf, isPrimitiveLiteral, isSelf } from '../syntax.ts';
import type { Holders } from './holders.ts';

export interface Guard {
  /** The link with the `?.`. What stands before that is tested. */
  link: ts.OptionalChain;
  /** Set if that cannot be evaluated twice. It then gets a name, ahead of this statement. */
  statement?: ts.Statement;
}

const { SyntaxKind } = ts;
const RULE = 'brand-value-use';

/** These evaluate each of their parts once, in the order of the text. */
const EAGER = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.NonNullExpression,
  SyntaxKind.AwaitExpression,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.PropertyAccessExpression,
  SyntaxKind.ElementAccessExpression,
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TemplateExpression,
  SyntaxKind.TemplateSpan,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.ObjectLiteralExpression,
  SyntaxKind.PropertyAssignment,
  SyntaxKind.BinaryExpression,
  SyntaxKind.ConditionalExpression,
  SyntaxKind.VariableDeclaration,
  SyntaxKind.VariableDeclarationList,
  SyntaxKind.VariableStatement,
  SyntaxKind.ExpressionStatement,
  SyntaxKind.ReturnStatement,
  SyntaxKind.ThrowStatement,
  SyntaxKind.IfStatement,
]);
const SHORT_CIRCUITS = /^(&&|\|\||\?\?)/;

function mayBeSkipped(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent))
    return node === parent.right && SHORT_CIRCUITS.test(parent.operatorToken.getText());
  if (ts.isConditionalExpression(parent)) return node !== parent.condition;
  return ts.isOptionalChain(parent) && node !== parent.expression;
}

/** Whether it does nothing, and gives the same whatever runs before it. */
function isSteady(program: Program, node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isExpression(node)) {
    const hasUnsteadyPart = ts.forEachChild(node, (child) => !isSteady(program, child));
    return ts.isTypeNode(node) || (!ts.isSpreadAssignment(node) && !hasUnsteadyPart);
  }
  const isDeclared = (parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(parent);
  if (isDeclared || isSelf(node) || isPrimitiveLiteral(node)) return true;
  const isTarget =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.EqualsToken && parent.left === node;
  if (ts.isPropertyAccessExpression(node))
    return (isTarget || callOf(node) !== undefined) && isSteady(program, node.expression);
  if (!ts.isIdentifier(node)) return false;
  const declaration = program.symbolAt(node)?.valueDeclaration;
  const isVariable =
    declaration &&
    program.owns(declaration) &&
    (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration));
  return isTarget || !isVariable || Boolean(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
}

/** The statement ahead of which `node` can be evaluated with no change of order. */
function statementToPrecede(program: Program, node: ts.Node): ts.Statement | undefined {
  const { parent } = node;
  if (ts.isStatement(node)) return 'statements' in parent ? node : undefined;
  if (!EAGER.has(parent.kind) || mayBeSkipped(node)) return undefined;
  const isOvertaken = ts.forEachChild(parent, (other) => other.end <= node.pos && !isSteady(program, other));
  return isOvertaken ? undefined : statementToPrecede(program, parent);
}

/** Whether evaluating it twice is the same as once, and a test of the first narrows the second. */
function isRepeatable(holders: Holders, node: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(node)) return ts.isIdentifier(node) || isSelf(node);
  const { checker } = holders.program;
  const property = checker.getSymbolAtLocation(node);
  const mayBecomeCall = holders.named(checker.getTypeAtLocation(node.expression)).length > 0;
  const isField = property !== undefined && !(property.flags & ts.SymbolFlags.Accessor);
  return isField && !mayBecomeCall && isRepeatable(holders, node.expression);
}

/** Unset if what the chain tests needs a name, and there is no place to declare one. */
export function guardOf(holders: Holders, access: ts.OptionalChain): Guard | undefined {
  let link = access;
  while (!('questionDotToken' in link && link.questionDotToken)) link = link.expression as ts.OptionalChain;
  if (isRepeatable(holders, link.expression)) return { link };
  const statement = statementToPrecede(holders.program, link.expression);
  return statement && { link, statement };
}

/** The last link of the chain, short of any in `stops`. */
function chainEnd(node: ts.Node, stops: ReadonlySet<ts.Node>): ts.Node {
  const { parent } = node;
  return ts.isOptionalChain(parent) && parent.expression === node && !stops.has(parent)
    ? chainEnd(parent, stops)
    : node;
}

/** Whether an operator of any precedence can stand there without parentheses. */
export function standsAlone(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  return [
    ts.isVariableDeclaration,
    ts.isReturnStatement,
    ts.isExpressionStatement,
    ts.isTemplateSpan,
    ts.isPropertyAssignment,
    ts.isArrayLiteralExpression,
    ts.isParenthesizedExpression,
    ts.isArrowFunction,
  ].some((test) => test(parent));
}

/** Declares the tested value ahead of its statement, and puts its name in its place. */
function nameSubject(context: Context, { link, statement }: Guard): void {
  const rewriter = context.rewriter(link);
  const subject = link.expression;
  const { checker } = context.program;
  const type =
    checker.getNonNullableType(checker.getTypeAtLocation(subject)).getSymbol()?.name.replace(/^__.*/, '') || 'Found';
  const name = context.nameFor(subject, [type[0].toLowerCase() + type.slice(1), `maybe${type}`]);
  let isDeclaring = false;
  rewriter.replace(statement!, RULE, () => {
    isDeclaring = true;
    const declaration = `const ${name} = ${rewriter.textOf(subject)}${rewriter.style.semicolon}`;
    isDeclaring = false;
    return declaration + rewriter.newLine(statement!) + rewriter.textOf(statement!);
  });
  rewriter.replace(subject, RULE, () => (isDeclaring ? rewriter.textOf(subject) : name));
}

/** Call it before the links are rewritten, so that each test stands around them. */
export function writeGuards(context: Context, all: readonly Guard[]): void {
  const guards = [...new Map(all.map((guard) => [guard.link, guard])).values()].toSorted(
    (a, b) => a.link.end - b.link.end,
  );
  const links = new Set<ts.Node>(guards.map(({ link }) => link));
  for (const guard of guards) if (guard.statement) nameSubject(context, guard);
  for (const { link } of guards) {
    const rewriter = context.rewriter(link);
    const end = chainEnd(link, links);
    const subject = (): string => rewriter.textOf(link.expression);
    const { parent } = end;
    if (ts.isExpressionStatement(parent)) {
      const braced = (text: string): string => ('statements' in parent.parent ? text : `{ ${text} }`);
      rewriter.replace(parent, RULE, () => braced(`if (${subject()} != null) ${rewriter.textOf(parent)}`));
    } else {
      const grouped = (text: string): string => (standsAlone(end) || links.has(parent) ? text : `(${text})`);
      rewriter.replace(end, RULE, () => grouped(`${subject()} == null ? undefined : ${rewriter.textOf(end)}`));
    }
    const { questionDotToken } = link as ts.PropertyAccessChain;
    rewriter.replace(questionDotToken!, RULE, ts.isPropertyAccessExpression(link) ? '.' : '');
  }
}
