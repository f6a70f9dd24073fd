import fs from 'node:fs';
import path from 'node:path';
import { readTsconfig } from '../checkers/typescript.ts';
import { HELPERS_FILE } from '../codemods/convert/helper-types.ts';
import type { Diagnostic } from '../project/changes.ts';
import { CannotRun } from '../project/errors.ts';
import { findFiles, TYPESCRIPT_FILES } from '../project/find-files.ts';
import { readFlowConfig } from '../project/flowconfig.ts';
import { isUnder } from '../project/paths.ts';
import { readSource } from '../project/read-source.ts';
import { locate } from '../project/root.ts';
import { writeChanges } from '../project/writer.ts';
import { checkAndRepair } from './repairing/check-and-repair.ts';
import { failedFiles } from './converting/convert-project.ts';
import { draftOf, toChange, type Draft } from './draft.ts';
import { helpersChange } from './typings/helpers-file.ts';
import type { MigrateOptions } from './migrate.ts';
import { QUIET } from './progress.ts';
import { proveRepairs } from './repairing/prove-repairs.ts';
import type { FixResult } from './result.ts';
import { unreadable } from './converting/sources.ts';

export type FixOptions = Omit<MigrateOptions, 'flow'>;

/** Repairs the TypeScript under `dir`, removes its stale suppressions and adds the missing ones. */
export async function fix(dir: string, options: FixOptions = {}): Promise<FixResult> {
  const { write = false, suppress = true, ignore = [], onProgress: progress = QUIET } = options;
  const { root, places } = locate([dir]);
  const own = new Set(findFiles(root, TYPESCRIPT_FILES, ignore));
  const all = (fs.existsSync(path.join(root, 'tsconfig.json')) ? readTsconfig(root).files : [...own]).filter(
    (file) => file !== HELPERS_FILE,
  );
  const selected = all.filter((file) => own.has(file) && isUnder(file, places[0]));
  if (selected.length === 0) throw new CannotRun(`there are no TypeScript files in ${dir}`);

  const diagnostics: Diagnostic[] = [];
  const drafts = selected.flatMap((file): Draft[] => {
    try {
      const { text, bom } = readSource(path.join(root, file));
      return [draftOf(file, text, { bom })];
    } catch (error) {
      diagnostics.push(unreadable(file, error));
      return [];
    }
  });
  const isSelected = new Set(selected);
  const repaired = await checkAndRepair({
    root,
    drafts,
    others: all.filter((file) => !isSelected.has(file)),
    overlay: new Map(),
    opaqueTypes: new Map(),
    customMarkers: readFlowConfig(root).suppressComments,
    addsSuppressions: suppress,
    progress,
  });
  const proved = proveRepairs(drafts, repaired.drafts);
  const changed = proved.drafts.filter((draft) => draft.before !== draft.after);
  const changes = [...changed, ...helpersChange(root, changed)].map(toChange);
  if (write) writeChanges(root, changes, options, 'Repair types and update suppressions');
  return {
    command: 'fix',
    root,
    written: write,
    changes,
    diagnostics: [...diagnostics, ...repaired.diagnostics, ...proved.diagnostics],
    failed: failedFiles(diagnostics),
    ...repaired.checked,
  };
}
