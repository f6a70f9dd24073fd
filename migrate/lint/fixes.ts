// What ESLint offers to change, as far as that leaves the run-time code alone.
import { withoutDirectives } from '../../codemods/configs/tools/lint-comments.ts';
import { applyEdits, type Edit } from '../../codemods/edits.ts';
import { isDeclarationPath } from '../../project/paths.ts';
import { runsTheSame } from '../../proof/runs-the-same.ts';
import { groupBy } from '../../support/group-by.ts';
import type { LintMessage } from '../../toolchain/eslint.ts';
import { edited, type Draft } from '../draft.ts';
import { editsBetween } from '../formatter.ts';

const FIXED = 'lint-fixed';

type Change = Omit<Edit, 'rule'>;

/** As in ESLint, a fix that touches an earlier one waits for the next pass. */
function apart(changes: readonly Change[]): Change[] {
  const kept: Change[] = [];
  for (const change of changes.toSorted((a, b) => a.start - b.start))
    if (change.start > (kept.at(-1)?.end ?? -1)) kept.push(change);
  return kept;
}

/** ESLint before 8 has no fix for a directive that disables nothing. */
function withoutIdleDirectives({ newPath, after }: Draft, problems: readonly LintMessage[]): Change[] {
  const idle = problems
    .filter(({ message }) => message.startsWith('Unused eslint-disable'))
    .flatMap(({ message, line }) => (message.match(/(?<=')[\w@/-]+(?=')/g) ?? ['']).map((rule) => ({ rule, line })));
  return idle.length > 0 ? withoutDirectives(newPath, after, idle) : [];
}

/** One pass of fixes. Each rule's stand or fall together, since a formatter's make sense only so. */
export function fixed(draft: Draft, problems: readonly LintMessage[]): Draft {
  const { newPath, after } = draft;
  const isSafe = (changes: readonly Change[]): boolean =>
    isDeclarationPath(newPath) || runsTheSame(newPath, after, applyEdits(after, changes));
  const offered = problems.filter(({ fix, ruleId }) => fix && ruleId);
  const byRule = [...groupBy(offered, ({ ruleId }) => ruleId).values()].map((own) =>
    apart(own.map(({ fix }) => ({ start: fix!.range[0], end: fix!.range[1], text: fix!.text }))),
  );
  const safe = byRule.flatMap((changes) => (isSafe(changes) ? changes : changes.filter((change) => isSafe([change]))));
  const changes = apart([...safe, ...withoutIdleDirectives(draft, problems)]);
  return changes.length > 0 && isSafe(changes)
    ? edited(draft, editsBetween(after, applyEdits(after, changes), FIXED))
    : draft;
}
