import fs from 'node:fs';
import path from 'node:path';
import { detect } from 'package-manager-detector/detect';
import { readManifest } from '../project/packages.ts';
import { quoted } from '../project/shell.ts';
import { flagsForLock } from './npm-lock.ts';
import { isPlugAndPlay } from './plug-and-play.ts';
import { outputTail, run } from './process.ts';

export interface PackageManager {
  name: 'npm' | 'yarn' | 'pnpm' | 'bun';
  /** Yarn 2 or later, whose flags differ. */
  isModernYarn: boolean;
  /** Whether it keeps the packages in archives, where only Yarn finds them. */
  isPlugAndPlay: boolean;
  /** Relative to the root. Unset if the project keeps none. */
  lockFile?: string;
  /** What it needs to leave this project's lock file as it is, but for what is added. */
  flags: string[];
}

const LOCK_FILES = {
  npm: ['npm-shrinkwrap.json', 'package-lock.json'],
  yarn: ['yarn.lock'],
  pnpm: ['pnpm-lock.yaml'],
  bun: ['bun.lock', 'bun.lockb'],
};
const INSTALL_TIMEOUT_MS = 20 * 60_000;

export async function findPackageManager(root: string): Promise<PackageManager> {
  const found = await detect({ cwd: root, stopDir: root, strategies: ['lockfile', 'packageManager-field'] });
  const name = (['yarn', 'pnpm', 'bun'] as const).find((known) => known === found?.name) ?? 'npm';
  const lockFile = LOCK_FILES[name].find((file) => fs.existsSync(path.join(root, file)));
  const lock = lockFile ? fs.readFileSync(path.join(root, lockFile), 'utf8') : '';
  const isModernYarn = name === 'yarn' && (found?.agent === 'yarn@berry' || /^__metadata:/m.test(lock));
  const flags = name === 'npm' && lockFile ? flagsForLock(lock, 'overrides' in readManifest(root)) : [];
  return { name, isModernYarn, isPlugAndPlay: isModernYarn && isPlugAndPlay(root), lockFile, flags };
}

/** The command, for the user to run, that adds `specs` and brings the lock file into step with package.json. */
export function addCommand(manager: PackageManager, specs: readonly string[], hasWorkspaces: boolean): string {
  const { name, isModernYarn, flags } = manager;
  if (specs.length === 0) return [name, 'install', ...flags].join(' ');
  const verb = { npm: 'install --save-dev', yarn: 'add --dev', pnpm: 'add --save-dev', bun: 'add --dev' }[name];
  const inRoot = { npm: [], yarn: isModernYarn ? [] : ['-W'], pnpm: ['-w'], bun: [] }[name];
  return [name, verb, ...(hasWorkspaces ? inRoot : []), ...flags, ...specs.map(quoted)].join(' ');
}

const isOnPath = (program: string): boolean =>
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .some((folder) => ['', '.cmd', '.exe'].some((extension) => fs.existsSync(path.join(folder, program + extension))));

/** How to start the manager. Node brings npm, and Corepack fetches Yarn and pnpm where they are not installed. */
export const launcherOf = ({ name }: PackageManager): string[] =>
  isOnPath(name) || name === 'bun' ? [name] : ['corepack', name];

/** Corepack must neither ask nor add to package.json. */
export const MANAGER_ENV = { COREPACK_ENABLE_AUTO_PIN: '0', COREPACK_ENABLE_DOWNLOAD_PROMPT: '0' };

function installFlags({ name, isModernYarn, lockFile, flags }: PackageManager): string[] {
  if (isModernYarn) return ['--mode=skip-build', '--no-immutable'];
  const own = {
    npm: ['--no-audit', '--no-fund', '--include=dev', ...flags],
    yarn: ['--non-interactive', '--ignore-engines', '--production=false'],
    pnpm: ['--no-frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'],
    bun: [],
  };
  const withoutLock = { npm: '--no-package-lock', yarn: '--no-lockfile', pnpm: '--no-lockfile', bun: '--no-save' };
  return ['--ignore-scripts', ...own[name], ...(lockFile ? [] : [withoutLock[name]])];
}

/** Installs what the manifests under `root` name, with lifecycle scripts off. Returns what went wrong, if anything. */
export async function installPackages(root: string, manager: PackageManager): Promise<string | undefined> {
  const command = [...launcherOf(manager), 'install', ...installFlags(manager)];
  const options = { cwd: root, timeoutMs: INSTALL_TIMEOUT_MS, env: MANAGER_ENV, isLong: true };
  let ran = await run(command, options);
  // Many older projects have peers that never agreed.
  if (ran.exitCode !== 0 && ran.output.includes('ERESOLVE'))
    ran = await run([...command, '--legacy-peer-deps'], options);
  return ran.exitCode === 0 ? undefined : `\`${command.join(' ')}\` failed:\n${outputTail(ran)}`;
}
