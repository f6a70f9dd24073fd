import type { FileChange } from '../project/changes.ts';
import { CannotRun } from '../project/errors.ts';
import { ScratchCopy } from '../project/scratch.ts';
import { installPackages, findPackageManager, type PackageManager } from './package-manager.ts';
import { Packages } from './packages.ts';

/** A copy of the project with `manifests` changed and their packages installed. The project itself is not touched. */
export async function installInCopy(
  root: string,
  manager: PackageManager,
  manifests: readonly FileChange[],
): Promise<ScratchCopy> {
  const copy = new ScratchCopy(root, 'copy');
  copy.apply(manifests);
  const problem = await installPackages(copy.root, manager);
  if (problem === undefined) return copy;
  copy.dispose();
  throw new CannotRun(`the packages could not be installed in a copy of the project; nothing was changed.\n${problem}`);
}

/** Flow and the compiler must be there to be asked. A fresh clone gets its packages in a copy. */
export async function installIfFresh(
  root: string,
  progress: (activity: string) => void,
): Promise<ScratchCopy | undefined> {
  if (!new Packages(root, ['']).areUninstalled) return undefined;
  progress("Installing the project's packages in a copy");
  return installInCopy(root, await findPackageManager(root), []);
}
