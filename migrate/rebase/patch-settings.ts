// Git takes changes on neighbouring lines for a conflict. In a manifest or a lock file a migration leaves many such.
import { diffLines } from 'diff';
import { applyEdits } from '../../codemods/edits.ts';
import { hunksBetween, type Hunk } from '../../codemods/hunks.ts';

/** Where a hunk's lines are in `target`. They must be there once, with the line above them or the line below. */
function placeIn(target: string, before: string, { start, end, text }: Hunk): Hunk | undefined {
  const above = /[^\n]*\n$/.exec(before.slice(before.lastIndexOf('\n', start - 2) + 1, start))?.[0] ?? '';
  const [below] = /^[^\n]*\n?/.exec(before.slice(end))!;
  const old = before.slice(start, end);
  for (const [lead, trail] of [
    [above, below],
    [above, ''],
    ['', below],
  ]) {
    const wanted = `\n${lead}${old}${trail}`;
    const [first, last] = [`\n${target}`.indexOf(wanted), `\n${target}`.lastIndexOf(wanted)];
    const isOnce = first >= 0 && first === last && wanted.trim() !== '';
    if (isOnce) return { start: first + lead.length, end: first + lead.length + old.length, text };
  }
  return undefined;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Past this many changed lines a change is left to git, whose diff is faster. */
const MOST_LINES = 200;

/** `target` with the change from `before` to `after`. Unset unless each of its hunks has one sure place there. */
export function patchSettings(before: string, after: string, target: string): string | undefined {
  if (!diffLines(before, after, { maxEditLength: MOST_LINES })) return undefined;
  const hunks = hunksBetween(before, after).map((hunk) => placeIn(target, before, hunk));
  const isInOrder = hunks.every((hunk, index) => hunk && hunk.start >= (hunks[index - 1]?.end ?? 0));
  if (!isInOrder) return undefined;
  const patched = applyEdits(target, hunks as Hunk[]);
  return isJson(target) && !isJson(patched) ? undefined : patched;
}
