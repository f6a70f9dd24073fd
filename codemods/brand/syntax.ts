import { ts } from 'ts-morph';
import { freshName } from '../fresh-name.ts';

export function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

export function findAll<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[];
export function findAll(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[];
export function findAll(root: ts.Node, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  walk(root, (node) => test(node) && found.push(node));
  return found;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers?.some((modifier) => modifier.kind === kind) ?? false);
}

export function isStatic(member: ts.Node): boolean {
  return hasModifier(member, ts.SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(member);
}

export function isHidden(member: ts.NamedDeclaration): boolean {
  return (
    hasModifier(member, ts.SyntaxKind.PrivateKeyword) ||
    hasModifier(member, ts.SyntaxKind.ProtectedKeyword) ||
    (member.name !== undefined && ts.isPrivateIdentifier(member.name))
  );
}

export function isAmbient(node: ts.Node): boolean {
  return (
    node.getSourceFile().isDeclarationFile ||
    ts.findAncestor(node, (ancestor) => hasModifier(ancestor, ts.SyntaxKind.DeclareKeyword)) !== undefined
  );
}

export function isJavaScript(node: ts.Node): boolean {
  return /\.[cm]?jsx?$/.test(node.getSourceFile().fileName);
}

export function membersOf(node: ts.ClassLikeDeclaration): ts.ClassElement[] {
  return node.members.filter((member) => !ts.isSemicolonClassElement(member));
}

export function superclassOf(node: ts.ClassLikeDeclaration): ts.ExpressionWithTypeArguments | undefined {
  return node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

export function withoutCasts(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isNonNullExpression(node)
    ? withoutCasts(node.expression)
    : node;
}

/** The expression that a body returns, when it does nothing else. */
export function soleResult(body: ts.ConciseBody | undefined): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const [first] = body.statements;
  return body.statements.length === 1 && ts.isReturnStatement(first) ? first.expression : undefined;
}

/** The class member or function that gives `this` its meaning at `node`. */
export function ownerOfThis(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(
    node.parent,
    (ancestor) =>
      ts.isClassElement(ancestor) || ts.isFunctionDeclaration(ancestor) || ts.isFunctionExpression(ancestor),
  );
}

/** Each `this` expression that belongs to `member`. */
export function thisesOf(member: ts.Node): ts.Node[] {
  return findAll(member, (node) => node.kind === ts.SyntaxKind.ThisKeyword && ownerOfThis(node) === member);
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  );
}

export function isWritten(node: ts.Node): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  const isPart = [
    ts.isParenthesizedExpression,
    ts.isNonNullExpression,
    ts.isArrayLiteralExpression,
    ts.isObjectLiteralExpression,
    ts.isPropertyAssignment,
    ts.isShorthandPropertyAssignment,
    ts.isSpreadElement,
  ].some((test) => test(parent));
  return ts.isDeleteExpression(parent) || (isPart && isWritten(parent));
}

/** Widens the `X` of `namespace.X` to the whole name. */
export function wholeName(name: ts.Node): ts.Node {
  const { parent } = name;
  return (ts.isPropertyAccessExpression(parent) && parent.name === name) ||
    (ts.isQualifiedName(parent) && parent.right === name)
    ? parent
    : name;
}

export function isImportOrExport(name: ts.Node): boolean {
  return [
    ts.isImportSpecifier,
    ts.isImportClause,
    ts.isExportSpecifier,
    ts.isExportAssignment,
    ts.isImportEqualsDeclaration,
  ].some((test) => test(name.parent));
}

export function requiredModule(node: ts.Node | undefined): ts.StringLiteralLike | undefined {
  if (!node || !ts.isCallExpression(node) || !ts.isIdentifier(node.expression) || node.expression.text !== 'require')
    return undefined;
  return node.arguments.find(ts.isStringLiteralLike);
}

/** A name that nothing inside `scope` uses. */
export function unusedName(wanted: string, scope: ts.Node): string {
  const used = new Set(findAll(scope, ts.isIdentifier).map((name) => name.text));
  return freshName(wanted, (name) => used.has(name));
}

export function isPrimitiveLiteral(node: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(node)) return isPrimitiveLiteral(node.operand);
  return (
    (ts.isLiteralExpression(node) && !ts.isRegularExpressionLiteral(node)) ||
    [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(node.kind)
  );
}

/** A test framework's call that loads or replaces the module that it names. */
export const isMock = (node: ts.Node): boolean =>
  ts.isCallExpression(node) &&
  ts.isPropertyAccessExpression(node.expression) &&
  /^(mock|doMock|(require|import)(Actual|Mock))$/.test(node.expression.name.text);

/** An expression that is evaluated, as opposed to a name in a declaration or a type. */
export function isValue(node: ts.Node): node is ts.Expression {
  if (!ts.isExpression(node) || ts.isLiteralExpression(node) || ts.isOmittedExpression(node)) return false;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (
    ts.isTypeNode(parent) ||
    ts.isQualifiedName(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isImportEqualsDeclaration(parent)
  )
    return false;
  if (ts.isPropertyAccessExpression(node) && ts.isHeritageClause(parent.parent)) return false;
  const names: Partial<Record<'name' | 'propertyName' | 'label', ts.Node>> & ts.Node = parent;
  return names.name !== node && names.propertyName !== node && names.label !== node;
}

/** The names of the variables, functions and types that code in `scope` declares or uses. */
export function namesIn(scope: ts.Node): Set<string> {
  const isMemberName = (name: ts.Identifier): boolean => {
    const { parent } = name;
    const isMember =
      ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent) || ts.isClassElement(parent);
    return isMember && parent.name === name;
  };
  return new Set(findAll(scope, ts.isIdentifier).flatMap((name) => (isMemberName(name) ? [] : name.text)));
}

export const isInside = (node: ts.Node, container: ts.Node): boolean =>
  ts.findAncestor(node, (each) => each === container) !== undefined;

export const isSelf = ({ kind }: ts.Node): boolean =>
  kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword;

export const isAbstract = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.AbstractKeyword);

export const plainName = (member: ts.NamedDeclaration): string => member.name?.getText().replace(/^#/, '') ?? '';

/** The call of which `node` is the callee. */
export const callOf = (node: ts.Node): ts.CallExpression | undefined =>
  ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : undefined;

/** A member or statement with the comments and the blank lines that belong to it. */
export function cutRange(node: ts.Node): [number, number] {
  const { text } = node.getSourceFile();
  const pastComments = (position: number): number =>
    ts.getTrailingCommentRanges(text, position)?.at(-1)?.end ?? position;
  return [pastComments(node.pos), pastComments(node.end)];
}

/** A class expression has the name of its variable. */
export const nameOf = (node: ts.Declaration): string => ts.getNameOfDeclaration(node)?.getText() ?? 'default';
