import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { accessedObject } from '../declarations/empty-objects.ts';
import { assignedTo, typeOfValue } from '../declarations/writes.ts';
import type { Repair, RepairContext } from '../repair.ts';
import { assertType } from '../support/fixes.ts';
import { arrayText, compose, helper, plain, printType, printUnion, type Printed } from '../support/print.ts';
import { expectedAt, hasFlag, isInformative, isNullish, membersOf } from '../support/types.ts';
import { isQueryable } from './casts.ts';

/** The type of an expression, by `typeof` where that is shorter. */
function typeOf(node: ts.Node, context: RepairContext): Printed | undefined {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return plain('this');
  const type = context.checker.getTypeAtLocation(node);
  const printed =
    type && printType(context.checker.getNonNullableType(type) ?? type, node, context, isQueryable(node) ? 30 : 100);
  return printed && !/\bany\b/.test(printed.text)
    ? printed
    : isQueryable(node)
      ? plain(`typeof ${node.getText()}`)
      : undefined;
}

/** Whether a value is called or read from, which `unknown` would not allow. */
const isUsedFurther = (node: ts.Node): boolean =>
  (ts.isCallExpression(node.parent) ||
    ts.isPropertyAccessExpression(node.parent) ||
    ts.isElementAccessExpression(node.parent)) &&
  node.parent.expression === node;

/** Subtypes that Flow's DOM and error definitions assume, most general first. */
const USUAL_SUBTYPES = ['Error', 'Node', 'Element', 'HTMLElement', 'HTMLInputElement'];

/** Flow lets code test a property that only some members of a union have, or that none declares. */
export const missingProperty: Repair = {
  codes: [Code.NoSuchProperty, Code.MisspeltProperty, Code.ValueIsUnknown],
  *fixes(problem, context) {
    const { checker } = context;
    const { node, code } = problem;
    const access = node.parent;
    const destructured = ts.isBindingElement(access)
      ? (access.parent.parent as ts.VariableDeclaration).initializer
      : undefined;
    const object =
      code === Code.ValueIsUnknown
        ? ts.isPropertyAccessExpression(access) && access.expression === node
          ? node
          : undefined
        : (destructured ?? accessedObject(problem));
    const type = object && checker.getTypeAtLocation(object);
    if (!object || !type) return;
    const name = destructured ? node.getText() : (access as ts.PropertyAccessExpression).name.text;
    const symbol = hasFlag(type, ts.TypeFlags.Never) ? context.references.symbolOf(object) : undefined;
    const members = membersOf((symbol && checker.getTypeOfSymbol(symbol)) ?? type);
    const having = members.filter(
      (member) => !isNullish(member) && checker.getPropertyOfType(checker.getApparentType(member) ?? member, name),
    );
    const isChained = !destructured && (access as ts.PropertyAccessExpression).questionDotToken !== undefined;
    const cast = (target: Printed | undefined): ReturnType<typeof assertType> =>
      assertType(
        'assertion',
        object,
        target && isChained ? compose([target], (text) => `${text} | undefined`) : target,
      );

    if (having.length > 0) {
      const whole = members.length > 1 ? typeOf(object, context) : undefined;
      yield cast(
        printUnion(having, object, context, 80) ??
          (whole && compose([whole], (text) => `Extract<${text}, { ${name}?: unknown }>`)),
      );
      return;
    }
    for (const usual of USUAL_SUBTYPES) {
      const global = checker.resolveName(usual, ts.SymbolFlags.Type, object);
      const subtype = global && checker.getDeclaredTypeOfSymbol(global);
      const isCaught = ts.isCatchClause(context.references.declarationOf(object)?.parent ?? object);
      const fits =
        subtype &&
        (usual === 'Error'
          ? isCaught
          : /^(EventTarget|Node|ChildNode|Element|HTMLElement)\b/.test(checker.typeToString(type)));
      if (fits && checker.getPropertyOfType(subtype, name)) return yield cast(plain(usual));
    }
    if (code === Code.ValueIsUnknown || destructured || hasFlag(type, ts.TypeFlags.Never)) return;
    const written = assignedTo(access);
    const expected = expectedAt(access, context);
    const element =
      checker.isArrayType(type) && type.isTypeReference()
        ? printType(checker.getTypeArguments(type)[0], object, context)
        : undefined;
    if (element && name in Array.prototype) return yield cast(compose([element], arrayText));
    if (isUsedFurther(access)) return;
    const value = written
      ? printUnion(typeOfValue(written, context), object, context, 60)
      : isInformative(expected, context)
        ? printType(expected, object, context, 60)
        : undefined;
    yield cast(compose([value ?? plain('unknown')], (text) => `{ ${name}?: ${text} }`));
    const whole = typeOf(object, context);
    if (whole)
      yield cast(
        compose(
          [whole, value ?? plain('unknown')],
          (own, text) =>
            `${own.includes('|') ? `(${own})` : own} & { ${name}${value && !written ? '' : '?'}: ${text} }`,
        ),
      );
  },
};

