import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import { DECLARATION } from '../modules/declared-exports.ts';
import type { Node } from '../syntax/node.ts';
import { keyName } from '../syntax/tree.ts';
import { removeReturnType } from './function-type.ts';

export const OBJECT_TYPE = defineConversion('object-type', {
  what: 'Drops exactness marks, and spells empty objects, call slots and well-known symbols.',
  why: 'TypeScript has no exact objects beyond its check of literals, and its `{}` admits numbers and strings.',
  before: 'type Size = {| width: number |};\ntype Anything = { ... };',
  after: 'type Size = { width: number };\ntype Anything = object;',
});

const METHOD_SIGNATURE = defineConversion('method-signature', {
  what: 'A method of an object type or an interface becomes a read-only property, unless it is overloaded.',
  why: "TypeScript compares a method's parameters both ways, and lets it be assigned. Flow does neither.",
  before: 'type Sink = { take(item: string): void };',
  after: 'type Sink = { readonly take: (item: string) => void };',
});

export const VARIANCE = defineConversion('variance', {
  what: 'Turns `+` and `-` into `readonly`, `out` and `in`.',
  why: "These are TypeScript's words for variance.",
  before: 'type Source<+T> = { +next: () => T };',
  after: 'type Source<out T> = { readonly next: () => T };',
});

const WRITE_ONLY_PROPERTY = defineWarning('write-only-property', {
  what: 'A write-only property can now be read.',
  why: 'TypeScript has no write-only properties.',
  todo: 'Use a setter function if reading must stay an error.',
  before: 'type Sink = { -value: number };',
  after: 'type Sink = { +set: (value: number) => void };',
});

/** `+` and `-` on a property, indexer or tuple element. */
export function convertVariance(member: Node, conversion: Conversion): void {
  const variance: Node | null = member.variance;
  if (!variance || variance.kind === 'readonly') return;
  const range = [variance.range[0], conversion.source.pastBlanks(variance.range[1])] as const;
  if (variance.kind === 'plus') return conversion.replace(VARIANCE, range, 'readonly ');
  conversion.remove(VARIANCE, range);
  conversion.warn(
    WRITE_ONLY_PROPERTY,
    variance,
    'this property could only be written in Flow; TypeScript lets it be read too',
  );
}

function convertWellKnownKey(member: Node, conversion: Conversion): void {
  if (member.key.name?.startsWith('@@'))
    conversion.replace(OBJECT_TYPE, member.key.range, `[Symbol.${member.key.name.slice(2)}]`);
}

const isClassBody = (body: Node): boolean => body.parent.type === 'DeclareClass';

/** Whether a function is a class's constructor, declared or defined. */
export const isConstructor = ({ parent: member }: Node): boolean =>
  member.kind === 'constructor' ||
  (keyName(member) === 'constructor' && member.method && isClassBody(member.parent) && !member.static);

export const objectTypeProperty: Visitor = (node, conversion) => {
  const name = keyName(node);
  if (isPrototypeMarker(node)) return;
  if (name === '$call' && !node.static) return toCallSignature(node, node.key.range[1], conversion);
  convertVariance(node, conversion);
  convertWellKnownKey(node, conversion);
  if (node.proto) conversion.remove(DECLARATION, conversion.source.word('proto', node.range[0]));
  if (!node.value) return;
  if (isConstructor(node.value) || node.kind === 'set') removeReturnType(node.value, conversion);
  if (becomesProperty(node, conversion)) return toProperty(node, conversion);
  // Unquoted, it would be a construct signature.
  if (name === 'new' && node.method && node.key.type === 'Identifier' && !isClassBody(node.parent))
    conversion.replace(OBJECT_TYPE, node.key.range, conversion.quote('new'));
};

/**
 * A method of a Flow type is read-only, and its parameters are compared as any function's are. TypeScript compares
 * those of a method both ways. Overloads have no other form, and a declaration file describes other people's code.
 */
function becomesProperty(member: Node, conversion: Conversion): boolean {
  const { file } = conversion;
  if (!member.method || isClassBody(member.parent) || file.isCodegenSpec || file.options.role === 'libdef')
    return false;
  const isOverloaded = member.parent.properties.some(
    (other: Node) => other !== member && keyName(other) === keyName(member),
  );
  return !isOverloaded && member.value.returnType && !keyName(member)?.startsWith('@@');
}

function toProperty({ range, value }: Node, conversion: Conversion): void {
  const colon = conversion.source.findBack(':', value.returnType.range[0]);
  const opening: number = value.typeParameters?.range[0] ?? conversion.source.find('(', value.parent.key.range[1]);
  conversion.prepend(METHOD_SIGNATURE, range[0], 'readonly ');
  conversion.append(METHOD_SIGNATURE, opening, ': ');
  conversion.replace(METHOD_SIGNATURE, [colon, colon + 1], ' =>');
}

export const internalSlot: Visitor = (node, conversion) => {
  if (node.id.name === 'call') toCallSignature(node, conversion.source.find(']]', node.id.range[1]) + 2, conversion);
  else conversion.refuse(node, `the internal slot [[${node.id.name}]] has no TypeScript form`);
};

function toCallSignature(member: Node, nameEnd: number, conversion: Conversion): void {
  const { value } = member;
  if (member.method) return conversion.remove(OBJECT_TYPE, [member.range[0], nameEnd]);
  if (value.type !== 'FunctionTypeAnnotation') {
    const type = conversion.text(value);
    return conversion.replace(OBJECT_TYPE, member.range, `(...args: Parameters<${type}>): ReturnType<${type}>`);
  }
  const arrow = conversion.source.findBack('=>', value.returnType.range[0]);
  conversion.replace(OBJECT_TYPE, [conversion.source.beforeBlanks(arrow), arrow + 2], ':');
  conversion.replace(OBJECT_TYPE, member.range, conversion.text(value));
}

export const isCallMember = (member: Node): boolean =>
  member.type === 'ObjectTypeCallProperty' || member.type === 'ObjectTypeInternalSlot' || keyName(member) === '$call';

/** `__proto__: null` and an interface's `constructor()` say how an object was made, which TypeScript does not track. */
export const isPrototypeMarker = (member: Node): boolean =>
  (keyName(member) === '__proto__' && member.value?.type === 'NullLiteralTypeAnnotation') ||
  (keyName(member) === 'constructor' && member.method && !isClassBody(member.parent));
