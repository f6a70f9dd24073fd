import path from 'node:path';
import semver from 'semver';
import { dependenciesOf, packageFolder, readManifest, type Manifest } from '../project/packages.ts';

/** The project's own packages, and what they depend on. */
export class Packages {
  /** By folder, relative to the root, which is ''. */
  readonly manifests: ReadonlyMap<string, Manifest>;
  /** The range of each dependency, and the first folder that names it. */
  readonly #declared = new Map<string, { range: string; folder: string }>();

  constructor(
    readonly root: string,
    folders: readonly string[],
  ) {
    this.manifests = new Map(folders.map((folder) => [folder, readManifest(path.join(root, folder))]));
    for (const [folder, manifest] of [...this.manifests].toReversed()) {
      for (const [name, range] of Object.entries(dependenciesOf(manifest))) this.#declared.set(name, { range, folder });
    }
  }

  get declared(): string[] {
    return [...this.#declared.keys()];
  }

  declares(...names: string[]): boolean {
    return names.some((name) => this.#declared.has(name));
  }

  /** The folder from which the package is used. */
  userOf(name: string): string {
    return path.join(this.root, this.#declared.get(name)?.folder ?? '');
  }

  installedAt(name: string): string | undefined {
    return packageFolder(this.userOf(name), name);
  }

  /** The installed version, or else the lowest that the manifest allows. */
  versionOf(name: string): string | undefined {
    const folder = this.installedAt(name);
    if (folder) return readManifest(folder).version;
    const range = semver.validRange(this.#declared.get(name)?.range ?? 'none');
    return range ? semver.minVersion(range)?.version : undefined;
  }

  isAt(name: string, range: string): boolean {
    return semver.satisfies(this.versionOf(name) ?? '', range, { includePrerelease: true });
  }

  /** The project's dependency that cannot do without `name`, if any. */
  dependentOn(name: string, leaving: readonly string[]): string | undefined {
    return this.declared.find((other) => {
      const folder = leaving.includes(other) ? undefined : this.installedAt(other);
      const { peerDependencies, peerDependenciesMeta } = folder ? readManifest(folder) : ({} as Manifest);
      return peerDependencies?.[name] !== undefined && !peerDependenciesMeta?.[name]?.optional;
    });
  }

  /** Whether the root has dependencies and none of them is installed, as in a fresh clone. */
  get areUninstalled(): boolean {
    const names = Object.keys(dependenciesOf(this.manifests.get('') ?? {}));
    return names.length > 0 && !names.some((name) => this.installedAt(name));
  }
}
