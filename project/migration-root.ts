import path from 'node:path';
import { folderAbove, holds, projectRoot } from './root.ts';
import { workspacePackages } from './workspaces.ts';

/** A package is migrated as part of the workspace that lists it, or of the project whose .flowconfig governs it. */
export function migrationRoot(folder: string): string {
  const own = projectRoot(folder);
  const listsIt = (above: string): boolean =>
    workspacePackages(above).some((member) => path.join(above, member.folder) === own);
  return folderAbove(own, listsIt) ?? folderAbove(own, holds('.flowconfig')) ?? own;
}
