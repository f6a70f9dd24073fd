import fs from 'node:fs';
import path from 'node:path';
import { CannotRun } from './errors.ts';
import { assertNoInterruptedWrite } from './journal.ts';
import { leadsOutside, relativePath } from './paths.ts';

const MARKERS = ['.flowconfig', 'tsconfig.json', 'package.json'];

/** The real path of what the user named. */
export function existingPath(given: string): string {
  if (!fs.existsSync(given)) throw new CannotRun(`${given} does not exist`);
  return fs.realpathSync(given);
}

/** The nearest folder at or above `folder`, within its repository, that passes `test`. */
export function folderAbove(folder: string, test: (folder: string) => boolean): string | undefined {
  for (let current = folder; ; current = path.dirname(current)) {
    if (test(current)) return current;
    if (fs.existsSync(path.join(current, '.git')) || current === path.dirname(current)) return undefined;
  }
}

export const holds =
  (...names: string[]) =>
  (folder: string): boolean =>
    names.some((name) => fs.existsSync(path.join(folder, name)));

const markedFolder = (folder: string): string | undefined => folderAbove(folder, holds(...MARKERS));

export const projectRoot = (folder: string): string => markedFolder(folder) ?? folder;

/** A path inside one project must not lead, through a link, to files of another. */
function assertStaysInProject(given: string, real: string): void {
  const project = markedFolder(path.dirname(path.resolve(given)));
  if (project && leadsOutside(fs.realpathSync(project), real))
    throw new CannotRun(`${given} is a link that leaves ${project}; if you mean ${real}, name that`);
}

/** The project that holds all of `paths`, and where in it they are. */
export function locate(paths: readonly string[], rootOf = projectRoot): { root: string; places: string[] } {
  const real = paths.map(existingPath);
  paths.forEach((given, index) => assertStaysInProject(given, real[index]));
  let shared = fs.statSync(real[0]).isDirectory() ? real[0] : path.dirname(real[0]);
  while (real.some((file) => leadsOutside(shared, file))) shared = path.dirname(shared);
  const root = rootOf(shared);
  assertNoInterruptedWrite(root);
  return { root, places: real.map((file) => relativePath(root, file)) };
}
