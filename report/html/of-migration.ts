import path from 'node:path';
import type { Checked, FixResult, MigrateResult } from '../../migrate/result.ts';
import { count, digits } from '../count.ts';
import { publishedSentences, changedSettingSentence } from '../project-changes.ts';
import { verdictWords, verificationLines } from '../verification.ts';
import { ChangedFiles } from './changed-files.ts';
import { debt, outcome } from './figures.ts';
import type { Figure, List, Report } from './model.ts';

const VERDICTS = { accepted: 'only TypeScript rejects', rejected: 'both reject', unknown: 'not checked by Flow' };

function checkedFigures({
  errorsBeforeRepair,
  errors,
  suppressions,
  anysAdded,
  assertionsAdded,
  loosened,
  typedPercent,
}: Checked): Figure[] {
  const open = errors.filter(({ isSuppressed }) => !isSuppressed).length;
  return [
    {
      label: 'Errors',
      value: `${digits(errorsBeforeRepair)} → ${digits(errors.length)}`,
      detail: 'before and after repair',
    },
    open > 0
      ? {
          label: 'Suppressions',
          value: digits(suppressions),
          detail: `and ${count(open, 'error')} not suppressed`,
          tone: 'bad',
        }
      : debt('Suppressions', suppressions, 'and no error outside them'),
    debt(
      'Added anys',
      anysAdded,
      `and ${count(assertionsAdded, 'added assertion')}${loosened ? `, ${digits(loosened)} loosened` : ''}`,
    ),
    { label: 'Typed', value: `${typedPercent}%`, detail: 'of variables, parameters and member reads' },
  ];
}

function proofFigure({ proof: { same, lowered, branded, unproved = [] } }: MigrateResult): Figure {
  const changed = new Set([...lowered, ...branded, ...unproved.map(({ file }) => file)]).size;
  const detail = changed > 0 ? `run the same code; ${digits(changed)} listed apart` : 'files run the same code';
  return {
    label: 'Run-time proof',
    value: `${digits(same)} / ${digits(same + changed)}`,
    detail,
    tone: changed > 0 ? 'plain' : 'good',
  };
}

const verdictOf = ({ verification }: MigrateResult): string => (verification ? `${verdictWords(verification)} ` : '');

function flowSentence({ flow }: MigrateResult): string {
  if (flow.status === 'ran')
    return `Flow ${flow.version} reports ${count(flow.errors.length, 'error')} in the original.`;
  return flow.status === 'skipped' ? 'Flow was not run.' : `Flow could not run: ${flow.reason}`;
}

/** The defaults serve a result that an earlier release stored. */
function migrationLists(result: MigrateResult): List[] {
  const {
    proof,
    settings,
    tsconfig,
    verification,
    manualSteps = [],
    packages = { status: 'none', added: [], removed: [], unverified: [] },
    left = [],
    unraised = [],
    changedSettings = [],
    prose = [],
  } = result;
  const because = (text: string) => (file: string) => ({ text, place: { file } });
  return [
    {
      title: 'Before and after',
      items: (verification ? verificationLines(verification) : []).map((text) => ({ text: text.trim() })),
    },
    {
      title: 'Left for you to do',
      items: manualSteps.map(({ file, line, why, edit }) => ({ text: `${why}: ${edit}`, place: { file, line } })),
    },
    {
      title: 'Packages',
      items: [
        ...packages.added.map(({ name, range, why }) => ({ text: `add ${name} ${range} (${why})` })),
        ...packages.removed.map((name) => ({ text: `remove ${name}` })),
      ],
    },
    { title: 'Settings changed', items: changedSettings.map((setting) => ({ text: changedSettingSentence(setting) })) },
    { title: 'Published types', items: publishedSentences(result).map((text) => ({ text })) },
    {
      title: 'Not proved the same',
      items: (proof.unproved ?? []).map(({ file, reason }) => ({ text: reason, place: { file } })),
    },
    {
      title: 'Errors that TypeScript does not raise',
      items: unraised.map(({ file, line, message }) => ({ text: message, place: { file, line } })),
    },
    { title: 'Left as JavaScript', items: left.map(({ file, reason }) => ({ text: reason, place: { file } })) },
    {
      title: 'New run-time code',
      items: [
        ...proof.lowered.map(because('enums, components, hooks, match, records or wrapped exports')),
        ...proof.branded.map(because('class wrappers became brands')),
      ],
    },
    {
      title: 'Settings that still mention Flow or a renamed file',
      items: settings.map(({ file, line, text }) => ({ text, place: { file, line } })),
    },
    {
      title: 'Prose that still names a renamed file',
      items: prose.map(({ file, line, text }) => ({ text, place: { file, line } })),
    },
    {
      title: 'Options to add to tsconfig.json',
      items: Object.entries(tsconfig.suggested).map(([name, value]) => ({
        text: `"${name}": ${JSON.stringify(value)}`,
      })),
    },
  ];
}

function filesOf(result: MigrateResult | FixResult): ChangedFiles {
  const files = new ChangedFiles(result.root, result.changes);
  for (const diagnostic of result.diagnostics) files.addDiagnostic(diagnostic);
  for (const { file, line, code, message, isSuppressed, flow, cause } of result.errors) {
    const verdict = result.command === 'migrate' ? VERDICTS[flow] : undefined;
    files.add(file, {
      side: 'after',
      line,
      tone: isSuppressed ? 'warn' : 'bad',
      title: isSuppressed ? 'TypeScript, suppressed' : 'TypeScript',
      code: `TS${code}`,
      message,
      verdict,
      cause,
    });
  }
  const flowErrors = result.command === 'migrate' && result.flow.status === 'ran' ? result.flow.errors : [];
  // Flow checks the whole project, of which this run may cover one folder.
  for (const { file, line, code, message } of flowErrors)
    if (files.has(file)) files.add(file, { side: 'before', line, tone: 'bad', title: 'Flow', code, message });
  return files;
}

export function migrationReport(result: MigrateResult | FixResult): Report {
  const { command, root, written, changes, failed, missingTypes } = result;
  const isMigration = command === 'migrate';
  const amount = isMigration
    ? changes.filter((change) => change.path !== change.newPath && !change.path.endsWith('.snap')).length
    : changes.length;
  const failures = failed.length > 0 ? digits(failed.length) : 'none';
  const detail = `${isMigration ? 'migrated' : 'changed'}, ${failures} failed`;
  const wasChecked = !isMigration || changes.length > 0;
  return {
    command,
    project: path.basename(root),
    headline:
      isMigration && wasChecked ? `${verdictOf(result)}${outcome(written)} ${flowSentence(result)}` : outcome(written),
    sides: isMigration ? { before: 'Flow', after: 'TypeScript' } : { before: 'Before', after: 'After' },
    figures: [
      { label: 'Files', value: digits(amount), detail, tone: failed.length > 0 ? 'bad' : 'plain' },
      ...(wasChecked ? checkedFigures(result) : []),
      ...(isMigration && wasChecked ? [proofFigure(result)] : []),
    ],
    lists: [
      {
        title: 'Left untouched',
        items: result.diagnostics
          .filter(({ severity }) => severity === 'error')
          .map(({ file, line, message }) => ({ text: message, place: { file, line } })),
      },
      {
        title: 'Not suppressed',
        items: result.errors
          .filter(({ isSuppressed }) => !isSuppressed)
          .map(({ file, line, message }) => ({ text: message, place: { file, line } })),
      },
      ...(isMigration ? migrationLists(result) : []),
      { title: 'Types to install, where they exist', items: missingTypes.map((text) => ({ text })) },
    ],
    files: filesOf(result).all,
  };
}
