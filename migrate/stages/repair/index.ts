import { lintsTypeScript } from '../../../codemods/configs/tools/eslint.ts';
import { Formatter } from '../../formatter.ts';
import { Linter } from '../../lint/linter.ts';
import { prettierOptions } from '../configure/prettier.ts';
import { flowReleaseOf } from '../declare/border/flow-release.ts';
import type { Declared } from '../declare/index.ts';
import type { Prepared } from '../install/index.ts';
import { repairDrafts, type RepairedDrafts } from './check-and-repair.ts';
import type { CheckRequest } from './check-request.ts';
import { OwnChecker } from './own-checker.ts';

export interface Repaired extends RepairedDrafts {
  /** It remembers which files were formatted. */
  formatter: Formatter;
}

type RepairOptions = Pick<CheckRequest, 'flow' | 'addsSuppressions' | 'checkTimeout' | 'linter' | 'progress'>;

/** Unset if the project has no ESLint, or if that cannot read TypeScript until some packages are installed. */
export function linterFor({ plan, setup, installed }: Prepared, { settings }: Declared): Linter | undefined {
  const { toolchain, editsConfigs } = plan;
  const { status, added } = installed.packages;
  const isConfigured = editsConfigs && toolchain.configs.some(({ tool }) => tool === 'eslint');
  const isReady = toolchain.packages.installedAt('eslint') && !(status === 'needed' && added.length > 0);
  return isConfigured && isReady && lintsTypeScript(setup.move)
    ? new Linter(toolchain, installed.available, settings)
    : undefined;
}

/** Fixes TypeScript's errors, formats the files and suppresses what is left. Gives the drafts that changed. */
export async function repair(
  { plan, converted, setup, installed }: Prepared,
  { drafts, frozen, tsconfig, settings, program, awaitsTypes, border, publishing }: Declared,
  options: RepairOptions,
): Promise<Repaired> {
  const { survey, toolchain, dialect } = plan;
  const paths = new Set(drafts.map(({ newPath }) => newPath));
  const formatter = new Formatter(toolchain.packages, installed.available, prettierOptions(toolchain, setup));
  const repaired = await repairDrafts({
    ...options,
    ...program,
    dialect,
    flowRelease: flowReleaseOf(survey, toolchain.packages),
    drafts,
    frozen,
    takesInRoot: tsconfig.takesInRoot,
    others: tsconfig.existing.filter((file) => !paths.has(file)),
    overlay: new Map([...program.overlay, ...border.changes.map(({ path, after }) => [path, after] as const)]),
    renewDeclarations: (repairedDrafts) => border.declare(repairedDrafts),
    pruneLibdefs: (repairedDrafts) => converted.libdefs.prune(repairedDrafts),
    preparePublishing: (repairedDrafts) => publishing.finish(repairedDrafts),
    opaqueTypes: converted.opaqueTypes,
    customMarkers: survey.flowConfig.suppressComments,
    awaitsTypes,
    format: (unformatted) => formatter.format(unformatted),
    ownChecker: awaitsTypes ? undefined : OwnChecker.of(installed.available, tsconfig, settings),
  });
  const changed = repaired.drafts.filter((draft) => draft.path !== draft.newPath || draft.before !== draft.after);
  return { ...repaired, drafts: changed, formatter };
}
