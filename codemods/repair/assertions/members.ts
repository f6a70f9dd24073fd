import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Fix, Problem, Repair, RepairContext } from '../repair.ts';
import { ASSERTION, assertType } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { isQueryable } from '../support/nodes.ts';
import { arrayText, compose, helper, plain, printType, printUnion, type Printed } from '../support/print.ts';
import { elementOf, expectedAt, hasFlag, isInformative, isNullish, membersOf } from '../support/types.ts';
import { unannotated } from '../variables/variables.ts';
import { assignedTo, isEmptyObject } from '../variables/writes.ts';
import { isFitForCast } from './casts.ts';

const EXHAUSTIVE_CHECK = defineRepair('exhaustive-check', {
  what: 'Moves an exhaustiveness check from the tag to the object.',
  why: 'Once every case is handled, TypeScript has emptied the object, and it has no tag to read.',
  before:
    "export function run(job: {| type: 'a' |} | {| type: 'b' |}) {\n  if (job.type !== 'a' && job.type !== 'b') (job.type: empty);\n}",
  after:
    "export function run(job: { type: 'a' } | { type: 'b' }) {\n  if (job.type !== 'a' && job.type !== 'b') ((job satisfies never as { type: never }).type satisfies never);\n}",
});

/** The type of an expression, by `typeof` where that is shorter. */
function typeOf(node: ts.Node, context: RepairContext): Printed | undefined {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return plain('this');
  const type = context.checker.getTypeAtLocation(node);
  const printed =
    type && printType(context.checker.getNonNullableType(type) ?? type, node, context, isQueryable(node) ? 30 : 100);
  if (printed && isFitForCast(printed)) return printed;
  return isQueryable(node) ? plain(`typeof ${node.getText()}`) : undefined;
}

/** Whether a value is called or read from, which `unknown` would not allow. */
const isUsedFurther = (node: ts.Node): boolean =>
  (ts.isCallExpression(node.parent) ||
    ts.isPropertyAccessExpression(node.parent) ||
    ts.isElementAccessExpression(node.parent)) &&
  node.parent.expression === node;

/** Subtypes that Flow's DOM and error definitions assume, most general first. */
const USUAL_SUBTYPES = ['Error', 'Node', 'Element', 'HTMLElement', 'HTMLInputElement'];
const DOM_BASES = new Set(['EventTarget', 'Node', 'ChildNode', 'Element', 'HTMLElement']);

/** The object whose member an error is about, and that member's name. */
function readAt(problem: Problem): { object: ts.Node; name: string } | undefined {
  const { node, code } = problem;
  const { parent } = node;
  if (ts.isBindingElement(parent)) {
    const object = (parent.parent.parent as ts.VariableDeclaration).initializer;
    return object && { object, name: node.getText() };
  }
  if (!ts.isPropertyAccessExpression(parent) || (code === Code.ValueIsUnknown && parent.expression !== node))
    return undefined;
  return { object: parent.expression, name: parent.name.text };
}

/** The members of an object's declared union that have the property. */
function membersHaving(object: ts.Node, name: string, context: RepairContext): ts.Type[] {
  const { checker } = context;
  const type = checker.getTypeAtLocation(object);
  const symbol = hasFlag(type, ts.TypeFlags.Never) ? context.references.symbolOf(object) : undefined;
  const declared = (symbol && checker.getTypeOfSymbol(symbol)) ?? type;
  const has = (member: ts.Type): boolean =>
    checker.getPropertyOfType(checker.getApparentType(member) ?? member, name) !== undefined;
  return declared ? membersOf(declared).filter((member) => !isNullish(member) && has(member)) : [];
}

function usualSubtype(object: ts.Node, name: string, context: RepairContext): Printed | undefined {
  const { checker } = context;
  const isCaught = ts.isCatchClause(context.references.declarationOf(object)?.parent ?? object);
  const type = checker.getTypeAtLocation(object);
  const isNode = type !== undefined && membersOf(type).some((member) => DOM_BASES.has(member.getSymbol()?.name ?? ''));
  const found = USUAL_SUBTYPES.find((usual) => {
    const global = (usual === 'Error' ? isCaught : isNode)
      ? checker.resolveName(usual, ts.SymbolFlags.Type, object)
      : undefined;
    return global && checker.getPropertyOfType(checker.getDeclaredTypeOfSymbol(global), name);
  });
  return found === undefined ? undefined : plain(found);
}

function asMutable(object: ts.Node, context: RepairContext): Printed | undefined {
  const element = elementOf(context.checker.getTypeAtLocation(object), context);
  const printed = element && printType(element, object, context);
  return printed && compose([printed], arrayText);
}

