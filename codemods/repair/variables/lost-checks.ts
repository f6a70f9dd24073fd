// Checks that Flow made unasked, and that TypeScript makes only when told to.
import * as ts from '../../../checkers/typescript-api.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { ENUM } from '../../convert/lowering/enums.ts';
import type { RepairContext, Survey } from '../repair.ts';
import { annotate, insert } from '../support/fixes.ts';
import { descendants } from '../support/nodes.ts';
import { arrayText, compose, printType } from '../support/print.ts';
import { hasFlag, isNullish } from '../support/types.ts';
import { VARIABLE_TYPE } from './variables.ts';
import { argumentsOf, assignedTo, isEmptyArray, typeOfValue } from './writes.ts';

const EXHAUSTIVE_SWITCH = defineRepair('exhaustive-switch', {
  what: 'Holds the subject of a `switch` on an enum to the cases that it has.',
  why: 'Flow asks for every member, where there is no `default`.',
  before:
    'enum Tone { Low, High }\nexport function hum(isLow: boolean): void {\n  const tone: Tone = isLow ? Tone.Low : Tone.High;\n  switch (tone) {\n    case Tone.Low:\n    case Tone.High:\n  }\n}',
  after:
    "enum Tone { Low = 'Low', High = 'High' }\nexport function hum(isLow: boolean): void {\n  const tone: Tone = isLow ? Tone.Low : Tone.High;\n  switch (tone satisfies Tone.Low | Tone.High) {\n    case Tone.Low:\n    case Tone.High:\n  }\n}",
});

/** A `switch` on a Flow enum must name every member, or have a `default`. */
export const enumSwitches: Survey = function* (context) {
  if (!context.files.some((file) => context.cameFrom(file, ENUM))) return;
  for (const file of context.files.filter((one) => context.wasFlow(one) && one.text.includes('switch'))) {
    for (const { expression, caseBlock } of descendants(file, ts.isSwitchStatement)) {
      const labels = caseBlock.clauses.filter(ts.isCaseClause).map((clause) => clause.expression);
      const isFlowMember = (label: ts.Node): boolean => {
        const member = ts.isPropertyAccessExpression(label) ? context.references.declarationOf(label) : undefined;
        return member !== undefined && ts.isEnumMember(member) && context.wasFlow(member.getSourceFile());
      };
      const isWhole = labels.length > 0 && labels.length === caseBlock.clauses.length;
      if (!isWhole || !ts.isLeftHandSideExpression(expression) || !labels.every(isFlowMember)) continue;
      const edits = [insert(expression.end, ` satisfies ${labels.map((label) => label.getText()).join(' | ')}`)];
      yield { rule: EXHAUSTIVE_SWITCH, file, edits, restoresFlow: true };
    }
  }
};

/** What is put in a variable that starts with nothing, or in an array that starts empty, in the order of the text. */
function writesTo({ name, initializer }: ts.VariableDeclaration, context: RepairContext): ts.Node[] {
  const uses = context.references.usesOf(name);
  return initializer
    ? uses.flatMap((use) => argumentsOf(use, /^(push|unshift)$/))
    : uses.flatMap((use) => assignedTo(use) ?? []);
}

const startsEmpty = ({ name, type, initializer, parent }: ts.VariableDeclaration): boolean =>
  ts.isIdentifier(name) &&
  !type &&
  ts.isVariableStatement(parent.parent) &&
  (!initializer || isEmptyArray(initializer));

/** An array, a tuple, or an object or function type with no name. */
function isComposite(type: ts.Type, { checker }: RepairContext): boolean {
  if (!hasFlag(type, ts.TypeFlags.Object) || type.getAliasSymbol()) return false;
  const isDeclared = ((type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
  return checker.isArrayType(type) || !isDeclared;
}

/** Today's Flow takes such a variable's type from its first write. TypeScript's grows with each. */
export const firstWrites: Survey = function* (context) {
  if (!context.firstWriteFixesType) return;
  for (const file of context.files.filter(context.wasFlow)) {
    for (const declaration of descendants(file, ts.isVariableDeclaration).filter(startsEmpty)) {
      const writes = writesTo(declaration, context);
      // Where Flow accepted every write, it saw one type in them.
      if (writes.length < 2 || writes.every(context.isAccepted)) continue;
      const types = writes.flatMap((value) => typeOfValue(value, context)).filter((type) => !isNullish(type));
      const [first] = typeOfValue(writes[0], context);
      if (!first || isNullish(first) || types.every((type) => context.checker.isTypeAssignableTo(type, first)))
        continue;
      const type = isComposite(first, context) ? undefined : printType(first, declaration, context, 60);
      const spelt = type && compose([type], declaration.initializer ? arrayText : (text) => `${text} | undefined`);
      const fix = annotate(VARIABLE_TYPE, declaration, spelt);
      yield fix && { ...fix, restoresFlow: true };
    }
  }
};
