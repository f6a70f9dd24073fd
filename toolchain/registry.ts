import fs from 'node:fs';
import path from 'node:path';
import semver from 'semver';
import { TemporaryFolder } from '../project/temporary-folder.ts';
import { run } from './process.ts';

/** The newest release in a range that is no stub of a `@types` package. `unknown`: the registry could not be asked. */
export type Release = { version: string; isNewest: boolean } | 'none' | 'unknown';

interface Listed {
  version: string;
  description?: string;
  deprecated?: string;
}

const TIMEOUT_MS = 30_000;
const AT_ONCE = 4;

/** npm comes with Node, whichever manager the project uses. */
async function newestRelease(folder: string, spec: string): Promise<Release> {
  const command = ['npm', 'view', spec, 'name', 'version', 'description', 'deprecated', '--json', '--fetch-retries=0'];
  const { exitCode, stdout, output } = await run(command, { cwd: folder, timeoutMs: TIMEOUT_MS });
  if (exitCode !== 0) return /\bE404\b/.test(output) ? 'none' : 'unknown';
  const listed: Listed[] = [JSON.parse(stdout.trim() || '[]')].flat();
  const newestFirst = listed.toSorted((a, b) => semver.rcompare(a.version, b.version));
  const index = newestFirst.findIndex(
    ({ description, deprecated }) => !/\bstub (types|TypeScript)/i.test(`${description} ${deprecated}`),
  );
  return index < 0 ? 'none' : { version: newestFirst[index].version, isNewest: index === 0 };
}

/** Looks up `name@range` specs, a few at a time. Once the registry gives no answer, the rest are not tried. */
export async function newestReleases(root: string, specs: readonly string[]): Promise<Release[]> {
  const releases: Release[] = specs.map(() => 'unknown');
  const pending = [...specs.entries()];
  // npm takes the registry from the project's .npmrc, but refuses to work beside some older package.json files.
  const folder = new TemporaryFolder('registry');
  const settings = path.join(root, '.npmrc');
  if (fs.existsSync(settings)) fs.copyFileSync(settings, path.join(folder.path, '.npmrc'));
  fs.writeFileSync(path.join(folder.path, 'package.json'), '{}');
  const drain = async (): Promise<void> => {
    for (let next = pending.shift(); next; next = pending.shift()) {
      const [index, spec] = next;
      releases[index] = await newestRelease(folder.path, spec);
      if (releases[index] === 'unknown') return;
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, drain)).finally(() => folder.dispose());
  return releases;
}
