// Flow's verdict on the mixed tree, held against the one that it gave before.
import type { FlowError } from '../../../checkers/flow-error.ts';
import { applyEdits, type Edit } from '../../../codemods/edits.ts';
import { standIns, UNKNOWN_GLOBAL } from '../../../codemods/to-flow/stand-ins.ts';
import { suppressInFlow } from '../../../codemods/to-flow/suppress.ts';
import type { Diagnostic, FileChange, RuleUse } from '../../../project/changes.ts';
import { generatedMark } from '../../../project/generated.ts';
import { Lines } from '../../../project/lines.ts';
import { ScratchCopy } from '../../../project/scratch.ts';
import { groupBy } from '../../../support/group-by.ts';
import type { FlowAfter, FlowRun } from '../../result.ts';
import { lossWarnings } from '../declare/border/for-flow.ts';
import type { Survey } from '../plan/survey.ts';
import { ProjectFlow } from '../repair/project-flow.ts';

export interface FlowAfterOptions {
  /** What Flow reported before the changes. Unset, only the errors in generated files count as new. */
  before?: readonly FlowError[];
  addsSuppressions: boolean;
}

/** A suppression can bring to light an error that the first one hid. */
const MOST_ROUNDS = 4;
const UNRESOLVED_NAME = /^Cannot resolve name `([\w$]+)`/;

class ChangedProject {
  readonly changes: Map<string, FileChange>;
  readonly #copy: ScratchCopy;

  constructor(
    private readonly survey: Survey,
    changes: readonly FileChange[],
  ) {
    this.changes = new Map(changes.map((change) => [change.newPath, change]));
    this.#copy = new ScratchCopy(survey.root, 'mirror');
    this.#copy.apply(changes);
  }

  textOf(file: string): string {
    return this.changes.get(file)?.after ?? this.survey.read(file)?.text ?? '';
  }

  async check(): Promise<FlowRun> {
    const flow = new ProjectFlow({ ...this.survey, root: this.#copy.root });
    try {
      return await flow.run;
    } finally {
      await flow.stop();
    }
  }

  /** Returns the errors that it could suppress. */
  suppress(errors: readonly FlowError[]): FlowError[] {
    return [...groupBy(errors, ({ file }) => file)].flatMap(([file, own]) => {
      const text = this.textOf(file);
      const edits = this.#editsFor(text, own);
      if (edits.length === 0) return [];
      const lines = new Lines(text);
      const rules = edits.map(({ rule, start }) => ({ rule, line: lines.lineAt(start) }));
      this.#edit(file, edits, rules);
      return own.filter(({ line }) => rules.some((use) => use.line === line));
    });
  }

  /** Declares, in generated files, the types whose names Flow cannot resolve. Gives a warning for each. */
  declareUnknown(errors: readonly FlowError[]): Diagnostic[] {
    return [...groupBy(errors, ({ file }) => file)].flatMap(([file, own]) => {
      const names = own.flatMap(({ message }) => UNRESOLVED_NAME.exec(message)?.[1] ?? []);
      const declared = names.length > 0 ? standIns(this.textOf(file), names) : new Map<string, Edit>();
      if (declared.size === 0) return [];
      this.#edit(file, [...declared.values()], []);
      const losses = [...declared.keys()].map((name) => ({ name, effect: UNKNOWN_GLOBAL }));
      return lossWarnings(file, this.textOf(file), losses);
    });
  }

  #edit(file: string, edits: readonly Edit[], rules: RuleUse[]): void {
    const text = this.textOf(file);
    const unchanged = { path: file, newPath: file, before: text, bom: this.survey.read(file)?.bom ?? false, rules };
    const change = { ...(this.changes.get(file) ?? unchanged), after: applyEdits(text, edits) };
    this.changes.set(file, change);
    this.#copy.apply([change]);
  }

  dispose(): void {
    this.#copy.dispose();
  }

  #editsFor(text: string, errors: readonly FlowError[]): ReturnType<typeof suppressInFlow> {
    try {
      return suppressInFlow(text, errors, this.survey.flowConfig.suppressComments);
    } catch {
      // No comment suppresses an error of syntax.
      return [];
    }
  }
}

/** An error is known by its file and the text of its line, since a suppression moves the lines. */
function without(errors: readonly [string, FlowError][], others: readonly [string, FlowError][]): FlowError[] {
  const known = new Set(others.map(([identity]) => identity));
  return errors.flatMap(([identity, error]) => (known.has(identity) ? [] : error));
}

function identified(errors: readonly FlowError[], textOf: (file: string) => string): [string, FlowError][] {
  return [...groupBy(errors, ({ file }) => file)].flatMap(([file, own]) => {
    const lines = new Lines(textOf(file));
    return own.map((error): [string, FlowError] => [`${file}\n${lines.textOf(error.line)}`, error]);
  });
}

/** Runs Flow on a copy with `changes` made, and suppresses what is new. Returns the changes with those comments. */
export async function checkFlowAfter(
  survey: Survey,
  changes: readonly FileChange[],
  { before, addsSuppressions }: FlowAfterOptions,
): Promise<{ changes: FileChange[]; flow: FlowAfter; diagnostics: Diagnostic[] }> {
  const project = new ChangedProject(survey, changes);
  const moved = new Set(
    changes.filter(({ path, newPath, after }) => path !== newPath || after === null).map(({ path }) => path),
  );
  const isGenerated = ({ file }: FlowError): boolean => generatedMark(project.textOf(file)) !== undefined;
  const staying = (before ?? []).filter((error) => !moved.has(error.file) && !isGenerated(error));
  const earlier = identified(staying, (file) => survey.read(file)?.text ?? '');
  const suppressed: FlowError[] = [];
  const diagnostics: Diagnostic[] = [];
  try {
    for (let round = 1; ; round++) {
      const run = await project.check();
      if (run.status !== 'ran') return { changes: [...changes], flow: run, diagnostics: [] };
      const now = identified(run.errors, (file) => project.textOf(file));
      const added = without(now, earlier).filter((error) => before !== undefined || isGenerated(error));
      // Nobody can fix a generated file by hand.
      const due = round < MOST_ROUNDS ? added.filter((error) => addsSuppressions || isGenerated(error)) : [];
      const unknown = project.declareUnknown(due.filter(isGenerated));
      diagnostics.push(...unknown);
      if (unknown.length > 0) continue;
      const silenced = project.suppress(due);
      suppressed.push(...silenced);
      if (silenced.length > 0) continue;
      const flow = { ...run, added, suppressed, lost: without(earlier, now) };
      return { changes: [...project.changes.values()], flow, diagnostics };
    }
  } finally {
    project.dispose();
  }
}
