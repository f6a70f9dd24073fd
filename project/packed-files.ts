import packlist from 'npm-packlist';
import { readManifest } from './packages.ts';
import { workspacePackages } from './workspaces.ts';

/** The folders, relative to the root, of the packages that can be published. */
export function publishedFolders(root: string): string[] {
  const manifests = [{ ...readManifest(root), folder: '' }, ...workspacePackages(root)];
  return manifests.filter((manifest) => manifest.name && !manifest.private).map(({ folder }) => folder);
}

/** The files that npm would pack, relative to the package. Unlike `npm pack`, this runs none of its scripts. */
export async function packedFiles(folder: string): Promise<string[]> {
  const manifest = readManifest(folder);
  const bin = typeof manifest.bin === 'string' ? { bin: manifest.bin } : manifest.bin;
  const files = await packlist({
    path: folder,
    package: { ...manifest, bin },
    isProjectRoot: true,
    edgesOut: new Map(),
  });
  return files.map((file) => file.replace(/^\.\//, '')).toSorted();
}
