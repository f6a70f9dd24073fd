// How npm was run when it wrote a lock file. Run another way, it upgrades packages that nobody asked it to.
import semver from 'semver';

interface LockedPackage {
  version?: string;
  /** Set if it is installed only as another's peer. */
  peer?: boolean;
  peerDependencies?: Record<string, string>;
  peerDependenciesMeta?: Record<string, { optional?: boolean } | undefined>;
}

type LockedPackages = Record<string, LockedPackage | undefined>;

interface Lock {
  lockfileVersion?: number;
  packages?: LockedPackages;
}

/** The package that Node finds under `name` from `folder`. */
function foundFrom(folder: string, name: string, packages: LockedPackages): LockedPackage | undefined {
  if (folder === '') return packages[`node_modules/${name}`];
  return packages[`${folder}/node_modules/${name}`] ?? foundFrom(folder.replace(/\/?[^/]*$/, ''), name, packages);
}

/** With `overrides` npm accepts a peer outside its range. */
function ignoresPeers(packages: LockedPackages, hasOverrides: boolean): boolean {
  const entries = Object.entries(packages);
  if (entries.some(([, locked]) => locked?.peer)) return false;
  return entries.some(([folder, locked]) =>
    Object.entries(locked?.peerDependencies ?? {}).some(([name, range]) => {
      const peer = foundFrom(folder, name, packages);
      if (!peer) return !locked?.peerDependenciesMeta?.[name]?.optional;
      const canBeJudged = !hasOverrides && peer.version && semver.validRange(range);
      return canBeJudged && !semver.satisfies(peer.version!, range, { includePrerelease: true });
    }),
  );
}

function parsed(text: string): Lock {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    // npm itself says what is wrong with it, or merges the conflict that it holds.
    return {};
  }
}

export function flagsForLock(text: string, hasOverrides: boolean): string[] {
  const { lockfileVersion, packages = {} } = parsed(text);
  // npm 6 wrote this format, and did not install peers.
  if (lockfileVersion === 1) return ['--legacy-peer-deps', '--lockfile-version=1'];
  return ignoresPeers(packages, hasOverrides) ? ['--legacy-peer-deps'] : [];
}
