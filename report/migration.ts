import type { MigrateResult, PackageChanges } from '../migrate/result.ts';
import type { Setting } from '../project/settings.ts';
import type { VerifiedCommand } from '../proof/verify/result.ts';
import { groupBy } from '../support/group-by.ts';
import { someOf } from '../support/some-of.ts';
import { causeParts, checkedSentences, commonSteps, failureParts, warningPart } from './checked.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { lintSentences } from './lint.ts';
import { filePart, packagePart, publishedSentences, settingPart } from './project-changes.ts';
import { ESSENTIAL, onOneScreen, type Part } from './screen.ts';
import { borderSentences, flowAfterParts } from './staging.ts';
import { headline, LOWERED_TITLE, renamed } from './summary.ts';
import { listed, printable } from './text.ts';
import { verdictWords, verificationLines } from './verification.ts';

function flowSentence({ flow }: MigrateResult): string {
  const consequence = 'so no assertions were added';
  if (flow.status === 'skipped') return `Flow was not run, ${consequence}.`;
  if (flow.status === 'failed')
    return colors.yellow(
      `Flow could not run, ${consequence}: ${printable(flow.reason.replace(/\s+/g, ' ').slice(0, 300))}`,
    );
  const doubt =
    flow.unread > 0 ? colors.yellow(`, and ${flow.unread} more that could not be read, ${consequence}`) : '';
  return `Flow ${flow.version} reports ${count(flow.errors.length, 'error')} in the original${doubt}.`;
}

/** A lint that fails on both sides, with the same findings, has nothing to show. */
function outputPart({ command, role, before, after, differences }: VerifiedCommand): Part {
  const isKnownLint = role === 'lint' && differences.length === 0 && before.findings;
  const lines = isKnownLint ? [] : (after.output ?? '').split('\n').filter((line) => line.trim());
  const items = lines.map((line) => printable(`| ${line.slice(0, 200)}`));
  const title = printable(`What \`${command}\` prints after the migration`);
  return differences.length > 0 ? { title, items, fewest: 1, rank: ESSENTIAL } : { title, items, fewest: 0, rank: 1 };
}

function verificationParts({ verification, packages, corrections = [] }: MigrateResult): Part[] {
  if (!verification) return [];
  const color = { same: colors.green, different: colors.red, unknown: colors.yellow }[verification.status];
  const lacksPackages =
    verification.status === 'different' && packages.status === 'needed' && packages.added.length > 0;
  const items = [
    ...verificationLines(verification),
    ...(lacksPackages ? ['The new packages were not installed, which may be the cause. Add --install.'] : []),
    ...corrections.map((words) => `Corrected after a first try: ${words}.`),
  ].map(printable);
  const title = color(printable(verdictWords(verification)));
  const verdict = items.length > 0 ? { title, items, fewest: 3, rank: ESSENTIAL + 3 } : { items: [colors.bold(title)] };
  return [verdict, ...verification.commands.map(outputPart)];
}

function missingTypesPart({ status, added, unverified }: PackageChanges): Part {
  const needed = status === 'needed' ? added.map(({ name }) => name) : [];
  const missing = [...needed, ...unverified].filter((name) => name.startsWith('@types/'));
  const advice =
    status === 'needed' && unverified.length === 0
      ? 'Use --install, or install them first.'
      : 'The registry gave no answer: install those that exist.';
  const warning = `Missing types spoil this result: what they would type is \`any\` or suppressed. ${advice}`;
  return { items: missing.length > 0 ? [colors.yellow(`${warning}\n  ${printable(missing.join(' '))}`)] : [] };
}

