import * as ts from '../../../checkers/typescript-api.ts';
import { defineRepair, type RepairRule } from '../../catalogue/define.ts';
import type { Fix, TextEdit } from '../repair.ts';
import { ancestor, isNullishSyntax, siblingsOf } from './nodes.ts';
import type { Printed } from './print.ts';

export const NON_NULL = defineRepair('non-null', {
  what: 'Asserts that a value is there, on a line that Flow accepted.',
  why: "Flow proved it, or its library's types say so.",
  before: 'export const last = (names: Array<string>): number => names.pop().length;',
  after: 'export const last = (names: Array<string>): number => names.pop()!.length;',
});

export const ASSERTION = defineRepair('assertion', {
  what: 'Asserts a type, on a line that Flow accepted.',
  why: 'It carries over a refinement, or a lenient rule, that TypeScript lacks.',
  before:
    'const sizes = { small: 1, large: 2 };\nexport const sizeOf = (name: string): number => sizes[name] || sizes.small;',
  after:
    'const sizes = { small: 1, large: 2 };\nexport const sizeOf = (name: string): number => sizes[name as keyof typeof sizes] || sizes.small;',
});

export const insert = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

export const replace = (node: ts.Node, text: string): TextEdit => ({ start: node.getStart(), end: node.end, text });

export const guess = (fix: Fix | undefined): Fix | undefined => fix && { ...fix, isGuess: true };

export type Annotatable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration;

/** Gives an unannotated variable, parameter or field its type. */
export function annotate(
  rule: RepairRule,
  declaration: Annotatable,
  type: Printed | undefined,
  { isOptional = false } = {},
): Fix | undefined {
  // What a use asks for may be `never`, which no value that is declared here has.
  if (!type || /^never$|\bnever\[\]/.test(type.text)) return undefined;
  const postfix = ts.isPropertyDeclaration(declaration) ? declaration.postfixToken : undefined;
  const mark = ts.isParameterDeclaration(declaration) ? declaration.questionToken : postfix;
  const typeText = isOptional || mark ? type.text.replace(/ \| undefined$/, '') : type.text;
  const annotation = `${isOptional && !mark ? '?' : ''}: ${typeText}`;
  const { end } = mark ?? declaration.name;
  const edits = isBareArrowParameter(declaration)
    ? [insert(declaration.getStart(), '('), insert(end, `${annotation})`)]
    : [insert(end, annotation)];
  return { rule, file: declaration.getSourceFile(), edits, imports: type.imports, affects: declaration };
}

/** `x` in `x => …`. */
function isBareArrowParameter(node: ts.Node): boolean {
  return (
    ts.isArrowFunction(node.parent) &&
    !node.getSourceFile().text.slice(node.parent.getStart(), node.getStart()).includes('(')
  );
}

/** Where a function's return type goes. */
function afterParameters(signature: ts.FunctionLikeDeclaration): number {
  const { text } = signature.getSourceFile();
  const rest = /(?:\s|,|\/\/.*|\/\*[^]*?\*\/)*\)/y;
  rest.lastIndex = signature.parameters.end;
  return rest.test(text) ? rest.lastIndex : signature.parameters.end;
}

export function annotateReturn(rule: RepairRule, signature: ts.FunctionLikeDeclaration, type: Printed): Fix {
  const [first] = signature.parameters;
  const bare =
    first && isBareArrowParameter(first)
      ? [insert(first.getStart(), '('), insert(first.end, `): ${type.text}`)]
      : undefined;
  const edits = signature.type
    ? [replace(signature.type, type.text)]
    : (bare ?? [insert(afterParameters(signature), `: ${type.text}`)]);
  return { rule, file: signature.getSourceFile(), edits, imports: type.imports, affects: signature };
}

const bindsLooserThanAs = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node) ||
  ts.isConditionalExpression(node) ||
  ts.isArrowFunction(node) ||
  ts.isYieldExpression(node);

function needsParenthesesAroundAs(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent))
    return (
      parent.left === node ||
      parent.operatorToken.kind < ts.SyntaxKind.FirstAssignment ||
      parent.operatorToken.kind > ts.SyntaxKind.LastAssignment
    );
  if (ts.isElementAccessExpression(parent) || ts.isCallExpression(parent) || ts.isNewExpression(parent))
    return parent.expression === node;
  return (
    ts.isPropertyAccessExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isTaggedTemplateExpression(parent) ||
    /Unary|Await|TypeOf|Delete|Void|Spread|WithTypeArguments/.test(ts.SyntaxKind[parent.kind])
  );
}

/** Whether a `(` on the next line would be read as a call of the statement's last expression. */
function endsOpen(statement: ts.Node): boolean {
  if (ts.isIfStatement(statement)) return endsOpen(statement.elseStatement ?? statement.thenStatement);
  const body = ts.isDoStatement(statement) ? undefined : (statement as ts.WhileStatement).statement;
  if (body) return endsOpen(body);
  const isBraced = [
    ts.isBlock,
    ts.isTryStatement,
    ts.isSwitchStatement,
    ts.isFunctionDeclaration,
    ts.isClassDeclaration,
  ];
  return statement.getSourceFile().text[statement.end - 1] !== ';' && !isBraced.some((is) => is(statement));
}

/** In code without semicolons, a line that opens with `(` would call the line above. */
function followsOpenStatement(node: ts.Node): boolean {
  const statement = ancestor(node, ts.isExpressionStatement);
  if (!statement || statement.getStart() !== node.getStart()) return false;
  const siblings = siblingsOf(statement);
  const previous: ts.Node | undefined = siblings[siblings.indexOf(statement) - 1];
  return previous !== undefined && endsOpen(previous);
}

/** `{ name }` must become `{ name: name as T }`, which compiles the same. */
const expandShorthand = (node: ts.Node): string =>
  ts.isShorthandPropertyAssignment(node.parent) ? `: ${node.getText()}` : '';

export function assertType(rule: RepairRule, node: ts.Node, type: Printed | undefined): Fix | undefined {
  if (!type) return undefined;
  const [inner, outer] = [bindsLooserThanAs(node), needsParenthesesAroundAs(node)];
  // Parentheses would end an optional chain early.
  const splitsChain =
    outer && (node.flags & ts.NodeFlags.OptionalChain) !== 0 && (node.parent.flags & ts.NodeFlags.OptionalChain) !== 0;
  const isAttributeText = ts.isJsxAttribute(node.parent);
  if (splitsChain || isAttributeText || ((inner || outer) && followsOpenStatement(node))) return undefined;
  const opening = '('.repeat(Number(inner) + Number(outer));
  const closing = `${expandShorthand(node)}${inner ? ')' : ''} as ${type.text}${outer ? ')' : ''}`;
  return {
    rule,
    file: node.getSourceFile(),
    edits: [...(opening ? [insert(node.getStart(), opening)] : []), insert(node.end, closing)],
    claim: rule === ASSERTION ? { node, type: type.text } : undefined,
    imports: type.imports,
  };
}

export function assertNonNull(node: ts.Node): Fix | undefined {
  const isTight = ts.isLeftHandSideExpression(node) && !(ts.isNewExpression(node) && !node.arguments);
  if (ts.isNonNullExpression(node) || isNullishSyntax(node) || (!isTight && followsOpenStatement(node)))
    return undefined;
  const edits = isTight
    ? [insert(node.end, `${expandShorthand(node)}!`)]
    : [insert(node.getStart(), '('), insert(node.end, ')!')];
  return { rule: NON_NULL, file: node.getSourceFile(), edits, claim: { node } };
}
