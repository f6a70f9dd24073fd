import path from 'node:path';
import { HELPERS_FILE } from '../../codemods/convert/helper-types.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { CannotRun } from '../../project/errors.ts';
import { pathMatcher } from '../../project/find-files.ts';
import { isCheckedJavaScript } from '../../project/header.ts';
import { migrationRoot } from '../../project/migration-root.ts';
import { isUnder, isJavaScript } from '../../project/paths.ts';
import { readSource } from '../../project/read-source.ts';
import { locate } from '../../project/root.ts';
import { governingTsconfig } from '../../project/tsconfig.ts';
import { writeChanges } from '../../project/writer.ts';
import { assertPackagesReadable } from '../../toolchain/plug-and-play.ts';
import { draftOf, toChange, type Draft } from '../draft.ts';
import { QUIET } from '../progress.ts';
import type { FixResult } from '../result.ts';
import { failedFiles } from '../stages/convert/convert-project.ts';
import { helpersChange } from '../stages/convert/helpers-file.ts';
import { dialectOf, typeScriptRange } from '../stages/plan/dialect.ts';
import { toolchainOf } from '../stages/plan/index.ts';
import { unreadable } from '../stages/plan/sources.ts';
import { surveyProject } from '../stages/plan/survey.ts';
import { checkAndRepair } from '../stages/repair/check-and-repair.ts';
import { OwnChecker } from '../stages/repair/own-checker.ts';
import type { ConvertPathsOptions } from './convert.ts';

export interface FixOptions extends ConvertPathsOptions {
  /** Whether to add suppressions. Default: true. */
  suppress?: boolean;
  /** Seconds that TypeScript may spend on one file, before that file is set aside. Default: 30. */
  checkTimeout?: number;
}

/** Repairs the TypeScript under `dir`, removes its stale suppressions and adds the missing ones. */
export async function fix(dir: string, options: FixOptions = {}): Promise<FixResult> {
  const { write = false, suppress = true, ignore = [], onProgress: progress = QUIET } = options;
  const {
    root,
    places: [place],
  } = locate([dir], migrationRoot);
  assertPackagesReadable(root, 'For this command, install with `nodeLinker: node-modules`.');
  const survey = surveyProject(root, place);
  const isIgnored = pathMatcher(ignore);
  const typeScript = survey.files.filter((file) => /\.[cm]?tsx?$/.test(file) && file !== HELPERS_FILE);
  const tsconfig = governingTsconfig(
    root,
    place,
    typeScript.filter((file) => isUnder(file, place)),
  );
  // A migration leaves suppressions in the JavaScript that it has tsc check, too.
  const isChecked = (file: string): boolean =>
    isJavaScript(file) && Boolean(tsconfig?.includes(file)) && isCheckedJavaScript(survey.read(file)?.text ?? '');
  const all = [
    ...typeScript.filter((file) => (tsconfig ? tsconfig.includes(file) : !isIgnored(file))),
    ...[...survey.files, ...survey.hidden].filter(isChecked),
  ];
  const selected = new Set(all.filter((file) => isUnder(file, place) && !isIgnored(file)));
  if (selected.size === 0) throw new CannotRun(`there are no TypeScript files in ${dir}`);

  const diagnostics: Diagnostic[] = [];
  const drafts = [...selected].flatMap((file): Draft[] => {
    try {
      const { text, bom } = readSource(path.join(root, file));
      return [draftOf(file, text, { bom })];
    } catch (error) {
      diagnostics.push(unreadable(file, error));
      return [];
    }
  });
  const toolchain = await toolchainOf(survey);
  const repaired = await checkAndRepair({
    root,
    tsconfig: tsconfig?.file,
    dialect: dialectOf(toolchain, typeScriptRange(toolchain, tsconfig), false),
    drafts,
    others: all.filter((file) => !selected.has(file)),
    overlay: new Map(),
    opaqueTypes: new Map(),
    customMarkers: survey.flowConfig.suppressComments,
    addsSuppressions: suppress,
    checkTimeout: options.checkTimeout,
    ownChecker: tsconfig && OwnChecker.of(toolchain.packages, tsconfig, []),
    progress,
  });
  const changed = repaired.drafts.filter((draft) => draft.before !== draft.after);
  const changes = [...changed, ...helpersChange(root, changed)].map(toChange);
  if (write) writeChanges(root, changes, options, 'Repair types and update suppressions');
  return {
    command: 'fix',
    root,
    written: write,
    changes,
    diagnostics: [...diagnostics, ...repaired.diagnostics],
    failed: failedFiles(diagnostics),
    ...repaired.checked,
  };
}