function toolSentences(
  { toolchain: { compiler, bundlers, testRunners, packageManager } }: MigrateResult,
  isVerbose: boolean,
): string[] {
  if (!compiler) return [];
  const tools = [`${compiler.name} ${compiler.version}`.trim(), ...bundlers, ...testRunners, packageManager];
  const doubt = `${compiler.name} could not be tried, so its defaults are assumed: ${compiler.problem}`;
  return [
    ...(isVerbose ? [printable(`The project uses ${listed(tools)}.`)] : []),
    ...(compiler.problem ? [colors.yellow(printable(doubt))] : []),
  ];
}

function countsPart(result: MigrateResult, isVerbose: boolean): Part {
  const { changes, proof, annotated, packages } = result;
  const title = headline(result, 'migrate', renamed(changes).length + annotated.length);
  const resumed = {
    installed: ['The install that an earlier run began is finished.'],
    needed: ['An earlier run wrote its files, and did not finish its install.'],
  }[packages.status as string];
  if (changes.length === 0) return { items: [title, ...(resumed ?? [])] };
  const items = [
    ...toolSentences(result, isVerbose),
    `The run-time code is proved the same in ${count(proof.same, 'file')}, ${printable(proof.method)}.`,
    flowSentence(result),
    ...checkedSentences(result),
    ...lintSentences(result.lint),
    ...borderSentences(result),
  ];
  return { title, items };
}

function toDoPart({ manualSteps }: MigrateResult): Part {
  const items = manualSteps.map(({ file, line, why, edit }) =>
    [`${file}:${line}: ${why}`, ...edit.split('\n').map((part) => `  ${part}`)].map(printable).join('\n'),
  );
  return { title: 'Left for you to do', items, fewest: 3, rank: ESSENTIAL + 4 };
}

function byReason(files: readonly { file: string; reason: string }[], isVerbose: boolean): string[] {
  return [...groupBy(files, ({ reason }) => reason)].map(([reason, group]) => {
    const names = group.map(({ file }) => file);
    return printable(`${isVerbose ? names.join(', ') : someOf(names)}: ${reason}`);
  });
}

function leftPart({ left, flowLeft, annotated }: MigrateResult, isVerbose: boolean): Part {
  const stays = flowLeft.length > 0 ? [printable(`Flow's tools stay, for ${someOf(flowLeft)}.`)] : [];
  const inJsDoc =
    annotated.length > 0
      ? [`In ${annotated.length} of them the types are JSDoc now; tsc checks those that Flow checked.`]
      : [];
  const items = [...stays, ...byReason(left, isVerbose), ...inJsDoc];
  const amount = left.length > 0 ? [`${count(left.length, 'file stays', 'files stay')} JavaScript.`] : [];
  const brief = [...amount, ...stays].join(' ');
  return { title: 'Left as JavaScript (--include GLOB converts them)', items, fewest: 0, brief, rank: 8 };
}

function proofParts({ proof: { lowered, branded, unproved } }: MigrateResult, isVerbose: boolean): Part[] {
  const onPurpose = (title: string, files: readonly string[]): Part => {
    const brief = printable(`${title}, is in ${count(files.length, 'file')}, first ${files[0]}.`);
    return { title, items: files.map(printable), fewest: 0, brief, rank: 4 };
  };
  return [
    onPurpose(LOWERED_TITLE, lowered),
    onPurpose('New run-time code, for class wrappers that became brands', branded),
    { title: 'Not proved the same', items: byReason(unproved, isVerbose), fewest: 1, rank: ESSENTIAL + 1 },
  ];
}

function unraisedPart({ unraised }: MigrateResult): Part {
  const expectedFirst = unraised.toSorted((a, b) => a.kind.localeCompare(b.kind));
  const items = expectedFirst.map(({ file, line, message }) =>
    printable(`${file}:${line}: ${message.split('\n')[0].slice(0, 140)}`),
  );
  const brief = `TypeScript does not raise ${count(items.length, 'error')} that Flow reports or expects.`;
  return {
    title: 'Errors that Flow reports or expects, and TypeScript does not raise',
    items,
    fewest: 0,
    brief,
    rank: 3,
  };
}

