import type { Conversion, Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { endsUpOptional } from '../values/parameters.ts';
import { Precedence } from './precedence.ts';

export const maybeType: Visitor = (node, conversion) => {
  const [start, end] = node.range;
  conversion.remove('maybe-type', [start, conversion.source.pastBlanks(start + 1)]);
  // A union with `any` or `unknown` adds nothing; `??T` says it once.
  if (
    node.typeAnnotation.type === 'NullableTypeAnnotation' ||
    /^(any|unknown)$/.test(conversion.text(node.typeAnnotation))
  )
    return conversion.setPrecedence(node, conversion.precedence(node.typeAnnotation));
  conversion.append('maybe-type', end, isAlreadyOptional(node, conversion) ? ' | null' : ' | null | undefined');
  conversion.setPrecedence(node, Precedence.Union);
};

function isAlreadyOptional({ parent }: Node, conversion: Conversion): boolean {
  if (parent.type === 'FunctionTypeParam') return endsUpOptional(parent, conversion);
  return (
    parent.type === 'TypeAnnotation' && parent.parent.type === 'Identifier' && endsUpOptional(parent.parent, conversion)
  );
}