/** Flow had narrowed the object further than TypeScript has. */
export const missingProperty: Repair = {
  codes: [Code.NoSuchProperty, Code.MisspeltProperty, Code.ValueIsUnknown],
  *fixes(problem, context) {
    const read = readAt(problem);
    if (!read) return;
    const { object, name } = read;
    const isChained = (object.parent as ts.PropertyAccessExpression).questionDotToken !== undefined;
    const inferred = inferredByFlow(object, context);
    const targets = [
      inferred && !/\b(null|undefined)\b/.test(inferred.text) ? inferred : undefined,
      printUnion(membersHaving(object, name, context), object, context, 80),
      usualSubtype(object, name, context),
      name in Array.prototype ? asMutable(object, context) : undefined,
    ];
    for (const target of targets.filter((one) => one && isFitForCast(one))) {
      yield assertType(ASSERTION, object, isChained ? compose([target!], (text) => `${text} | undefined`) : target);
    }
  },
};

/** The `object[key]` that an error is about. It is reported on the whole, or on the key. */
function indexingAt(node: ts.Node): ts.ElementAccessExpression | undefined {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) return parent;
  return [node, parent].find(ts.isElementAccessExpression);
}

function hasKeys(object: ts.Type, { checker }: RepairContext): boolean {
  const present = checker.getNonNullableType(object) ?? object;
  const isGeneric = hasFlag(present, ts.TypeFlags.TypeParameter) || present.getAliasTypeArguments().length > 0;
  return isGeneric || checker.getPropertiesOfType(present).length > 0;
}

/** `object[key as keyof typeof object]` */
function castKey(access: ts.ElementAccessExpression, whole: Printed): Fix | undefined {
  const keys = compose([whole], (text) => `keyof ${/[|&]/.test(text) ? `(${text})` : text}`);
  return assertType(ASSERTION, access.argumentExpression, keys);
}

/** The dictionary that the object is used as. */
function dictionaryFor(access: ts.ElementAccessExpression, key: ts.Type, context: RepairContext): Printed {
  const expected = assignedTo(access) ? undefined : expectedAt(access, context);
  const value = isInformative(expected, context) ? printType(expected, access, context, 60) : undefined;
  const keys = hasFlag(key, ts.TypeFlags.ESSymbolLike) ? 'symbol' : 'string';
  return compose([value ?? plain('unknown')], (text) => `Record<${keys}, ${text}>`);
}

/** Flow lets any string index an object. */
export const stringIndex: Repair = {
  codes: [Code.BadIndexType, Code.NotAnIndex, Code.IndexNotNumber, Code.ImplicitElement],
  *fixes({ node }, context) {
    const access = indexingAt(node);
    // An object that starts empty gets one type on its declaration, which serves every use.
    const initializer = access && unannotated(access.expression, context)?.initializer;
    if (!access || (initializer && isEmptyObject(initializer))) return;
    const [object, key] = context.checker.getTypeAtLocation([access.expression, access.argumentExpression]);
    if (!object || !key) return;

    const whole = typeOf(access.expression, context);
    const isFixedKey = hasFlag(key, ts.TypeFlags.Literal | ts.TypeFlags.UniqueESSymbol | ts.TypeFlags.Number);
    if (whole && hasKeys(object, context) && !isFixedKey) yield castKey(access, whole);
    if (isUsedFurther(access)) return;

    const dictionary = dictionaryFor(access, key, context);
    yield assertType(ASSERTION, access.expression, dictionary);
    if (!whole) return;
    // TypeScript refuses the plain cast from an interface or a class.
    const both = compose([whole, dictionary], (own, other) => `${own.includes('|') ? `(${own})` : own} & ${other}`);
    yield assertType(ASSERTION, access.expression, both);
  },
};

/** Flow lets a required property be deleted, and a spread read-only one be set. */
export const lockedProperty: Repair = {
  codes: [Code.ReadOnlyProperty, Code.DeleteOfRequired],
  *fixes({ node, code }, context) {
    const access = code === Code.DeleteOfRequired ? node : node.parent;
    const object =
      ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access) ? access.expression : undefined;
    const whole = object && typeOf(object, context);
    if (object && whole)
      yield assertType(
        ASSERTION,
        object,
        compose(
          [code === Code.DeleteOfRequired ? plain('Partial') : helper('Writable', context), whole],
          (wrapper, text) => `${wrapper}<${text}>`,
        ),
      );
  },
};

/**
 * In `(action.type: empty)` or `unreachable(action.type)` TypeScript has already emptied `action` itself. The check
 * moves there, so Flow need not have checked the line.
 */
export const exhaustedTag: Repair = {
  codes: [Code.NoSuchProperty],
  *fixes({ node: name }, context) {
    const access = name.parent;
    if (!ts.isPropertyAccessExpression(access) || !hasFlag(expectedAt(access, context), ts.TypeFlags.Never)) return;
    const fix = hasFlag(context.checker.getTypeAtLocation(access.expression), ts.TypeFlags.Never)
      ? assertType(EXHAUSTIVE_CHECK, access.expression, plain(`{ ${name.getText()}: never }`))
      : undefined;
    if (fix)
      yield {
        ...fix,
        edits: fix.edits.map((edit) => ({ ...edit, text: edit.text.replace(' as ', ' satisfies never as ') })),
      };
  },
};
