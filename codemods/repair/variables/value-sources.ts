// A value that does not fit is fixed where it comes from, and not cast at each use.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { MISMATCH, mismatchesOf } from '../assertions/mismatch.ts';
import { PARAMETER_TYPE } from '../functions/parameters.ts';
import { calleeOf } from '../functions/results.ts';
import { accessedObject } from '../objects/empty-objects.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { annotate, guess, replace } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { arrayText, compose, plain, printType, printUnion, type Printed } from '../support/print.ts';
import { elementOf, isInformative, membersOf, widened } from '../support/types.ts';
import { VARIABLE_TYPE, unannotated } from './variables.ts';
import { argumentsOf, assignedTo, expectedOfUses, isEmptyObject, typeFromWrites, typeOfValue } from './writes.ts';

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration;

/** Gives a declaration a type, in the place of any that a repair gave it before. */
function retype(declaration: Variable, type: Printed | undefined): Fix | undefined {
  const rule = ts.isParameterDeclaration(declaration) ? PARAMETER_TYPE : VARIABLE_TYPE;
  if (!declaration.type) return annotate(rule, declaration, type);
  if (!type || type.text === declaration.type.getText()) return undefined;
  return {
    rule,
    file: declaration.getSourceFile(),
    edits: [replace(declaration.type, type.text)],
    imports: type.imports,
    affects: declaration,
  };
}

/** Whether a declaration's type was inferred, by TypeScript or by a repair. Flow gave it all that reaches it. */
function wasInferred(node: ts.Node | undefined, context: RepairContext): node is Variable {
  if (!node || !(ts.isVariableDeclaration(node) || ts.isParameterDeclaration(node)) || !ts.isIdentifier(node.name))
    return false;
  if (!node.type) return ts.isVariableDeclaration(node) && unannotated(node.name, context) !== undefined;
  return context.isEditable(node) && context.wasUnannotated(node.name);
}

const ADDS = /^(push|unshift)$/;

/** An array takes its type from its first elements, or from a guess, and others are added later. */
export const grownArrays: Repair = {
  codes: [Code.BadArgument],
  *fixes({ node, verdict }, context) {
    const callee = ts.isCallExpression(node.parent) ? node.parent.expression : undefined;
    if (
      verdict !== 'accepted' ||
      !callee ||
      !ts.isPropertyAccessExpression(callee) ||
      !/^(push|unshift|splice)$/.test(callee.name.text)
    )
      return;
    const declaration = context.references.declarationOf(callee.expression);
    if (!wasInferred(declaration, context)) return;
    const uses = context.references.usesOf(declaration.name);
    const own = elementOf(context.checker.getTypeAtLocation(declaration.name), context);
    const added = [node, ...uses.flatMap((use) => argumentsOf(use, ADDS))].flatMap((value) =>
      typeOfValue(value, context),
    );
    const element = printUnion(
      [...(isInformative(own, context) ? membersOf(own) : []), ...added],
      declaration,
      context,
      60,
    );
    const expected = expectedOfUses(uses, context).filter((type) => elementOf(type, context));
    yield* expected.map((type) => retype(declaration, printType(type, declaration, context, 60)));
    yield retype(declaration, element && compose([element], arrayText));
    yield guess(retype(declaration, plain('unknown[]')));
  },
};

/** A parameter was typed by the callers that had types at the time, and a later one passes more. */
export const inferredParameters: Repair = {
  codes: [Code.BadArgument],
  *fixes({ node, verdict }, context) {
    const call = node.parent;
    const owner = verdict === 'accepted' ? calleeOf(call, context) : undefined;
    const parameter = owner?.parameters[(call as ts.CallExpression).arguments.indexOf(node as ts.Expression)];
    if (!wasInferred(parameter, context) || !ts.isParameterDeclaration(parameter) || parameter.dotDotDotToken) return;
    const [own, given] = context.checker.getTypeAtLocation([parameter.name, node]);
    if (own && given)
      yield retype(
        parameter,
        printUnion([...membersOf(own), ...membersOf(widened(given, context))], parameter, context, 100),
      );
    yield retype(parameter, inferredByFlow(parameter.name, context));
  },
};

