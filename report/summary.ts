import type { ConvertResult } from '../migrate/commands/convert.ts';
import type { Checked, FixResult, MigrateResult, OwnTypeScript } from '../migrate/result.ts';
import type { FileChange } from '../project/changes.ts';
import type { UndoResult } from '../project/restore.ts';
import { groupBy } from '../support/group-by.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { diagnosticSections, firstOf, page, printable, section } from './text.ts';

export const renamed = (changes: readonly FileChange[]): FileChange[] =>
  changes.filter(({ path, newPath }) => path !== newPath && !path.endsWith('.snap'));

export const row = (label: string, text: string): string => `${label.padEnd(10)} ${text}`;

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

export const loweredSection = (files: readonly string[]): string[] =>
  section('New run-time code, for enums, components, hooks, match or records', firstOf(files.map(printable), 10));

export const created = (changes: readonly FileChange[]): string[] =>
  changes.filter(({ before }) => before === null).map(({ newPath }) => row('Created', printable(newPath)));

export function convertSummary(result: ConvertResult): string {
  const { changes, written } = result;
  const steps = written
    ? ['Run `flowshift fix --write` to repair and suppress the type errors.', '`flowshift undo` takes this back.']
    : ['Add --diff to see the changes, or --write to make them.'];
  return page([
    [headline(result, 'convert', renamed(changes).length), ...created(changes)].join('\n'),
    ...loweredSection(result.lowered),
    ...diagnosticSections(result.diagnostics),
    ...section('Next steps', changes.length > 0 ? steps : []),
  ]);
}

function ownTypeScriptWords({ version, problem, unchecked }: OwnTypeScript, errors: number): string {
  const own = `the project's own TypeScript ${version}`;
  if (problem) return colors.red(`${own} could not check: ${printable(problem)}`);
  const gap =
    unchecked.length > 0 ? colors.yellow(`, but leaves out ${printable(firstOf(unchecked, 1).join(' '))}`) : '';
  return `${own} ${errors > 0 ? `reports ${count(errors, 'error')}` : 'passes'}${gap}`;
}

export function checkedRows({
  errorsBeforeRepair,
  errors,
  suppressions,
  anysAdded,
  assertionsAdded,
  loosened,
  typedPercent,
  ownTypeScript,
}: Checked): string[] {
  const open = errors.filter(({ isSuppressed }) => !isSuppressed).length;
  const unsuppressed = open > 0 ? colors.red(`, ${open} not suppressed`) : '';
  return [
    row('Errors', `${errorsBeforeRepair} before repair, ${errors.length} after${unsuppressed}`),
    row(
      'Left',
      [
        count(suppressions, 'suppression'),
        count(anysAdded, 'added any', 'added anys'),
        count(assertionsAdded, 'added assertion'),
        count(loosened, 'loosened declaration'),
      ].join(', '),
    ),
    row('Typed', `${typedPercent}% of variables, parameters and member reads`),
    ...(ownTypeScript ? [row('tsc', ownTypeScriptWords(ownTypeScript, open))] : []),
  ];
}

export function errorSections({ errors, causes }: Checked): string[] {
  const byCode = [...groupBy(errors, ({ code }) => code)]
    .toSorted((a, b) => b[1].length - a[1].length)
    .map(([code, group]) => `TS${code} ×${group.length}`);
  const open = errors
    .filter(({ isSuppressed }) => !isSuppressed)
    .map(({ file, line, column, code, message }) => printable(`${file}:${line}:${column}: TS${code}: ${message}`));
  return [
    ...section('Errors left, by code', byCode.length > 0 ? [firstOf(byCode, 8).join(', ')] : []),
    ...section(
      'Errors left, by cause',
      firstOf(
        causes.map(
          ({ cause, count: amount, example }) =>
            `${String(amount).padStart(4)}  ${printable(cause)} ${colors.dim(printable(example))}`,
        ),
        8,
      ),
    ),
    ...section('Not suppressed', firstOf(open, 20)),
  ];
}

export function commonSteps(result: MigrateResult | FixResult): string[] {
  const { written, changes, suppressions } = result;
  // A migration asks the registry, and names the types with its other packages.
  const missingTypes = result.command === 'fix' ? result.missingTypes : [];
  const names = missingTypes.filter((name) => /^[@\w./-]+$/.test(name));
  return [
    ...(!written && changes.length > 0
      ? ['Add --diff or --report FILE.html to study the changes, or --write to make them.']
      : []),
    ...(names.length > 0
      ? [`Install the missing types, where they exist: npm install --save-dev ${names.join(' ')}`]
      : []),
    ...(written && suppressions > 0
      ? ['Fix the commonest cause, then run `flowshift fix --write` to drop the suppressions that it frees.']
      : []),
    ...(written && changes.length > 0 ? ['Check with `npx tsc`. `flowshift undo` takes this write back.'] : []),
  ];
}

export function fixSummary(result: FixResult): string {
  return page([
    [headline(result, 'fix', result.changes.length), ...checkedRows(result)].join('\n'),
    ...errorSections(result),
    ...diagnosticSections(result.diagnostics),
    ...section('Next steps', commonSteps(result)),
  ]);
}

export function undoSummary({ restored, removed, conflicts }: UndoResult): string {
  if (conflicts.length === 0) return `Restored ${count(restored.length, 'file')} and removed ${removed.length}.\n`;
  return page([
    ...section('Nothing was undone: these files were edited after the write', conflicts.map(printable)),
    'Move them aside or revert them, and run undo again.',
  ]);
}
