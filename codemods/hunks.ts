import { diffLines } from 'diff';
import type { Edit } from './edits.ts';

/** Whole lines that are replaced. The offsets are those of the earlier text. */
export type Hunk = Omit<Edit, 'rule'>;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Where as many lines come as go, each is a hunk of its own. */
function lineByLine(hunk: Hunk, before: string): Hunk[] {
  const [old, fresh] = [linesOf(before.slice(hunk.start, hunk.end)), linesOf(hunk.text)];
  if (old.length !== fresh.length) return [hunk];
  let end = hunk.start;
  return old.map((line, index) => ({ start: end, end: (end += line.length), text: fresh[index] }));
}

export function hunksBetween(before: string, after: string): Hunk[] {
  const hunks: Hunk[] = [];
  let offset = 0;
  for (const { added, removed, value } of diffLines(before, after)) {
    const end = added ? offset : offset + value.length;
    if (added || removed) {
      if (hunks.at(-1)?.end !== offset) hunks.push({ start: offset, end, text: '' });
      const last = hunks.at(-1)!;
      Object.assign(last, { end, text: added ? last.text + value : last.text });
    }
    offset = end;
  }
  return hunks.flatMap((hunk) => lineByLine(hunk, before));
}
