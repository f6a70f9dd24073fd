import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import type { Repair, RepairContext } from '../repair.ts';
import { ASSERTION, assertType, replace } from '../support/fixes.ts';
import { ancestor } from '../support/nodes.ts';
import { printType, type Printed } from '../support/print.ts';
import { callSignatureOf, hasFlag, isInformative, isNullish, membersOf } from '../support/types.ts';
import { MISMATCH, mismatchesOf, satisfiesAt, searchedBy } from './mismatch.ts';

/** A cast names a type. It does not spell out an object or a function, and brings in no `any`. */
export const isFitForCast = ({ text }: Printed): boolean => !/\bany\b|=>|\{/.test(text);

/** The expected type less the `null` and `undefined` that the value cannot be. */
function castTarget(value: ts.Node, expected: ts.Type, { checker }: RepairContext): ts.Type {
  const actual = checker.getTypeAtLocation(value);
  return actual && !hasFlag(actual, ts.TypeFlags.Unknown) && !membersOf(actual).some(isNullish)
    ? (checker.getNonNullableType(expected) ?? expected)
    : expected;
}

/**
 * Flow accepted this value for that type. TypeScript still refuses a cast between unrelated types, and such a fix is
 * taken back.
 */
export const expectedType: Repair = {
  // Of a call that fits no overload, nobody can say which type was meant.
  codes: MISMATCH.filter((code) => code !== Code.NoOverload),
  *fixes(problem, context) {
    const check = satisfiesAt(problem);
    if (check && ts.isAsExpression(check.parent))
      return yield {
        rule: ASSERTION,
        file: check.getSourceFile(),
        edits: [{ start: check.expression.end, end: check.end, text: '' }],
        claim: { node: check.expression, type: check.type.getText() },
      };
    for (const { value, expected } of mismatchesOf(problem, context)) {
      // A cast would hide a function's wrong parameter.
      const actual = context.checker.getTypeAtLocation(value);
      const isFunction = callSignatureOf(actual, context) !== undefined;
      // A value that can be only one thing is plainly not another.
      if (hasFlag(actual, ts.TypeFlags.Unit)) continue;
      if (!isInformative(expected, context) || ts.isSpreadElement(value) || isFunction || searchedBy(value)) continue;
      const type = printType(castTarget(value, expected, context), value, context, 100);
      if (!type || !isFitForCast(type)) continue;
      if (ts.isAsExpression(value) && ts.isAsExpression(value.expression)) continue;
      yield ts.isAsExpression(value) && value.type.getText() !== 'const' && !ts.isSatisfiesExpression(value.expression)
        ? {
            rule: ASSERTION,
            file: value.getSourceFile(),
            edits: [replace(value.type, type.text)],
            claim: { node: value.expression, type: type.text },
            imports: type.imports,
          }
        : assertType(ASSERTION, value, type);
    }
  },
};

/** TypeScript keeps a narrowing across calls that Flow knows may undo it. */
export const staleNarrowing: Repair = {
  codes: [Code.NoOverlap, Code.NotComparable],
  *fixes({ node }, context) {
    const subject = ts.isBinaryExpression(node) ? node.left : ancestor(node, ts.isSwitchStatement)?.expression;
    const symbol = subject && context.references.symbolOf(subject);
    const declared = symbol && context.checker.getTypeOfSymbol(symbol);
    if (subject && isInformative(declared, context) && declared !== context.checker.getTypeAtLocation(subject))
      yield assertType(ASSERTION, subject, printType(declared, subject, context));
  },
};
