import fs from 'node:fs';
import { isPresent, projectGuard, replaceFile, temporaryOf } from './files.ts';
import { hashOf, type JournalEntry, type StoredJournal } from './journal.ts';
import type { UndoResult } from './undo.ts';

/** Works from any point of an interrupted write, or of an interrupted undo. */
export function restore(root: string, stored: StoredJournal): UndoResult {
  const find = projectGuard(root);
  const { journal, originals } = stored.read();
  const bytesOf = ({ original }: JournalEntry): Buffer | undefined => (original ? originals.subarray(original.offset, original.offset + original.length) : undefined);
  const conflicts = journal.entries.flatMap((entry) => {
    const known = [entry.written, entry.original && hashOf(bytesOf(entry)!)];
    return [...new Set([entry.path, entry.newPath])].filter((file) => {
      const absolute = find(file).absolute;
      return isPresent(absolute) && !(fs.statSync(absolute).isFile() && known.includes(hashOf(fs.readFileSync(absolute))));
    });
  });
  const result: UndoResult = { command: 'undo', root, restored: [], removed: [], conflicts };
  if (conflicts.length > 0) return result;

  stored.isComplete = false;
  // Removing comes first: on a full disk it makes the room for the originals.
  for (const entry of journal.entries) {
    const written = find(entry.newPath).absolute;
    fs.rmSync(temporaryOf(written), { force: true });
    if ((entry.original && entry.newPath === entry.path) || !isPresent(written)) continue;
    fs.rmSync(written);
    result.removed.push(entry.newPath);
  }
  for (const entry of journal.entries) {
    const [file, bytes] = [find(entry.path).absolute, bytesOf(entry)];
    if (!bytes || (isPresent(file) && fs.readFileSync(file).equals(bytes))) continue;
    replaceFile(file, bytes, entry.original!.mode);
    result.restored.push(entry.path);
  }
  for (const folder of journal.folders.toReversed().map((name) => find(name).absolute)) {
    if (isPresent(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  }
  stored.discard();
  return result;
}
