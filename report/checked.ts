// The words for what checking and repairing did, which `migrate` and `fix` share.
import type { Checked, FixResult, MigrateResult, OwnTypeScript } from '../migrate/result.ts';
import type { Diagnostic } from '../project/changes.ts';
import { groupBy } from '../support/group-by.ts';
import { someOf } from '../support/some-of.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { ESSENTIAL, type Part } from './screen.ts';
import { diagnosticLine, listed, printable } from './text.ts';

function ownTypeScriptSentence({ version, problem, unchecked }: OwnTypeScript, errors: number): string {
  const own = `The project's own TypeScript ${version}`;
  if (problem) return colors.red(`${own} could not check: ${printable(problem)}`);
  const gap = unchecked.length > 0 ? colors.yellow(`, but leaves out ${printable(someOf(unchecked))}`) : '';
  return `${own} ${errors > 0 ? `reports ${count(errors, 'error')}` : 'passes'}${gap}.`;
}

export function checkedSentences(checked: Checked): string[] {
  const { errorsBeforeRepair, errors, suppressions, anysAdded, assertionsAdded, loosened, ownTypeScript } = checked;
  const open = errors.filter(({ isSuppressed }) => !isSuppressed).length;
  const unsuppressed = open > 0 ? colors.red(`; ${count(open, 'error is', 'errors are')} not suppressed`) : '';
  const left = errors.length > 0 ? `${errors.length}, with ${count(suppressions, 'suppression')}` : 'none';
  const added = listed([count(anysAdded, 'any', 'anys'), count(assertionsAdded, 'assertion')]);
  return [
    errorsBeforeRepair + errors.length > 0
      ? `TypeScript found ${count(errorsBeforeRepair, 'error')}, and the repairs leave ${left}${unsuppressed}.`
      : 'TypeScript found no error.',
    ...(anysAdded + assertionsAdded + loosened > 0
      ? [`The changes add ${added}, and loosen ${count(loosened, 'declaration')}.`]
      : []),
    `${checked.typedPercent}% of the variables, parameters and member reads have a type other than any.`,
    ...(ownTypeScript ? [ownTypeScriptSentence(ownTypeScript, open)] : []),
  ];
}

/** What keeps the result from being whole. */
export function failureParts({ errors, diagnostics }: MigrateResult | FixResult): Part[] {
  const open = errors
    .filter(({ isSuppressed }) => !isSuppressed)
    .map(({ file, line, column, code, message }) => printable(`${file}:${line}:${column}: TS${code}: ${message}`));
  const untouched = diagnostics.filter(({ severity }) => severity === 'error').map(diagnosticLine);
  return [
    { title: 'Left untouched', items: untouched, fewest: 1, rank: ESSENTIAL + 2 },
    { title: 'Not suppressed', items: open, fewest: 1, rank: ESSENTIAL + 1 },
  ];
}

export function causeParts({ errors, causes }: Checked, isVerbose: boolean): Part[] {
  const byCode = [...groupBy(errors, ({ code }) => code)]
    .toSorted((a, b) => b[1].length - a[1].length)
    .map(([code, group]) => `TS${code} ×${group.length}`);
  const items = causes.map(({ cause, count: amount, example }) =>
    printable(`${count(amount, 'error')}, ${amount > 1 ? 'first ' : ''}at ${example}: ${cause}.`),
  );
  return [
    { title: 'Errors left, by cause', items, fewest: 3, rank: ESSENTIAL },
    { title: 'Errors left, by code', items: isVerbose && byCode.length > 0 ? [byCode.join(', ')] : [] },
  ];
}

/** The first of each kind leads, so that a short list shows every kind. */
export function warningPart(diagnostics: readonly Diagnostic[]): Part {
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const groups = [...groupBy(warnings, ({ code }) => code).values()];
  const ordered = [...groups.map(([first]) => first), ...groups.flatMap((group) => group.slice(1))];
  const codes = someOf(groups.map(([{ code }]) => code));
  const brief = `${count(warnings.length, 'warning')} (${codes}): \`flowshift explain CODE\` says what to do.`;
  return { title: 'Warnings', items: ordered.map(diagnosticLine), fewest: 0, brief, rank: 2 };
}

/** A commit cannot hold its own hash, and a merge may yet give it another. */
export const blameSteps = ({ commit }: { commit?: string }): string[] =>
  commit ? [`Once it is merged, have blame pass over it: echo ${commit} >> .git-blame-ignore-revs`] : [];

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
    ...(result.command === 'migrate' ? blameSteps(result) : []),
    ...(written && changes.length > 0 ? ['Check with `npx tsc`. `flowshift undo` takes this write back.'] : []),
  ];
}
