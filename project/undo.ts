import { CannotRun, messageOf } from './errors.ts';
import { StoredJournal } from './journal.ts';
import { withLock } from './lock.ts';
import { migrationRoot } from './migration-root.ts';
import { restore, type UndoResult } from './restore.ts';
import { existingPath, projectRoot } from './root.ts';

const journalAbove = (folder: string): string | undefined =>
  [folder, projectRoot(folder), migrationRoot(folder)].find((candidate) => StoredJournal.latest(candidate));

/** Takes the last write in the project at `dir` back, byte for byte. */
export function undo(dir: string): UndoResult {
  const folder = existingPath(dir);
  const root = journalAbove(folder) ?? projectRoot(folder);
  const nothingToUndo = new CannotRun(`there is nothing to undo in ${root}`);
  if (!StoredJournal.latest(root)) throw nothingToUndo;
  try {
    return withLock(root, () => {
      const stored = StoredJournal.latest(root);
      if (!stored) throw nothingToUndo;
      return restore(root, stored);
    });
  } catch (error) {
    throw error instanceof CannotRun
      ? error
      : new CannotRun(`undo stopped: ${messageOf(error)}. The journal is kept, so it can be run again.`);
  }
}
