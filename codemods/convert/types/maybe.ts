import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { endsUpOptional } from '../values/parameters.ts';
import { Precedence } from './precedence.ts';

const MAYBE_TYPE = defineConversion('maybe-type', {
  what: 'Spells out a maybe type.',
  why: '`?T` admits both `null` and `undefined`.',
  before: 'type Note = ?string;',
  after: 'type Note = string | null | undefined;',
});

export const maybeType: Visitor = (node, conversion) => {
  const [start, end] = node.range;
  conversion.remove(MAYBE_TYPE, [start, conversion.source.pastBlanks(start + 1)]);
  // A union with `any` or `unknown` adds nothing; `??T` says it once.
  if (
    node.typeAnnotation.type === 'NullableTypeAnnotation' ||
    /^(any|unknown)$/.test(conversion.text(node.typeAnnotation))
  )
    return conversion.setPrecedence(node, conversion.precedence(node.typeAnnotation));
  conversion.append(MAYBE_TYPE, end, isAlreadyOptional(node, conversion) ? ' | null' : ' | null | undefined');
  conversion.setPrecedence(node, Precedence.Union);
};

function isAlreadyOptional({ parent }: Node, conversion: Conversion): boolean {
  if (parent.type === 'FunctionTypeParam') return endsUpOptional(parent, conversion);
  return (
    parent.type === 'TypeAnnotation' && parent.parent.type === 'Identifier' && endsUpOptional(parent.parent, conversion)
  );
}
