import { anyOf } from '../../../support/any-of.ts';
import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { resolveAlias } from '../syntax/origin.ts';
import { referenceName } from '../syntax/tree.ts';
import { convertVariance, isConstructor } from './members.ts';

export const INDEXER = defineConversion('indexer', {
  what: 'Turns an indexer into an index signature or a mapped type.',
  why: 'An index signature takes only strings, numbers and symbols as keys.',
  before: "type Ages = { [string]: number };\ntype Sides = { ['left' | 'right']: number };",
  after: "type Ages = { [key: string]: number };\ntype Sides = { [key in 'left' | 'right']: number };",
});

export const INDEXER_BESIDE_PROPERTIES = defineWarning('indexer-beside-properties', {
  what: 'An object type has named properties that do not fit its indexer.',
  why: 'TypeScript can read such an object, as an intersection, but rejects literals of it.',
  todo: "Widen the indexer's type, or move the indexed part into a property of its own.",
  before: 'type Row = { id: string, [string]: number };',
  after: 'type Row = { id: string, cells: { [string]: number } };',
});

const WIDENED_KEY = defineWarning('widened-key', {
  what: "An indexer's key type became `string`.",
  why: 'A TypeScript key is a string, number or symbol, and an interface cannot map over a union.',
  todo: 'Use a `Map`, or a type alias for the interface.',
  before: 'type Seen = { [boolean]: number };',
  after: 'type Seen = Map<boolean, number>;',
});

/**
 * `signature`: TypeScript takes the key as it is. `mapped`: it may be a finite set. `coerced`: JavaScript turns it into
 * a string.
 */
type KeyKind = 'signature' | 'mapped' | 'coerced';

const MAPPABLE_KINDS = anyOf(`
  StringLiteral NumberLiteral Generic Keyof Typeof Empty Never Intersection TemplateLiteral`);
const MAPPABLE = new RegExp(`^${MAPPABLE_KINDS}TypeAnnotation$|IndexedAccess`);

function keyKind(key: Node, conversion: Conversion): KeyKind {
  const type = resolveAlias(key, conversion.scopes);
  if (/^(String|Number|Symbol)TypeAnnotation$/.test(type.type)) return 'signature';
  if (type.type === 'UnionTypeAnnotation') {
    const kinds: KeyKind[] = type.types.map((member: Node) => keyKind(member, conversion));
    return (['coerced', 'mapped'] as const).find((kind) => kinds.includes(kind)) ?? 'signature';
  }
  if (/^(Object|Function|\$FlowFixMe)$/.test(referenceName(type) ?? '')) return 'coerced';
  return MAPPABLE.test(type.type) ? 'mapped' : 'coerced';
}

/** Interfaces and classes can hold no mapped type. */
const isLiteralBody = (body: Node): boolean => body.parent.body !== body;

export const becomesMappedType = (member: Node, conversion: Conversion): boolean =>
  member.type === 'ObjectTypeMappedTypeProperty' ||
  (member.type === 'ObjectTypeIndexer' && isLiteralBody(member.parent) && keyKind(member.key, conversion) === 'mapped');

export const indexer: Visitor = (node, conversion) => {
  const { source } = conversion;
  convertVariance(node, conversion);
  const open = source.find('[', node.range[0]) + 1;
  if (becomesMappedType(node, conversion)) {
    // The name becomes a type parameter, and must hide no type.
    const name = conversion.scopes.unusedName(
      node.id?.name && !/^[A-Z]|^(string|number)$/.test(node.id.name) ? node.id.name : 'key',
    );
    return conversion.replace(
      INDEXER,
      [open, node.id ? source.pastBlanks(source.find(':', node.id.range[1]) + 1) : open],
      `${name} in `,
    );
  }
  if (!node.id) conversion.append(INDEXER, open, 'key: ');
  if (keyKind(node.key, conversion) === 'signature') return;
  if (!/^(Any|Mixed|Exists)TypeAnnotation$/.test(node.key.type))
    conversion.warn(WIDENED_KEY, node.key, `the key type ${source.slice(node.key.range)} became string`);
  conversion.replaceType(INDEXER, node.key, 'string');
};

/** TypeScript holds named properties to the index signature beside them; Flow does not. */
export function clashesWithProperties(member: Node, members: readonly Node[], conversion: Conversion): boolean {
  if (member.type !== 'ObjectTypeIndexer' || /^(Any|Mixed|Unknown|Exists)TypeAnnotation$/.test(member.value.type))
    return false;
  if (/^(Number|Symbol)TypeAnnotation$/.test(member.key.type)) return false;
  const valueText = conversion.source.slice(member.value.range);
  const allowed = new Set([
    valueText,
    ...(member.value.types ?? []).map((type: Node) => conversion.source.slice(type.range)),
  ]);
  return members.some(
    (other) =>
      other.type === 'ObjectTypeProperty' &&
      other.value &&
      !isConstructor(other.value) &&
      (other.optional || !allowed.has(conversion.source.slice(other.value.range))),
  );
}
