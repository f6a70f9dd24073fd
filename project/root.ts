import fs from 'node:fs';
import path from 'node:path';
import { CannotRun } from './errors.ts';
import { relativePath } from './paths.ts';

const MARKERS = ['.flowconfig', 'tsconfig.json', 'package.json'];

/** The real path of what the user named. */
export function existingPath(given: string): string {
  if (!fs.existsSync(given)) throw new CannotRun(`${given} does not exist`);
  return fs.realpathSync(given);
}

/** The nearest folder at or above `folder` with a project's configuration, within its repository; else `folder` itself. */
export function projectRoot(folder: string): string {
  for (let current = folder; ; current = path.dirname(current)) {
    if (MARKERS.some((marker) => fs.existsSync(path.join(current, marker)))) return current;
    if (fs.existsSync(path.join(current, '.git')) || current === path.dirname(current)) return folder;
  }
}

/** The project that holds all of `paths`, and where in it they are. */
export function locate(paths: readonly string[]): { root: string; places: string[] } {
  const real = paths.map(existingPath);
  let shared = fs.statSync(real[0]).isDirectory() ? real[0] : path.dirname(real[0]);
  while (real.some((file) => /^\.\.($|\/)/.test(relativePath(shared, file)))) shared = path.dirname(shared);
  const root = projectRoot(shared);
  return { root, places: real.map((file) => relativePath(root, file)) };
}
