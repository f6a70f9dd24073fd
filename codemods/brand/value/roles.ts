// What the syntax around an expression does with its value. A place that is not listed here is taken to be unsafe.
import { ts } from 'ts-morph';
import type { HazardKind } from './hazards.ts';

const { SyntaxKind } = ts;

/** `followed`: the value is dropped, or goes on to a place whose type is compared with its own. */
type Role = HazardKind | 'followed';

const BY_PARENT = new Map<ts.SyntaxKind, Role>([
  ...[
    SyntaxKind.VariableDeclaration,
    SyntaxKind.PropertyDeclaration,
    SyntaxKind.ReturnStatement,
    SyntaxKind.ArrowFunction,
    SyntaxKind.ExpressionStatement,
    SyntaxKind.VoidExpression,
    SyntaxKind.ParenthesizedExpression,
    SyntaxKind.AsExpression,
    SyntaxKind.TypeAssertionExpression,
    SyntaxKind.SatisfiesExpression,
    SyntaxKind.AwaitExpression,
    SyntaxKind.YieldExpression,
    SyntaxKind.PropertyAssignment,
    SyntaxKind.ShorthandPropertyAssignment,
    SyntaxKind.ArrayLiteralExpression,
    SyntaxKind.SpreadElement,
    SyntaxKind.CallExpression,
    SyntaxKind.NewExpression,
    SyntaxKind.PropertyAccessExpression,
    SyntaxKind.ForOfStatement,
  ].map((kind): [ts.SyntaxKind, Role] => [kind, 'followed']),
  // A default value stands in for `undefined`.
  [SyntaxKind.Parameter, 'optional'],
  [SyntaxKind.BindingElement, 'optional'],
  [SyntaxKind.NonNullExpression, 'assumed'],
  [SyntaxKind.IfStatement, 'tested'],
  [SyntaxKind.WhileStatement, 'tested'],
  [SyntaxKind.DoStatement, 'tested'],
  [SyntaxKind.SwitchStatement, 'compared'],
  [SyntaxKind.CaseClause, 'compared'],
  [SyntaxKind.TypeOfExpression, 'inspected'],
  [SyntaxKind.ForInStatement, 'inspected'],
  [SyntaxKind.SpreadAssignment, 'spread'],
  [SyntaxKind.TemplateSpan, 'coerced'],
  [SyntaxKind.ComputedPropertyName, 'coerced'],
  [SyntaxKind.ThrowStatement, 'escaped'],
  [SyntaxKind.JsxExpression, 'lent'],
  [SyntaxKind.JsxSpreadAttribute, 'lent'],
]);

const EQUALITY = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
]);
const LOGICAL = new Set([
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.AmpersandAmpersandEqualsToken,
  SyntaxKind.BarBarEqualsToken,
]);
const COALESCING = new Set([SyntaxKind.QuestionQuestionToken, SyntaxKind.QuestionQuestionEqualsToken]);

const isNothing = (node: ts.Node): boolean =>
  node.kind === SyntaxKind.NullKeyword ||
  ts.isVoidExpression(node) ||
  (ts.isIdentifier(node) && node.text === 'undefined');

function roleOfOperand(node: ts.Expression, { left, right, operatorToken: { kind } }: ts.BinaryExpression): Role {
  const isLeft = node === left;
  if (EQUALITY.has(kind)) return isNothing(isLeft ? right : left) ? 'optional' : 'compared';
  if (LOGICAL.has(kind)) return isLeft ? 'tested' : 'followed';
  if (COALESCING.has(kind)) return isLeft ? 'optional' : 'followed';
  if (kind === SyntaxKind.InstanceOfKeyword && !isLeft) return 'followed';
  if (kind === SyntaxKind.InstanceOfKeyword) return right.getText() === 'Object' ? 'inspected' : 'classified';
  if (kind === SyntaxKind.InKeyword) return 'inspected';
  return kind === SyntaxKind.EqualsToken || kind === SyntaxKind.CommaToken ? 'followed' : 'coerced';
}

export function roleOf(node: ts.Expression): Role {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return roleOfOperand(node, parent);
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent))
    return parent.condition === node ? 'tested' : 'followed';
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken ? 'tested' : 'coerced';
  if (ts.isElementAccessExpression(parent)) return parent.expression === node ? 'followed' : 'coerced';
  return BY_PARENT.get(parent.kind) ?? 'unfamiliar';
}
