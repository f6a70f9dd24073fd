import { diffArrays } from 'diff';
import { Lines } from '../project/lines.ts';

export const isComment = (line: string): boolean => /^\s*(\/\/|\{?\/\*.*\*\/\}?\s*$)/.test(line);

function codeLines(text: string): { line: number; key: string; words: Set<string> }[] {
  const lines = new Lines(text);
  return lines.starts.flatMap((_, index) => {
    const code = lines.textOf(index + 1);
    if (isComment(code) || !code.trim()) return [];
    return [{ line: index + 1, key: code.replaceAll(/[\s;,]/g, ''), words: new Set(code.match(/[\w$]+/g)) }];
  });
}

export function likeness(a: Set<string>, b: Set<string>): number {
  return (2 * [...a].filter((word) => b.has(word)).length) / (a.size + b.size || 1);
}

/** For each line of Flow code, the TypeScript line that is the same or, between those, most alike. */
export function alignLines(flowText: string, typescriptText: string): Map<number, number> {
  const [left, right] = [codeLines(flowText), codeLines(typescriptText)];
  const aligned = new Map<number, number>();
  let removed: typeof left = [];
  for (const { added, removed: isRemoved, count } of diffArrays(
    left.map(({ key }) => key),
    right.map(({ key }) => key),
  )) {
    if (isRemoved) {
      removed = left.splice(0, count);
      continue;
    }
    const others = right.splice(0, count);
    if (!added) left.splice(0, count).forEach(({ line }, index) => aligned.set(line, others[index].line));
    else if (removed.length === count) removed.forEach(({ line }, index) => aligned.set(line, others[index].line));
    else {
      for (const { line, words } of removed) {
        const scores = others.map((other) => likeness(words, other.words));
        const best = scores.indexOf(Math.max(0.4, ...scores));
        if (best >= 0) aligned.set(line, others.splice(0, best + 1)[best].line);
      }
    }
    removed = [];
  }
  return aligned;
}
