// The types of Flow's tree, which flow-parser does not ship. They list the fields that flowshift reads.
export type Range = readonly [start: number, end: number];

type Child =
  | 'alternate'
  | 'argument'
  | 'body'
  | 'bound'
  | 'callee'
  | 'checkType'
  | 'consequent'
  | 'declaration'
  | 'default'
  | 'defaultValue'
  | 'exported'
  | 'expression'
  | 'extendsType'
  | 'guard'
  | 'id'
  | 'impltype'
  | 'imported'
  | 'indexType'
  | 'init'
  | 'key'
  | 'left'
  | 'local'
  | 'lowerBound'
  | 'object'
  | 'objectType'
  | 'param'
  | 'parameterName'
  | 'pattern'
  | 'predicate'
  | 'property'
  | 'qualification'
  | 'rendersType'
  | 'rest'
  | 'returnType'
  | 'right'
  | 'source'
  | 'superClass'
  | 'superTypeArguments'
  | 'superTypeParameters'
  | 'supertype'
  | 'target'
  | 'targetConstructor'
  | 'this'
  | 'typeAnnotation'
  | 'typeArguments'
  | 'typeParameters'
  | 'upperBound'
  | 'value'
  | 'variance';

type Children =
  | 'arguments'
  | 'callProperties'
  | 'cases'
  | 'declarations'
  | 'decorators'
  | 'elementTypes'
  | 'elements'
  | 'extends'
  | 'implements'
  | 'indexers'
  | 'internalSlots'
  | 'members'
  | 'mixins'
  | 'params'
  | 'patterns'
  | 'properties'
  | 'specifiers'
  | 'types';

type Flag =
  | 'async'
  | 'computed'
  | 'const'
  | 'declare'
  | 'exact'
  | 'generator'
  | 'hasUnknownMembers'
  | 'inexact'
  | 'method'
  | 'optional'
  | 'proto'
  | 'shorthand'
  | 'static'
  | 'usesExtendsBound';

type Word = 'directive' | 'explicitType' | 'exportKind' | 'kind' | 'name' | 'operator' | 'raw';

/**
 * One type serves every kind, so a field is unset where the kind lacks it. Where a field's name means something else
 * in a few kinds, a function below reads it.
 */
export interface Node
  extends Record<Child, Node>, Record<Children, Node[]>, Record<Flag, boolean>, Record<Word, string> {
  type: string;
  range: Range;
  parent: Node;
  importKind: 'value' | 'type' | 'typeof';
  loc: { start: { line: number; column: number } };
}

export interface Comment {
  type: 'Line' | 'Block';
  value: string;
  range: Range;
}

export interface Program extends Node {
  comments: Comment[];
}

/** A field whose name is known only at run time, or whose type depends on the kind. */
export const fieldOf = (node: Node, field: string): unknown => Reflect.get(node, field);

/** The statements of a program, block or `case`, or the members of a class body. None for any other kind. */
export function listIn(node: Node | undefined): Node[] {
  const list = node && (fieldOf(node, 'body') ?? fieldOf(node, 'consequent'));
  return Array.isArray(list) ? list : [];
}

/** The value of a literal, or of a literal type. */
export const literalOf = (node: Node): unknown => fieldOf(node, 'value');

/** The text of a string literal, or of JSX text. */
export const stringOf = (node: Node | undefined): string => (node && literalOf(node)) as string;

/** The name of a parameter in a function type or a component, or of a JSX element. There it is a node. */
export const nameNodeOf = (node: Node): Node => fieldOf(node, 'name') as Node;

/** The braces of a record or of an instance pattern. */
export const bracesOf = (node: Node): Node => fieldOf(node, 'properties') as Node;
