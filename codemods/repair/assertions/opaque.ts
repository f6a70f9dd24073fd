import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { OpaqueType } from '../../convert/conversion.ts';
import type { Fix, Problem, Repair, RepairContext } from '../repair.ts';
import { assertType } from '../support/fixes.ts';
import { ancestor, descendants, nameOf } from '../support/nodes.ts';
import { compose, plain, printType, type Printed } from '../support/print.ts';
import { isInformative } from '../support/types.ts';
import { MISMATCH, mismatchesOf, satisfiesAt } from './mismatch.ts';

const OPAQUE_BOUNDARY = defineRepair('opaque-boundary', {
  what: 'Casts to and from an opaque type inside its own file.',
  why: 'The line is first checked with the type transparent, as Flow sees it there, so the cast hides nothing.',
  before: 'export opaque type Cents: number = number;\nexport const cents = (amount: number): Cents => amount;',
  after:
    "export type Cents = number & { readonly 'Cents@opaque-boundary': true };\nexport const cents = (amount: number): Cents => amount as Cents;",
});

const USES_OF_THE_VALUE = [
  Code.NoSuchProperty,
  Code.NotCallable,
  Code.BadArithmeticOperand,
  Code.BadLeftOperand,
  Code.BadRightOperand,
  Code.BadOperator,
  Code.NoOverlap,
  Code.BadForInSubject,
  Code.BadComputedKey,
  Code.NotIterable,
  Code.BadIndexType,
  Code.NotAnIndex,
  Code.MisspeltProperty,
  Code.NotComparable,
  Code.BadSpread,
  Code.ImplicitElement,
];

function* casts(value: ts.Node, type: Printed | undefined): Iterable<Fix | undefined> {
  if (!type) return;
  yield assertType(OPAQUE_BOUNDARY, value, type);
  yield assertType(
    OPAQUE_BOUNDARY,
    value,
    compose([type], (text) => `unknown as ${text}`),
  );
}

/**
 * Inside its own file a Flow opaque type is its underlying type. `typesAt` names a file's opaque types for each error
 * that goes away when they are written out: TypeScript has then checked that line, and a cast there hides nothing.
 */
export const opaqueBoundaries = (typesAt: (problem: Problem) => readonly OpaqueType[]): Repair => ({
  codes: [...MISMATCH, ...USES_OF_THE_VALUE],
  *fixes(problem, context) {
    const types = typesAt(problem);
    if (types.length === 0) return;
    if (!MISMATCH.includes(problem.code) || problem.code === Code.NoOverload)
      yield* unwrapping(problem.node, types, context);
    const check = satisfiesAt(problem);
    if (check) {
      const edit = { start: check.expression.end, end: check.end };
      const keyword = ts.isAsExpression(check.parent) ? '' : ` as ${check.type.getText()}`;
      for (const text of [keyword, ` as unknown${keyword}`])
        yield { rule: OPAQUE_BOUNDARY, file: check.getSourceFile(), edits: [{ ...edit, text }] };
      return;
    }
    for (const { value, expected } of mismatchesOf(problem, context)) {
      if (isInformative(expected, context)) yield* casts(value, printType(expected, value, context));
    }
    yield* unwrapping(problem.node, types, context);
  },
});

/** Casts the opaque operands near an error to their underlying type. */
function* unwrapping(node: ts.Node, types: readonly OpaqueType[], context: RepairContext): Iterable<Fix | undefined> {
  const { checker } = context;
  const around = ts.isBindingElement(node.parent)
    ? node.parent.parent.parent
    : ((ts.isCaseClause(node.parent) ? ancestor(node, ts.isSwitchStatement)?.expression : undefined) ??
      (ts.isIdentifier(node) ? node.parent : node));
  const isOperand = (other: ts.Node): boolean =>
    ts.isExpression(other) && nameOf(other.parent) !== other && !ancestor(other, ts.isTypeNode);
  const fixes = descendants(around, isOperand).flatMap((operand) => {
    const type = checker.getTypeAtLocation(operand);
    const name = type && (checker.getNonNullableType(type) ?? type).getAliasSymbol()?.name;
    const opaque = types.find((other) => other.name === name);
    return opaque && !ts.isAsExpression(operand.parent)
      ? [[...casts(operand, plain(opaque.underlying.replace(/\/\/.*/g, '').replace(/\s+/g, ' ')))]]
      : [];
  });
  // Both sides of an operator must change before its error goes.
  for (const strength of [0, 1]) {
    const parts = fixes.flatMap((choices) => choices[strength] ?? []);
    if (parts.length > 0) yield { ...parts[0], edits: parts.flatMap((part) => part.edits) };
  }
}
