import { createRequire } from 'node:module';
import { readManifest, type Manifest } from './packages.ts';
import { workspacePackages } from './workspaces.ts';

/** Of npm's tree of packages, this is all that npm-packlist reads where nothing is bundled. */
type Packlist = (tree: {
  path: string;
  package: Manifest;
  isProjectRoot: true;
  edgesOut: Map<string, unknown>;
}) => Promise<string[]>;

/** The folders, relative to the root, of the packages that can be published. */
export function publishedFolders(root: string): string[] {
  const manifests = [{ ...readManifest(root), folder: '' }, ...workspacePackages(root)];
  return manifests.filter((manifest) => manifest.name && !manifest.private).map(({ folder }) => folder);
}

/** The files that npm would pack, relative to the package. Unlike `npm pack`, this runs none of its scripts. */
export async function packedFiles(folder: string): Promise<string[]> {
  const packlist: Packlist = createRequire(import.meta.url)('npm-packlist');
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
