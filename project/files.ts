import fs from 'node:fs';
import path from 'node:path';
import { CannotRun } from './errors.ts';
import { leadsOutside } from './paths.ts';

export const temporaryOf = (file: string): string => path.join(path.dirname(file), '.flowshift-tmp');

export const isPresent = (file: string): boolean => fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;

/** The nearest folder, from `start` upwards, that holds `entry`. */
export function folderHolding(entry: string, start: string): string | undefined {
  for (let folder = path.resolve(start); ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, entry))) return folder;
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** Puts a file in place whole or not at all, and never through a link. */
export function replaceFile(file: string, bytes: Uint8Array, mode: number | undefined): void {
  const temporary = temporaryOf(file);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx' });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') fs.unlinkSync(temporary);
    else if (code === 'ENOENT') fs.mkdirSync(path.dirname(file), { recursive: true });
    else throw error;
    fs.writeFileSync(temporary, bytes, { flag: 'wx' });
  }
  if (mode !== undefined) fs.chmodSync(temporary, mode);
  fs.renameSync(temporary, file);
}

/**
 * Finds files of the project, and refuses a link or a path that leads out through one. It looks at each folder once.
 */
export function projectGuard(root: string): (file: string) => { absolute: string; stats: fs.Stats | undefined } {
  const realRoot = fs.realpathSync.native(root);
  const known = new Map<string, boolean>();
  const leaves = (folder: string): boolean => {
    if (!known.has(folder))
      known.set(
        folder,
        isPresent(folder) ? leadsOutside(realRoot, fs.realpathSync.native(folder)) : leaves(path.dirname(folder)),
      );
    return known.get(folder)!;
  };
  return (file) => {
    const absolute = path.resolve(root, file);
    const stats = fs.lstatSync(absolute, { throwIfNoEntry: false });
    if (leaves(path.dirname(absolute)) || stats?.isSymbolicLink())
      throw new CannotRun(`${file} is a link or lies outside ${root}; nothing was written`);
    return { absolute, stats };
  };
}

/** Writing to `to` afterwards could change `from`. */
export function linkOrCopy(from: string, to: string): void {
  fs.mkdirSync(path.dirname(to), { recursive: true });
  try {
    fs.linkSync(fs.realpathSync(from), to);
  } catch {
    fs.copyFileSync(from, to);
  }
}
