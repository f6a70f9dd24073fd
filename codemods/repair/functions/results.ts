// A function's result is fixed where it is declared, and not cast at each call.
import * as ts from '../../../checkers/typescript-api.ts';
import { MISMATCH, mismatchesOf } from '../assertions/mismatch.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { annotateReturn, guess } from '../support/fixes.ts';
import { isFunctionWithBody, returnsDirectly } from '../support/nodes.ts';
import { plain, printExpected, printType } from '../support/print.ts';
import { callSignatureOf, hasFlag, isInformative, isNullish, membersOf } from '../support/types.ts';
import { takingVoid } from './bare-callbacks.ts';
import { RETURN_TYPE } from './returns.ts';

const LONGEST_RESULT = 80;

export function calleeOf(value: ts.Node, context: RepairContext): ts.FunctionLikeDeclaration | undefined {
  const declaration = ts.isCallExpression(value)
    ? context.checker.getResolvedSignature(value)?.declaration?.resolve()
    : undefined;
  const isOurs = declaration && isFunctionWithBody(declaration) && context.isEditable(declaration);
  return isOurs ? (declaration as ts.FunctionLikeDeclaration) : undefined;
}

/** The methods of a value that return nothing, where the type that takes it wants `undefined`. */
function voidMethods(value: ts.Node, expected: ts.Type, context: RepairContext): Fix | undefined {
  const { checker } = context;
  const resultOf = (member: ts.Symbol | undefined): ts.Type | undefined => {
    const signature = member && callSignatureOf(checker.getTypeOfSymbol(member), context);
    return signature && checker.getReturnTypeOfSignature(signature);
  };
  const type = checker.getTypeAtLocation(value);
  const members = type?.isClassOrInterface() ? checker.getPropertiesOfType(expected) : [];
  const methods = members.flatMap((member) => {
    const [own, wanted] = [checker.getPropertyOfType(type!, member.name), resultOf(member)];
    const isAtOdds =
      wanted && hasFlag(resultOf(own), ts.TypeFlags.Void) && !checker.isTypeAssignableTo(checker.getVoidType(), wanted);
    const method = isAtOdds ? own?.valueDeclaration?.resolve() : undefined;
    return method && ts.isMethodDeclaration(method) && returnsDirectly(method) && context.isEditable(method)
      ? method
      : [];
  });
  const fixes = methods.map((method) => annotateReturn(RETURN_TYPE, method, plain('undefined')));
  const edits = fixes.filter(({ file }) => file === fixes[0].file).flatMap((fix) => fix.edits);
  return fixes[0] && { ...fixes[0], edits: edits.toSorted((a, b) => a.start - b.start) };
}

/** A type of callback that may give `undefined` should take a function that returns nothing. */
function voidCallback(value: ts.Node, expected: ts.Type, context: RepairContext): Fix | undefined {
  const own = callSignatureOf(context.checker.getTypeAtLocation(value), context);
  const isVoid = own && hasFlag(context.checker.getReturnTypeOfSignature(own), ts.TypeFlags.Void);
  return isVoid ? takingVoid(callSignatureOf(expected, context), context) : undefined;
}

/** A function's result is `void` where it gives `undefined`, or an array where it gives a tuple. */
export const resultTypes: Repair = {
  codes: MISMATCH,
  *fixes(problem, context) {
    const { checker } = context;
    for (const { value, expected } of mismatchesOf(problem, context)) {
      if (expected) yield* [voidCallback(value, expected, context), voidMethods(value, expected, context)];
      const call = ts.isSpreadElement(value) ? value.expression : value;
      const owner = calleeOf(call, context);
      if (!owner || !returnsDirectly(owner)) continue;
      const actual = checker.getTypeAtLocation(call)!;
      if (hasFlag(actual, ts.TypeFlags.Void)) {
        if (isInformative(expected, context)) yield annotateReturn(RETURN_TYPE, owner, plain('undefined'));
      } else if (!owner.type && !owner.typeParameters) {
        const isNullable = membersOf(actual).some(isNullish) && isInformative(expected, context);
        const type = isNullable
          ? printType(expected, owner, context, LONGEST_RESULT)
          : printExpected(call, owner, context, LONGEST_RESULT);
        if (type) yield guess(annotateReturn(RETURN_TYPE, owner, type));
      }
    }
  },
};
