// TypeScript's built-in types and flowshift's helper types, as one release of Flow spells them.
import type { TSType } from 'oxc-parser';
import { anyOf } from '../../support/any-of.ts';
import { indexed, keyOf, primary, type TypeText } from '../convert/types/precedence.ts';
import { facing, warn, type Context } from './context.ts';
import { keyText, objectText, readOnlyMark } from './members.ts';

interface Use {
  nodes: readonly TSType[];
  types: readonly TypeText[];
  context: Context;
}

/** A new name, which keeps the arguments; or the whole type, which is unset where Flow has none. */
export type Utility = string | ((use: Use) => TypeText | undefined);

export const applied = (name: string, types: readonly TypeText[]): TypeText =>
  primary(types.length > 0 ? `${name}<${types.map(({ text }) => text).join(', ')}>` : name);

export const mixed = ({ syntax }: Context): TypeText => primary(syntax.typeScriptNames ? 'unknown' : 'mixed');

export const keysOf = (type: TypeText, { syntax }: Context): TypeText =>
  syntax.typeScriptNames ? keyOf(type) : applied('$Keys', [type]);

export function propertyOf(object: TypeText, key: TypeText, { syntax }: Context): TypeText {
  if (syntax.indexedAccess) return indexed(object, key.text);
  return applied(/^'[^']*'$/.test(key.text) ? '$PropertyType' : '$ElementType', [object, key]);
}

export function valuesOf(type: TypeText, { syntax }: Context): TypeText | undefined {
  return syntax.valuesUtility ? applied(syntax.typeScriptNames ? 'Values' : '$Values', [type]) : undefined;
}

/** An inexact object that is spread would make each of its properties optional. */
export const spreadOf = (type: TypeText): string => `...${applied('$Exact', [type]).text}`;

const renamedLater =
  (early: string, late: string): Exclude<Utility, string> =>
  ({ types, context }) =>
    applied(context.syntax.typeScriptNames ? late : early, types);

/** A utility that Flow got under the same name. */
const builtInLater =
  (name: string): Utility =>
  ({ types, context }) =>
    context.syntax.typeOperators ? applied(name, types) : undefined;

/** What Flow's `Pick` and `Omit` give is exact, so a parameter would refuse the very object that it is a part of. */
const partOf =
  (name: string, earlier: (use: Use) => TypeText | undefined): Utility =>
  (use) => {
    const { types, context } = use;
    if (!context.syntax.typeOperators) return earlier(use);
    if (context.direction === 'out') return applied(name, types);
    const open = objectText([spreadOf(applied(name, types))], 'inexact', context);
    return context.direction === 'in' ? readOnly({ ...use, types: [open] }) : open;
  };

const readOnly = renamedLater('$ReadOnly', 'Readonly');

