import { migrationRoot } from '../../project/migration-root.ts';
import { locate } from '../../project/root.ts';
import { removeAbandonedFolders } from '../../project/temporary-folder.ts';
import { assertManifestsParse } from '../../project/workspaces.ts';
import { writeChanges, assertCanWrite } from '../../project/writer.ts';
import { Verifier } from '../../proof/verify/index.ts';
import { installWhatIsMissing } from '../../toolchain/install-in-copy.ts';
import { assertPackagesReadable } from '../../toolchain/plug-and-play.ts';
import { installInProject, resumeInstall } from '../final-install.ts';
import { QUIET, type Progress } from '../progress.ts';
import type { MigrateResult } from '../result.ts';
import { assemble } from '../stages/assemble/index.ts';
import { check } from '../stages/check/index.ts';
import { configure } from '../stages/configure/index.ts';
import { convert } from '../stages/convert/index.ts';
import { declare } from '../stages/declare/index.ts';
import { follow } from '../stages/follow/index.ts';
import { install } from '../stages/install/index.ts';
import { planMigration, type Plan, type Corrections } from '../stages/plan/index.ts';
import { surveyProject, type Survey } from '../stages/plan/survey.ts';
import { prove } from '../stages/prove/index.ts';
import { linterFor, repair } from '../stages/repair/index.ts';
import { ProjectFlow } from '../stages/repair/project-flow.ts';
import { repairShadows } from '../stages/repair/shadows.ts';
import { verify, verifierFor, type Verified } from '../stages/verify/index.ts';
import type { VerifyOptions } from '../stages/verify/options.ts';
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
  /** Keep `.js.flow` files for the packages' entry points, as `sync` does. Default: where the build shipped some. */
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
  /** Scratch copies and what holds one, to dispose of at the end. */
  copies: ({ dispose(): unknown } | undefined)[];
  progress: Progress;
}

interface Attempt {
  plan: Plan;
  result: MigrateResult;
  verified?: Verified;
}

const MOST_CORRECTIONS = 2;

/** Works out every change, and writes none. */
async function runStages(plan: Plan, run: Run): Promise<Attempt> {
  const { options, flow, copies, progress } = run;
  const { install: mayInstall = false, suppress: addsSuppressions = true, checkTimeout } = options;
  // The late repairs wait for Flow, so the converter must not slow it.
  const busyCores = flow ? 1 : 0;

  let converted = await convert(plan, { root: plan.survey.root, busyCores, progress });
  const { drafts, annotated } = converted;
  if (drafts.length + annotated.length === 0) return { plan, result: emptyResult(plan, converted) };
  if (options.write) assertCanWrite(plan.survey.project, options);
  const configured = await configure(plan, converted, progress);
  const installed = await install(plan, converted, configured, { mayInstall, progress });
  copies.push(installed.copy);
  // Again, with the types that were just installed. The JSDoc has been edited since, and stays.
  if (installed.copy)
    converted = { ...(await convert(plan, { root: installed.copy.root, busyCores, progress })), annotated };

  const prepared = { plan, converted, ...configured, installed };
  const followed = follow(prepared);
  const declared = await declare(prepared, followed, repairShadows, progress);
  const linter = linterFor(prepared, declared);
  copies.push(linter);
  const repaired = await repair(prepared, declared, { flow, addsSuppressions, checkTimeout, linter, progress });
  let result: MigrateResult;
  try {
    const changes = await assemble(prepared, declared, repaired, linter);
    const proved = await prove(prepared, declared, changes, progress);
    // With a newer Babel, or without the files that the compiler refuses.
    if ('retry' in proved) return runStages(proved.retry, run);
    const checks = await check(prepared, declared, repaired, changes, { flow, addsSuppressions, progress });
    result = resultOf(prepared, { followed, declared, repaired, proof: proved.proof, checks, lint: linter?.report });
  } finally {
    repaired.dispose();
  }
  const verified = run.verifier && (await verify(prepared, result, run.verifier));
  return {
    plan,
    verified,
    result: { ...result, verification: verified?.verification, likeliestCause: verified?.likeliest },
  };
}

async function attempt(survey: Survey, corrections: Corrections, run: Run): Promise<Attempt> {
  const { options, progress } = run;
  const { configs = true, published, ignore = [], include = [] } = options;
  if (options.flow !== false) run.flow = new ProjectFlow(survey);
  progress('Reading the toolchain');
  const plan = await planMigration(survey, {
    ignore,
    include,
    editsConfigs: configs,
    isPublished: published,
    corrections,
  });
  run.verifier ??= verifierFor(plan, options, progress);
  return runStages(plan, run).finally(() => run.flow?.stop());
}

/** Where verification finds a difference and a likely cause, tries again. A correction stands only if it helps. */
async function attemptAndCorrect(survey: Survey, run: Run): Promise<Attempt> {
  let best = await attempt(survey, { followed: [], kept: [] }, run);
  for (let round = 0; round < MOST_CORRECTIONS; round++) {
    const { correction, amount = 0 } = best.verified ?? {};
    if (!correction) break;
    const earlier = best.plan.corrections;
    const corrections = {
      followed: [...earlier.followed, ...correction.followed],
      kept: [...earlier.kept, ...correction.kept],
    };
    const next = await attempt(survey, corrections, run);
    if (!next.verified || next.verified.amount >= amount) break;
    best = {
      ...next,
      result: { ...next.result, corrections: [...(best.result.corrections ?? []), ...correction.summary] },
    };
  }
  return best;
}

/** Writes the changes, and installs in the project what was installed in a copy. */
async function write({ plan: { survey, toolchain }, result }: Attempt, run: Run): Promise<MigrateResult> {
  const commit = writeChanges(survey.project, result.changes, run.options, 'Migrate from Flow to TypeScript');
  const written = { ...result, written: true, commit };
  if (result.changes.length === 0) return written;
  if (result.packages.status !== 'tried' && survey.root === survey.project) return written;
  run.progress('Installing');
  const outcome = await installInProject(survey.project, toolchain.packageManager);
  return { ...written, packages: { ...result.packages, ...outcome } };
}

/** Moves the Flow files under `dir` to TypeScript, and with them the project's configuration and packages. */
export async function migrate(dir: string, options: MigrateOptions = {}): Promise<MigrateResult> {
  const { onProgress: progress = QUIET } = options;
  const { root, places } = locate([dir], migrationRoot);
  assertManifestsParse(root);
  removeAbandonedFolders();
  const resumed = await resumeInstall(root, Boolean(options.write && options.install), progress);
  if (!options.install) assertPackagesReadable(root, 'Add --install, which unpacks them in a copy.');
  const needsFlow = options.flow !== false;
  const freshCopy = options.install ? await installWhatIsMissing(root, { needsFlow, progress }) : undefined;
  const run: Run = { options, copies: [freshCopy], progress };
  try {
    const best = await attemptAndCorrect(surveyProject(root, places[0], freshCopy?.root), run);
    const result = options.write ? await write(best, run) : best.result;
    return result.packages.status === 'none' ? { ...result, packages: { ...result.packages, ...resumed } } : result;
  } finally {
    await run.flow?.stop();
    for (const copy of run.copies) await copy?.dispose();
  }
}
