import type { Diagnostic } from '../../project/changes.ts';
import { migrationRoot } from '../../project/migration-root.ts';
import { locate } from '../../project/root.ts';
import type { ScratchCopy } from '../../project/scratch.ts';
import { leftoverSettings } from '../../project/settings.ts';
import { assertCanWrite, writeChanges } from '../../project/writer.ts';
import { install } from '../../toolchain/package-manager.ts';
import { QUIET, type Progress } from '../progress.ts';
import { emptyResult, type FlowRun, type MigrateResult } from '../result.ts';
import { finishChanges } from '../stages/assemble/index.ts';
import { settingsFiles } from '../stages/configure/index.ts';
import type { ConvertedProject } from '../stages/convert/convert-project.ts';
import { convertPlanned } from '../stages/convert/index.ts';
import { checkMigration, type CheckedMigration } from '../stages/declare/index.ts';
import { installedOriginal, prepareProject, type Prepared } from '../stages/install/index.ts';
import { planMigration, withoutFiles, type Plan } from '../stages/plan/index.ts';
import { surveyProject } from '../stages/plan/survey.ts';
import { proveMigration } from '../stages/prove/index.ts';
import { ProjectFlow } from '../stages/repair/project-flow.ts';
import { verifyChanges, type VerifyOptions } from '../stages/verify/index.ts';
import type { ConvertPathsOptions } from './convert.ts';

export interface MigrateOptions extends ConvertPathsOptions, VerifyOptions {
  /** Whether to run Flow. Without its word no assertion is added. Default: true. */
  flow?: boolean;
  /** Whether to suppress errors that Flow had no suppression for. Default: true. */
  suppress?: boolean;
  /** Whether to rewrite the tools' configuration, and the paths to renamed files. Default: true. */
  configs?: boolean;
  /** Add the packages that are needed with the project's own manager; in a dry run, to a copy. */
  install?: boolean;
  /** Keep `.js.flow` files for the packages' entry points, as `sync` does. */
  published?: boolean;
  /** Seconds that TypeScript may spend on one file, before that file is set aside. Default: 30. */
  checkTimeout?: number;
  /** Globs of files to convert although they would be left as JavaScript. */
  include?: readonly string[];
}

/** What the stages of one migration share. */
interface Run {
  root: string;
  options: MigrateOptions;
  flow: ProjectFlow | undefined;
  /** Scratch copies, to dispose of at the end. */
  copies: ScratchCopy[];
  progress: Progress;
}

/** Works out every change, and writes none. `prepared` is unset if there is nothing to convert. */
async function planChanges(plan: Plan, run: Run): Promise<{ result: MigrateResult; prepared?: Prepared }> {
  const { root, options, flow, copies, progress } = run;
  const { write = false, suppress = true, checkTimeout } = options;
  // The late repairs wait for Flow, so the converter must not slow it.
  const convert = (from: string): Promise<ConvertedProject> => convertPlanned(plan, from, flow ? 1 : 0, progress);
  const converted = await convert(plan.survey.root);
  if (converted.drafts.length === 0) return { result: emptyResult(root, write, plan, converted) };
  if (write) assertCanWrite(root, options);

  const prepared = await prepareProject(plan, converted, { install: options.install, convert, copies, progress });
  const checked = await checkMigration(plan, prepared, { flow, addsSuppressions: suppress, checkTimeout, progress });
  const outcome = await conclude(plan, prepared, checked, run).finally(checked.dispose);
  // A file that stays Flow changes what the configuration needs, so all is planned again without it.
  if ('refused' in outcome) return planChanges(withoutFiles(plan, outcome.refused), run);
  return { result: outcome, prepared };
}

/** Proves the changes, and hears both checkers on them. */
async function conclude(
  plan: Plan,
  prepared: Prepared,
  checked: CheckedMigration,
  { root, options: { write = false, suppress = true }, flow, progress }: Run,
): Promise<MigrateResult | { refused: Diagnostic[] }> {
  const changes = await finishChanges(root, plan, prepared, checked);
  progress('Proving the run-time code');
  const { proof, refused } = await proveMigration(plan, prepared, changes, checked.branded);
  if (refused.length > 0) return { refused };

  const before: FlowRun = (await flow?.run) ?? { status: 'skipped' };
  await flow?.stop();
  progress('Checking the result');
  // Flow is started first, as TypeScript blocks this thread.
  const [staged, findings] = await Promise.all([checked.stage.finish(changes, before, suppress), checked.measure()]);
  return {
    ...emptyResult(root, write, plan, prepared.converted),
    ...findings,
    ...staged,
    proof,
    diagnostics: [...checked.diagnostics, ...prepared.formatter.diagnostics.values()],
    flow: before,
    flowLeft: prepared.flowLeft.checked,
    manualSteps: prepared.setup.manualSteps,
    packages: prepared.packages,
    settings: leftoverSettings(root, settingsFiles(plan), changes),
  };
}

/** Moves the Flow files under `dir` to TypeScript, and with them the project's configuration and packages. */
export async function migrate(dir: string, options: MigrateOptions = {}): Promise<MigrateResult> {
  const { configs = true, published = false, ignore = [], include = [], onProgress: progress = QUIET } = options;
  const { root, places } = locate([dir], migrationRoot);
  const copies: ScratchCopy[] = [];
  let flow: ProjectFlow | undefined;
  try {
    const original = options.install ? await installedOriginal(root, copies, progress) : root;
    const survey = surveyProject(root, places[0], original);
    flow = options.flow === false ? undefined : new ProjectFlow(survey);
    progress('Reading the toolchain');
    const plan = await planMigration(survey, { ignore, include, editsConfigs: configs, isPublished: published });
    const { result, prepared } = await planChanges(plan, { root, options, flow, copies, progress });
    await flow?.stop();
    if (!prepared) return result;

    if (options.verify || options.verifyCommand?.length) {
      const sides = { root, before: original, installed: prepared.installed };
      result.verification = await verifyChanges(sides, plan.toolchain, result.changes, options, progress);
    }
    if (!options.write) return result;
    writeChanges(root, result.changes, options, 'Migrate from Flow to TypeScript');
    if (!prepared.installed && original === root) return result;
    progress('Installing');
    const problem = await install(root, plan.toolchain.packageManager);
    return { ...result, packages: { ...result.packages, status: problem ? 'failed' : 'installed', problem } };
  } finally {
    await flow?.stop();
    for (const copy of copies) copy.dispose();
  }
}
