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
export function replaceFile(file: string, bytes: Buffer, mode: number | undefined): void {
  const temporary = temporaryOf(file);
  if (isPresent(temporary)) fs.unlinkSync(temporary);
  else fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, bytes, { flag: 'wx' });
  if (mode !== undefined) fs.chmodSync(temporary, mode);
  fs.renameSync(temporary, file);
}

/** The absolute path of a file of the project. Refuses a link, and a path that leads out through one. */
export function insideProject(root: string, file: string): string {
  const absolute = path.resolve(root, file);
  let existing = path.dirname(absolute);
  while (!isPresent(existing)) existing = path.dirname(existing);
  const leaves = leadsOutside(fs.realpathSync.native(root), fs.realpathSync.native(existing));
  if (leaves || fs.lstatSync(absolute, { throwIfNoEntry: false })?.isSymbolicLink()) throw new CannotRun(`${file} is a link or lies outside ${root}; nothing was written`);
  return absolute;
}
