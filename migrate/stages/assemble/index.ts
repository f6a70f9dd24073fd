import path from 'node:path';
import { OWN_NAME, teachOwnName } from '../../../codemods/configs/tools/spelling.ts';
import type { FileChange } from '../../../project/changes.ts';
import { isTypeScript, isJavaScript, isFixture } from '../../../project/paths.ts';
import { draftOf, toChange, type Draft } from '../../draft.ts';
import { Formatter } from '../../formatter.ts';
import type { Linter } from '../../lint/linter.ts';
import { satisfyLint } from '../../lint/rounds.ts';
import { configDrafts } from '../configure/drafts.ts';
import { helpersChange } from '../convert/helpers-file.ts';
import { snapshotRenames } from '../convert/snapshots.ts';
import { formatDeclarations, withDeclarations } from '../declare/border/changes.ts';
import { supersededJsconfig } from '../declare/frameworks.ts';
import type { Declared } from '../declare/index.ts';
import type { Prepared } from '../install/index.ts';
import { lockFileChange } from '../install/manifests.ts';
import type { Plan } from '../plan/index.ts';
import { hasTwin } from '../plan/selection.ts';
import { otherPackageOf } from '../plan/survey.ts';
import type { Repaired } from '../repair/index.ts';

/** With no Flow left, its configuration goes, and each library definition that is unneeded or was copied earlier. */
function flowFilesRemoved({ survey, selection, editsConfigs }: Plan, unneeded: readonly string[]): FileChange[] {
  const configs = survey.flowConfig.folders.map((folder) => path.posix.join(folder, '.flowconfig'));
  const copied = selection.libdefs.filter((source) => hasTwin(source, survey)).map(({ file }) => file);
  return [...(editsConfigs ? [...configs, ...copied] : []), ...unneeded].map((file) => {
    const { text, bom } = survey.read(file)!;
    return { path: file, newPath: file, before: text, after: null, bom, rules: [{ rule: 'flow-removed', line: 1 }] };
  });
}

function jsconfigRemoved(plan: Plan): FileChange[] {
  const { file } = supersededJsconfig(plan) ?? {};
  if (!file || !plan.editsConfigs) return [];
  const { text, bom } = plan.survey.read(file)!;
  return [{ path: file, newPath: file, before: text, after: null, bom, rules: [{ rule: 'tsconfig', line: 1 }] }];
}

/** Where the lint checks the formatting, an upgraded Prettier must agree with the files that stay. */
function alsoToFormat(
  { plan: { survey, toolchain }, setup }: Prepared,
  formatter: Formatter,
  taken: ReadonlySet<string>,
): Draft[] {
  const checks = toolchain.commands.some(
    ({ program, args }) =>
      program === 'prettier' && args.some(({ text }) => /^(-[cl]|--check|--list-different)$/.test(text)),
  );
  if (!formatter.isUpgraded || !(checks || setup.move.lintRules['prettier/prettier'])) return [];
  const staying = survey.files.filter(
    (file) =>
      (isJavaScript(file) || isTypeScript(file)) &&
      !taken.has(file) &&
      !isFixture(file) &&
      !otherPackageOf(survey, file),
  );
  return staying.flatMap((file) => {
    const source = survey.read(file);
    return source ? draftOf(file, source.text, source) : [];
  });
}

/** The configuration and the generated files must pass the project's checks as the sources do. */
async function formatAndLint(
  given: readonly Draft[],
  formatter: Formatter,
  linter: Linter | undefined,
): Promise<Draft[]> {
  let drafts = await formatter.format(given);
  const take = (changed: readonly Draft[]): void => {
    drafts = drafts.map((draft) => changed.find(({ path: file }) => file === draft.path) ?? draft);
  };
  const takeDisabled = async (changed: readonly Draft[]): Promise<void> => {
    take(changed);
    drafts = await formatter.format(drafts);
  };
  const changed = (): Draft[] => drafts.filter(({ before, after }) => before !== after);
  if (linter) await satisfyLint(linter, { drafts: changed, takeFixed: take, takeDisabled });
  return changed();
}

/** A generated declaration turns ESLint off below its mark. A rule about headers fires above that. */
async function unlinted(declarations: readonly FileChange[], linter: Linter): Promise<FileChange[]> {
  const changes: FileChange[] = [];
  for (const change of declarations) {
    const draft = change.after === null ? undefined : draftOf(change.path, change.after, { isNew: true });
    changes.push(draft ? { ...change, after: (await linter.disable(draft, true)).after } : change);
  }
  return changes;
}

/** Every change of the migration: the sources, the generated files, the configuration and the lock file. */
export async function assemble(
  prepared: Prepared,
  { border }: Declared,
  { drafts, formatter }: Repaired,
  linter: Linter | undefined,
): Promise<FileChange[]> {
  const { plan, setup, converted, installed } = prepared;
  const { flowLeft } = converted;
  const emptied = drafts.filter((draft) => converted.libdefs.isEmptied(draft));
  const sources = drafts.filter((draft) => !emptied.includes(draft));
  const unneeded = [...converted.obsolete, ...emptied.map((draft) => draft.path)];
  const root = plan.survey.project;
  const declarations = [...border.declared.files].map(([file, text]) => draftOf(file, text));
  if (plan.editsConfigs && [...sources, ...declarations].some(({ after }) => after.includes(OWN_NAME)))
    teachOwnName(setup);
  const settings = [...helpersChange(root, [...sources, ...declarations]), ...configDrafts(plan, setup)];
  const taken = new Set([...sources, ...settings].map((draft) => draft.path));
  const removed = flowLeft.checked.length > 0 ? [] : flowFilesRemoved(plan, unneeded);
  const stays = ({ path: file }: Draft): boolean => !removed.some((gone) => gone.path === file);
  const others = [...settings, ...alsoToFormat(prepared, formatter, taken)].filter(stays);
  const formatted = await formatAndLint(others, formatter, linter);
  const besideOriginal = (change: FileChange): FileChange =>
    flowLeft.copied.has(change.path) ? { ...change, path: change.newPath, before: null, rules: [] } : change;
  const changes = [
    ...sources.map(toChange).map(besideOriginal),
    ...formatted.map(toChange),
    ...snapshotRenames(root, sources),
    ...removed,
    ...jsconfigRemoved(plan),
    ...lockFileChange(root, installed.available.root, plan.toolchain.packageManager),
  ];
  const generated = await formatDeclarations(border.changes, formatter);
  return withDeclarations(changes, linter ? await unlinted(generated, linter) : generated);
}
