import path from 'node:path';
import semver from 'semver';
import type { PackageNeed } from '../../../codemods/configs/move.ts';
import type { Setup } from '../../../codemods/configs/setup.ts';
import { raiseInCatalogs, acceptAsPeer, CATALOG_FILES } from '../../../codemods/configs/tools/versions.ts';
import { addDependency, shareReactTypes } from '../../../codemods/configs/tools/dependencies.ts';
import type { FileChange } from '../../../project/changes.ts';
import { dependenciesOf } from '../../../project/packages.ts';
import { readSource } from '../../../project/read-source.ts';
import type { PackageManager } from '../../../toolchain/package-manager.ts';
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
  const declared = dependenciesOf(plan.toolchain.packages.manifests.get('') ?? {});
  const reactTypes = added.find(({ name }) => name === '@types/react')?.range ?? declared['@types/react'];
  const areShared = added.some(({ name }) => /^@types\/.*(react-(?!dom$)|enzyme)/.test(name));
  if (reactTypes && areShared && plan.toolchain.packageManager.name === 'yarn') {
    setup.run('package-added', { tool: 'manifest', file: 'package.json' }, [shareReactTypes(reactTypes)]);
  }
  return added;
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
