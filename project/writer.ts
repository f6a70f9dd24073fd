import fs from 'node:fs';
import path from 'node:path';
import { someOf } from '../support/some-of.ts';
import type { FileChange } from './changes.ts';
import { CannotRun, messageOf } from './errors.ts';
import { isPresent, projectGuard, replaceFile } from './files.ts';
import { assertCanCommit, commitChanges, lineBreaksByAttribute, uncommittedFiles } from './git.ts';
import { assertNoInterruptedWrite, hashOf, StoredJournal, type JournalEntry } from './journal.ts';
import { withLock } from './lock.ts';
import { restore } from './restore.ts';

export interface WriteOptions {
  /** Write although the git tree has uncommitted changes. */
  force?: boolean;
  /** Commit the renames, and then the content. */
  git?: boolean;
}

const bytesOf = (text: string, { bom }: FileChange): Buffer => Buffer.from(bom ? `\uFEFF${text}` : text);

/** The refusals that need no plan. A long command calls this early, to fail before its work rather than after. */
export function assertCanWrite(root: string, { force = false, git = false }: WriteOptions): void {
  assertNoInterruptedWrite(root);
  if (git) assertCanCommit(root);
  const dirty = force ? [] : uncommittedFiles(root);
  if (dirty.length > 0) {
    const files = someOf(dirty, 1);
    throw new CannotRun(`the git tree has uncommitted changes (${files}). Commit or stash them, or pass --force.`);
  }
}

/**
 * Writes all of `changes` or none, with a journal from which `undo` can take them back. `subject` is for the commit,
 * whose hash it gives.
 */
export function writeChanges(
  root: string,
  changes: readonly FileChange[],
  options: WriteOptions = {},
  subject = 'Rewrite types with flowshift',
): string | undefined {
  if (changes.length === 0) return undefined;
  return withLock(root, () => {
    assertCanWrite(root, options);
    writeAll(root, withLineBreaks(root, changes));
    return options.git ? commitChanges(root, changes, subject) : undefined;
  });
}

/** A new name may fall under other .gitattributes than the old one did. */
function withLineBreaks(root: string, changes: readonly FileChange[]): FileChange[] {
  const lineBreaks = lineBreaksByAttribute(
    root,
    changes.map(({ newPath }) => newPath),
  );
  return changes.map((change) => {
    const lineBreak = lineBreaks.get(change.newPath);
    return lineBreak && change.after ? { ...change, after: change.after.replace(/\r?\n/g, lineBreak) } : change;
  });
}

function writeAll(root: string, changes: readonly FileChange[]): void {
  const { entries, originals, contents } = plan(root, changes);
  let stored: StoredJournal | undefined;
  try {
    stored = StoredJournal.create(root, { entries, folders: missingFolders(root, changes) }, originals);
    contents.forEach((content, index) => {
      if (content) replaceFile(path.join(root, entries[index].newPath), content, entries[index].original?.mode);
    });
    for (const change of changes)
      if (change.after === null || change.newPath !== change.path) fs.unlinkSync(path.join(root, change.path));
    stored.isComplete = true;
  } catch (error) {
    throw new CannotRun(
      `writing failed: ${messageOf(error)}. ${stored ? rollBack(root, stored) : 'Nothing was changed.'}`,
    );
  }
}

function rollBack(root: string, stored: StoredJournal): string {
  try {
    if (restore(root, stored).conflicts.length === 0) return 'Every file is back as it was.';
  } catch {
    // The journal is still there, and the advice below holds.
  }
  return 'Every original is in the journal: run `flowshift undo` to restore them.';
}

function plan(
  root: string,
  changes: readonly FileChange[],
): { entries: JournalEntry[]; originals: Buffer; contents: (Buffer | null)[] } {
  const find = projectGuard(root);
  const contents = changes.map((change) => (change.after === null ? null : bytesOf(change.after, change)));
  const originals: Buffer[] = [];
  let offset = 0;
  const entries = changes.map((change, index): JournalEntry => {
    const [source, target] = [find(change.path), find(change.newPath)];
    if ((change.before === null || source.absolute !== target.absolute) && target.stats)
      throw new CannotRun(`${change.newPath} exists already; nothing was written`);
    const written = contents[index] && hashOf(contents[index]);
    if (change.before === null) return { path: change.path, newPath: change.newPath, original: null, written };
    const bytes = bytesOf(change.before, change);
    if (!source.stats || !fs.readFileSync(source.absolute).equals(bytes))
      throw new CannotRun(`${change.path} changed while flowshift ran; nothing was written`);
    const original = { offset, length: bytes.length, mode: source.stats.mode & 0o7777 };
    originals.push(bytes);
    offset += bytes.length;
    return { path: change.path, newPath: change.newPath, original, written };
  });
  return { entries, originals: Buffer.concat(originals), contents };
}

function missingFolders(root: string, changes: readonly FileChange[]): string[] {
  const folders = new Set<string>();
  for (const innermost of new Set(changes.map(({ newPath }) => path.posix.dirname(newPath)))) {
    for (let folder = innermost; !isPresent(path.join(root, folder)); folder = path.posix.dirname(folder))
      folders.add(folder);
  }
  return [...folders].toSorted();
}
