import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineLoosening, defineRepair } from '../../catalogue/define.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { annotate, guess, insert, replace, type Annotatable } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { ancestor, isFunctionWithBody, isTested } from '../support/nodes.ts';
import { arrayText, compose, printType, unionText, type Printed } from '../support/print.ts';
import { elementOf, oncePerRound } from '../support/types.ts';
import { assignedTo, expectedOfUses, isEmptyArray, typeFromWrites } from './writes.ts';

export const VARIABLE_TYPE = defineRepair('variable-type', {
  what: 'Types a variable from what is written to it, or from what its readers ask for.',
  why: 'Flow follows `{}`, `[]` and `let x = null` through the whole file.',
  before: "const counts = {};\nfor (const word of ['a']) counts[word] = word.length;",
  after: "const counts: Record<string, number> = {};\nfor (const word of ['a']) counts[word] = word.length;",
});

const DEFINITE_ASSIGNMENT = defineLoosening('definite-assignment', {
  what: 'Marks a field or variable as set before use.',
  why: 'Flow does not ask for proof of that.',
  before: 'export class Counter {\n  #count: number;\n  reset() {\n    this.#count = 0;\n  }\n}',
  after: 'export class Counter {\n  #count!: number;\n  reset() {\n    this.#count = 0;\n  }\n}',
});

/** The unannotated variable or field that `node` names, if it is ours to change. */
export function unannotated(node: ts.Node, context: RepairContext): Annotatable | undefined {
  const declaration = context.references.declarationOf(node);
  if (
    !declaration ||
    !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) ||
    declaration.type ||
    !context.isEditable(declaration)
  )
    return undefined;
  const holder = declaration.parent.parent;
  const isLoopVariable =
    (ts.isForOfStatement(holder) || ts.isForInStatement(holder)) && holder.initializer === declaration.parent;
  return isLoopVariable || ts.isCatchClause(declaration.parent) ? undefined : declaration;
}

/** Annotations from what is written to a declaration, then from what its readers ask for. */
export const inferredAnnotations = oncePerRound((declaration, context) => [
  ...annotationsOf(declaration as Annotatable, context),
]);

const nullOrNothing = ({ kind }: ts.Node): string | undefined =>
  kind === ts.SyntaxKind.NullKeyword ? 'null' : undefined;

function* annotationsOf(declaration: Annotatable, context: RepairContext): Iterable<Fix | undefined> {
  const { initializer } = declaration;
  const uses = context.references.usesOf(declaration.name);
  const startsAs = initializer ? nullOrNothing(initializer) : 'undefined';
  // A variable that only functions read, and that none of them tests, is set before they run.
  const isAlwaysSet =
    !initializer &&
    uses.every(
      (use) =>
        context.isAccepted(use) &&
        !isTested(use) &&
        ancestor(use, isFunctionWithBody) !== ancestor(declaration, isFunctionWithBody),
    );
  const offers = (type: Printed | undefined): (Fix | undefined)[] => {
    const bare = startsAs === 'null' ? undefined : annotate(VARIABLE_TYPE, declaration, type);
    const whole =
      type && startsAs
        ? annotate(
            VARIABLE_TYPE,
            declaration,
            compose([type], (text) => unionText([text, startsAs])),
          )
        : undefined;
    return isAlwaysSet ? [bare, whole] : [whole, bare];
  };
  const expected = expectedOfUses(uses, context).map((type) => {
    const element = initializer && isEmptyArray(initializer) ? elementOf(type, context) : undefined;
    const printed = printType(element ?? type, declaration, context);
    return element && printed ? compose([printed], arrayText) : printed;
  });
  const written = typeFromWrites(uses, initializer ? [initializer] : [], declaration, context);
  // A name that the readers use says more than a shape spelled out, and may be a tuple where the values look like
  // arrays.
  if (!written || /\{|\[\]\[\]|Array<.*\[\]/.test(written.text)) yield* expected.flatMap(offers);
  yield* [written, ...expected].flatMap(offers);
  yield* [declaration.name, uses.at(-1)].flatMap((use) =>
    use ? offers(inferredByFlow(use, context, declaration)).map(guess) : [],
  );
}

/** `let x`, `let x = null` and `const list = []`, where TypeScript loses track of them; and what a loop feeds back. */
export const variableTypes: Repair = {
  codes: [Code.ImplicitVariable, Code.ImplicitMember, Code.ImplicitInSomePlaces, Code.CircularInference],
  *fixes({ node }, context) {
    const declaration = unannotated(node, context);
    if (declaration) yield* inferredAnnotations(declaration, context);
  },
};

/**
 * Flow gave an unannotated variable the union of all that is assigned to it; TypeScript, the type of its first value.
 */
export const reassignedVariables: Repair = {
  codes: [Code.NotAssignable, Code.MissingProperties, Code.MissingManyProperties, Code.MissingProperty],
  *fixes({ node, verdict }, context) {
    const declaration = verdict === 'accepted' && assignedTo(node) ? unannotated(node, context) : undefined;
    if (declaration) yield* inferredAnnotations(declaration, context);
  },
};

/** `let x: ?T` starts as undefined, which its type must admit if it is tested for that. */
export const unsetVariables: Repair = {
  codes: [Code.UsedBeforeAssigned],
  *fixes({ node }, context) {
    const declaration = context.references.declarationOf(node);
    if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.type || declaration.initializer) return;
    const edits = [replace(declaration.type, unionText([declaration.type.getText(), 'undefined']))];
    yield { rule: VARIABLE_TYPE, file: declaration.getSourceFile(), edits, affects: declaration, isGuess: true };
  },
};

/** Flow does not ask that a field or an annotated variable be set before it is read. */
export const definiteAssignment: Repair = {
  codes: [Code.UsedBeforeAssigned, Code.FieldNeverAssigned],
  *fixes({ node, verdict }, context) {
    const declaration = context.references.declarationOf(node);
    if (
      !declaration ||
      !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) ||
      !declaration.type ||
      declaration.initializer
    )
      return;
    if (verdict === 'accepted')
      yield {
        rule: DEFINITE_ASSIGNMENT,
        file: declaration.getSourceFile(),
        edits: [insert(declaration.name.end, '!')],
      };
  },
};