function literalKeys(type: TSType | undefined): string[] | undefined {
  const members = type?.type === 'TSUnionType' ? type.types : [type];
  const keys = members.map((member) =>
    member?.type === 'TSLiteralType' && member.literal.type === 'Literal' ? String(member.literal.value) : undefined,
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

function record({ nodes: [keyNode], types: [, value], context }: Use): TypeText {
  const keys = literalKeys(keyNode);
  const members = keys?.map((name) => `${keyText(name)}: ${value.text}`);
  if (members) return objectText(members, context.exactness.of(keys!) ?? 'inexact', context);
  // This is how the converter writes `{||}`.
  if (keyNode.type === 'TSSymbolKeyword' && value.text === 'empty') return objectText([], 'exact', context);
  return dictionary(context.print(keyNode, facing(context, 'both')), value, context);
}

export const dictionary = (key: TypeText, value: TypeText, context: Context, isReadOnly = false): TypeText =>
  objectText([`${isReadOnly ? readOnlyMark(context) : ''}[key: ${key.text}]: ${value.text}`], 'plain', context);

function omit({ nodes, types: [object], context }: Use): TypeText | undefined {
  const members = literalKeys(nodes[1])?.map((key) => `${keyText(key)}: mixed`);
  return members && applied('$Diff', [object, objectText(members, 'inexact', context)]);
}

function pick({ nodes, types: [object], context }: Use): TypeText | undefined {
  const members = literalKeys(nodes[1])?.map(
    (key) => `${keyText(key)}: ${propertyOf(object, primary(`'${key}'`), context).text}`,
  );
  return members && objectText(members, 'inexact', context);
}

function partial({ types, context }: Use): TypeText {
  if (!context.syntax.partial) return applied('$Shape', types);
  if (context.direction === 'in') warn(context, 'a misspelt key passes for a `Partial` of an inexact object');
  return applied('Partial', types);
}

const TIMERS: Record<string, string> = { setTimeout: 'TimeoutID', setInterval: 'IntervalID' };

function returnType({ types, context: { syntax } }: Use): TypeText | undefined {
  const timer = TIMERS[types[0].text.replace('typeof ', '')];
  if (timer) return primary(timer);
  if (syntax.typeOperators) return applied('ReturnType', types);
  const result = primary('<Result>(call: (...args: Array<any>) => Result) => Result');
  return syntax.callUtility ? applied('$Call', [result, types[0]]) : undefined;
}

const generator =
  (name: string): Utility =>
  ({ types }) =>
    applied(name, [...types, primary('any'), primary('any'), primary('any')].slice(0, 3));

/** TypeScript's iterators take further arguments, for what they return and are sent. */
const withFirstArgument =
  (name: string): Utility =>
  ({ types }) =>
    applied(name, types.slice(0, 1));

const firstArgument: Utility = ({ types }) => types[0];

export const readOnlyArray = renamedLater('$ReadOnlyArray', 'ReadonlyArray');

const GLOBALS: Record<string, Utility> = {
  ReadonlyArray: readOnlyArray,
  ReadonlyMap: renamedLater('$ReadOnlyMap', 'ReadonlyMap'),
  ReadonlySet: renamedLater('$ReadOnlySet', 'ReadonlySet'),
  NonNullable: renamedLater('$NonMaybeType', 'NonNullable'),
  Readonly: (use) => (use.context.syntax.readOnlyUtility ? readOnly(use) : use.types[0]),
  Partial: partial,
  Required: ({ types, context }) => (context.syntax.partial ? applied('Required', types) : undefined),
  Record: record,
  Omit: partOf('Omit', omit),
  Pick: partOf('Pick', pick),
  Exclude: builtInLater('Exclude'),
  Extract: builtInLater('Extract'),
  Parameters: builtInLater('Parameters'),
  Awaited: builtInLater('Awaited'),
  ReturnType: returnType,
  InstanceType: ({ types }) => (types[0].text.startsWith('typeof ') ? primary(types[0].text.slice(7)) : undefined),
  NoInfer: firstArgument,
  Generator: generator('Generator'),
  AsyncGenerator: generator('AsyncGenerator'),
  Iterable: withFirstArgument('Iterable'),
  AsyncIterable: withFirstArgument('AsyncIterable'),
  PromiseLike: 'Promise',
  ArrayLike: '$ArrayLike',
  NodeListOf: 'NodeList',
  HTMLCollectionOf: 'HTMLCollection',
  RegExpMatchArray: 'RegExp$matchResult',
  RegExpExecArray: 'RegExp$matchResult',
  PropertyKey: () => primary('(string | number)'),
  TemplateStringsArray: ({ context }) => readOnlyArray({ nodes: [], types: [primary('string')], context }),
  Function: () => primary('((...args: Array<any>) => any)'),
  Object: mixedUse,
};

function mixedUse({ context }: Use): TypeText {
  return mixed(context);
}

const WITHOUT_FLOW_FORM = anyOf(`
  ConstructorParameters ThisType ThisParameterType OmitThisParameter Capitalize Uncapitalize Uppercase Lowercase`);
const UNTRANSLATABLE = new RegExp(`^(${WITHOUT_FLOW_FORM}|NodeJS\\..*)$`);

/** Unset for a name that Flow is taken to share. */
export function globalUtility(name: string): Utility | undefined {
  if (Object.hasOwn(GLOBALS, name)) return GLOBALS[name];
  if (/^(Iterable|Array|Map|Set|String)?Iterator$/.test(name)) return withFirstArgument('Iterator');
  if (/^Async(Iterable)?Iterator$/.test(name)) return withFirstArgument('AsyncIterator');
  if (/^((Ui|I)nt|Float|Big)\w+Array$|^DataView$|^Buffer$/.test(name)) return () => primary(name);
  if (name.startsWith('Intl.')) return name.replace('.', '$');
  return UNTRANSLATABLE.test(name) ? () => undefined : undefined;
}

const difference: Utility = ({ types, context }) =>
  context.syntax.typeOperators ? undefined : applied('$Diff', types);

export const HELPERS: Record<string, Utility> = {
  Class: 'Class',
  Values: ({ types, context }) => valuesOf(types[0], context),
  Spread: ({ types, context }) => objectText(types.map(spreadOf), context.exactness.of([]) ?? 'inexact', context),
  Diff: difference,
  WithDefaults: difference,
  Dictionary: ({ types: [key, value], context }) => dictionary(key, value, context),
  Inexact: firstArgument,
  Narrowable: firstArgument,
  Writable: firstArgument,
  Implied: firstArgument,
  TypedArray: '$TypedArray',
};
