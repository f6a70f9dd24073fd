// Between converting and checking: the configuration follows the files, and the packages come, types among them.
import type { Setup } from '../../../codemods/configs/setup.ts';
import type { ScratchCopy } from '../../../project/scratch.ts';
import { findPackageManager } from '../../../toolchain/package-manager.ts';
import { Packages } from '../../../toolchain/packages.ts';
import type { Draft } from '../../draft.ts';
import { Formatter, prettierOptions, upgradePrettier } from '../../formatter.ts';
import type { Progress } from '../../progress.ts';
import type { PackageChanges } from '../../result.ts';
import { configDrafts, configure, followInDrafts } from '../configure/index.ts';
import { describeMove } from '../configure/move.ts';
import type { ConvertedProject } from '../convert/convert-project.ts';
import { findFlowLeft, type FlowLeft } from '../convert/flow-left.ts';
import { flowReached, modulesAfter } from '../declare/border/moving-border.ts';
import type { Plan } from '../plan/index.ts';
import { addToManifests, installInCopy } from './manifests.ts';
import { describePackages, packagesNeeded } from './packages.ts';
import { findTypes } from './types.ts';

export interface Prepared {
  converted: ConvertedProject;
  flowLeft: FlowLeft;
  /** The files that stay Flow, and that TypeScript's types depend on. */
  reached: Draft[];
  setup: Setup;
  packages: PackageChanges;
  /** The copy in which the new packages are installed, if they are. */
  installed: ScratchCopy | undefined;
  /** The packages to check and format with. Their root is that copy, or else the project. */
  available: Packages;
  formatter: Formatter;
}

interface PrepareOptions {
  install: boolean | undefined;
  convert: (root: string) => Promise<ConvertedProject>;
  /** Grows by each copy made, for the caller to dispose of. */
  copies: ScratchCopy[];
  progress: Progress;
}

/**
 * Flow and the compiler must be there to be asked. In a fresh clone they are installed in a copy, whose root this is.
 */
export async function installedOriginal(root: string, copies: ScratchCopy[], progress: Progress): Promise<string> {
  if (!new Packages(root, ['']).areUninstalled) return root;
  progress("Installing the project's packages in a copy");
  copies.push(await installInCopy(root, await findPackageManager(root), []));
  return copies.at(-1)!.root;
}

export async function prepareProject(plan: Plan, first: ConvertedProject, options: PrepareOptions): Promise<Prepared> {
  const { survey, toolchain, selection } = plan;
  const { convert, copies, progress } = options;
  progress('Rewriting the configuration');
  const flowLeft = findFlowLeft(survey, selection, first.drafts);
  const reached = flowReached(modulesAfter(plan, flowLeft, first.drafts));
  const [move, types] = await Promise.all([
    describeMove(plan, first.drafts, flowLeft),
    findTypes(plan, [...first.drafts, ...reached]),
  ]);
  const { setup, removed } = configure(plan, move);
  if (plan.editsConfigs) upgradePrettier(setup, first.drafts);

  const needs = packagesNeeded(plan, setup, types);
  let packages = describePackages(plan, needs, removed, types);
  let installed: ScratchCopy | undefined;
  if (options.install && packages.status === 'needed') {
    progress('Installing packages in a copy');
    packages = { ...describePackages(plan, await addToManifests(plan, setup, needs), removed, types), status: 'tried' };
    const manifests = configDrafts(plan, setup).filter(({ path }) => path.endsWith('package.json'));
    installed = await installInCopy(survey.root, toolchain.packageManager, manifests);
    copies.push(installed);
  }
  const available = installed
    ? new Packages(installed.root, [...toolchain.packages.manifests.keys()])
    : toolchain.packages;
  // How a type converts depends on the types that are installed.
  const converted = installed ? await convert(installed.root) : first;
  const drafts = plan.editsConfigs ? followInDrafts(converted.drafts, setup) : converted.drafts;
  const formatter = new Formatter(toolchain.packages, available, prettierOptions(toolchain, setup));
  return { converted: { ...converted, drafts }, flowLeft, reached, setup, packages, installed, available, formatter };
}
