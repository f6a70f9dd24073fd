import fs from 'node:fs';
import { CannotRun, messageOf } from './errors.ts';
import { insideProject, isPresent, replaceFile, temporaryOf } from './files.ts';
import { hashOf, StoredJournal, type JournalEntry } from './journal.ts';
import { existingPath, projectRoot } from './root.ts';

export interface UndoResult {
  command: 'undo';
  root: string;
  restored: string[];
  removed: string[];
  /** Files edited since the write. If there are any, nothing was changed. */
  conflicts: string[];
}

/** Takes the last write in the project at `dir` back, byte for byte. */
export function undo(dir: string): UndoResult {
  const folder = existingPath(dir);
  const root = StoredJournal.latest(folder) ? folder : projectRoot(folder);
  const stored = StoredJournal.latest(root);
  if (!stored) throw new CannotRun(`there is nothing to undo in ${root}`);
  try {
    return restore(root, stored);
  } catch (error) {
    throw error instanceof CannotRun ? error : new CannotRun(`undo stopped: ${messageOf(error)}. The journal is kept, so it can be run again.`);
  }
}

/** Works from any point of an interrupted write, or of an interrupted undo. */
export function restore(root: string, stored: StoredJournal): UndoResult {
  const { journal, originals } = stored.read();
  const bytesOf = ({ original }: JournalEntry): Buffer | undefined => (original ? originals.subarray(original.offset, original.offset + original.length) : undefined);
  const conflicts = journal.entries.flatMap((entry) => {
    const known = [entry.written, entry.original && hashOf(bytesOf(entry)!)];
    return [...new Set([entry.path, entry.newPath])].filter((file) => {
      const absolute = insideProject(root, file);
      return isPresent(absolute) && !(fs.statSync(absolute).isFile() && known.includes(hashOf(fs.readFileSync(absolute))));
    });
  });
  const result: UndoResult = { command: 'undo', root, restored: [], removed: [], conflicts };
  if (conflicts.length > 0) return result;

  stored.isComplete = false;
  // Removing comes first: on a full disk it makes the room for the originals.
  for (const entry of journal.entries) {
    const written = insideProject(root, entry.newPath);
    fs.rmSync(temporaryOf(written), { force: true });
    if ((entry.original && entry.newPath === entry.path) || !isPresent(written)) continue;
    fs.rmSync(written);
    result.removed.push(entry.newPath);
  }
  for (const entry of journal.entries) {
    const [file, bytes] = [insideProject(root, entry.path), bytesOf(entry)];
    if (!bytes || (isPresent(file) && fs.readFileSync(file).equals(bytes))) continue;
    replaceFile(file, bytes, entry.original!.mode);
    result.restored.push(entry.path);
  }
  for (const folder of journal.folders.toReversed().map((name) => insideProject(root, name))) {
    if (isPresent(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  }
  stored.discard();
  return result;
}
