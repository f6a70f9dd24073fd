import type { ConvertResult } from '../migrate/commands/convert.ts';
import type { FixResult, MigrateResult } from '../migrate/result.ts';
import type { FileChange } from '../project/changes.ts';
import type { UndoResult } from '../project/restore.ts';
import { blameSteps, warningPart, causeParts, checkedSentences, commonSteps, failureParts } from './checked.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { onOneScreen } from './screen.ts';
import { diagnosticSections, firstOf, page, printable, section } from './text.ts';

export const renamed = (changes: readonly FileChange[]): FileChange[] =>
  changes.filter(({ path, newPath }) => path !== newPath && !path.endsWith('.snap'));

export function headline(
  { written, changes, failed }: ConvertResult | MigrateResult | FixResult,
  verb: string,
  amount: number,
): string {
  const failures = failed.length > 0 ? `; ${count(failed.length, 'file')} failed` : '';
  if (changes.length === 0) return colors.bold(`Nothing to ${verb}${failures}.`);
  const past = `${verb[0].toUpperCase()}${verb.slice(1).replace(/e?$/, 'ed')}`;
  return colors.bold(
    written
      ? `${past} ${count(amount, 'file')}${failures}.`
      : `Dry run: would ${verb} ${count(amount, 'file')}${failures}.`,
  );
}

export const LOWERED_TITLE = 'New run-time code, for enums, components, hooks, match, records or wrapped exports';

export function convertSummary(result: ConvertResult): string {
  const { changes, written } = result;
  const created = changes
    .filter(({ before }) => before === null)
    .map(({ newPath }) => `It creates ${printable(newPath)}.`);
  const inPlace = changes.filter(({ path, newPath, rules, after }) => path === newPath && after && rules.length > 0);
  const steps = written
    ? [
        ...blameSteps(result),
        'Run `flowshift fix --write` to repair and suppress the type errors.',
        '`flowshift undo` takes this back.',
      ]
    : ['Add --diff to see the changes, or --write to make them.'];
  return page([
    [headline(result, 'convert', renamed(changes).length + inPlace.length), ...created].join('\n'),
    ...section(LOWERED_TITLE, firstOf(result.lowered.map(printable), 10)),
    ...diagnosticSections(result.diagnostics),
    ...section('Next steps', changes.length > 0 ? steps : []),
  ]);
}

export function fixSummary(result: FixResult, isVerbose = false): string {
  return onOneScreen(
    [
      { title: headline(result, 'fix', result.changes.length), items: checkedSentences(result) },
      ...failureParts(result),
      ...causeParts(result, isVerbose),
      warningPart(result.diagnostics),
      { title: 'Next steps', items: commonSteps(result) },
    ],
    isVerbose,
  );
}

export function undoSummary({ restored, removed, conflicts }: UndoResult): string {
  if (conflicts.length === 0) return `Restored ${count(restored.length, 'file')} and removed ${removed.length}.\n`;
  return page([
    ...section('Nothing was undone: these files were edited after the write', conflicts.map(printable)),
    'Move them aside or revert them, and run undo again.',
  ]);
}
