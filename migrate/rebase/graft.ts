// Takes the repairs that were made to one version of a file over to another.
import { applyEdits } from '../../codemods/edits.ts';
import { hunksBetween, type Hunk } from '../../codemods/hunks.ts';
import { runsTheSame } from '../../proof/runs-the-same.ts';
import { editsBetween } from '../formatter.ts';

/** A file as the converter left it, and with the repairs and the suppressions that it then got. */
export interface Repairs {
  plain: string;
  repaired: string;
}

/** Without what changes the run time. That is a person's work, which was squashed into the migration's commit. */
export function typesOnly(file: string, { plain, repaired }: Repairs): Repairs {
  if (runsTheSame(file, plain, repaired)) return { plain, repaired };
  const isHarmless = (hunk: Hunk): boolean => runsTheSame(file, plain, applyEdits(plain, [hunk]));
  return { plain, repaired: applyEdits(plain, hunksBetween(plain, repaired).filter(isHarmless)) };
}

const ONLY_SUPPRESSIONS = /^(\s*(\/\/|\{?\/\*) *@ts-expect-error.*\r?\n)*$/;

/** With the suppressions as `latest` has them. `fix` and later stages move these, and no person means anything by it. */
export function withSuppressionsOf(latest: string, text: string): string {
  const isSuppression = (hunk: Hunk): boolean => ONLY_SUPPRESSIONS.test(text.slice(hunk.start, hunk.end) + hunk.text);
  return applyEdits(text, hunksBetween(text, latest).filter(isSuppression));
}

/** New lines, such as a suppression, belong to the line below them. */
function isOnSameLines(hunk: Hunk, change: Hunk): boolean {
  if (hunk.start === hunk.end) return change.start <= hunk.start && hunk.start < change.end;
  return change.start < hunk.end && hunk.start < change.end;
}

function tokenEdits(text: string, { start, end, text: after }: Hunk): Hunk[] {
  const edits = editsBetween(text.slice(start, end), after, '');
  return edits.map((edit) => ({ ...edit, start: start + edit.start, end: start + edit.end }));
}

const touches = (one: Hunk, other: Hunk): boolean => one.start <= other.end && other.start <= one.end;

export interface Grafted {
  text: string;
  /** The repaired lines that gave way, of those in which a word had been replaced. */
  overridden: string[];
}

/** `changed` with the repairs. A repair gives way where `changed` differs from the plain text in the same tokens. */
export function graft(file: string, { plain, repaired }: Repairs, changed: string): Grafted {
  if (changed === plain) return { text: repaired, overridden: [] };
  const repairs = hunksBetween(plain, repaired);
  const changedLines = hunksBetween(plain, changed);
  const changes = changedLines.flatMap((hunk) => tokenEdits(plain, hunk));
  const isApart = (hunk: Hunk): boolean => !changedLines.some((change) => isOnSameLines(hunk, change));
  const fitsBetween = (hunk: Hunk): boolean => {
    if (hunk.start === hunk.end) return !changes.some((change) => isOnSameLines(hunk, change));
    return tokenEdits(plain, hunk).every((edit) => !changes.some((change) => touches(edit, change)));
  };
  const replacesWord = (hunk: Hunk): boolean =>
    tokenEdits(plain, hunk).some(({ start, end }) => /\w/.test(plain.slice(start, end))) &&
    !/^\s*\/[/*]/.test(hunk.text);

  // Half of a repair may be left, as when its parentheses are on two lines. Then fewer are taken.
  for (const kept of [repairs.filter((hunk) => isApart(hunk) || fitsBetween(hunk)), repairs.filter(isApart)]) {
    const text = applyEdits(plain, [...changes, ...kept.flatMap((hunk) => tokenEdits(plain, hunk))]);
    if (!runsTheSame(file, changed, text)) continue;
    const isRewritten = (hunk: Hunk): boolean => changedLines.some((one) => one.text && isOnSameLines(hunk, one));
    const lost = repairs.filter((hunk) => !kept.includes(hunk) && isRewritten(hunk) && replacesWord(hunk));
    return { text, overridden: lost.map((hunk) => hunk.text.trim()) };
  }
  return { text: changed, overridden: [] };
}
