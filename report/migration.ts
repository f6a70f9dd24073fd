import type { MigrateResult, PackageChanges } from '../migrate/result.ts';
import type { VerifiedCommand } from '../proof/verify/result.ts';
import { groupBy } from '../support/group-by.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { lintRows } from './lint.ts';
import { borderRows, flowAfterSections } from './staging.ts';
import { checkedRows, commonSteps, created, errorSections, headline, loweredSection, renamed, row } from './summary.ts';
import { diagnosticSections, firstOf, page, printable, section } from './text.ts';
import { verdictWords, verificationLines } from './verification.ts';

function flowRow({ flow }: MigrateResult): string {
  if (flow.status === 'ran') {
    const doubt =
      flow.unread > 0
        ? colors.yellow(`, and ${flow.unread} more that could not be read, so no assertions were added`)
        : '';
    return row('Flow', `${flow.version} reports ${count(flow.errors.length, 'error')}${doubt}`);
  }
  return row(
    'Flow',
    flow.status === 'skipped'
      ? 'not run, so no assertions were added'
      : colors.yellow(
          `could not run, so no assertions were added: ${printable(flow.reason.replace(/\s+/g, ' ').slice(0, 300))}`,
        ),
  );
}

function verificationSection({ verification, packages, corrections = [] }: MigrateResult): string[] {
  if (!verification) return [];
  const color = { same: colors.green, different: colors.red, unknown: colors.yellow }[verification.status];
  const outputOf = ({ role, before, after, differences }: VerifiedCommand): string[] => {
    const isKnownLint = role === 'lint' && differences.length === 0 && before.findings;
    const shown = isKnownLint ? [] : (after.output ?? '').split('\n').filter((line) => line.trim());
    return shown.map((line) => `  | ${line.slice(0, 200)}`);
  };
  const lines = [
    ...corrections.map((words) => `Corrected after a first try: ${words}.`),
    ...verificationLines(verification, outputOf),
  ].map(printable);
  if (verification.status === 'different' && packages.status === 'needed' && packages.added.length > 0)
    lines.push('The new packages were not installed, which may be the cause. Add --install.');
  const verdict = colors.bold(color(printable(verdictWords(verification))));
  return [[verdict, ...lines.map((line) => `  ${line}`)].join('\n')];
}

function missingTypesWarning({ status, added, unverified }: PackageChanges): string[] {
  const missing = [...(status === 'needed' ? added.map(({ name }) => name) : []), ...unverified].filter((name) =>
    name.startsWith('@types/'),
  );
  if (missing.length === 0) return [];
  const advice =
    status === 'needed' && unverified.length === 0
      ? 'Use --install, or install them first.'
      : 'The registry gave no answer: install those that exist.';
  return [
    colors.yellow(
      `Missing types spoil this result: what they would type is \`any\` or suppressed. ${advice}\n` +
        `  ${printable(missing.join(' '))}`,
    ),
  ];
}

function toolchainRow({ toolchain: { compiler, bundlers, testRunners, packageManager } }: MigrateResult): string[] {
  if (!compiler) return [];
  const tools = [`${compiler.name} ${compiler.version}`.trim(), ...bundlers, ...testRunners, packageManager].join(', ');
  const doubt = compiler.problem
    ? colors.yellow(`; the compiler could not be tried, so its defaults are assumed: ${printable(compiler.problem)}`)
    : '';
  return [row('Tools', printable(tools) + doubt)];
}

function otherFileRows(result: MigrateResult): string[] {
  const changes = result.changes.filter(({ rules }) => rules[0]?.rule !== 'generated-declaration');
  const edited = changes.filter(
    ({ path, newPath, before, after }) => path === newPath && before !== null && after !== null,
  );
  const deleted = changes.filter(({ after }) => after === null);
  const listed = (label: string, files: readonly { path: string }[]): string[] =>
    files.length > 0
      ? [
          row(
            label,
            firstOf(
              files.map(({ path }) => printable(path)),
              12,
            ).join(', '),
          ),
        ]
      : [];
  return [...created(changes), ...listed('Edited', edited), ...listed('Deleted', deleted)];
}

const PACKAGE_TITLES = {
  none: '',
  needed: 'Packages to change',
  tried: 'Packages, installed in a copy only',
  installed: 'Packages installed',
  failed: 'Packages, which failed to install',
};

function packageSection({ status, added, removed, problem }: PackageChanges, isResumed: boolean): string[] {
  if (isResumed && status === 'installed') return ['The install that an earlier run began is finished.'];
  if (isResumed && status === 'needed') return ['An earlier run wrote its files, and did not finish its install.'];
  return section(PACKAGE_TITLES[status], [
    ...added.map(
      ({ name, range, why, from }) =>
        `${from ? `^ ${name} ${from} to` : `+ ${name}`} ${range} ${colors.dim(`(${why})`)}`,
    ),
    ...removed.map((name) => `- ${name}`),
    ...(problem?.split('\n').map(printable) ?? []),
  ]);
}

