import type { Conversion, Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { keyName } from '../syntax/tree.ts';
import { removeReturnType } from './function-type.ts';

/** `+` and `-` on a property, indexer or tuple element. */
export function convertVariance(member: Node, conversion: Conversion): void {
  const variance: Node | null = member.variance;
  if (!variance || variance.kind === 'readonly') return;
  const range = [variance.range[0], conversion.source.pastBlanks(variance.range[1])] as const;
  if (variance.kind === 'plus') return conversion.replace('variance', range, 'readonly ');
  conversion.remove('variance', range);
  conversion.warn(
    'write-only-property',
    variance,
    'this property could only be written in Flow; TypeScript lets it be read too',
  );
}

function convertWellKnownKey(member: Node, conversion: Conversion): void {
  if (member.key.name?.startsWith('@@'))
    conversion.replace('object-type', member.key.range, `[Symbol.${member.key.name.slice(2)}]`);
}

const isClassBody = (body: Node): boolean => body.parent.type === 'DeclareClass';

/** Whether a function is a class's constructor, declared or defined. */
export const isConstructor = ({ parent: member }: Node): boolean =>
  member.kind === 'constructor' ||
  (keyName(member) === 'constructor' && member.method && isClassBody(member.parent) && !member.static);

export const objectTypeProperty: Visitor = (node, conversion) => {
  const name = keyName(node);
  if (name === '$call' && !node.static) return toCallSignature(node, node.key.range[1], conversion);
  convertVariance(node, conversion);
  convertWellKnownKey(node, conversion);
  if (node.proto) conversion.remove('declaration', conversion.source.word('proto', node.range[0]));
  if (!node.value) return;
  if (isConstructor(node.value) || node.kind === 'set') removeReturnType(node.value, conversion);
  if (becomesProperty(node, conversion)) return toProperty(node, conversion);
  // Unquoted, it would be a construct signature.
  if (name === 'new' && node.method && node.key.type === 'Identifier' && !isClassBody(node.parent))
    conversion.replace('object-type', node.key.range, conversion.quote('new'));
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
  conversion.prepend('method-signature', range[0], 'readonly ');
  conversion.append('method-signature', opening, ': ');
  conversion.replace('method-signature', [colon, colon + 1], ' =>');
}

export const internalSlot: Visitor = (node, conversion) => {
  if (node.id.name === 'call') toCallSignature(node, conversion.source.find(']]', node.id.range[1]) + 2, conversion);
  else conversion.refuse(node, `the internal slot [[${node.id.name}]] has no TypeScript form`);
};

function toCallSignature(member: Node, nameEnd: number, conversion: Conversion): void {
  const { value } = member;
  if (member.method) return conversion.remove('object-type', [member.range[0], nameEnd]);
  if (value.type !== 'FunctionTypeAnnotation') {
    const type = conversion.text(value);
    return conversion.replace('object-type', member.range, `(...args: Parameters<${type}>): ReturnType<${type}>`);
  }
  const arrow = conversion.source.findBack('=>', value.returnType.range[0]);
  conversion.replace('object-type', [conversion.source.beforeBlanks(arrow), arrow + 2], ':');
  conversion.replace('object-type', member.range, conversion.text(value));
}

export const isCallMember = (member: Node): boolean =>
  member.type === 'ObjectTypeCallProperty' || member.type === 'ObjectTypeInternalSlot' || keyName(member) === '$call';

/** `__proto__: null` says how an object was made, which TypeScript does not track. */
export const isPrototypeMarker = (member: Node): boolean =>
  keyName(member) === '__proto__' && member.value?.type === 'NullLiteralTypeAnnotation';
