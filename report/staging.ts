// The words for a migration in stages: the border in `migrate`'s summary, `sync` and `status`.
import type { FlowError } from '../checkers/flow-error.ts';
import type { FolderStatus, StatusResult } from '../migrate/commands/status.ts';
import type { SyncResult } from '../migrate/commands/sync.ts';
import type { FlowAfter, MigrateResult } from '../migrate/result.ts';
import type { Candidate } from '../migrate/status/next-folder.ts';
import type { FileChange } from '../project/changes.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { ESSENTIAL, type Part } from './screen.ts';
import { diagnosticLine, firstOf, page, printable, section } from './text.ts';

const errorLine = ({ file, line, message }: FlowError): string =>
  printable(`${file}:${line}: ${message.split('\n')[0].slice(0, 140)}`);

const failureWords = (reason: string): string =>
  colors.yellow(`Flow could not check the result: ${printable(reason.replace(/\s+/g, ' ').slice(0, 300))}`);

function flowAfterWords(flow: FlowAfter): string {
  if (flow.status === 'skipped') return 'Flow did not check the result';
  if (flow.status === 'failed') return failureWords(flow.reason);
  const { added, suppressed, unread } = flow;
  if (unread > 0) return colors.yellow(`Flow reports ${count(unread, 'error')} that could not be read`);
  if (added.length > 0) return colors.red(`Flow reports ${count(added.length, 'new error')}`);
  return `Flow reports no new error${suppressed.length > 0 ? `, with ${suppressed.length} suppressed` : ''}`;
}

/** Once no Flow is left, the generated files are for a package's users, and there is no border to speak of. */
export function borderSentences({ border, flowLeft }: MigrateResult): string[] {
  if (!border) return [];
  const { declarations, removed, flow } = border;
  if (declarations.length === 0)
    return [
      `No import crosses between the languages now, so ${count(removed, 'generated declaration goes', 'generated declarations go')}.`,
    ];
  const forFlow = declarations.filter((file) => file.endsWith('.flow')).length;
  const files = `${forFlow} generated .js.flow and ${declarations.length - forFlow} .d.ts`;
  return flowLeft.length > 0 ? [`The two languages see each other through ${files}; ${flowAfterWords(flow)}.`] : [];
}

export function flowAfterParts(flow: FlowAfter | undefined): Part[] {
  if (flow?.status !== 'ran') return [];
  const { added, suppressed, lost } = flow;
  const brief = `Flow no longer reports ${count(lost.length, 'error')} that it did.`;
  return [
    { title: 'New errors of Flow', items: added.map(errorLine), fewest: 1, rank: ESSENTIAL + 1 },
    { title: 'New errors of Flow, now suppressed', items: suppressed.map(errorLine), fewest: 0, rank: 3 },
    { title: 'Errors that Flow no longer reports', items: lost.map(errorLine), fewest: 0, brief, rank: 4 },
  ];
}

function changeLine({ path, before, after }: FileChange, written: boolean): string {
  const [missing, unused, stale] = written ? ['created', 'removed', 'renewed'] : ['missing', 'unused', 'stale'];
  const state = (before === null && missing) || (after === null && unused) || stale;
  return `  ${state.padEnd(8)}${printable(path)}`;
}

export function syncSummary({ changes, declarations, diagnostics, written, unbuilt, flow }: SyncResult): string {
  const fresh =
    declarations.length > 0
      ? `Up to date: ${count(declarations.length, 'generated declaration')}.`
      : 'Nothing is imported across the border.';
  const changed = written
    ? `Changed ${count(changes.length, 'file')}.`
    : `Out of date: ${count(changes.length, 'file')}.`;
  const lines = firstOf(
    changes.map((change) => changeLine(change, written)),
    30,
  );
  const elsewhere = flow.status === 'ran' ? flow.errors.length - flow.added.length : 0;
  return page([
    [colors.bold(changes.length > 0 ? changed : fresh), ...lines].join('\n'),
    ...(flow.status === 'failed' ? [failureWords(flow.reason)] : []),
    ...(elsewhere > 0 ? [`Flow reports ${count(elsewhere, 'error')} in your own files.`] : []),
    ...flowAfterParts(flow).flatMap(({ title, items }) => section(title!, firstOf(items, 10))),
    ...section('Not built, so nothing was put beside them. Run this again after the build', unbuilt.map(printable)),
    ...section('Warnings', firstOf(diagnostics.map(diagnosticLine), 30)),
    ...(changes.length > 0 && !written ? ['Run it again with --write, and commit the result.'] : []),
  ]);
}

/** Deeper folders are in the JSON, and shown by `status FOLDER`. */
const DEEPEST = 2;
const HEADINGS = ['folder', 'migrated', 'TypeScript', 'Flow', 'suppressions', 'anys'];

function shareOf({ typeScriptLines, flowLines }: FolderStatus): string {
  const share = Math.floor((100 * typeScriptLines) / Math.max(1, typeScriptLines + flowLines));
  return `${flowLines === 0 ? 100 : share}%`;
}

/** A folder with the counts of its parent says nothing more, and takes no level. */
function shownFolders(folders: readonly FolderStatus[]): FolderStatus[] {
  const filesOf = ({ typeScriptFiles, flowFiles }: FolderStatus): number => typeScriptFiles + flowFiles;
  const depthOf = (one: FolderStatus): number => {
    const above = folders.filter(({ folder }) => folder === '.' || `${one.folder}/`.startsWith(`${folder}/`));
    return new Set(above.map(filesOf)).size - 1;
  };
  const repeatsParent = (one: FolderStatus): boolean =>
    folders.some((other) => one.folder.startsWith(`${other.folder}/`) && filesOf(other) === filesOf(one));
  return folders.filter((one) => filesOf(one) > 0 && depthOf(one) <= DEEPEST && !repeatsParent(one));
}

function table(rows: readonly string[][]): string {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  const [heading, ...lines] = rows.map((cells) => cells.map(pad).join('  '));
  return [colors.dim(heading), ...lines].join('\n');
}

const candidateLine = ({ folder, flowFiles, imports, importers }: Candidate): string =>
  `${printable(folder)}: ${count(flowFiles, 'file')}; ` +
  `imports ${count(imports, 'other Flow file')}, and is imported by ${importers}`;

const shellWord = (text: string): string =>
  /^[\w@./][\w@./-]*$/.test(text) ? text : `'./${text.replaceAll("'", "'\\''")}'`;

export function statusSummary({ folders, next }: StatusResult): string {
  const [whole] = folders;
  if (!whole || whole.typeScriptFiles + whole.flowFiles === 0) return 'There is no Flow and no TypeScript here.\n';
  const rows = shownFolders(folders).map((one) => [
    printable(one.folder),
    shareOf(one),
    ...[one.typeScriptFiles, one.flowFiles, one.suppressions, one.anys].map(String),
  ]);
  const border = whole.generatedFiles > 0 ? `, with ${count(whole.generatedFiles, 'generated declaration')}` : '';
  return page([
    colors.bold(`${shareOf(whole)} of the lines are migrated; ${count(whole.flowFiles, 'Flow file')} left${border}.`),
    table([HEADINGS, ...rows]),
    ...section('Best moved next', next.slice(0, 3).map(candidateLine)),
    ...(next.length > 0 ? [`Run: flowshift migrate ${printable(shellWord(next[0].folder))} --write`] : []),
  ]);
}
