import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { findFiles } from './find-files.ts';
import { readManifest, type Manifest } from './packages.ts';

export interface WorkspacePackage extends Manifest {
  name: string;
  /** Relative to the root. */
  folder: string;
}

/** The `packages` of pnpm's or Lerna's file, which YAML reads alike. */
function listedPackages(root: string, name: string): string[] {
  const file = path.join(root, name);
  if (!fs.existsSync(file)) return [];
  try {
    return parse(fs.readFileSync(file, 'utf8'))?.packages ?? ['packages/*'];
  } catch {
    // The package manager will name the mistake.
    return [];
  }
}

/** The packages that the root lists as workspaces. */
export function workspacePackages(root: string): WorkspacePackage[] {
  const { workspaces = [] } = readManifest(root);
  const globs = [
    ...(Array.isArray(workspaces) ? workspaces : (workspaces.packages ?? [])),
    ...listedPackages(root, 'pnpm-workspace.yaml'),
    ...listedPackages(root, 'lerna.json'),
  ].map((glob) => glob.replace(/^\.\/|\/$/g, ''));
  const excluded = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const manifests = globs.filter((glob) => !glob.startsWith('!')).map((glob) => `${glob}/package.json`);
  if (manifests.length === 0) return [];
  return findFiles(root, manifests, excluded).flatMap((file) => {
    const folder = path.posix.dirname(file);
    const manifest = readManifest(path.join(root, folder));
    return manifest.name && folder !== '.' ? [{ ...manifest, name: manifest.name, folder }] : [];
  });
}