function mentionParts({ settings, flowLeft, prose }: MigrateResult, isVerbose: boolean): Part[] {
  // While Flow stays, so should its settings.
  const leftovers = flowLeft.length > 0 ? settings.filter(({ text }) => !/flow/i.test(text)) : settings;
  const lineOf = ({ file, line, text }: Setting): string => printable(`${file}:${line}: ${text}`);
  const firstAt = ([first]: readonly Setting[]): string => printable(`first at ${first?.file}:${first?.line}.`);
  const inSettings = `${count(leftovers.length, 'setting still mentions', 'settings still mention')} Flow or a renamed file, ${firstAt(leftovers)}`;
  const inProse = `${count(prose.length, 'line of prose still names', 'lines of prose still name')} a renamed file, ${firstAt(prose)}`;
  return [
    {
      title: 'Settings that still mention Flow or a renamed file',
      items: leftovers.map(lineOf),
      fewest: 0,
      brief: inSettings,
      rank: 2,
    },
    isVerbose
      ? { title: 'Prose that still names a renamed file', items: prose.map(lineOf) }
      : { items: prose.length > 0 ? [inProse] : [], fewest: 0, brief: inProse },
  ];
}

function installSteps({ packages, written, changes }: MigrateResult): string[] {
  if (packages.status === 'failed')
    return ['The files are written. Run `flowshift migrate --write --install` again, or `flowshift undo`.'];
  if (packages.status !== 'needed') return [];
  const isDue = written || changes.length === 0;
  const settles = 'Then run `flowshift fix --write`, which settles the suppressions for the new packages.';
  return [
    `${isDue ? 'Run' : 'Add --install, or after writing run'}: ${packages.command}`,
    ...(packages.added.length > 0 && written ? [settles] : []),
  ];
}

function syncSteps({ written, border, flowLeft }: MigrateResult): string[] {
  if (!written || !border?.declarations.length) return [];
  return flowLeft.length > 0
    ? ['After edits run `flowshift sync --write`; in CI, `flowshift sync`. `flowshift status` names the next folder.']
    : ['After you change an export, run `flowshift sync --write` to renew the .js.flow files.'];
}

function nextSteps(result: MigrateResult): string[] {
  const options = JSON.stringify(result.tsconfig.suggested).slice(1, -1);
  const cause = result.likeliestCause;
  const search =
    cause && `Find the difference. The likeliest place is ${cause.file}:${cause.line}: ${cause.why}; ${cause.edit}.`;
  return [
    ...(search ? [printable(search)] : []),
    ...installSteps(result),
    ...(options ? [`Your tsconfig was kept. Add to its compilerOptions: ${options}`] : []),
    ...syncSteps(result),
    ...commonSteps(result),
  ];
}

/** It fits one screen, unless it is verbose. */
export function migrateSummary(result: MigrateResult, isVerbose = false): string {
  const { packages, changes } = result;
  const installProblem = packages.problem?.split('\n').map(printable) ?? [];
  const published = publishedSentences(result).map(printable);
  const parts = [
    ...verificationParts(result),
    missingTypesPart(packages),
    countsPart(result, isVerbose),
    toDoPart(result),
    { title: 'The install failed', items: installProblem, fewest: 3, rank: ESSENTIAL + 2 },
    ...failureParts(result),
    ...proofParts(result, isVerbose),
    ...flowAfterParts(result.border?.flow),
    ...causeParts(result, isVerbose),
    { title: 'Published types', items: published, fewest: 1, rank: ESSENTIAL },
    ...(changes.length > 0 ? [packagePart(packages)] : []),
    settingPart(result),
    filePart(result, isVerbose),
    leftPart(result, isVerbose),
    unraisedPart(result),
    warningPart(result.diagnostics),
    ...mentionParts(result, isVerbose),
    { title: 'Next steps', items: nextSteps(result) },
  ];
  return onOneScreen(parts, isVerbose);
}
