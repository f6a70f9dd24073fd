import { defineConversion } from '../../catalogue/define.ts';
import type { Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { referenceName } from '../syntax/tree.ts';

export const KEYWORD_TYPE = defineConversion('keyword-type', {
  what: 'Renames `mixed`, `empty`, `bool` and `*`.',
  why: 'These are the TypeScript names of the same types. `*` has none, and acted as `any`.',
  before: 'type Parts = [mixed, empty, Array<*>];',
  after: 'type Parts = [unknown, never, Array<any>];',
});

const VOID_TYPE = defineConversion('void-type', {
  what: 'Turns `void` into `undefined`, except as a result.',
  why: "Flow's `void` is the value `undefined`. TypeScript's is a result that must not be used.",
  before: 'type Label = string | void;\ntype Reset = () => void;',
  after: 'type Label = string | undefined;\ntype Reset = () => void;',
});

export const keywordType =
  (keyword: string): Visitor =>
  (node, conversion) => {
    if (conversion.source.slice(node.range) !== keyword) conversion.replace(KEYWORD_TYPE, node.range, keyword);
  };

const COLLECTIONS = /^(\$?Read[oO]nly)?(Array|Map|Set)$/;

/** Flow's `void` is the value `undefined`. TypeScript's means "do not use", which suits only results. */
export const voidType: Visitor = (node, conversion) => {
  if (!staysVoid(node)) conversion.replace(VOID_TYPE, node.range, 'undefined');
};

function staysVoid(node: Node): boolean {
  const { parent } = node;
  if (isReturnType(node) || parent.type === 'TypeParameter') return true;
  if (parent.type === 'TypeParameterInstantiation') return !COLLECTIONS.test(referenceName(parent.parent) ?? '');
  if (parent.type !== 'UnionTypeAnnotation' || !isReturnType(parent)) return false;
  // `void | Promise<void>` has no value worth reading either way.
  return parent.types.every((member: Node) => member === node || referenceName(member) === 'Promise');
}

function isReturnType(node: Node): boolean {
  const annotation = node.parent.type === 'TypeAnnotation' ? node.parent : node;
  return annotation.parent.returnType === annotation;
}
