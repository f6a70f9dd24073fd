// Which files a command reads, told by their access times. That needs no knowledge of the tool.
import fs from 'node:fs';
import path from 'node:path';

/** With `relatime`, a read updates only an access time that is older than the file's last change. */
const LONG_AGO = new Date('2001-01-01');

function markUnread(file: string): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (stats?.isFile()) fs.utimesSync(file, LONG_AGO, stats.mtime);
  return stats?.isFile() ?? false;
}

function wasRead(file: string): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  return stats !== undefined && stats.atimeMs !== LONG_AGO.getTime();
}

/** Tries it, since `noatime` and some file systems keep none. */
export function keepsAccessTimes(folder: string): boolean {
  const probe = path.join(folder, 'access-probe');
  fs.writeFileSync(probe, 'probe');
  markUnread(probe);
  const startsUnread = !wasRead(probe);
  fs.readFileSync(probe);
  return startsUnread && wasRead(probe);
}

/** Gives a function that says which of `files` have been read since this call. */
export function watchReads(root: string, files: readonly string[]): () => Set<string> {
  const watched = files.filter((file) => markUnread(path.join(root, file)));
  return () => new Set(watched.filter((file) => wasRead(path.join(root, file))));
}
