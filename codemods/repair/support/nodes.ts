import * as ts from '../../../checkers/typescript-api.ts';
import { firstIndex } from '../../../support/sorted.ts';

const childLists = new WeakMap<ts.Node, ts.Node[]>();

function childrenOf(node: ts.Node): ts.Node[] {
  if (!childLists.has(node)) {
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    childLists.set(node, children);
  }
  return childLists.get(node)!;
}

/** The innermost node whose text, leading trivia included, holds `offset`. */
export function nodeAround(root: ts.Node, offset: number): ts.Node {
  const children = childrenOf(root);
  const child = children.at(firstIndex(children, ({ end }) => offset < end));
  return child && child.pos <= offset ? nodeAround(child, offset) : root;
}

/** The innermost node that spans `start..end`. */
export function nodeSpanning(file: ts.SourceFile, start: number, end: number): ts.Node {
  let node = nodeAround(file, start);
  while (node.end < end && node.parent) node = node.parent;
  return node;
}

export function ancestor<Found extends ts.Node>(
  node: ts.Node | undefined,
  test: (node: ts.Node) => node is Found,
): Found | undefined;
export function ancestor(node: ts.Node | undefined, test: (node: ts.Node) => boolean): ts.Node | undefined;
export function ancestor(node: ts.Node | undefined, test: (node: ts.Node) => boolean): ts.Node | undefined {
  while (node && !test(node)) node = node.parent;
  return node;
}

export function descendants<Found extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is Found): Found[];
export function descendants(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[];
export function descendants(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

const isOneOf = (node: ts.Node | undefined, ...kinds: ts.SyntaxKind[]): boolean =>
  node !== undefined && kinds.includes(node.kind);

export const isFunctionWithBody = (node: ts.Node): boolean =>
  isOneOf(
    node,
    ts.SyntaxKind.FunctionDeclaration,
    ts.SyntaxKind.FunctionExpression,
    ts.SyntaxKind.ArrowFunction,
    ts.SyntaxKind.MethodDeclaration,
    ts.SyntaxKind.Constructor,
    ts.SyntaxKind.GetAccessor,
    ts.SyntaxKind.SetAccessor,
  );

// Nodes that come from the checker have a getter for every field of every kind, so `in` tells nothing.
export const nameOf = (node: ts.Node | undefined): ts.Node | undefined =>
  (node as { name?: ts.Node } | undefined)?.name;

export const siblingsOf = (statement: ts.Node): ts.Node[] => [
  ...((statement.parent as { statements?: readonly ts.Node[] }).statements ?? []),
];

export const isPlainFunction = (
  node: ts.Node | undefined,
): node is ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction =>
  isOneOf(node, ts.SyntaxKind.FunctionDeclaration, ts.SyntaxKind.FunctionExpression, ts.SyntaxKind.ArrowFunction);

/** Whether a value is asked only if it is there, or what it is. */
export function isTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isTested(parent);
  if (ts.isBinaryExpression(parent)) {
    if (hasOperator(parent, '==', '===', '!=', '!==', 'instanceof')) return true;
    return hasOperator(parent, '&&', '||', '??') && (parent.left === node || isTested(parent));
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isCallExpression(parent))
    return isNamed(parent.expression, 'Boolean') || isMemberOf(parent.expression, 'Array', 'isArray');
  return (
    ts.isIfStatement(parent) ||
    ts.isTypeOfExpression(parent) ||
    (ts.isPropertyAccessExpression(parent) && Boolean(parent.questionDotToken))
  );
}

export const hasModifier = (node: ts.Node, kind: ts.SyntaxKind): boolean =>
  (node as ts.ClassDeclaration).modifiers?.some((modifier) => modifier.kind === kind) ?? false;

export const isNamed = (node: ts.Node, ...names: string[]): boolean =>
  ts.isIdentifier(node) && names.includes(node.text);

/** `owner.name` */
export const isMemberOf = (node: ts.Node, owner: string, name: string): boolean =>
  ts.isPropertyAccessExpression(node) && isNamed(node.expression, owner) && isNamed(node.name, name);

export const hasOperator = (node: ts.Node, ...operators: string[]): boolean =>
  ts.isBinaryExpression(node) && operators.includes(node.operatorToken.getText());

/** `Name` or `Namespace.Name`, as a type. */
export const isReferenceTo = (node: ts.Node, ...names: string[]): node is ts.TypeReferenceNode =>
  ts.isTypeReferenceNode(node) &&
  isNamed(ts.isQualifiedName(node.typeName) ? node.typeName.right : node.typeName, ...names);

export const importsTypesOnly = ({ importClause }: ts.ImportDeclaration): boolean =>
  importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;

/** `null` or `undefined`, as a value or as a type. */
export const isNullishSyntax = (node: ts.Node): boolean =>
  isNamed(node, 'undefined') ||
  isOneOf(ts.isLiteralTypeNode(node) ? node.literal : node, ts.SyntaxKind.NullKeyword, ts.SyntaxKind.UndefinedKeyword);

/** A name or a path of names, which `typeof` can query. */
export const isQueryable = (node: ts.Node): boolean =>
  ts.isPropertyAccessExpression(node)
    ? !node.questionDotToken && ts.isIdentifier(node.name) && isQueryable(node.expression)
    : ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;

/** The `export ` or `export default ` that opens a declaration. */
export function exportKeywordsOf(node: ts.Node): string {
  if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) return '';
  return hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? 'export default ' : 'export ';
}

/** Neither a generator nor async, so that its result is what it returns. */
export const returnsDirectly = (owner: ts.Node): boolean =>
  !(owner as ts.FunctionDeclaration).asteriskToken && !hasModifier(owner, ts.SyntaxKind.AsyncKeyword);

/** A function's own `return`s, without those of the functions inside it. */
export const returnsOf = (owner: ts.Node): ts.ReturnStatement[] =>
  descendants(owner, ts.isReturnStatement).filter((statement) => ancestor(statement, isFunctionWithBody) === owner);
