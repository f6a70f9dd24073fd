import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from '../project/changes.ts';
import { CannotRun } from '../project/errors.ts';
import { readFlowConfig } from '../project/flowconfig.ts';
import { dependenciesOf, packageFolder, readManifest } from '../project/packages.ts';
import { ScratchCopy } from '../project/scratch.ts';
import { installPackages, findPackageManager, type PackageManager } from './package-manager.ts';
import { Packages } from './packages.ts';
import { useNodeModules } from './plug-and-play.ts';
import { fetchPackage } from './registry.ts';

/** A copy of the project with `manifests` changed and their packages installed. The project itself is not touched. */
export async function installInCopy(
  root: string,
  manager: PackageManager,
  manifests: readonly FileChange[],
): Promise<ScratchCopy> {
  const copy = new ScratchCopy(root, 'copy');
  copy.apply(manifests);
  if (manager.isPlugAndPlay) useNodeModules(copy.root);
  const problem = await installPackages(copy.root, manager);
  if (problem === undefined) return copy;
  copy.dispose();
  throw new CannotRun(`the packages could not be installed in a copy of the project; nothing was changed.\n${problem}`);
}

/** The Flow that the project names, if none is installed. */
function missingFlow(root: string): string | undefined {
  if (packageFolder(root, 'flow-bin')) return undefined;
  return readFlowConfig(root).version ?? dependenciesOf(readManifest(root))['flow-bin'];
}

interface Wanted {
  needsFlow: boolean;
  progress: (activity: string) => void;
}

/** Flow and the compiler must be there to be asked. A project that lacks them, as a fresh clone does, gets a copy. */
export async function installWhatIsMissing(
  root: string,
  { needsFlow, progress }: Wanted,
): Promise<ScratchCopy | undefined> {
  let copy: ScratchCopy | undefined;
  const manager = await findPackageManager(root);
  if (manager.isPlugAndPlay || new Packages(root, ['']).areUninstalled) {
    progress("Installing the project's packages in a copy");
    copy = await installInCopy(root, manager, []);
  }
  const range = needsFlow ? missingFlow(copy?.root ?? root) : undefined;
  if (!range) return copy;
  progress(`Installing Flow ${range} in a copy`);
  // If it cannot be had, the bundled Flow answers.
  await fetchPackage(root, 'flow-bin', range, (folder) => {
    copy ??= new ScratchCopy(root, 'copy');
    fs.cpSync(folder, path.join(copy.root, 'node_modules/flow-bin'), { recursive: true });
  });
  return copy;
}
