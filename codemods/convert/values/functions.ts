import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { Precedence } from '../types/precedence.ts';
import { TYPE_GUARD, guardFor } from './guards.ts';
import { settleOptionalParameters } from './parameters.ts';

export const SIGNATURE = defineConversion('signature', {
  what: 'Removes annotations that TypeScript forbids, and wraps the result of an async function.',
  why: 'Constructors and setters have no return type, and an async function returns a promise.',
  before: 'class Gauge {\n  constructor(): void {}\n}',
  after: 'class Gauge {\n  constructor() {}\n}',
});

export const ANNOTATION_DROPPED = defineWarning('annotation-dropped', {
  what: 'An annotation stood where TypeScript allows none.',
  why: 'TypeScript takes no type on a loop variable or inside a pattern.',
  todo: 'Check that the inferred type is right, or annotate the collection.',
  before: 'for (const n: number of [1]) {}',
  after: 'const list: Array<number> = [1];\nfor (const n of list) {}',
});

export const functionDefinition: Visitor = (node, conversion) => {
  settleOptionalParameters(node, conversion);
  if (node.predicate) convertPredicate(node, conversion);
  else if (node.returnType) {
    const type: Node = node.returnType.typeAnnotation;
    if (node.async && !node.generator && /^(Any|Mixed|Unknown)TypeAnnotation$/.test(type.type))
      conversion.wrap(SIGNATURE, type.range, 'Promise<', '>');
    // TypeScript reads `(x): (T) => …` as the start of a function type.
    const isArrowWithGroupedType =
      node.type === 'ArrowFunctionExpression' &&
      conversion.precedence(type) > Precedence.Function &&
      conversion.source.isParenthesized(type.range);
    if (isArrowWithGroupedType) conversion.replace(SIGNATURE, node.returnType.range, `: ${conversion.text(type)}`);
  }
};

function convertPredicate(node: Node, conversion: Conversion): void {
  const test: Node | undefined = node.body.type === 'BlockStatement' ? listIn(node.body).at(-1)?.argument : node.body;
  const guard = test && guardFor(test, node, true, conversion);
  conversion.replace(
    TYPE_GUARD,
    [(node.returnType ?? node.predicate).range[0], node.predicate.range[1]],
    guard ? `: ${guard}` : '',
  );
}

/** TypeScript takes no annotation inside a pattern, nor on the variable of a `for…of` or `for…in`. */
export const typeAnnotation: Visitor = (node, conversion) => {
  let target = node.parent;
  if (!/^(Identifier|ObjectPattern|ArrayPattern)$/.test(target.type)) return;
  while (target.parent.type === 'AssignmentPattern' || target.parent.type === 'RestElement') target = target.parent;
  const holder = target.parent;
  const isLoopVariable = holder.type === 'VariableDeclarator' && holder.parent.parent.left === holder.parent;
  const isInPattern = /^(ArrayPattern|ObjectPattern|Property|AssignmentExpression)$/.test(holder.type);
  const isNarrowCatch = holder.type === 'CatchClause' && !/^: *(any|unknown)$/.test(conversion.text(node));
  if (!isLoopVariable && !isInPattern && !isNarrowCatch) return;
  conversion.remove(SIGNATURE, node.range);
  if (node.typeAnnotation.type === 'AnyTypeAnnotation') return;
  conversion.warn(
    ANNOTATION_DROPPED,
    node,
    'TypeScript allows no annotation here, ' +
      `so ${conversion.source.slice(node.typeAnnotation.range)} is inferred instead`,
  );
};
