import fs from 'node:fs';
import { projectGuard, replaceFile, temporaryOf } from './files.ts';
import { hashOf, type JournalEntry, type StoredJournal } from './journal.ts';

export interface UndoResult {
  command: 'undo';
  root: string;
  restored: string[];
  removed: string[];
  /** Files edited since the write. If there are any, nothing was changed. */
  conflicts: string[];
}

/** Works from any point of an interrupted write, or of an interrupted undo. */
export function restore(root: string, stored: StoredJournal): UndoResult {
  const find = projectGuard(root);
  const { journal, originals } = stored.read();
  const bytesOf = ({ original }: JournalEntry): Uint8Array | undefined =>
    original ? originals.subarray(original.offset, original.offset + original.length) : undefined;
  const conflicts = journal.entries.flatMap((entry) => {
    const known = [entry.written, entry.original && hashOf(bytesOf(entry)!)];
    return [...new Set([entry.path, entry.newPath])].filter((file) => {
      const { absolute, stats } = find(file);
      return stats && !(stats.isFile() && known.includes(hashOf(fs.readFileSync(absolute))));
    });
  });
  const result: UndoResult = { command: 'undo', root, restored: [], removed: [], conflicts };
  if (conflicts.length > 0) return result;

  stored.isComplete = false;
  // Removing comes first: on a full disk it makes the room for the originals.
  for (const entry of journal.entries) {
    const { absolute: written, stats } = find(entry.newPath);
    fs.rmSync(temporaryOf(written), { force: true });
    if ((entry.original && entry.newPath === entry.path) || !stats) continue;
    fs.rmSync(written);
    result.removed.push(entry.newPath);
  }
  for (const entry of journal.entries) {
    const { absolute: file, stats } = find(entry.path);
    const bytes = bytesOf(entry);
    if (!bytes || (stats && fs.readFileSync(file).equals(bytes))) continue;
    replaceFile(file, bytes, entry.original!.mode);
    result.restored.push(entry.path);
  }
  for (const { absolute: folder, stats } of journal.folders.toReversed().map(find)) {
    if (stats && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  }
  stored.discard();
  return result;
}
