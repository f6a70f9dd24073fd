import path from 'node:path';
import type { Diagnostic, FileChange } from '../../project/changes.ts';
import { readSource } from '../../project/read-source.ts';
import type { Note, ReportFile } from './model.ts';

function statusOf({ before, after }: FileChange): string | undefined {
  if (before === after) return 'renamed only';
  if (before === null) return 'created';
  return after === null ? 'deleted' : undefined;
}

/** The files of a command that rewrites, gathering their notes. */
export class ChangedFiles {
  private readonly byName = new Map<string, ReportFile>();

  constructor(
    private readonly root: string,
    changes: readonly FileChange[],
  ) {
    for (const change of changes) {
      const { path: oldPath, newPath, rules, before, after } = change;
      const file = { path: oldPath, newPath, status: statusOf(change), rules, notes: [], texts: { before, after } };
      this.byName.set(oldPath, file).set(newPath, file);
    }
  }

  get all(): ReportFile[] {
    return [...new Set(this.byName.values())];
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  add(name: string, note: Note): void {
    if (!this.has(name)) this.byName.set(name, this.untouched(name));
    this.byName.get(name)!.notes.push(note);
  }

  addDiagnostic({ file, line, code, severity, message }: Diagnostic, more: Partial<Note> = {}): void {
    const isOfNewText = this.has(file) && this.byName.get(file)!.path !== file;
    this.add(file, {
      side: isOfNewText ? 'after' : 'before',
      line,
      tone: severity === 'error' ? 'bad' : 'warn',
      title: 'flowshift',
      code,
      message,
      cause: code,
      ...more,
    });
  }

  /** A result holds no text for a file that it leaves alone, so that comes from the disk. */
  private untouched(name: string): ReportFile {
    let text: string | null = null;
    try {
      text = readSource(path.join(this.root, name)).text;
    } catch {
      // Being unreadable may be the very thing that its note says.
    }
    return {
      path: name,
      newPath: name,
      status: 'untouched',
      rules: [],
      notes: [],
      texts: { before: text, after: text },
    };
  }
}
