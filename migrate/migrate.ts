import fs from 'node:fs';
import path from 'node:path';
import { checkFlow } from '../checkers/flow.ts';
import { readTsconfig } from '../checkers/typescript.ts';
import { HELPERS_FILE, HELPERS_MODULE } from '../codemods/convert/helper-types.ts';
import { CannotRun } from '../project/errors.ts';
import { findFiles, TYPESCRIPT_FILES } from '../project/find-files.ts';
import { readSource } from '../project/read-source.ts';
import { locate } from '../project/root.ts';
import { leftoverSettings } from '../project/settings.ts';
import { assertCanWrite, writeChanges } from '../project/writer.ts';
import { checkAndRepair } from './repairing/check-and-repair.ts';
import { convertProject, failedFiles, type ConvertedProject } from './converting/convert-project.ts';
import type { ConvertPathsOptions } from './convert.ts';
import { dependencyTypes } from './typings/dependency-types.ts';
import { draftOf, toChange, type Draft } from './draft.ts';
import { helpersChange } from './typings/helpers-file.ts';
import { QUIET } from './progress.ts';
import { proveRepairs } from './repairing/prove-repairs.ts';
import { NOTHING_CHECKED, type FlowRun, type MigrateResult } from './result.ts';
import { snapshotRenames } from './converting/snapshots.ts';
import { missingOptions, resolutionOptions, tsconfigText } from './typings/tsconfig.ts';
import type { FlowFindings } from './repairing/verdicts.ts';
import { brandWrappers } from './converting/wrapper-stage.ts';

export interface MigrateOptions extends ConvertPathsOptions {
  /** Whether to run Flow. Without its word no assertion is added. Default: true. */
  flow?: boolean;
  /** Whether to suppress errors that Flow had no suppression for. Default: true. */
  suppress?: boolean;
}

/** An old Flow needs many minutes for a million lines. */
const FLOW_TIMEOUT_MS = 30 * 60_000;

/** Converts, brands, repairs, suppresses and proves the Flow files under `dir`. */
export async function migrate(dir: string, options: MigrateOptions = {}): Promise<MigrateResult> {
  const { write = false, flow = true, suppress = true, ignore = [], onProgress: progress = QUIET } = options;
  const { root, places } = locate([dir]);
  const stopFlow = new AbortController();
  const flowRun = flow ? runFlow(root, stopFlow.signal) : Promise.resolve<FlowRun>({ status: 'skipped' });
  try {
    // The late repairs wait for Flow, so the converter must not slow it.
    const project = await convertProject({
      root,
      places,
      ignore,
      helpersModule: HELPERS_MODULE,
      isThorough: true,
      busyCores: flow ? 1 : 0,
      progress,
    });
    const hasTsconfig = fs.existsSync(path.join(root, 'tsconfig.json'));
    const result: MigrateResult = {
      command: 'migrate',
      root,
      written: write,
      changes: [],
      diagnostics: project.diagnostics,
      failed: failedFiles(project.diagnostics),
      flow: { status: 'skipped' },
      proof: { same: 0, lowered: [], branded: [] },
      tsconfig: { isNew: false, suggested: {} },
      settings: [],
      ...NOTHING_CHECKED,
    };
    if (project.drafts.length === 0) return result;
    if (write) assertCanWrite(root, options);

    const tsconfig = hasTsconfig ? [] : [draftOf('tsconfig.json', tsconfigText(root, project), { isNew: true })];
    const existing = (hasTsconfig ? readTsconfig(root).files : findFiles(root, TYPESCRIPT_FILES, ignore)).filter(
      (file) => /\.[cm]?tsx?$/.test(file) && file !== HELPERS_FILE,
    );
    const earlier = migratedEarlier(root, existing);
    const wrappers = await brandWrappers(root, project.drafts, resolutionOptions(root, project));
    const drafts = [...wrappers.drafts, ...earlier, ...dependencyTypes(root, wrappers.drafts)];
    const repaired = await checkAndRepair({
      root,
      drafts,
      others: existing.filter((file) => !drafts.some((draft) => draft.path === file)),
      overlay: new Map(tsconfig.map((change) => [change.path, change.after])),
      flow: flow ? flowRun.then((run) => findingsOf(run, project)) : undefined,
      opaqueTypes: project.opaqueTypes,
      customMarkers: project.config.suppressComments,
      addsSuppressions: suppress,
      progress,
    });
    progress('Proving the run-time code');
    const proved = proveRepairs(drafts, repaired.drafts);
    const changed = proved.drafts.filter((draft) => draft.path !== draft.newPath || draft.before !== draft.after);
    const changes = [...changed, ...helpersChange(root, changed), ...tsconfig]
      .map(toChange)
      .concat(snapshotRenames(root, changed));
    const settings = leftoverSettings(root, changes);
    const suggested = hasTsconfig ? missingOptions(root, project) : {};
    if (write) writeChanges(root, changes, options, 'Migrate from Flow to TypeScript');
    return {
      ...result,
      ...repaired.checked,
      changes,
      diagnostics: [...result.diagnostics, ...wrappers.diagnostics, ...repaired.diagnostics, ...proved.diagnostics],
      flow: await flowRun,
      proof: {
        same: project.drafts.length - new Set([...project.lowered, ...wrappers.branded]).size,
        lowered: project.lowered,
        branded: wrappers.branded,
      },
      tsconfig: { isNew: !hasTsconfig, suggested },
      settings,
    };
  } finally {
    stopFlow.abort();
    await flowRun;
  }
}

async function runFlow(root: string, signal: AbortSignal): Promise<FlowRun> {
  try {
    return { status: 'ran', ...(await checkFlow(root, { signal, timeoutMs: FLOW_TIMEOUT_MS })) };
  } catch (error) {
    if (error instanceof CannotRun || signal.aborted) return { status: 'failed', reason: (error as Error).message };
    throw error;
  }
}

function findingsOf(run: FlowRun, { checkedByFlow }: ConvertedProject): FlowFindings | undefined {
  return run.status === 'ran' ? { checked: checkedByFlow, errors: run.errors } : undefined;
}

/** Files with suppressions that an earlier run wrote, which this run's files may make stale. */
function migratedEarlier(root: string, files: readonly string[]): Draft[] {
  return files.flatMap((file) => {
    const absolute = path.join(root, file);
    if (!/@ts-expect-error TS\d+/.test(fs.readFileSync(absolute, 'utf8'))) return [];
    const { text, bom } = readSource(absolute);
    return [draftOf(file, text, { bom })];
  });
}
