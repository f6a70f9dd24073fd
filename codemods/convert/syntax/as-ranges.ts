import type { Node, Range } from './node.ts';
import type { Source } from './source.ts';
import { findAll } from './tree.ts';

/** From `as` to the end of the cast. The parser ends `x as (T)` before its last parenthesis. */
export function asClause(cast: Node, source: Source): Range {
  const start = source.find('as', cast.expression.range[1]);
  let end: number = cast.typeAnnotation.range[1];
  for (
    let offset = source.next(start + 'as'.length);
    offset < cast.typeAnnotation.range[0];
    offset = source.next(offset + 1)
  ) {
    if (source.text[offset] === '(') end = source.next(end) + 1;
  }
  return [start, end];
}

/**
 * Extends each such cast, and all that ends with it, over those parentheses. Needs the nodes linked to their parents.
 */
export function fixAsRanges(program: Node, source: Source): void {
  for (const cast of findAll(program, ({ type }) => type === 'AsExpression').toReversed()) {
    const [, end] = asClause(cast, source);
    for (let node: Node | undefined = cast; node && node.range[1] < end; node = node.parent)
      node.range = [node.range[0], end];
  }
}
