import { Setup } from '../../../codemods/configs/setup.ts';
import { CATALOG_FILES } from '../../../codemods/configs/tools/versions.ts';
import { isCheckedJavaScript } from '../../../project/header.ts';
import { ScratchCopy } from '../../../project/scratch.ts';
import { installInCopy } from '../../../toolchain/install-in-copy.ts';
import { Packages } from '../../../toolchain/packages.ts';
import type { Progress } from '../../progress.ts';
import type { PackageChanges } from '../../result.ts';
import { configDrafts } from '../configure/drafts.ts';
import type { Configured } from '../configure/index.ts';
import type { Emitting } from '../configure/publishing.ts';
import type { Converted } from '../convert/index.ts';
import type { Plan } from '../plan/index.ts';
import { addToManifests, noteOtherUpgrades, shareReactTypes, unlockedBabel } from './manifests.ts';
import { describePackages, packagesNeeded } from './packages.ts';
import { findTypes } from './types.ts';

export interface Installed {
  packages: PackageChanges;
  /** The copy in which the new packages are installed, if they are. Dispose of it when done. */
  copy: ScratchCopy | undefined;
  /** The packages to check and format with. Their root is that copy, or else the project. */
  available: Packages;
}

/** Finds the packages that the result needs, types among them. If it may, it installs them in a copy. */
export async function install(
  plan: Plan,
  { drafts, annotated, reached }: Converted,
  { setup, removed }: Configured,
  { mayInstall, progress }: { mayInstall: boolean; progress: Progress },
): Promise<Installed> {
  const { survey, toolchain } = plan;
  const types = await findTypes(
    plan,
    [...drafts, ...annotated.filter(({ after }) => isCheckedJavaScript(after)), ...reached],
    mayInstall,
  );
  const needs = packagesNeeded(plan, setup, types);
  const packages = describePackages(plan, needs, removed, types);
  if (!mayInstall || packages.status !== 'needed') return { packages, copy: undefined, available: toolchain.packages };

  progress('Installing packages in a copy');
  const added = await addToManifests(plan, setup, needs);
  const installed = (): Promise<ScratchCopy> => {
    const manifests = configDrafts(plan, setup).filter(({ path }) => CATALOG_FILES.some((name) => path.endsWith(name)));
    return installInCopy(survey.root, toolchain.packageManager, [...manifests, ...unlockedBabel(plan, setup)]);
  };
  let copy = await installed();
  if (shareReactTypes(plan, setup, copy.root)) {
    copy.dispose();
    copy = await installed();
  }
  const available = new Packages(copy.root, [...toolchain.packages.manifests.keys()]);
  const asked = [...added.map(({ name }) => name), ...removed];
  noteOtherUpgrades(plan, setup, asked, available);
  return { packages: { ...describePackages(plan, added, removed, types), status: 'tried' }, copy, available };
}

/** What the stages up to this one leave. The later ones all need it. */
export interface Prepared {
  plan: Plan;
  converted: Converted;
  setup: Setup;
  emitting: Emitting[];
  installed: Installed;
}
