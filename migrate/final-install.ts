// The install in the project itself, after the write. The journal marks it, so that a later run can finish it.
import fs from 'node:fs';
import path from 'node:path';
import { onExit } from 'signal-exit';
import { StoredJournal } from '../project/journal.ts';
import { addCommand, findPackageManager, installPackages, type PackageManager } from '../toolchain/package-manager.ts';
import { Packages } from '../toolchain/packages.ts';
import type { Progress } from './progress.ts';
import type { PackageChanges } from './result.ts';

type Outcome = Pick<PackageChanges, 'status' | 'problem' | 'command'>;

export async function installInProject(root: string, manager: PackageManager): Promise<Outcome> {
  const journal = StoredJournal.latest(root);
  journal?.markInstall('begun');
  const stopWatching = onExit(() => {
    const advice = 'Run `flowshift migrate --write --install` to finish it, or `flowshift undo`.';
    fs.writeSync(process.stderr.fd, `\nflowshift: the files are written, but the install was interrupted. ${advice}\n`);
  });
  const problem = await installPackages(root, manager).finally(stopWatching);
  if (problem) return { status: 'failed', problem };
  journal?.markInstall('done');
  return { status: 'installed' };
}

/** npm takes a package that is half unpacked for an installed one, and trips over the folders that it had set aside. */
function removePackagesTouched(folder: string, since: number): void {
  for (const entry of fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : []) {
    const place = path.join(folder, entry.name);
    if (!entry.isDirectory() || entry.name === '.bin') continue;
    if (entry.name.startsWith('@')) removePackagesTouched(place, since);
    else if (fs.statSync(place).ctimeMs >= since) fs.rmSync(place, { recursive: true, force: true });
  }
}

/** Finishes an install that an earlier run began, or says that it is due. Unset if there is none. */
export async function resumeInstall(
  root: string,
  mayInstall: boolean,
  progress: Progress,
): Promise<Outcome | undefined> {
  const begunAt = StoredJournal.latest(root)?.installBegunAt;
  if (begunAt === undefined) return undefined;
  const manager = await findPackageManager(root);
  if (!mayInstall) {
    const packages = new Packages(root, ['']);
    // The user may have run it.
    const isDue = packages.declared.some((name) => !packages.installedAt(name));
    return isDue ? { status: 'needed', command: addCommand(manager, [], false) } : undefined;
  }
  progress('Finishing the interrupted install');
  if (manager.name === 'npm') removePackagesTouched(path.join(root, 'node_modules'), begunAt);
  return installInProject(root, manager);
}
