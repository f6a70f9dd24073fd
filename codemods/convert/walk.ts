import { defineConversion } from '../catalogue/define.ts';
import type { Conversion } from './conversion.ts';
import { JAVASCRIPT_KINDS, NEEDS_NO_EDIT } from './syntax/kinds.ts';
import type { Node } from './syntax/node.ts';
import { forEachChild } from './syntax/tree.ts';
import { Precedence, precedenceNeeded } from './types/precedence.ts';
import { VISITORS } from './visitors.ts';

const TYPE_PARENTHESES = defineConversion('type-parentheses', {
  what: 'Adds the parentheses that TypeScript needs.',
  why: 'The two languages group unions, functions and arrays differently.',
  before: 'type Tick = ?() => number;',
  after: 'type Tick = (() => number) | null | undefined;',
});

const NEEDED_AFTER: Record<string, Precedence> = { '&': Precedence.Intersection, '|': Precedence.Union };

/** Converts `node`, children first. */
export function walk(node: Node, conversion: Conversion): void {
  forEachChild(node, (child) => walk(child, conversion));
  convertNode(node, conversion);
}

export function convertNode(node: Node, conversion: Conversion): void {
  const visitor = VISITORS[node.type];
  if (visitor) visitor(node, conversion);
  else if (!NEEDS_NO_EDIT.has(node.type))
    conversion.refuse(node, `flowshift cannot convert this construct (${node.type})`);
  if (!JAVASCRIPT_KINDS.has(node.type) && conversion.precedence(node) < Precedence.Primary)
    parenthesize(node, conversion);
}

/** Flow and TypeScript group types differently, and a converted type may bind less tightly than it did. */
function parenthesize(type: Node, conversion: Conversion): void {
  const { source } = conversion;
  const precedence = conversion.precedence(type);
  // A lone type may follow a leading `|` or `&`.
  const sign =
    type.parent.range[0] === type.range[0] && type.parent.type !== 'FunctionTypeParam'
      ? ''
      : source.text[source.previous(type.range[0]) - 1];
  const afterSign = NEEDED_AFTER[sign ?? ''] ?? Precedence.Function;
  if (precedence >= Math.max(precedenceNeeded(type), afterSign) || source.isParenthesized(type.range)) return;
  conversion.wrap(TYPE_PARENTHESES, type.range, '(', ')');
  conversion.setPrecedence(type, Precedence.Primary);
}
