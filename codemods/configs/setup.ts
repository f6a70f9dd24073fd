import path from 'node:path';
import { Lines } from '../../project/lines.ts';
import type { Tool } from '../../toolchain/tools.ts';
import { applyEdits, type Edit } from '../edits.ts';
import type { ManualStep, Move, PackageNeed, ChangedSetting } from './move.ts';
import type { ConfigRule } from './rules.ts';
import { ConfigFile } from './syntax/config-file.ts';
import type { TextChange } from './syntax/layout.ts';
import type { Span } from './syntax/tree.ts';

/**
 * A file, or a section of package.json, to rewrite. A `script` drives a build tool; a `program` is anything else that
 * Node runs.
 */
export interface Target {
  tool: Tool | 'manifest' | 'script' | 'program' | 'jest-module';
  file: string;
  section?: string;
}

/** One pass over a file. Its edits must not overlap, and the next step sees their result. */
export type Step = (file: ConfigFile, setup: Setup, target: Target) => void;

/** The edits to one file, pass after pass. */
export interface Rewrite {
  text: string;
  passes: Edit[][];
  isNew: boolean;
}

/** A place that may have lost some renamed files, with the edit that would likely bring them back. */
export interface Doubt {
  why: string;
  edit: string;
  /** Their new paths. */
  lost: readonly string[];
  change?: TextChange;
  /** False for one that is named only if verification points to it. */
  isListed?: boolean;
}

interface Note extends Omit<ManualStep, 'line'> {
  offset: number;
  isListed: boolean;
  /** For a doubt: what it is known by from one attempt to the next, and what it may have lost. */
  doubt?: { id: string; lost: readonly string[]; canFollow: boolean };
}

/** A doubt, at its line. */
export type Suspect = ManualStep & NonNullable<Note['doubt']>;

/** Where one edit takes in another, as when a whole entry goes, the outer one stands. */
function outermost(changes: readonly TextChange[]): TextChange[] {
  const isInside = (inner: TextChange, index: number): boolean =>
    changes.some((outer, other) => {
      if (inner.start === inner.end) return outer.start < inner.start && inner.end < outer.end;
      const isSame = outer.start === inner.start && outer.end === inner.end;
      return isSame ? other < index : outer.start <= inner.start && inner.end <= outer.end;
    });
  return changes.filter((change, index) => !isInside(change, index));
}

/** The rewriting of a project's configuration: the texts so far, and what else the tools turn out to need. */
export class Setup {
  readonly rewrites = new Map<string, Rewrite>();
  readonly needs = new Map<string, PackageNeed>();
  /** The changes to what the project had set for itself, which a reviewer will ask about. */
  readonly changedSettings: ChangedSetting[] = [];
  /** The new name of each script that ran Flow, or `null` if it goes. */
  readonly scriptNames = new Map<string, string | null>();
  /** Set once some Babel options have been switched to TypeScript. */
  isBabelSwitched = false;
  /** Set once a tool that did not use Babel has been pointed to it. */
  needsBabel = false;
  readonly #notes: Note[] = [];
  /** The texts of converted files, by their new paths. */
  readonly #adopted = new Map<string, string>();

  constructor(
    readonly move: Move,
    readonly originalOf: (file: string) => string | undefined,
  ) {}

  textOf(file: string): string | undefined {
    return this.rewrites.get(file)?.text ?? this.#adopted.get(file) ?? this.originalOf(file);
  }

  /** Has the steps edit a converted file. Its edits are then for the caller to apply. */
  adopt(file: string, text: string): void {
    this.#adopted.set(file, text);
  }

  isAdopted(file: string): boolean {
    return this.#adopted.has(file);
  }

  parse({ file, section }: Pick<Target, 'file' | 'section'>): ConfigFile | undefined {
    const text = this.textOf(file);
    return text === undefined ? undefined : ConfigFile.parse(file, text, section);
  }

  run(rule: ConfigRule, target: Target, steps: readonly Step[]): void {
    let file: ConfigFile | undefined;
    for (const step of steps) {
      file = file?.changes.length === 0 ? file : this.parse(target);
      if (!file) return;
      step(file, this, target);
      this.edit(rule, target.file, file.changes);
    }
  }

  edit(rule: ConfigRule, file: string, changes: readonly TextChange[]): void {
    if (changes.length === 0) return;
    const edits = outermost(changes).map(({ start, end, text }) => ({ start, end, text, rule }));
    const { passes = [], isNew = false } = this.rewrites.get(file) ?? {};
    this.rewrites.set(file, { text: applyEdits(this.textOf(file)!, edits), passes: [...passes, edits], isNew });
    for (const note of this.#notes.filter((other) => other.file === file)) {
      const earlier = edits.filter(({ end }) => end <= note.offset);
      note.offset += earlier.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
    }
  }

  create(file: string, text: string): void {
    this.rewrites.set(file, { text, passes: [], isNew: true });
  }

  /** Asks for a package, unless the project has it in a version within `enough`. */
  need(need: PackageNeed, enough = '*'): void {
    const { packages } = this.move.toolchain;
    if (!packages.declares(need.name) || !packages.isAt(need.name, enough)) this.needs.set(need.name, need);
  }

  leaveToUser(file: string, place: Pick<Span, 'start'> | undefined, why: string, edit: string): void {
    this.#note({ file, offset: place?.start ?? 0, why, edit, isListed: true });
  }

  /** Leaves a reference to the user. If verification has shown that it must follow, gives the change instead. */
  doubt(file: string, place: Span, { why, edit, lost, change, isListed = true }: Doubt): TextChange[] {
    const id = `${file}: ${this.textOf(file)!.slice(place.start, place.end)}`;
    if (change && this.move.followed.has(id)) return [change];
    this.#note({
      file,
      offset: place.start,
      why,
      edit,
      isListed,
      doubt: { id, lost, canFollow: change !== undefined },
    });
    return [];
  }

  get manualSteps(): ManualStep[] {
    return this.#notes.filter(({ isListed }) => isListed).map((note) => this.#placed(note));
  }

  get suspects(): Suspect[] {
    return this.#notes.flatMap((note) => (note.doubt ? { ...this.#placed(note), ...note.doubt } : []));
  }

  #note(note: Note): void {
    const isSaid = this.#notes.some(
      ({ file, why, edit }) => file === note.file && why === note.why && edit === note.edit,
    );
    if (!isSaid) this.#notes.push(note);
  }

  #placed({ file, offset, why, edit }: Note): ManualStep {
    return { file, line: new Lines(this.textOf(file) ?? '').lineAt(offset), why, edit };
  }

  /** The folder of the package that holds a file. */
  packageFolderOf(file: string): string {
    const folders = [...this.move.toolchain.packages.manifests.keys(), ...this.move.otherPackages];
    return folders.findLast((folder) => file.startsWith(`${folder}/`)) ?? '.';
  }

  /** The folders from which a path in `file` may be meant: its own, its package's and the root. */
  foldersOf(file: string): string[] {
    const holder = this.packageFolderOf(file);
    const root = this.move.otherPackages.includes(holder) ? holder : '.';
    return [...new Set([path.posix.dirname(file), holder, root])];
  }
}
