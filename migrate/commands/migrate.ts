import { migrationRoot } from '../../project/migration-root.ts';
import { locate } from '../../project/root.ts';
import { ScratchCopy } from '../../project/scratch.ts';
import { removeAbandonedFolders } from '../../project/temporary-folder.ts';
import { assertManifestsParse } from '../../project/workspaces.ts';
import { writeChanges, assertCanWrite } from '../../project/writer.ts';
import { Verifier } from '../../proof/verify/index.ts';
import { installIfFresh } from '../../toolchain/install-in-copy.ts';
import { installInProject, resumeInstall } from '../final-install.ts';
import { QUIET, type Progress } from '../progress.ts';
import type { MigrateResult } from '../result.ts';
import { assemble } from '../stages/assemble/index.ts';
import { check } from '../stages/check/index.ts';
import { configure } from '../stages/configure/index.ts';
import { convert } from '../stages/convert/index.ts';
import { declare } from '../stages/declare/index.ts';
import { install } from '../stages/install/index.ts';
import { withoutFiles, planMigration, type Plan } from '../stages/plan/index.ts';
import { surveyProject } from '../stages/plan/survey.ts';
import { prove } from '../stages/prove/index.ts';
import { repair } from '../stages/repair/index.ts';
import { ProjectFlow } from '../stages/repair/project-flow.ts';
import { repairShadows } from '../stages/repair/shadows.ts';
import { verify, verifierFor, type VerifyOptions } from '../stages/verify/index.ts';
import type { ConvertPathsOptions } from './convert.ts';
import { resultOf, emptyResult } from './migrate-result.ts';

export interface MigrateOptions extends ConvertPathsOptions, VerifyOptions {
  /** Whether to run Flow. Assertions are added only where Flow checked the line. Default: true. */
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
  options: MigrateOptions;
  flow?: ProjectFlow;
  verifier?: Verifier;
  /** Scratch copies, to dispose of at the end. */
  copies: (ScratchCopy | undefined)[];
  progress: Progress;
}

/** Works out every change, and writes none. */
async function runStages(plan: Plan, run: Run): Promise<MigrateResult> {
  const { options, flow, copies, progress } = run;
  const { install: mayInstall = false, suppress: addsSuppressions = true, checkTimeout } = options;
  // The late repairs wait for Flow, so the converter must not slow it.
  const busyCores = flow ? 1 : 0;

  let converted = await convert(plan, { root: plan.survey.root, busyCores, progress });
  if (converted.drafts.length === 0) return emptyResult(plan, converted);
  if (options.write) assertCanWrite(plan.survey.project, options);
  const configured = await configure(plan, converted, progress);
  const installed = await install(plan, converted, configured, { mayInstall, progress });
  copies.push(installed.copy);
  // Again, with the types that were just installed.
  if (installed.copy) converted = await convert(plan, { root: installed.copy.root, busyCores, progress });

  const prepared = { plan, converted, setup: configured.setup, installed };
  const declared = await declare(prepared, repairShadows, progress);
  const repaired = await repair(prepared, declared, { flow, addsSuppressions, checkTimeout, progress });
  let result: MigrateResult;
  try {
    const changes = await assemble(prepared, declared, repaired);
    const { proof, refused } = await prove(prepared, declared, changes, progress);
    // A file that stays Flow changes what the configuration needs, so all is done again without it.
    if (refused.length > 0) return runStages(withoutFiles(plan, refused), run);
    const checks = await check(prepared, declared, repaired, changes, { flow, addsSuppressions, progress });
    result = resultOf(prepared, { declared, repaired, proof, checks });
  } finally {
    repaired.dispose();
  }
  if (!run.verifier) return result;
  const { verification } = await verify(prepared, result, run.verifier);
  return { ...result, verification };
}

/** Writes the changes, and installs in the project what was installed in a copy. */
async function write({ survey, toolchain }: Plan, result: MigrateResult, run: Run): Promise<MigrateResult> {
  const written = { ...result, written: true };
  if (result.changes.length === 0) return written;
  writeChanges(survey.project, result.changes, run.options, 'Migrate from Flow to TypeScript');
  if (!run.copies.some(Boolean)) return written;
  run.progress('Installing');
  const outcome = await installInProject(survey.project, toolchain.packageManager);
  return { ...written, packages: { ...result.packages, ...outcome } };
}

/** Moves the Flow files under `dir` to TypeScript, and with them the project's configuration and packages. */
export async function migrate(dir: string, options: MigrateOptions = {}): Promise<MigrateResult> {
  const { configs = true, published = false, ignore = [], include = [], onProgress: progress = QUIET } = options;
  const { root, places } = locate([dir], migrationRoot);
  assertManifestsParse(root);
  removeAbandonedFolders();
  const resumed = await resumeInstall(root, Boolean(options.write && options.install), progress);
  const freshCopy = options.install ? await installIfFresh(root, progress) : undefined;
  const run: Run = { options, copies: [freshCopy], progress };
  try {
    const survey = surveyProject(root, places[0], freshCopy?.root);
    if (options.flow !== false) run.flow = new ProjectFlow(survey);
    progress('Reading the toolchain');
    const plan = await planMigration(survey, { ignore, include, editsConfigs: configs, isPublished: published });
    run.verifier = verifierFor(plan, options, progress);
    const result = await runStages(plan, run);
    if (result.packages.status === 'none') result.packages = { ...result.packages, ...resumed };
    return options.write ? await write(plan, result, run) : result;
  } finally {
    await run.flow?.stop();
    for (const copy of run.copies) copy?.dispose();
  }
}
