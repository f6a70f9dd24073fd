import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from './errors.ts';

export const JOURNAL_FOLDER = '.flowshift';
const VERSION = 1;
/** With no extension, no formatter or linter takes it for one of the project's files. Earlier releases gave it one. */
const NAMES = ['journal', 'journal.json'];

export interface JournalEntry {
  path: string;
  newPath: string;
  /** Where the original's bytes lie in the `originals` file. `null` for a file that was created. */
  original: { offset: number; length: number; mode: number } | null;
  /** SHA-256 of what was written. `null` for a file that was deleted. */
  written: string | null;
}

/** All that is needed to take one write back. The format is described in docs/safety.md. */
export interface Journal {
  version: number;
  entries: JournalEntry[];
  /** Folders that the write made, outermost first. */
  folders: string[];
}

export const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** One write's record on disk. It exists, flushed, before the first file is touched. */
export class StoredJournal {
  private constructor(readonly folder: string) {}

  static create(root: string, journal: Omit<Journal, 'version'>, originals: Uint8Array): StoredJournal {
    const home = path.join(root, JOURNAL_FOLDER);
    const stored = new StoredJournal(path.join(home, String((StoredJournal.#numbers(root).at(-1) ?? 0) + 1)));
    fs.mkdirSync(stored.folder, { recursive: true });
    try {
      fs.writeFileSync(stored.#file('originals'), originals, { flush: true, mode: 0o600 });
      fs.writeFileSync(stored.#file('journal.tmp'), JSON.stringify({ version: VERSION, ...journal }), { flush: true });
      fs.renameSync(stored.#file('journal.tmp'), stored.#file(NAMES[0]));
    } catch (error) {
      stored.discard();
      throw error;
    }
    return stored;
  }

  static latest(root: string): StoredJournal | undefined {
    const journals = StoredJournal.#numbers(root).map(
      (number) => new StoredJournal(path.join(root, JOURNAL_FOLDER, String(number))),
    );
    // A folder without a journal is from a run that stopped before it touched anything.
    return journals.findLast((stored) => fs.existsSync(stored.#record));
  }

  static #numbers(root: string): number[] {
    const home = path.join(root, JOURNAL_FOLDER);
    return (fs.existsSync(home) ? fs.readdirSync(home) : [])
      .filter((name) => /^\d+$/.test(name))
      .map(Number)
      .toSorted((a, b) => a - b);
  }

  get isComplete(): boolean {
    return fs.existsSync(this.#file('complete'));
  }

  set isComplete(value: boolean) {
    if (value) fs.writeFileSync(this.#file('complete'), '');
    else fs.rmSync(this.#file('complete'), { force: true });
  }

  /** When the install that follows this write began, unless it has succeeded. */
  get installBegunAt(): number | undefined {
    return fs.statSync(this.#file('installing'), { throwIfNoEntry: false })?.mtimeMs;
  }

  markInstall(state: 'begun' | 'done'): void {
    if (state === 'done') fs.rmSync(this.#file('installing'), { force: true });
    else if (this.installBegunAt === undefined) fs.writeFileSync(this.#file('installing'), '');
  }

  read(): { journal: Journal; originals: Uint8Array } {
    let journal: Journal;
    let originals: Uint8Array;
    try {
      journal = JSON.parse(fs.readFileSync(this.#record, 'utf8')) as Journal;
      originals = fs.readFileSync(this.#file('originals'));
    } catch (error) {
      throw new CannotRun(`the journal in ${this.folder} cannot be read: ${messageOf(error)}`);
    }
    if (journal.version !== VERSION)
      throw new CannotRun(
        `the journal in ${this.folder} has format ${journal.version}; this flowshift reads format ${VERSION}. ` +
          `Upgrade flowshift to undo it.`,
      );
    if (journal.entries.some(({ original }) => original && original.offset + original.length > originals.length))
      throw new CannotRun(`the originals in ${this.folder} are cut short`);
    return { journal, originals };
  }

  discard(): void {
    fs.rmSync(this.#record, { force: true });
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  get #record(): string {
    return NAMES.map((name) => this.#file(name)).find((file) => fs.existsSync(file)) ?? this.#file(NAMES[0]);
  }

  #file(name: string): string {
    return path.join(this.folder, name);
  }
}

export function assertNoInterruptedWrite(root: string): void {
  if (StoredJournal.latest(root)?.isComplete === false) {
    throw new CannotRun(
      `a write in ${root} was interrupted, or is still running. ` +
        'Every original is safe: run `flowshift undo` there to restore them.',
    );
  }
}
