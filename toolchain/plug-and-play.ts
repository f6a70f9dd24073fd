// Yarn's Plug'n'Play keeps packages in archives. The checkers read folders, so they get a copy with node_modules.
import fs from 'node:fs';
import path from 'node:path';
import { parseDocument, type Document } from 'yaml';
import { CannotRun } from '../project/errors.ts';

const SETTINGS = '.yarnrc.yml';

function settingsOf(root: string): Document {
  const file = path.join(root, SETTINGS);
  return parseDocument(fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');
}

const hasLoader = (root: string): boolean => fs.existsSync(path.join(root, '.pnp.cjs'));

/** For Yarn 2 or later, where it is the default. */
export function isPlugAndPlay(root: string): boolean {
  const hasFolders = fs.existsSync(path.join(root, 'node_modules/.yarn-state.yml'));
  return hasLoader(root) || (!hasFolders && (settingsOf(root).get('nodeLinker') ?? 'pnp') === 'pnp');
}

export function useNodeModules(copy: string): void {
  const settings = settingsOf(copy);
  settings.set('nodeLinker', 'node-modules');
  fs.writeFileSync(path.join(copy, SETTINGS), settings.toString());
}

/** Every import of a package would be taken for an error, and suppressed. */
export function assertPackagesReadable(root: string, advice: string): void {
  if (!hasLoader(root)) return;
  throw new CannotRun(`Yarn's Plug'n'Play (PnP) hides the packages from the checkers; nothing was changed. ${advice}`);
}
