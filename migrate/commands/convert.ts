import fs from 'node:fs';
import path from 'node:path';
import { HELPERS_MODULE } from '../../codemods/convert/helper-types.ts';
import type { Diagnostic, FileChange } from '../../project/changes.ts';
import { findFlowFolders, readFlowConfig } from '../../project/flowconfig.ts';
import { locate } from '../../project/root.ts';
import { writeChanges, type WriteOptions } from '../../project/writer.ts';
import { toChange } from '../draft.ts';
import { QUIET, type Progress } from '../progress.ts';
import { charactersIn, convertProject, failedFiles } from '../stages/convert/convert-project.ts';
import { helpersChange } from '../stages/convert/helpers-file.ts';
import { withoutSetAside } from '../stages/convert/libdefs.ts';
import { snapshotRenames } from '../stages/convert/snapshots.ts';
import { readNamedSources } from '../stages/plan/sources.ts';

export interface ConvertPathsOptions extends WriteOptions {
  write?: boolean;
  /** Globs of files to leave alone, relative to the project root. */
  ignore?: readonly string[];
  onProgress?: Progress;
}

export interface ConvertOnlyOptions extends ConvertPathsOptions {
  /** Called with the length of all the sources, once they are read and before any is parsed. */
  onRead?: (characters: number) => void;
}

export interface ConvertResult {
  command: 'convert';
  root: string;
  written: boolean;
  /** With `git`, the hash of the commit that changes the content. */
  commit?: string;
  /** One file was named and nothing written: its text stands alone, with any helper types at its end. */
  isStandalone: boolean;
  changes: FileChange[];
  diagnostics: Diagnostic[];
  /** Files left untouched; `diagnostics` says why. */
  failed: string[];
  /** Files with new run-time code, for enums, components, hooks, `match` or records. */
  lowered: string[];
}

/** Converts the syntax of files and folders, with no checker. */
export async function convert(paths: readonly string[], options: ConvertOnlyOptions = {}): Promise<ConvertResult> {
  const { write = false, ignore = [], onProgress = QUIET, onRead } = options;
  const { root, places } = locate(paths);
  const isStandalone = !write && places.length === 1 && fs.statSync(path.join(root, places[0])).isFile();
  const helpersModule = isStandalone ? undefined : HELPERS_MODULE;
  const looksBelow = !isStandalone && !fs.existsSync(path.join(root, '.flowconfig'));
  const config = readFlowConfig(root, looksBelow ? findFlowFolders(root) : []);
  const sources = readNamedSources(root, places, config, ignore);
  onRead?.(charactersIn(sources));
  const request = { root, config, sources, helpersModule, isThorough: false, progress: onProgress };
  const { diagnostics, lowered, ...converted } = await convertProject(request);
  const drafts = converted.drafts.map(withoutSetAside);
  const isEmptied = (index: number): boolean =>
    !isStandalone && drafts[index]?.after === '' && converted.drafts[index].after !== '';
  const changes = [...drafts, ...helpersChange(root, drafts)]
    .map(toChange)
    .map((change, index) => (isEmptied(index) ? { ...change, newPath: change.path, after: null } : change))
    .filter((change) => isStandalone || change.path !== change.newPath || change.before !== change.after)
    .concat(isStandalone ? [] : snapshotRenames(root, drafts));
  const commit = write ? writeChanges(root, changes, options, 'Convert Flow syntax to TypeScript') : undefined;
  return {
    command: 'convert',
    root,
    written: write,
    commit,
    isStandalone,
    changes,
    diagnostics,
    failed: failedFiles(diagnostics),
    lowered,
  };
}
