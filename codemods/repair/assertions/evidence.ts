// Whether the type that Flow gave an expression bears out what an assertion would say of it.
import * as ts from '../../../checkers/typescript-api.ts';
import type { Claim } from '../repair.ts';
import { ancestor, isFunctionWithBody } from '../support/nodes.ts';

/** Flow's type for an expression, as it prints it. Unset if it gave none. */
export type FlowTypeOf = (node: ts.Node) => string | undefined;

/** Early versions print `empty` for what comes of `any`. */
const UNTYPED = /^(any\b.*|empty)$/;
const NULLISH = /^(\?|null$|void$|undefined$)/;
const PRIMITIVES = { string: /^(string$|['"])/, number: /^(number$|-?\d)/, boolean: /^(boolean|true|false)$/ };

/** The members of a printed union. A function type stands whole, since its result may be a union. */
function membersOf(type: string): string[] {
  let flat = type.replace(/"(\\.|[^"\\])*"/g, '""').replaceAll('=>', '⇒');
  for (let shorter = ''; shorter !== flat;) [shorter, flat] = [flat, flat.replace(/[([{<][^()[\]{}<>]*[)\]}>]/g, '…')];
  const members = flat.split('|').map((member) => member.trim());
  const arrow = members.findIndex((member) => member.includes('⇒'));
  return (arrow < 0 ? members : members.slice(0, arrow + 1)).filter(Boolean);
}

/** What is written out in place has a type of its own making. */
const isWrittenOut = (node: ts.Node): boolean =>
  ts.isObjectLiteralExpression(node) ||
  ts.isArrayLiteralExpression(node) ||
  ts.isArrowFunction(node) ||
  ts.isFunctionExpression(node) ||
  ts.isJsxElement(node) ||
  ts.isJsxSelfClosingElement(node) ||
  ts.isTemplateExpression(node);

/** The name of the type that a value's variable, or the function that returns it, is annotated with. */
function annotationOver({ parent }: ts.Node): ts.Node | undefined {
  const holder = ts.isReturnStatement(parent) ? ancestor(parent, isFunctionWithBody) : parent;
  const isAnnotatable = holder !== undefined && (ts.isVariableDeclaration(holder) || isFunctionWithBody(holder));
  const type = isAnnotatable ? (holder as ts.VariableDeclaration).type : undefined;
  return type && ts.isTypeReferenceNode(type) ? type.typeName : undefined;
}

/** What a value is handed to: a function, an object, or a named type. */
function receiverOf(value: ts.Node): ts.Node | undefined {
  const { parent } = value;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent))
    return parent.expression === value ? undefined : parent.expression;
  const isAssigned =
    ts.isBinaryExpression(parent) && parent.right === value && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isAssigned && ts.isPropertyAccessExpression(parent.left) ? parent.left.expression : annotationOver(value);
}

function fitsTarget(members: readonly string[], target: string): boolean {
  if (members.some((member) => /^(mixed|unknown)$/.test(member))) return false;
  if (members.some((member) => NULLISH.test(member)) && !/\b(null|undefined|typeof)\b/.test(target)) return false;
  if (!Object.hasOwn(PRIMITIVES, target)) return true;
  const others = Object.entries(PRIMITIVES).filter(([name]) => name !== target);
  const isOther = (member: string): boolean => /…|⇒/.test(member) || others.some(([, pattern]) => pattern.test(member));
  return !members.some(isOther);
}

export function isBorneOut({ node, type: target }: Claim, flowTypeOf: FlowTypeOf): boolean {
  const receiver = target === undefined ? undefined : receiverOf(node);
  // What is untyped takes anything, so Flow's silence says nothing of the value.
  if (receiver && UNTYPED.test(flowTypeOf(receiver) ?? '')) return false;
  if (isWrittenOut(node)) return true;
  const type = flowTypeOf(node);
  const members = type === undefined ? [] : membersOf(type);
  if (members.length === 0 || members.some((member) => UNTYPED.test(member))) return false;
  return fitsTarget(members, target ?? '');
}
