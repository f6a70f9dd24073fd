import { migrationRoot } from '../project/migration-root.ts';
import { locate } from '../project/root.ts';
import type { ScratchCopy } from '../project/scratch.ts';
import { leftoverSettings } from '../project/settings.ts';
import { assertCanWrite, writeChanges } from '../project/writer.ts';
import { install } from '../toolchain/package-manager.ts';
import { checkMigration } from './checking.ts';
import { finishChanges } from './configuring/finish.ts';
import type { ConvertPathsOptions } from './convert.ts';
import { convertPlanned } from './converting/convert-planned.ts';
import { installedOriginal, prepareProject } from './preparing.ts';
import { planMigration } from './planning/plan.ts';
import { surveyProject } from './planning/survey.ts';
import { QUIET } from './progress.ts';
import { findingsOf, runFlow } from './repairing/flow-run.ts';
import { emptyResult, type FlowRun, type MigrateResult } from './result.ts';
import { verifyChanges, type VerifyOptions } from './verifying.ts';

export interface MigrateOptions extends ConvertPathsOptions, VerifyOptions {
  /** Whether to run Flow. Without its word no assertion is added. Default: true. */
  flow?: boolean;
  /** Whether to suppress errors that Flow had no suppression for. Default: true. */
  suppress?: boolean;
  /** Whether to rewrite the tools' configuration, and the paths to renamed files. Default: true. */
  configs?: boolean;
  /** Add the packages that are needed with the project's own manager; in a dry run, to a copy. */
  install?: boolean;
  /** Globs of files to convert although they would be left as JavaScript. */
  include?: readonly string[];
}

/** Moves the Flow files under `dir` to TypeScript, and with them the project's configuration and packages. */
export async function migrate(dir: string, options: MigrateOptions = {}): Promise<MigrateResult> {
  const { write = false, flow = true, suppress = true, configs = true, ignore = [], include = [] } = options;
  const { onProgress: progress = QUIET } = options;
  const { root, places } = locate([dir], migrationRoot);
  const copies: ScratchCopy[] = [];
  const stopFlow = new AbortController();
  let flowRun = Promise.resolve<FlowRun>({ status: 'skipped' });
  try {
    const original = options.install ? await installedOriginal(root, copies, progress) : root;
    const survey = surveyProject(original, places[0]);
    if (flow) flowRun = runFlow(survey, stopFlow.signal);
    progress('Reading the toolchain');
    const plan = await planMigration(survey, { ignore, include, editsConfigs: configs });

    // The late repairs wait for Flow, so the converter must not slow it.
    const convert = (from: string): ReturnType<typeof convertPlanned> =>
      convertPlanned(plan, from, flow ? 1 : 0, progress);
    const converted = await convert(original);
    if (converted.drafts.length === 0) return emptyResult(root, write, plan, converted);
    if (write) assertCanWrite(root, options);

    const prepared = await prepareProject(plan, converted, { install: options.install, convert, copies, progress });
    const findings = flow ? flowRun.then((run) => findingsOf(run, plan)) : undefined;
    const checked = await checkMigration(plan, prepared, { flow: findings, addsSuppressions: suppress, progress });
    const changes = await finishChanges(root, plan, prepared, checked.drafts);
    const result: MigrateResult = {
      ...emptyResult(root, write, plan, prepared.converted),
      ...checked.findings,
      changes,
      diagnostics: [...checked.diagnostics, ...prepared.formatter.diagnostics.values()],
      flow: await flowRun,
      flowLeft: prepared.flowLeft.checked,
      manualSteps: prepared.setup.manualSteps,
      packages: prepared.packages,
      settings: leftoverSettings(
        root,
        plan.tooling.targets.map(({ file }) => file),
        changes,
      ),
    };

    if (options.verify || options.verifyCommand?.length) {
      const sides = { root, before: original, installed: prepared.installed };
      result.verification = await verifyChanges(sides, plan.toolchain, changes, options, progress);
    }
    if (!write) return result;
    writeChanges(root, changes, options, 'Migrate from Flow to TypeScript');
    if (!prepared.installed && original === root) return result;
    progress('Installing');
    const problem = await install(root, plan.toolchain.packageManager);
    return { ...result, packages: { ...result.packages, status: problem ? 'failed' : 'installed', problem } };
  } finally {
    stopFlow.abort();
    await flowRun;
    for (const copy of copies) copy.dispose();
  }
}
