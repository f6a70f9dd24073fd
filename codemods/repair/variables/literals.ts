import * as ts from '../../../checkers/typescript-api.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { mismatchesOf, MISMATCH } from '../assertions/mismatch.ts';
import type { Fix, Repair, RepairContext, Survey } from '../repair.ts';
import { annotate, guess, insert } from '../support/fixes.ts';
import { descendants } from '../support/nodes.ts';
import { printType } from '../support/print.ts';
import { hasFlag, isInformative } from '../support/types.ts';
import { VARIABLE_TYPE, unannotated } from './variables.ts';
import { assignedTo } from './writes.ts';

export const CONST_LITERAL = defineRepair('const-literal', {
  what: 'Keeps the literal types of a constant.',
  why: "TypeScript widens `'a'` in an object to `string`; Flow does not.",
  before: "const circle = { kind: 'circle' };\nexport const shape: { +kind: 'circle' } = circle;",
  after: "const circle = { kind: 'circle' } as const;\nexport const shape: { readonly kind: 'circle' } = circle;",
});

/** Flow remembers that `{ kind: 'a' }` holds `'a'`. TypeScript widens it to `string` unless told not to. */
export const widenedLiterals: Repair = {
  codes: MISMATCH,
  *fixes(problem, context) {
    if (problem.verdict === 'rejected') return;
    for (const { value, expected } of mismatchesOf(problem, context)) {
      const parts = ts.isArrayLiteralExpression(value) ? [...value.elements] : [value];
      for (const part of parts) yield* narrowSource(part, parts[0] === value ? expected : undefined, context);
    }
  },
};

function* narrowSource(
  value: ts.Node,
  expected: ts.Type | undefined,
  context: RepairContext,
): Iterable<Fix | undefined> {
  yield constantTable(value, context);
  let root = value;
  while ((ts.isPropertyAccessExpression(root) || ts.isElementAccessExpression(root)) && !unannotated(root, context))
    root = root.expression;
  const declaration =
    ts.isIdentifier(root) || ts.isPropertyAccessExpression(root) ? unannotated(root, context) : undefined;
  const literal = declaration?.initializer;
  if (!declaration || !literal) return;
  const isComposite = ts.isObjectLiteralExpression(literal) || ts.isArrayLiteralExpression(literal);
  const uses = context.references.usesOf(declaration.name);
  const strings = descendants(
    literal,
    (node) => ts.isStringLiteral(node) && ts.isPropertyAssignment(node.parent) && node.parent.initializer === node,
  );
  const isWrittenTo = uses.some((use) => assignedTo(use) ?? assignedTo(use.parent));
  const fix = (nodes: readonly ts.Node[]): Fix => ({
    rule: CONST_LITERAL,
    file: declaration.getSourceFile(),
    edits: nodes.map((node) => insert(node.end, ' as const')),
    affects: declaration,
  });

  const hasArrays = descendants(literal, ts.isArrayLiteralExpression).length > 0;
  if (isComposite && strings.length > 0 && !hasArrays && !isWrittenTo) yield fix([literal]);
  const isPlainValue =
    isComposite || ts.isStringLiteral(literal) || ts.isConditionalExpression(literal) || ts.isNumericLiteral(literal);
  if (
    root === value &&
    isPlainValue &&
    isInformative(expected, context) &&
    !hasFlag(expected, ts.TypeFlags.TypeParameter)
  ) {
    yield annotate(
      VARIABLE_TYPE,
      declaration,
      printType(context.checker.getNonNullableType(expected) ?? expected, declaration, context),
    );
  }
  if (isComposite && strings.length > 0 && strings.length <= 8) yield fix(strings);
  if (isComposite && hasArrays && !isWrittenTo) yield guess(fix([literal]));
}

/** `as const` for the object of constants that a name is read or destructured from. */
function constantTable(name: ts.Node, context: RepairContext): Fix | undefined {
  const { checker, references } = context;
  let declaration =
    ts.isIdentifier(name) || ts.isPropertyAccessExpression(name) ? references.declarationOf(name) : undefined;
  if (declaration && ts.isBindingElement(declaration)) {
    const whole = checker.getTypeAtLocation(declaration.parent);
    declaration =
      whole &&
      checker
        .getPropertyOfType(whole, (declaration.propertyName ?? declaration.name!).getText())
        ?.valueDeclaration?.resolve();
  }
  const table =
    declaration && ts.isPropertyAssignment(declaration)
      ? (declaration.parent as ts.ObjectLiteralExpression)
      : undefined;
  if (
    !table ||
    !context.isEditable(table) ||
    !(ts.isVariableDeclaration(table.parent) ? !table.parent.type : ts.isExportAssignment(table.parent))
  )
    return undefined;
  if (
    !table.properties.every((property) => ts.isPropertyAssignment(property) && ts.isStringLiteral(property.initializer))
  )
    return undefined;
  return {
    rule: CONST_LITERAL,
    file: table.getSourceFile(),
    edits: [insert(table.end, ' as const')],
    affects: table.parent,
  };
}

/** A `case Kind.FIELD:` narrows in TypeScript only if the constant keeps its literal type. */
export const switchConstants: Survey = function* (context) {
  for (const file of context.files) {
    if (!/\bcase [A-Za-z_$]/.test(file.text)) continue;
    for (const { expression, caseBlock } of descendants(file, ts.isSwitchStatement)) {
      const [label] = caseBlock.clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
      const [subject, constant] = label ? context.checker.getTypeAtLocation([expression, label]) : [];
      const fix = subject?.isUnionType() && hasFlag(constant, ts.TypeFlags.String) && constantTable(label, context);
      if (fix && [file, fix.file].some(context.wasFlow)) yield fix;
    }
  }
};
