// A callback that returns nothing, where `?T` is wanted. TypeScript 5 refuses it and ours does not, so no error points
// to it. Each test under a flow-typed definition of Jest is one.
import * as ts from '../../../checkers/typescript-api.ts';
import type { Fix, RepairContext, Survey } from '../repair.ts';
import { annotateReturn, guess, replace } from '../support/fixes.ts';
import { descendants, returnsDirectly, returnsOf } from '../support/nodes.ts';
import { plain } from '../support/print.ts';
import { callSignatureOf, expectedAt, hasFlag, membersOf } from '../support/types.ts';
import { RETURN_TYPE } from './returns.ts';

type Callback = ts.ArrowFunction | ts.FunctionExpression;

/** Puts `void` for the `undefined` in the result of one of our types of callback. */
export function takingVoid(signature: ts.Signature | undefined, context: RepairContext): Fix | undefined {
  const wanted = signature?.declaration?.resolve();
  if (!wanted || !ts.isFunctionTypeNode(wanted) || !context.isEditable(wanted)) return undefined;
  const members = wanted.type && ts.isUnionTypeNode(wanted.type) ? wanted.type.types : [];
  const absent = members.find(({ kind }) => kind === ts.SyntaxKind.UndefinedKeyword);
  if (!absent) return undefined;
  return { rule: RETURN_TYPE, file: absent.getSourceFile(), edits: [replace(absent, 'void')], affects: wanted.parent };
}

function isBare(node: ts.Node): node is Callback {
  if (!(ts.isArrowFunction(node) || ts.isFunctionExpression(node)) || !ts.isBlock(node.body) || node.type) return false;
  return returnsDirectly(node) && returnsOf(node).every(({ expression }) => !expression);
}

function refusesVoid(signature: ts.Signature, { checker }: RepairContext): boolean {
  const result = checker.getReturnTypeOfSignature(signature);
  const members = result?.isUnionType() ? membersOf(result) : [];
  const has = (flags: ts.TypeFlags): boolean => members.some((member) => hasFlag(member, flags));
  return has(ts.TypeFlags.Undefined) && !has(ts.TypeFlags.Void);
}

function* refusedCallbacks(context: RepairContext): Iterable<{ callback: Callback; wanted: ts.Signature }> {
  if (context.dialect.takesBareCallbacks) return;
  for (const callback of context.files.filter(context.wasFlow).flatMap((file) => descendants(file, isBare))) {
    const wanted = callSignatureOf(expectedAt(callback, context), context);
    if (wanted && refusesVoid(wanted, context)) yield { callback, wanted };
  }
}

export const bareCallbackTypes: Survey = function* (context) {
  for (const { wanted } of refusedCallbacks(context)) yield guess(takingVoid(wanted, context));
};

/** For those whose type could not be changed. */
export const bareCallbacks: Survey = function* (context) {
  for (const { callback } of refusedCallbacks(context))
    yield guess(annotateReturn(RETURN_TYPE, callback, plain('undefined')));
};
