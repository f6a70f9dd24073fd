import * as ts from '../../../checkers/typescript-api.ts';
import type { RepairContext } from '../repair.ts';
import { ancestor } from './nodes.ts';
import { isAny } from './types.ts';

/** The call or element to which the function that has `node` as a parameter is handed. */
function receiverOf(node: ts.Node): ts.Node | undefined {
  const callback = ancestor(node, ts.isParameterDeclaration)?.parent;
  const holder = callback?.parent;
  if (holder && (ts.isCallExpression(holder) || ts.isNewExpression(holder))) return holder.expression;
  return holder && ts.isJsxExpression(holder) ? holder.parent : undefined;
}

/** The class that `this.name` is looked up in, if `node` is that name. */
function baseOf(node: ts.Node): ts.Node | undefined {
  const access = node.parent;
  if (!access || !ts.isPropertyAccessExpression(access) || access.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return undefined;
  return ancestor(node, ts.isClassDeclaration)?.heritageClauses?.[0].types[0]?.expression;
}

/** Whether an error comes of a callee or a base class that has no type, so that installing its types would clear it. */
export function restsOnUntyped(node: ts.Node, { checker }: RepairContext): boolean {
  const source = receiverOf(node) ?? baseOf(node);
  return source !== undefined && isAny(checker.getTypeAtLocation(source));
}
