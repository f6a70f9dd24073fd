import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { defineLoosening } from '../../catalogue/define.ts';
import { CALL_TYPE_ARGUMENTS } from '../functions/calls.ts';
import type { Fix, Problem, Repair, RepairContext } from '../repair.ts';
import { annotate, assertType, guess, insert, type Annotatable } from '../support/fixes.ts';
import { ancestor, isFunctionWithBody, isNullishSyntax } from '../support/nodes.ts';
import { compose, plain, printType, printUnion, type Printed } from '../support/print.ts';
import { expectedAt, isInformative, oncePerRound, isAny } from '../support/types.ts';
import { VARIABLE_TYPE, inferredAnnotations, unannotated } from '../variables/variables.ts';
import {
  assignedTo,
  expectedOfUses,
  isEmptyArray,
  isEmptyObject,
  typeFromWrites,
  typeOfValue,
} from '../variables/writes.ts';

const GROWING_OBJECT = defineLoosening('growing-object', {
  what: 'Gives its final shape to an object that is filled in after it is made.',
  why: 'Flow accepted each use, so the properties are there by then.',
  before: 'const api = {};\napi.version = 2;\nexport const next: number = api.version + 1;',
  after: 'const api = {} as { version: number };\napi.version = 2;\nexport const next: number = api.version + 1;',
});

const MISSING_MEMBER = [Code.NoSuchProperty, Code.MisspeltProperty, Code.ImplicitElement];

/** The object in `object.member` or `object[key]`, for an error on either. */
export function accessedObject({ node, code }: Problem): ts.Node | undefined {
  const access = code === Code.ImplicitElement ? node : node.parent;
  return ts.isElementAccessExpression(access) || (ts.isPropertyAccessExpression(access) && access.name === node)
    ? access.expression
    : undefined;
}

/** Flow lets an object that starts as `{}` grow. TypeScript needs its final shape up front. */
export const growingObjects: Repair = {
  codes: MISSING_MEMBER,
  *fixes(problem, context) {
    let object = accessedObject(problem);
    while (object && ts.isElementAccessExpression(object)) object = object.expression;
    if (!object || problem.verdict === 'rejected') return;
    yield* accumulator(object, context);
    const declaration = unannotated(object, context);
    const literal = declaration?.initializer;
    if (!declaration || !literal || !ts.isObjectLiteralExpression(literal)) return;
    const uses = context.references.usesOf(declaration.name);
    if (isEmptyObject(literal)) yield* inferredAnnotations(declaration, context);
    // An object with properties is sealed in Flow, unless Flow itself says otherwise.
    else if (problem.verdict !== 'accepted') return;
    if (problem.code === Code.ImplicitElement) {
      if (isEmptyObject(literal)) yield guess(annotate(VARIABLE_TYPE, declaration, recordOf(uses, context)));
      return;
    }
    const isProved = problem.verdict === 'accepted' && context.isAccepted(literal);
    if (isProved)
      for (const type of expectedOfUses(uses, context))
        yield assertShape(declaration, printType(type, declaration, context));
    const isModuleLevel = !ancestor(declaration, isFunctionWithBody);
    const asserted = (): Fix | undefined =>
      isProved ? assertShape(declaration, requiredShape(declaration, context)) : undefined;
    if (isModuleLevel) yield asserted();
    const widened = annotate(VARIABLE_TYPE, declaration, optionalShape(declaration, context));
    yield widened && { ...widened, isLoosening: true };
    yield asserted();
  },
};

/** Untyped values that are handed on stay `any`: `unknown` would not fit what takes them, once that has types. */
function recordOf(uses: readonly ts.Node[], { checker }: RepairContext): Printed {
  const written = uses.flatMap(({ parent }) => (ts.isElementAccessExpression(parent) && assignedTo(parent)) || []);
  const isHandedOn = uses.some(({ parent }) => ts.isCallExpression(parent));
  const holdsAny = isHandedOn && written.length > 0 && checker.getTypeAtLocation(written).some(isAny);
  return plain(`Record<string, ${holdsAny ? 'any' : 'unknown'}>`);
}

function assertShape(declaration: Annotatable, shape: Printed | undefined): Fix | undefined {
  const fix = assertType(GROWING_OBJECT, declaration.initializer!, shape);
  return fix && { ...fix, affects: declaration };
}