/** A variable that is handed on as a type can be declared as that type. */
export const handedVariables: Repair = {
  codes: MISMATCH,
  *fixes(problem, context) {
    for (const { value, expected } of problem.verdict === 'accepted' ? mismatchesOf(problem, context) : []) {
      const declaration = ts.isIdentifier(value) ? context.references.declarationOf(value) : undefined;
      if (!wasInferred(declaration, context) || !isInformative(expected, context)) continue;
      const wanted = context.checker.getNonNullableType(expected) ?? expected;
      const element = elementOf(wanted, context);
      const printed = printType(element ?? wanted, declaration, context, 80);
      yield guess(retype(declaration, element && printed ? compose([printed], arrayText) : printed));
      yield guess(retype(declaration, inferredByFlow(value, context, declaration)));
    }
  },
};

/** Follows `const a = b.c` and `const { c } = b` to the declaration that gives a value its type. */
function typedSource(value: ts.Node, context: RepairContext): ts.Node | undefined {
  const declaration = context.references.declarationOf(value);
  if (declaration && ts.isBindingElement(declaration)) {
    const whole = context.checker.getTypeAtLocation(declaration.parent);
    const name = (declaration.propertyName ?? declaration.name)!.getText();
    return whole && context.checker.getPropertyOfType(whole, name)?.declarations[0]?.resolve();
  }
  const initializer =
    declaration && ts.isVariableDeclaration(declaration) && !declaration.type ? declaration.initializer : undefined;
  const isAlias = initializer !== undefined && ts.isPropertyAccessExpression(initializer);
  return isAlias ? typedSource(initializer, context) : declaration;
}

const isLookup = ({ parent }: ts.Node): boolean => !ts.isPropertyAccessExpression(parent);

/** Flow lets any string index an object. One that is only ever indexed is a record. */
export const lookupTables: Repair = {
  codes: [Code.ImplicitElement],
  *fixes(problem, context) {
    const object = problem.verdict === 'accepted' ? accessedObject(problem) : undefined;
    const source = object && (typedSource(object, context) as Variable | undefined);
    if (!object || !source?.name || !context.isEditable(source)) return;
    const uses = [
      ...context.references.usesOf(source.name),
      ...(ts.isIdentifier(object) ? context.references.readsOf(object) : []),
    ];
    const record = (value: Printed | undefined): Printed | undefined =>
      value && compose([value], (text) => `Record<string, ${text}>`);
    const empty = source.getSourceFile().text.slice(source.type?.getStart(), source.type?.end) === 'object';
    if (source.type && empty) {
      const written = typeFromWrites(
        uses.map(({ parent }) => parent).filter(ts.isElementAccessExpression),
        [],
        source,
        context,
      );
      yield* [retype(source, record(written)), guess(retype(source, record(plain('unknown'))))];
      return;
    }
    const literal = ts.isVariableDeclaration(source) && !source.type ? source.initializer : undefined;
    if (!literal || !ts.isObjectLiteralExpression(literal) || !uses.every(isLookup)) return;
    if (isEmptyObject(literal)) return yield guess(retype(source, inferredByFlow(source.name, context)));
    const { checker } = context;
    const own = checker
      .getPropertiesOfType(checker.getTypeAtLocation(literal)!)
      .map((property) => checker.getTypeOfSymbol(property)!);
    const stored = uses.flatMap(({ parent }) => (assignedTo(parent) ? typeOfValue(assignedTo(parent)!, context) : []));
    const fix = guess(
      retype(
        source,
        record(printUnion([...own.map((type) => widened(type, context)), ...stored], source, context, 80)),
      ),
    );
    yield fix && { ...fix, isLoosening: true };
  },
};