function leftSection({ left, flowLeft, annotated }: MigrateResult): string[] {
  const byReason = [...groupBy(left, ({ reason }) => reason)].map(([reason, files]) =>
    printable(
      `${firstOf(
        files.map(({ file }) => file),
        3,
      ).join(', ')}: ${reason}`,
    ),
  );
  const stays = flowLeft.length > 0 ? [`Flow's tools stay, for ${printable(firstOf(flowLeft, 1).join(' '))}.`] : [];
  const inJsDoc =
    annotated.length > 0
      ? [`In ${annotated.length} of these the types are JSDoc now; tsc checks those that Flow checked.`]
      : [];
  return section('Left as JavaScript (--include GLOB converts them)', [...firstOf(byReason, 15), ...inJsDoc, ...stays]);
}

function proseLine({ prose }: MigrateResult): string[] {
  if (prose.length === 0) return [];
  const lines = count(prose.length, 'line of prose still names', 'lines of prose still name');
  return [printable(`${lines} a renamed file, first at ${prose[0].file}:${prose[0].line}.`)];
}

function differsSections({ proof }: MigrateResult): string[] {
  const lines = [...groupBy(proof.unproved, ({ reason }) => reason)].map(([reason, files]) =>
    printable(
      `${firstOf(
        files.map(({ file }) => file),
        3,
      ).join(', ')}: ${reason}`,
    ),
  );
  return section('Not proved the same', firstOf(lines, 15));
}

function unraisedSection({ unraised }: MigrateResult): string[] {
  const expectedFirst = unraised.toSorted((a, b) => a.kind.localeCompare(b.kind));
  const lines = expectedFirst.map(({ file, line, message }) =>
    printable(`${file}:${line}: ${message.split('\n')[0].slice(0, 140)}`),
  );
  return section('Errors that Flow reports or expects, and TypeScript does not raise', firstOf(lines, 10));
}

function nextSteps(result: MigrateResult): string[] {
  const { packages, tsconfig, written } = result;
  const options = JSON.stringify(tsconfig.suggested).slice(1, -1);
  const isDue = written || result.changes.length === 0;
  const installs =
    packages.status === 'needed'
      ? [
          `${isDue ? 'Run' : 'Add --install, or after writing run'}: ${packages.command}`,
          ...(packages.added.length > 0 && written
            ? ['Then run `flowshift fix --write`, which settles the suppressions for the new packages.']
            : []),
        ]
      : [];
  const retries =
    packages.status === 'failed'
      ? ['The files are written. Run `flowshift migrate --write --install` again, or `flowshift undo`.']
      : [];
  const cause = result.likeliestCause;
  return [
    ...(cause
      ? [
          printable(
            `Find the difference. The likeliest place is ${cause.file}:${cause.line}: ${cause.why}; ${cause.edit}.`,
          ),
        ]
      : []),
    ...installs,
    ...retries,
    ...(options ? [`Your tsconfig was kept. Add to its compilerOptions: ${options}`] : []),
    ...(written && result.border?.declarations.length
      ? ['After edits run `flowshift sync --write`; in CI, `flowshift sync`. `flowshift status` names the next folder.']
      : []),
    ...commonSteps(result),
  ];
}

export function migrateSummary(result: MigrateResult): string {
  const { changes, proof, settings, manualSteps, flowLeft } = result;
  const proofRow = row('Run time', `proved the same in ${count(proof.same, 'file')}, ${printable(proof.method)}`);
  const rows = [
    ...toolchainRow(result),
    proofRow,
    flowRow(result),
    ...checkedRows(result),
    ...lintRows(result.lint),
    ...borderRows(result.border),
    ...otherFileRows(result),
  ];
  const steps = manualSteps.flatMap(({ file, line, why, edit }) => [
    printable(`${file}:${line}: ${why}`),
    ...edit.split('\n').map((part) => `  ${printable(part)}`),
  ]);
  // While Flow stays, so should its settings.
  const leftovers = flowLeft.length > 0 ? settings.filter(({ text }) => !/flow/i.test(text)) : settings;
  return page([
    ...verificationSection(result),
    ...missingTypesWarning(result.packages),
    [
      headline(result, 'migrate', renamed(changes).length + result.annotated.length),
      ...(changes.length > 0 ? rows : []),
    ].join('\n'),
    ...section('Left for you to do', steps),
    ...proseLine(result),
    ...packageSection(result.packages, changes.length === 0),
    ...leftSection(result),
    ...loweredSection(proof.lowered),
    ...section('New run-time code, for class wrappers that became brands', firstOf(proof.branded.map(printable), 10)),
    ...differsSections(result),
    ...flowAfterSections(result.border?.flow),
    ...unraisedSection(result),
    ...errorSections(result),
    ...diagnosticSections(result.diagnostics),
    ...section(
      'Settings that still mention Flow or a renamed file',
      firstOf(
        leftovers.map(({ file, line, text }) => printable(`${file}:${line}: ${text}`)),
        20,
      ),
    ),
    ...section('Next steps', nextSteps(result)),
  ]);
}
