import path from 'node:path';
import { migrate } from '../../index.ts';
import { flowProject } from './migrated.ts';
import { readTree } from './project.ts';

export const faultFiles = (name: string) =>
  readTree(path.join(import.meta.dirname, '../migrate/fixtures/faults', name));

/** Migrates a copy of one of the small inputs that once went wrong, with the current Flow. */
export async function migratedFault(name: string, { place = '.', flowPackage = 'flow-bin', ...options } = {}) {
  const dir = flowProject(faultFiles(name), flowPackage);
  const result = await migrate(path.join(dir, place), { write: true, ...options });
  return { dir, result, tree: readTree(dir) };
}
