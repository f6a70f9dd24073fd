import { defineConversion } from '../../catalogue/define.ts';
import { importKindOf } from '../modules/imports.ts';
import { resolveAlias } from '../syntax/origin.ts';
import type { Node } from '../syntax/node.ts';
import { memberList, referenceName } from '../syntax/tree.ts';
import { applyFunctionType } from './apply.ts';
import { indexed, intersection, keyOf, primary, typeQuery, union, type TypeText } from './precedence.ts';
import type { Mapping, Reference } from './mapping.ts';
import { knownKeys } from './spread.ts';

export const UTILITY_TYPE = defineConversion('utility-type', {
  what: "Replaces Flow's utility types, removed ones too.",
  why: 'Each has a TypeScript form; those that call a function type have it written in place.',
  before: 'type Point = { x: number };\ntype Axis = $Keys<Point>;\ntype Lists = $ObjMap<Point, <V>(V) => Array<V>>;',
  after:
    'type Point = { x: number };\ntype Axis = keyof Point;\ntype Lists = { [Key in keyof Point]: Array<Point[Key]> };',
});

type Build = (reference: Reference) => TypeText | string;

/** With too few arguments Flow rejects the type; left as it is, so does TypeScript. */
const taking =
  (count: number, build: Build): Mapping =>
  (reference) =>
    reference.types.length >= count ? build(reference) : undefined;

const itself = taking(1, ({ types }) => types[0]);
/** TypeScript's `keyof` adds `number` to the keys of a string index. */
const keys = taking(1, ({ nodes, types, conversion }) =>
  resolveAlias(nodes[0], conversion.scopes).indexers?.some(({ key }: Node) => key.type === 'StringTypeAnnotation')
    ? 'string'
    : keyOf(types[0]),
);
const element = taking(2, ({ types }) => indexed(types[0], types[1].text));

const values = taking(1, ({ types: [object], conversion }) =>
  /^(typeof )?[\w$.]+$/.test(object.text)
    ? indexed(object, keyOf(object).text)
    : `${conversion.helper('Values')}<${object.text}>`,
);

const difference: Build = ({ nodes, types: [whole, part], conversion }) => {
  const removed = knownKeys(nodes[1], conversion);
  if (!removed || [...removed.values()].includes(true))
    return `${conversion.helper('Diff')}<${whole.text}, ${part.text}>`;
  if (removed.size === 0) return whole;
  const isWrittenOut = nodes[1].type === 'ObjectTypeAnnotation';
  const keys = isWrittenOut ? [...removed.keys()].map((key) => conversion.quote(key)).join(' | ') : keyOf(part).text;
  return `Omit<${whole.text}, ${keys}>`;
};

const rest: Build = (reference) => {
  const part = resolveAlias(reference.nodes[1], reference.conversion.scopes);
  // An inexact empty object may hold any of the keys, so any may be gone.
  const mayHoldAnyKey = part.type === 'ObjectTypeAnnotation' && !part.exact && memberList(part).length === 0;
  return mayHoldAnyKey ? `Partial<${reference.types[0].text}>` : difference(reference);
};

const mapped = (withKey: boolean): Mapping =>
  taking(2, (reference) => {
    const [object] = reference.types;
    const { scopes } = reference.conversion;
    const key = scopes.unusedName(/\bKey\b/.test(reference.types.map((type) => type.text).join()) ? 'OuterKey' : 'Key');
    const value = indexed(object, key);
    const result = applyFunctionType(
      reference.nodes[1],
      withKey ? [primary(key), value] : [value],
      reference.conversion,
    );
    return `{ [${key} in ${keyOf(object).text}]: ${result.text} }`;
  });

/** TypeScript maps the elements of a tuple, rather than its members, only through a type parameter. */
const tupleMap = taking(2, ({ nodes, types: [tuple], conversion }) => {
  const [items, index] = [conversion.scopes.unusedName('Items'), conversion.scopes.unusedName('Index')];
  const isParameter = conversion.scopes.lookup(referenceName(nodes[0]) ?? '', nodes[0])?.kind === 'type-parameter';
  const subject = isParameter ? tuple.text : items;
  const applied = applyFunctionType(nodes[1], [primary(`${subject}[${index}]`)], conversion);
  const body = `{ [${index} in keyof ${subject}]: ${applied.text} }`;
  return isParameter ? body : `([${tuple.text}] extends [infer ${items}] ? ${body} : never)`;
});

const classOf = taking(1, ({ nodes: [instance], types, conversion }) => {
  const named = resolveAlias(instance, conversion.scopes);
  const binding = conversion.scopes.lookup(referenceName(named) ?? '', named);
  const isClass = binding?.kind === 'class' || (binding?.kind === 'import' && importKindOf(binding.node) === 'value');
  return isClass && conversion.scopes.lookup(referenceName(named)!, instance) === binding
    ? typeQuery(conversion.render(named).text)
    : `${conversion.helper('Class')}<${types[0].text}>`;
});

const affix = (build: (fixed: string, remainder: string) => string): Mapping =>
  taking(1, ({ types }) => `\`${build(`\${${types[0].text}}`, `\${${types[1]?.text ?? 'string'}}`)}\``);

export const UTILITIES: Record<string, Mapping> = {
  $ReadOnly: 'Readonly',
  $ReadOnlyArray: 'ReadonlyArray',
  $ReadOnlyMap: 'ReadonlyMap',
  $ReadOnlySet: 'ReadonlySet',
  $ReadOnlyWeakMap: 'WeakMap',
  $ReadOnlyWeakSet: 'WeakSet',
  $Shape: 'Partial',
  $Partial: 'Partial',
  $Required: 'Required',
  $Omit: 'Omit',
  $NonMaybeType: 'NonNullable',
  $Exact: itself,
  $Subtype: itself,
  $Supertype: itself,
  $Abstract: itself,
  // Flow's own codemods wrote these.
  $TEMPORARY$object: itself,
  $TEMPORARY$array: 'ReadonlyArray',
  $TEMPORARY$string: () => 'string',
  $TEMPORARY$number: () => 'number',
  $Keys: keys,
  $Enum: keys,
  $Values: values,
  Values: values,
  $PropertyType: element,
  $ElementType: element,
  $Diff: taking(2, difference),
  $Rest: taking(2, rest),
  $ObjMap: mapped(false),
  $ObjMapi: mapped(true),
  $ObjMapConst: taking(2, ({ types }) => `{ [_ in ${keyOf(types[0]).text}]: ${types[1].text} }`),
  $KeyMirror: taking(1, ({ types, conversion }) => {
    const key = conversion.scopes.unusedName('Key');
    return `{ [${key} in ${keyOf(types[0]).text}]: ${key} }`;
  }),
  $TupleMap: tupleMap,
  $Call: taking(1, ({ nodes, types, conversion }) => applyFunctionType(nodes[0], types.slice(1), conversion)),
  $Exports: taking(1, ({ types }) => typeQuery(`import(${types[0].text})`)),
  $Either: taking(1, ({ types }) => union(...types)),
  $All: taking(1, ({ types }) => intersection(...types)),
  $Tuple: ({ types }) => `[${types.map((type) => type.text).join(', ')}]`,
  Class: classOf,
  StringPrefix: affix((fixed, remainder) => fixed + remainder),
  StringSuffix: affix((fixed, remainder) => remainder + fixed),
};
