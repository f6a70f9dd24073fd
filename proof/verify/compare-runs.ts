// How one command's run differs from its run in the original.
import { parseSync } from 'oxc-parser';
import type { FileChange } from '../../project/changes.ts';
import { importedFiles } from '../../project/imports.ts';
import { isTypeScript, isUnder } from '../../project/paths.ts';
import { someOf } from '../../support/some-of.ts';
import type { Build } from './built/context.ts';
import { compareBuilt, type BuiltComparison } from './built/index.ts';
import { Counterparts } from './counterparts.ts';
import type { Difference } from './difference.ts';
import { newFindings } from './findings.ts';
import type { Side, CommandRun, Sides } from './observe.ts';
import type { Observed, Role } from './result.ts';

export interface RunComparison extends BuiltComparison {
  /** Why its reads show less than all, if they do. */
  limit?: string;
}

const exitOf = ({ isTimedOut, exitCode }: Observed): string =>
  isTimedOut ? 'out of time' : `exit ${exitCode ?? 'by signal'}`;

const testsOf = ({ tests }: Observed): string =>
  tests ? `${tests.passed} passed and ${tests.failed} failed` : 'no test count';

const ranFlow = ({ read }: CommandRun): boolean => [...(read ?? [])].some((file) => file.endsWith('.flowconfig'));

function outcomeDifferences(
  role: Role,
  before: CommandRun,
  after: CommandRun,
  counterparts: Counterparts,
): Difference[] {
  const change = (kind: 'exit' | 'tests', describe: (side: Observed) => string): Difference[] => {
    const [was, is] = [describe(before.observed), describe(after.observed)];
    return was === is ? [] : [{ kind, detail: `${was} before, ${is} after` }];
  };
  const isLintCleared = role === 'lint' && after.observed.exitCode === 0;
  const findings = newFindings(before.findings, after.findings, (file) => counterparts.oldPathOf(file));
  const hasCrashed = before.findings.length > 0 && after.findings.length === 0 && after.observed.exitCode !== 0;
  const exit = change('exit', exitOf);
  if (role === 'lint' && hasCrashed && exit.length === 0)
    exit.push({ kind: 'exit', detail: 'it had findings before, and now fails with none' });
  return [
    ...(isLintCleared ? [] : exit),
    ...change('tests', testsOf),
    ...(role === 'lint' ? findings : []).map(({ file, what }): Difference => ({ kind: 'finding', file, detail: what })),
  ];
}

/** A compiler for Flow may have loaded a module of types, which does nothing itself. */
function holdsOnlyTypes(change: FileChange | undefined): boolean {
  if (!change || !isTypeScript(change.newPath)) return false;
  const { body } = parseSync(change.newPath, change.after!).program;
  const isType = (node: (typeof body)[number]): boolean =>
    /^TS(TypeAlias|Interface)Declaration$/.test(node.type) || ('exportKind' in node && node.exportKind === 'type');
  return body.some(isType) && body.every((node) => isType(node) || node.type === 'ImportDeclaration');
}

/** The sources that were read before, and whose counterparts are not. */
function unreadSources(before: CommandRun, after: CommandRun, counterparts: Counterparts): string[] {
  if (!before.read || !after.read) return [];
  // Flow reads every JavaScript file, whether the rest of the command wants it or not.
  const isSeenByFlowAlone = (file: string): boolean =>
    ranFlow(before) && (ranFlow(after) || counterparts.newPathOf(file) === file);
  const flowCopies = new Set(
    [...before.built].flatMap(([file, content]) => (file.endsWith('.flow') ? String(content) : [])),
  );
  return [...before.read]
    .filter((file) => counterparts.isSource(file) && !after.read!.has(counterparts.newPathOf(file)))
    .filter(
      (file) =>
        !isSeenByFlowAlone(file) &&
        !holdsOnlyTypes(counterparts.changeOf(file)) &&
        !flowCopies.has(counterparts.files.textOf(file)),
    );
}

/** A lint's rules open what a linted file imports. That shows where it lies in a folder that the lint is not given. */
function readOnlyAsImports(unread: readonly string[], after: CommandRun, counterparts: Counterparts): string[] {
  const { files } = counterparts;
  const scripts = files.paths.includes('package.json')
    ? JSON.stringify(JSON.parse(files.textOf('package.json')).scripts)
    : '';
  const linted = [...(after.read ?? [])]
    .map((file) => counterparts.oldPathOf(file))
    .filter((file) => files.paths.includes(file) && counterparts.isSource(file));
  const isApart = (file: string): boolean => {
    const [folder] = file.split('/');
    return folder !== file && !scripts?.includes(folder) && !linted.some((other) => isUnder(other, folder));
  };
  const apart = new Set(unread.filter(isApart));
  if (apart.size === 0) return [];
  return [...new Set(linted.flatMap((file) => importedFiles(file, files.textOf(file), apart)))];
}

function limitOf(before: CommandRun, imports: readonly string[]): string | undefined {
  if (ranFlow(before)) return 'runs Flow, which reads every file, so its reads show little';
  return imports.length > 0
    ? `no longer reads ${someOf(imports)}, which it seems to have read only as an import`
    : undefined;
}

/** Compares the command at `index`. `again` is a second run of the original, which shows what is noise. */
export function compareRuns(
  role: Role,
  index: number,
  sides: Sides,
  counterparts: Counterparts,
  again?: Side,
): RunComparison {
  const [before, after] = [sides.before.runs[index], sides.after.runs[index]];
  // What a linter writes are its fixes and its cache.
  const buildOf = ({ runs, folder }: Side): Build => ({
    ...runs[index],
    folder,
    ...(role === 'lint' ? { built: new Map() } : {}),
  });
  const built = compareBuilt(buildOf(sides.before), buildOf(sides.after), counterparts, again && buildOf(again));
  const lost = unreadSources(before, after, counterparts);
  const imports = role === 'lint' ? readOnlyAsImports(lost, after, counterparts) : [];
  const unread = lost.filter((file) => !imports.includes(file));
  const unmeasured = [...before.measured].filter(
    (file) =>
      counterparts.isSource(file) && !after.measured.has(counterparts.newPathOf(file)) && !unread.includes(file),
  );
  const counterpartsAs = (kind: 'unread' | 'unmeasured', files: string[]): Difference[] =>
    files.map((file) => ({ kind, file: counterparts.newPathOf(file) }));
  return {
    ...built,
    differences: [
      ...outcomeDifferences(role, before, after, counterparts),
      ...built.differences,
      ...counterpartsAs('unread', unread),
      ...counterpartsAs('unmeasured', unmeasured),
    ],
    limit: limitOf(before, imports),
  };
}
