import type { Dialect } from '../../../toolchain/dialect.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { findAll, keyName } from '../syntax/tree.ts';

/** A public field without a value: whether it exists at run time is up to the compiler. */
export const isBareField = (field: Node): boolean =>
  field.type === 'PropertyDefinition' &&
  !field.value &&
  field.key.type !== 'PrivateIdentifier' &&
  !field.decorators?.length;

export const onlyDeclaresType = (field: Node): boolean => isBareField(field) && Boolean(field.typeAnnotation);

/** Names a field in the text as written and in the text with its comment types opened. */
export const fieldId = (field: Node): string => `${field.loc.start.line} ${keyName(field)}`;

/** The bare fields that exist at run time. `program` is the file as its compiler sees it, with comments closed. */
export function realFieldsOf(program: Node, dialect: Dialect): Set<string> {
  const isKept = (field: Node): boolean =>
    field.typeAnnotation ? dialect.keepsTypedFields : dialect.keepsUntypedFields;
  return new Set(findAll(program, (node) => isBareField(node) && !node.declare && isKept(node)).map(fieldId));
}

/** The other member that a typed field without a value only annotates. */
export function annotatedMember(field: Node): Node | undefined {
  const name = keyName(field);
  if (!onlyDeclaresType(field) || name === undefined) return undefined;
  return listIn(field.parent).find((other) => {
    const isSameMember = other !== field && keyName(other) === name && other.static === field.static;
    return isSameMember && (other.type === 'MethodDefinition' || other.range[0] < field.range[0] || other.value);
  });
}