const [requiredShape, optionalShape] = ['', '?'].map((mark) =>
  oncePerRound((declaration, context) => shapeOf(declaration as Annotatable, mark, context)),
);

/** The literal's own properties, and those assigned later with `mark` after their names. */
function shapeOf(declaration: Annotatable, mark: string, context: RepairContext): Printed | undefined {
  const initial = context.checker.getTypeAtLocation(declaration.name);
  const accesses = context.references
    .usesOf(declaration.name)
    .map((use) => use.parent)
    .filter(ts.isPropertyAccessExpression);
  const added = new Set(
    accesses
      .filter(
        (access) => assignedTo(access) && !(initial && context.checker.getPropertyOfType(initial, access.name.text)),
      )
      .map((access) => access.name.text),
  );
  const members = [...added].map((name) => {
    const same = accesses.filter((access) => access.name.text === name);
    const type =
      typeFromWrites(same, [], declaration, context) ??
      printUnion(
        same.flatMap((access) => typeOfValue(assignedTo(access) ?? access, context)),
        declaration,
        context,
        400,
      );
    return compose([type ?? plain('unknown')], (text) => `${name}${mark}: ${text}`);
  });
  const own = isEmptyObject(declaration.initializer!) ? plain('') : initial && printType(initial, declaration, context);
  if (!own || members.length === 0) return undefined;
  const { text } = declaration.getSourceFile();
  const line = lineBreakOf(text) + indentAt(text, declaration.getStart());
  const step = /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '  ';
  return compose([own, ...members], (start, ...rest) => {
    const body =
      rest.join('; ').length > 70
        ? `{${rest.map((member) => `${line}${step}${member};`).join('')}${line}}`
        : `{ ${rest.join('; ')} }`;
    return start ? `${start} & ${body}` : body;
  });
}

/** `list.reduce((all, item) => …, {})`, or with `[]`, takes its type as an argument. */
function* accumulator(object: ts.Node, context: RepairContext): Iterable<Fix | undefined> {
  const parameter = context.references.declarationOf(object);
  const call =
    parameter && ts.isParameterDeclaration(parameter) && !parameter.type ? parameter.parent.parent : undefined;
  if (
    !call ||
    !ts.isCallExpression(call) ||
    call.typeArguments ||
    call.arguments.length !== 2 ||
    !(isEmptyObject(call.arguments[1]) || isEmptyArray(call.arguments[1]))
  )
    return;
  const expected = expectedAt(call, context);
  const uses = context.references.usesOf((parameter as ts.ParameterDeclaration).name);
  for (const type of [
    isInformative(expected, context) ? printType(expected, call, context) : undefined,
    typeFromWrites(uses, [call.arguments[1]], call, context),
  ]) {
    if (type)
      yield {
        rule: CALL_TYPE_ARGUMENTS,
        file: call.getSourceFile(),
        edits: [insert(call.expression.end, `<${type.text}>`)],
        imports: type.imports,
        affects: parameter,
      };
  }
}

/** The `list` in `list.push(value)` or `list[index] = value`, and else what is assigned to. */
function containerAt(node: ts.Node): ts.Node {
  const { parent } = node;
  if (ts.isCallExpression(parent) && ts.isPropertyAccessExpression(parent.expression))
    return parent.expression.expression;
  return ts.isElementAccessExpression(node) ? node.expression : node;
}

/** In `{ items: [], last: null }` Flow lets both properties take what is put there later. */
export const emptyProperties: Repair = {
  codes: [Code.NotAssignable, Code.BadArgument],
  *fixes({ node, verdict }, context) {
    const target = containerAt(node);
    if (verdict !== 'rejected' && ts.isIdentifier(target)) yield* accumulator(target, context);
    const property =
      verdict === 'accepted' && ts.isPropertyAccessExpression(target)
        ? context.references.declarationOf(target)
        : undefined;
    if (
      !property ||
      !ts.isPropertyAssignment(property) ||
      !ts.isIdentifier(property.name) ||
      !context.isAccepted(property)
    )
      return;
    const { initializer } = property;
    if (!isEmptyArray(initializer) && !isNullishSyntax(initializer)) return;
    const written = typeFromWrites(context.references.usesOf(property.name), [initializer], property, context);
    // What is put there may have no type itself.
    const type = written ?? (isEmptyArray(initializer) ? plain('unknown[]') : undefined);
    const fix = assertType(GROWING_OBJECT, initializer, type);
    yield fix && { ...fix, affects: property };
  },
};
