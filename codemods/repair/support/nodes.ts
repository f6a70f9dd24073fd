import {
  SyntaxKind,
  type ArrowFunction,
  type FunctionDeclaration,
  type FunctionExpression,
  type Node,
  type SourceFile,
} from '../../../checkers/typescript-api.ts';

/** The innermost node whose text, leading trivia included, holds `offset`. */
export function nodeAround(root: Node, offset: number): Node {
  const child = root.forEachChild((node) => (node.pos <= offset && offset < node.end ? node : undefined));
  return child ? nodeAround(child, offset) : root;
}

/** The innermost node that spans `start..end`. */
export function nodeSpanning(file: SourceFile, start: number, end: number): Node {
  let node = nodeAround(file, start);
  while (node.end < end && node.parent) node = node.parent;
  return node;
}

export function ancestor<Found extends Node>(
  node: Node | undefined,
  test: (node: Node) => node is Found,
): Found | undefined;
export function ancestor(node: Node | undefined, test: (node: Node) => boolean): Node | undefined;
export function ancestor(node: Node | undefined, test: (node: Node) => boolean): Node | undefined {
  while (node && !test(node)) node = node.parent;
  return node;
}

export function descendants<Found extends Node>(root: Node, test: (node: Node) => node is Found): Found[];
export function descendants(root: Node, test: (node: Node) => boolean): Node[];
export function descendants(root: Node, test: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

const isOneOf = (node: Node | undefined, ...kinds: SyntaxKind[]): boolean =>
  node !== undefined && kinds.includes(node.kind);

export const isFunctionWithBody = (node: Node): boolean =>
  isOneOf(
    node,
    SyntaxKind.FunctionDeclaration,
    SyntaxKind.FunctionExpression,
    SyntaxKind.ArrowFunction,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.Constructor,
    SyntaxKind.GetAccessor,
    SyntaxKind.SetAccessor,
  );

// Nodes that come from the checker have a getter for every field of every kind, so `in` tells nothing.
export const nameOf = (node: Node | undefined): Node | undefined => (node as { name?: Node } | undefined)?.name;

export const siblingsOf = (statement: Node): Node[] => [
  ...((statement.parent as { statements?: readonly Node[] }).statements ?? []),
];

export const isPlainFunction = (
  node: Node | undefined,
): node is FunctionDeclaration | FunctionExpression | ArrowFunction =>
  isOneOf(node, SyntaxKind.FunctionDeclaration, SyntaxKind.FunctionExpression, SyntaxKind.ArrowFunction);
