import path from 'node:path';
import { findFiles } from './find-files.ts';
import { readManifest, type Manifest } from './packages.ts';

export interface WorkspacePackage extends Manifest {
  name: string;
  /** Relative to the root. */
  folder: string;
}

/** The packages that the root's package.json lists as workspaces. */
export function workspacePackages(root: string): WorkspacePackage[] {
  const { workspaces = [] } = readManifest(root);
  const globs = (Array.isArray(workspaces) ? workspaces : (workspaces.packages ?? [])).map((glob) =>
    glob.replace(/\/$/, ''),
  );
  const excluded = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  return globs
    .flatMap((glob) => (glob.startsWith('!') ? [] : findFiles(root, `${glob}/package.json`, excluded)))
    .flatMap((file) => {
      const folder = path.posix.dirname(file);
      const manifest = readManifest(path.join(root, folder));
      return manifest.name ? [{ ...manifest, name: manifest.name, folder }] : [];
    });
}
