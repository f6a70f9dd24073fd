// Finds, for an expression of a draft, the type that Flow gave the same expression in the original.
import type { FlowType } from '../../../checkers/flow-types.ts';
import * as ts from '../../../checkers/typescript-api.ts';
import { Lines } from '../../../project/lines.ts';
import { groupBy } from '../../../support/group-by.ts';
import { originOf, type Draft } from '../../draft.ts';

const WORDS = /[\w$]+/g;

const wordsIn = (text: string): string[] => text.match(WORDS) ?? [];

function bare(node: ts.Node): ts.Node {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node);
  return isWrapper ? bare(node.expression) : node;
}

/** The names and literals of an expression, without those of its types, which the two languages spell differently. */
function leavesOf(node: ts.Node): string[] {
  const leaves: string[] = [];
  const visit = (inner: ts.Node): void => {
    if (ts.isTypeNode(inner)) return;
    const before = leaves.length;
    let hasChildren = false;
    inner.forEachChild((child) => {
      hasChildren = true;
      visit(child);
    });
    if (!hasChildren && leaves.length === before) leaves.push(...wordsIn(inner.getText()));
  };
  visit(node);
  return leaves;
}

function isSubsequence(words: readonly string[], others: readonly string[]): boolean {
  let next = 0;
  for (const other of others) if (other === words[next]) next++;
  return next === words.length;
}

const indexes = new WeakMap<readonly FlowType[], { original: Lines; byLine: Map<number, FlowType[]> }>();

export function flowTypeOf(given: ts.Node, draft: Draft, lines: Lines, types: readonly FlowType[]): string | undefined {
  if (types.length === 0) return undefined;
  if (!indexes.has(types))
    indexes.set(types, { original: new Lines(draft.before!), byLine: groupBy(types, ({ line }) => line) });
  const { original, byLine } = indexes.get(types)!;
  const node = bare(given);
  const [firstLine, lastLine] = [lines.lineAt(node.getStart()), lines.lineAt(node.end)];
  const leaves = leavesOf(node);
  const text = node.getText();
  const textOf = ({ line, start, endline, end }: FlowType): string =>
    original.text.slice(original.startOf(line) + start - 1, original.startOf(endline) + end);
  const closer = (code: string): string => (/[)\]}]$/.test(code) && !ts.isBinaryExpression(node) ? code.at(-1)! : '');
  const isSame = (type: FlowType): boolean => {
    if (type.endline !== originOf(draft, lastLine)) return false;
    const words = wordsIn(textOf(type)).filter((word, index) => index > 0 || !/^(new|await|typeof|yield)$/.test(word));
    return words[0] === leaves[0] && isSubsequence(leaves, words) && closer(textOf(type)) === closer(text);
  };
  // Of several on one line, it is the one with as many of its first word ahead of it; and of those, the shortest.
  const countIn = (code: string): number => wordsIn(code).filter((word) => word === leaves[0]).length;
  const ahead = countIn(lines.text.slice(lines.startOf(firstLine), node.getStart()));
  const onLine = byLine.get(originOf(draft, firstLine)) ?? [];
  const same = onLine.filter(isSame).toSorted((a, b) => a.end - a.start - (b.end - b.start));
  const placed = same.filter(({ line, start }) => countIn(original.textOf(line).slice(0, start - 1)) === ahead);
  return (placed[0] ?? (same.length === 1 ? same[0] : undefined))?.type;
}