/** Flow lets any string index an object. */
export const stringIndex: Repair = {
  codes: [Code.BadIndexType, Code.NotAnIndex, Code.IndexNotNumber, Code.ImplicitElement],
  *fixes({ node }, context) {
    const access =
      ts.isElementAccessExpression(node) &&
      !(ts.isElementAccessExpression(node.parent) && node.parent.argumentExpression === node)
        ? node
        : node.parent;
    if (!ts.isElementAccessExpression(access)) return;
    const { checker } = context;
    const [object, key] = checker.getTypeAtLocation([access.expression, access.argumentExpression]);
    const whole = typeOf(access.expression, context);
    if (!object || !key) return;
    const hasKeys =
      hasFlag(object, ts.TypeFlags.TypeParameter) ||
      checker.getPropertiesOfType(checker.getNonNullableType(object) ?? object).length > 0 ||
      /</.test(checker.typeToString(object));
    const isFixedKey = hasFlag(key, ts.TypeFlags.Literal | ts.TypeFlags.UniqueESSymbol | ts.TypeFlags.Number);
    if (whole && hasKeys && !isFixedKey)
      yield assertType(
        'assertion',
        access.argumentExpression,
        compose([whole], (text) => `keyof ${/[|&]/.test(text) ? `(${text})` : text}`),
      );
    if (isUsedFurther(access)) return;
    const expected = assignedTo(access) ? undefined : expectedAt(access, context);
    const value =
      (isInformative(expected, context) ? printType(expected, access, context, 60) : undefined) ?? plain('unknown');
    const keys = hasFlag(key, ts.TypeFlags.ESSymbolLike) ? 'symbol' : 'string';
    yield assertType(
      'assertion',
      access.expression,
      compose([value], (text) => `Record<${keys}, ${text}>`),
    );
    if (whole)
      yield assertType(
        'assertion',
        access.expression,
        compose([whole, value], (own, text) => `${own.includes('|') ? `(${own})` : own} & Record<${keys}, ${text}>`),
      );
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
        'assertion',
        object,
        compose(
          [code === Code.DeleteOfRequired ? plain('Partial') : helper('Writable', context), whole],
          (wrapper, text) => `${wrapper}<${text}>`,
        ),
      );
  },
};

/** In `(action.type: empty)` TypeScript has already emptied `action` itself. The check moves there, so this cast needs no word from Flow. */
export const exhaustedTag: Repair = {
  codes: [Code.NoSuchProperty],
  *fixes({ node: name }, { checker }) {
    const access = name.parent;
    if (
      !ts.isPropertyAccessExpression(access) ||
      !ts.isSatisfiesExpression(access.parent) ||
      access.parent.type.kind !== ts.SyntaxKind.NeverKeyword
    )
      return;
    const fix = hasFlag(checker.getTypeAtLocation(access.expression), ts.TypeFlags.Never)
      ? assertType('exhaustive-check', access.expression, plain(`{ ${name.getText()}: never }`))
      : undefined;
    if (fix)
      yield {
        ...fix,
        edits: fix.edits.map((edit) => ({ ...edit, text: edit.text.replace(' as ', ' satisfies never as ') })),
      };
  },
};
