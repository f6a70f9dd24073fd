import fs from 'node:fs';
import path from 'node:path';
import semver from 'semver';
import { globSync } from 'tinyglobby';
import type { PackageNeed } from '../../../codemods/configs/move.ts';
import type { Setup } from '../../../codemods/configs/setup.ts';
import { addDependency, addResolution } from '../../../codemods/configs/tools/dependencies.ts';
import { raiseInCatalogs, acceptAsPeer, CATALOG_FILES } from '../../../codemods/configs/tools/versions.ts';
import type { FileChange } from '../../../project/changes.ts';
import { dependenciesOf, readManifest } from '../../../project/packages.ts';
import { readSource } from '../../../project/read-source.ts';
import type { PackageManager } from '../../../toolchain/package-manager.ts';
import type { Packages } from '../../../toolchain/packages.ts';
import { newestReleases } from '../../../toolchain/registry.ts';
import type { Plan } from '../plan/index.ts';

/** A project that pins its versions gets pinned ones. */
async function inProjectsStyle({ survey, toolchain }: Plan, needs: readonly PackageNeed[]): Promise<PackageNeed[]> {
  const ranges = Object.values(dependenciesOf(toolchain.packages.manifests.get('') ?? {}));
  const pins = ranges.filter((range) => semver.valid(range)).length > ranges.length / 2;
  const releases = pins
    ? await newestReleases(
        survey.root,
        toolchain.packageManager,
        needs.map(({ name, range }) => `${name}@${range}`),
      )
    : [];
  return needs.map((need, index) => {
    const release = releases[index];
    return typeof release === 'object' ? { ...need, range: release.version } : need;
  });
}

/** Puts the needed packages into the manifests. Returns them, with the ranges that were written. */
export async function addToManifests(plan: Plan, setup: Setup, needs: readonly PackageNeed[]): Promise<PackageNeed[]> {
  const added = await inProjectsStyle(plan, needs);
  for (const target of plan.tooling.targets.filter(({ tool }) => tool === 'manifest')) {
    setup.run('package-added', target, added.map(addDependency));
  }
  for (const file of CATALOG_FILES) setup.run('package-added', { tool: 'other', file }, added.map(raiseInCatalogs));
  const typeScript = added.find(({ name }) => name === 'typescript');
  if (typeScript) setup.run('package-added', { tool: 'manifest', file: 'package.json' }, [acceptAsPeer(typeScript)]);
  return added;
}

/**
 * Yarn gives a package that asks for any `@types/react` the newest, whose components do not fit the project's own.
 * Where the install in `root` shows that it did, this has all share one. Returns whether to install again.
 */
export function shareReactTypes({ toolchain }: Plan, setup: Setup, root: string): boolean {
  const range = dependenciesOf(readManifest(root))['@types/react'];
  if (!range || toolchain.packageManager.name !== 'yarn') return false;
  const nested = globSync('node_modules/@types/*/node_modules/@types/react/package.json', { cwd: root });
  const isAdded = (file: string): boolean => !fs.existsSync(path.join(toolchain.packages.root, file));
  if (!nested.some(isAdded)) return false;
  const before = setup.textOf('package.json');
  setup.run('package-added', { tool: 'manifest', file: 'package.json' }, [addResolution('@types/react', range)]);
  if (setup.textOf('package.json') === before) return false;
  const why = 'the added types would bring a second, newer copy';
  setup.changedSettings.push({ file: 'package.json', name: 'resolutions.@types/react', to: range, why });
  return true;
}

const LOCKED_BABEL = /^"@babel\/core@.*\r?\n(?: .*\r?\n)*/gm;

/** Yarn would leave Jest and its like the old Babel that is locked for their ranges. Unlocked, they share the new one. */
export function unlockedBabel({ survey, toolchain }: Plan, setup: Setup): FileChange[] {
  const { lockFile } = toolchain.packageManager;
  if (lockFile !== 'yarn.lock' || !setup.needs.has('@babel/core')) return [];
  const { text, bom } = readSource(path.join(survey.root, lockFile), Infinity);
  return [
    { path: lockFile, newPath: lockFile, before: text, after: text.replaceAll(LOCKED_BABEL, ''), bom, rules: [] },
  ];
}

/** A manager may raise a package of the project's to share it with one that is added. That can change what runs. */
export function noteOtherUpgrades({ toolchain }: Plan, setup: Setup, asked: readonly string[], now: Packages): void {
  const { packages, packageManager } = toolchain;
  const file = packageManager.lockFile;
  if (!file) return;
  for (const name of packages.declared.filter((other) => !asked.includes(other))) {
    const [from, to] = [packages, now].map((side) => side.installedAt(name) && side.versionOf(name));
    const why = `${packageManager.name} changed it along with the packages that are added`;
    if (from && to && from !== to) setup.changedSettings.push({ file, name, from, to, why });
  }
}

/** What the install in the copy did to the lock file. */
export function lockFileChange(root: string, copy: string, { lockFile }: PackageManager): FileChange[] {
  // Bun's earlier lock file is no text. The install in the project updates it.
  if (!lockFile || lockFile === 'bun.lockb') return [];
  const [before, after] = [root, copy].map((folder) => readSource(path.join(folder, lockFile), Infinity));
  const rules = [{ rule: 'package-added', line: 1 }];
  const change = { path: lockFile, newPath: lockFile, before: before.text, after: after.text, bom: before.bom, rules };
  return before.text === after.text ? [] : [change];
}
