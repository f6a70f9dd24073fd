import fs from 'node:fs';
import path from 'node:path';
import semver from 'semver';
import { TemporaryFolder } from '../project/temporary-folder.ts';
import { inParallel } from '../support/in-parallel.ts';
import { launcherOf, MANAGER_ENV, type PackageManager } from './package-manager.ts';
import { run } from './process.ts';

/** The newest release in a range that is no stub of a `@types` package. `unknown`: the registry could not be asked. */
export type Release = { version: string; isNewest: boolean } | 'none' | 'unknown';

interface Listed {
  version: string;
  description?: string;
  deprecated?: string;
}

const TIMEOUT_MS = 30_000;
const FETCH_TIMEOUT_MS = 10 * 60_000;
const AT_ONCE = 4;

const isStub = ({ description, deprecated }: Listed): boolean =>
  /\bstub (types|TypeScript)/i.test(`${description} ${deprecated}`);

/** npm takes the registry from the project's .npmrc, but refuses to work beside some older package.json files. */
function folderForNpm(root: string): TemporaryFolder {
  const folder = new TemporaryFolder('registry');
  const settings = path.join(root, '.npmrc');
  if (fs.existsSync(settings)) fs.copyFileSync(settings, path.join(folder.path, '.npmrc'));
  fs.writeFileSync(path.join(folder.path, 'package.json'), '{}');
  return folder;
}

/** npm comes with Node, and reads the same settings as pnpm and Bun. */
async function askNpm(folder: string, spec: string): Promise<Release> {
  const command = ['npm', 'view', spec, 'name', 'version', 'description', 'deprecated', '--json', '--fetch-retries=0'];
  const { exitCode, stdout, output } = await run(command, { cwd: folder, timeoutMs: TIMEOUT_MS });
  if (exitCode !== 0) return /\bE404\b/.test(output) ? 'none' : 'unknown';
  const listed: Listed[] = [JSON.parse(stdout.trim() || '[]')].flat();
  const newestFirst = listed.toSorted((a, b) => semver.rcompare(a.version, b.version));
  const index = newestFirst.findIndex((release) => !isStub(release));
  return index < 0 ? 'none' : { version: newestFirst[index].version, isNewest: index === 0 };
}

/** From version 2, Yarn has registries and tokens of its own. It describes one release at a time. */
async function askYarn(root: string, manager: PackageManager, spec: string): Promise<Release> {
  const [, name, range] = /^(.+)@(.*)$/.exec(spec)!;
  const describe = async (version: string): Promise<(Listed & { versions: string[] }) | 'none' | 'unknown'> => {
    const fields = ['--json', '--fields', 'version,versions,description,deprecated'];
    const command = [...launcherOf(manager), 'npm', 'info', `${name}@${version}`, ...fields];
    const { exitCode, stdout, output } = await run(command, { cwd: root, timeoutMs: TIMEOUT_MS, env: MANAGER_ENV });
    if (exitCode !== 0) return /\b404\b/.test(output) ? 'none' : 'unknown';
    return JSON.parse(stdout.trim().split('\n').at(-1)!);
  };
  const newest = await describe(range);
  if (typeof newest === 'string') return newest;
  const versions = semver.rsort(newest.versions.filter((version) => semver.satisfies(version, range)));
  for (const version of versions) {
    const release = version === newest.version ? newest : await describe(version);
    if (typeof release === 'string') return release;
    if (!isStub(release)) return { version, isNewest: version === versions[0] };
  }
  return 'none';
}

/** Looks up `name@range` specs, a few at a time. Once the registry gives no answer, the rest are not tried. */
export async function newestReleases(
  root: string,
  manager: PackageManager,
  specs: readonly string[],
): Promise<Release[]> {
  const folder = folderForNpm(root);
  const releases = await inParallel(specs, AT_ONCE, async (spec) => {
    const release = await (manager.isModernYarn ? askYarn(root, manager, spec) : askNpm(folder.path, spec));
    return release === 'unknown' ? undefined : release;
  }).finally(() => folder.dispose());
  return releases.map((release) => release ?? 'unknown');
}

/** Installs one package apart from the project, with its scripts off. `use` gets its folder, if that worked. */
export async function fetchPackage(
  root: string,
  name: string,
  range: string,
  use: (folder: string) => void,
): Promise<void> {
  const folder = folderForNpm(root);
  try {
    const command = ['npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund', `${name}@${range}`];
    const { exitCode } = await run(command, { cwd: folder.path, timeoutMs: FETCH_TIMEOUT_MS, isLong: true });
    if (exitCode === 0) use(path.join(folder.path, 'node_modules', name));
  } finally {
    folder.dispose();
  }
}
