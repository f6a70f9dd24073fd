// Flow's types for arrays and objects follow what is put in them. One cast at the source says the same.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { UTILITY_TYPE } from '../../convert/types/utilities.ts';
import type { Repair, RepairContext } from '../repair.ts';
import { ASSERTION, assertType, replace } from '../support/fixes.ts';
import { ancestor, isNamed, isQueryable } from '../support/nodes.ts';
import { arrayText, compose, plain, printUnion } from '../support/print.ts';
import { elementOf, hasFlag, isInformative, membersOf, widened } from '../support/types.ts';
import { VARIABLE_TYPE } from '../variables/variables.ts';
import { MISMATCH, mismatchesOf, searchedBy } from './mismatch.ts';
import { POSSIBLY_NULL } from './non-null.ts';

/** Flow's `concat` may join arrays of different types. TypeScript's takes its type from the first. */
export const mixedConcat: Repair = {
  codes: [Code.NoOverload],
  *fixes({ node }, context) {
    const call = ancestor(
      node,
      (other) =>
        ts.isCallExpression(other) &&
        ts.isPropertyAccessExpression(other.expression) &&
        isNamed(other.expression.name, 'concat'),
    ) as ts.CallExpression | undefined;
    if (!call || !ts.isPropertyAccessExpression(call.expression)) return;
    const receiver = call.expression.expression;
    const parts = context.checker
      .getTypeAtLocation([receiver, ...call.arguments])
      .flatMap((type) => (type ? membersOf(type) : []));
    const elements = parts
      .map((type) => elementOf(type, context) ?? type)
      .filter((type) => isInformative(type, context));
    const element = printUnion(
      elements.map((type) => widened(type, context)),
      call,
      context,
      100,
    );
    if (element) yield assertType(ASSERTION, receiver, compose([element], arrayText));
  },
};

/** A search may be for what an array cannot hold. It is the array that widens: the value is not one of its elements. */
export const searchedArrays: Repair = {
  codes: [Code.BadArgument],
  *fixes({ node }, context) {
    const array = searchedBy(node);
    const [own, sought] = array ? context.checker.getTypeAtLocation([array, node]) : [];
    const element = elementOf(own, context);
    const type = element && sought && printUnion([element, sought], node, context, 80);
    if (array && type) yield assertType(ASSERTION, array, compose([type], arrayText));
  },
};

/** The `Object.keys(…)` whose elements a name stands for, in a loop or in a callback. */
function keysCallOf(name: ts.Node, context: RepairContext): ts.CallExpression | undefined {
  const declaration = ts.isIdentifier(name) ? context.references.declarationOf(name) : undefined;
  if (!declaration) return undefined;
  const holder = declaration.parent.parent;
  let source: ts.Node | undefined = ts.isForOfStatement(holder) ? holder.expression : holder;
  while (source && ts.isCallExpression(source) && ts.isPropertyAccessExpression(source.expression)) {
    if (source.expression.getText() === 'Object.keys') return source;
    source = source.expression.expression;
  }
  return undefined;
}

/** To Flow the keys of an object are its keys; to TypeScript, strings. */
export const objectKeys: Repair = {
  codes: [...MISMATCH, Code.ImplicitElement],
  *fixes(problem, context) {
    const { node, code } = problem;
    const indexes = ts.isElementAccessExpression(node) ? [node.argumentExpression] : [];
    const values = code === Code.ImplicitElement ? indexes : mismatchesOf(problem, context).map(({ value }) => value);
    for (const value of values.filter((one) => hasFlag(context.checker.getTypeAtLocation(one), ts.TypeFlags.String))) {
      const call = keysCallOf(value, context);
      const object = call?.arguments[0];
      const fix =
        object && isQueryable(object)
          ? assertType(ASSERTION, call, plain(`Array<keyof typeof ${object.getText()}>`))
          : undefined;
      yield fix && { ...fix, affects: context.references.declarationOf(value) };
    }
  },
};

/** Flow's `$Shape<T>` may lack any property, and still reads as if it had all. */
export const shapes: Repair = {
  codes: POSSIBLY_NULL,
  *fixes({ node }, context) {
    const declaration = ts.isPropertyAccessExpression(node)
      ? context.references.declarationOf(node.expression)
      : undefined;
    if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return;
    const { type, initializer, name } = declaration;
    const whole =
      type && ts.isTypeReferenceNode(type) && type.typeName.getText() === 'Partial'
        ? type.typeArguments?.[0]
        : undefined;
    if (!type || !whole || !context.cameFrom(type, UTILITY_TYPE)) return;
    const file = declaration.getSourceFile();
    yield { rule: VARIABLE_TYPE, file, edits: [replace(type, whole.getText())], affects: declaration, isGuess: true };
    const cast = assertType(ASSERTION, initializer, plain(whole.getText()));
    yield (
      cast && { ...cast, edits: [{ start: name.end, end: type.end, text: '' }, ...cast.edits], affects: declaration }
    );
  },
};
