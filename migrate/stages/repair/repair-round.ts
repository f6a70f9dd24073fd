import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { judge, type Sighting, type Trial } from '../../../codemods/repair/judge.ts';
import { blockEdit } from '../../../codemods/repair/support/blocks.ts';
import { NON_NULL, ASSERTION } from '../../../codemods/repair/support/fixes.ts';
import { ADDED_IMPORT, importEdits } from '../../../codemods/repair/support/imports.ts';
import { Lines } from '../../../project/lines.ts';
import { groupBy } from '../../../support/group-by.ts';
import { firstIndex } from '../../../support/sorted.ts';
import { edited, growthsOf, type Draft, type DraftEdit } from '../../draft.ts';
import { clearedErrors, harmlessAmong, isExempt, type Losses } from './guard.ts';
import type { Verdicts } from './verdicts.ts';
import type { Workspace } from './workspace.ts';

/** The state of the project at the start of a round. */
export interface Sighted {
  errors: TypeScriptError[];
  sightings: Sighting[];
  /** Flow has yet to say which files it checked, and will accept most lines. */
  awaitsFlow: boolean;
}

type TrialEdit = DraftEdit & { trial?: Trial };

const isPlainAssertion = ({ fix }: Trial): boolean =>
  (fix.rule === ASSERTION || fix.rule === NON_NULL) && !fix.affects && !fix.imports?.length;

function editsOf(trials: readonly Trial[]): TrialEdit[] {
  const own = trials.flatMap((trial) =>
    trial.fix.edits.map((edit) => ({
      ...edit,
      rule: trial.fix.rule,
      trial,
      group: isPlainAssertion(trial) ? trial : undefined,
    })),
  );
  const imports = importEdits(
    trials[0].fix.file,
    trials.flatMap(({ fix }) => fix.imports ?? []),
  ).map((edit) => ({ ...edit, rule: ADDED_IMPORT }));
  return [...own, ...imports].toSorted((a, b) => a.start - b.start || a.end - b.end);
}

function withDeclarations(original: Draft, trials: readonly Trial[], { project }: Workspace): Draft {
  let draft = original;
  for (const { rule, declares } of trials.map(({ fix }) => fix)) {
    if (declares?.file !== project.absolute(draft.newPath)) continue;
    if (draft.after === '') draft = edited(draft, [{ start: 0, end: 0, text: declares.header, rule }]);
    for (const block of [declares.block].flat()) {
      const edit = blockEdit(draft.after, block);
      if (edit) draft = edited(draft, [{ ...edit, rule }]);
    }
  }
  return draft;
}

/** Takes an offset of the edited text back to the one before, and says which trial's own text it lies in. */
type Locator = (edited: number) => { offset: number; inside?: Trial };

function locatorOf(edits: readonly TrialEdit[]): Locator {
  const growths = growthsOf(edits);
  const placed = edits.map((edit, index) => ({ edit, start: edit.start + growths[index], growth: growths[index + 1] }));
  return (offset) => {
    const last = placed[firstIndex(placed, ({ start }) => start > offset) - 1];
    if (!last || offset >= last.start + last.edit.text.length) return { offset: offset - (last?.growth ?? 0) };
    const isParenthesis = last.edit.text === '(' || last.edit.text === '((';
    return { offset: last.edit.start, inside: isParenthesis ? undefined : last.edit.trial };
  };
}

/** Places errors in the drafts as they were before `edits`. */
export function sight(
  errors: readonly TypeScriptError[],
  drafts: ReadonlyMap<string, Draft>,
  verdicts: Verdicts,
  edits: ReadonlyMap<string, TrialEdit[]> = new Map(),
): Sighting[] {
  const lines = new Map<string, Lines>();
  const locators = new Map<string, Locator>();
  return errors.map(({ file, start, end, code, message, line: currentLine }) => {
    const draft = drafts.get(file);
    if (!draft)
      return { file, offset: start, line: currentLine, code, message, spanText: '', lineText: '', verdict: 'unknown' };
    if (!locators.has(file)) locators.set(file, locatorOf(edits.get(file) ?? []));
    const { offset, inside } = locators.get(file)!(start);
    if (!lines.has(file)) lines.set(file, new Lines(draft.after));
    const line = lines.get(file)!.lineAt(offset);
    const spanText = draft.after.slice(offset, offset + Math.min(end - start, 400));
    return {
      file,
      offset,
      line,
      code,
      message,
      spanText,
      lineText: lines.get(file)!.textOf(line),
      verdict: verdicts(draft, line),
      inside,
    };
  });
}

function filesThatDiffer(some: readonly Sighting[], others: readonly Sighting[]): string[] {
  const [first, second] = [some, others].map((sightings) => groupBy(sightings, ({ file }) => file));
  const summary = (own: readonly Sighting[] = []): string =>
    own.map(({ line, message }) => `${line}:${message}`).join();
  return [...first.keys(), ...second.keys()].filter((file) => summary(first.get(file)) !== summary(second.get(file)));
}

const filesOf = (items: Iterable<{ file: string }>): Set<string> => new Set([...items].map(({ file }) => file));

/** Checks as much of the project as the applied trials may have swayed. */
function errorsWith(trials: readonly Trial[], workspace: Workspace, before: Sighted): TypeScriptError[] {
  const open = trials.filter(({ isContained }) => !isContained);
  if (open.some(({ fix, isShared }) => isShared || fix.restoresFlow)) return workspace.project.errors();
  // An inferred result may carry a change to another file, where it must not clear an error of Flow's.
  const guarded = open.length > 0 ? before.sightings.filter(({ verdict }) => verdict === 'rejected') : [];
  const touched = [...trials, ...trials.flatMap(({ targets }) => targets)];
  return workspace.recheck(before.errors, filesOf([...touched, ...guarded]));
}

/**
 * Applies the trials, checks, and takes back those that did harm. Returns the errors that are left and the trials that
 * were kept.
 */
export function runRound(
  workspace: Workspace,
  trials: readonly Trial[],
  before: Sighted,
  verdicts: Verdicts,
): { errors: TypeScriptError[]; kept: Trial[] } {
  const original = new Map(workspace.drafts);
  const declaredFiles = new Set(trials.flatMap(({ fix }) => fix.declares?.file ?? []));
  const declared = [...declaredFiles].map((file) => workspace.draftOf(workspace.project.relative(file)));
  const apply = (kept: readonly Trial[], files: ReadonlySet<string>): Map<string, TrialEdit[]> => {
    const edits = new Map([...groupBy(kept, (trial) => trial.file)].map(([file, group]) => [file, editsOf(group)]));
    const drafts = [...files].map((file) => edited(original.get(file)!, edits.get(file) ?? []));
    workspace.replace([...drafts, ...declared.map((draft) => withDeclarations(draft, kept, workspace))]);
    return edits;
  };
  const edits = apply(trials, filesOf(trials));
  const errors = errorsWith(trials, workspace, before);
  const sightings = sight(errors, original, verdicts, edits);
  const failed = judge(trials, before.sightings, sightings, before.awaitsFlow);
  // No blame is needed for a file that no longer parses: all of its fixes go.
  const wasBroken = filesOf(before.errors.filter(({ isSyntactic }) => isSyntactic));
  const broken = filesOf(errors.filter(({ isSyntactic, file }) => isSyntactic && !wasBroken.has(file)));
  for (const trial of trials) if (broken.has(trial.file)) failed.add(trial);
  const lost = clearedErrors(before.sightings, sightings);
  const cleared = filesOf(lost);
  if (failed.size === 0 && cleared.size === 0) return { errors, kept: [...trials] };

  let kept = trials.filter((trial) => !failed.has(trial));
  if (cleared.size > 0) {
    const sightingsWith = (applied: readonly Trial[], files: ReadonlySet<string>): Sighting[] => {
      const appliedEdits = apply(applied, filesOf(trials));
      return sight(workspace.project.errors([...files]), original, verdicts, appliedEdits);
    };
    const [exempt, suspects] = [kept.filter(isExempt), kept.filter((trial) => !isExempt(trial))];
    const baseline = exempt.length > 0 ? sightingsWith(exempt, cleared) : before.sightings;
    const losses: Losses = (applied, files) => {
      const expected = baseline.filter(({ file }) => files.has(file));
      return filesOf(clearedErrors(expected, sightingsWith([...exempt, ...applied], files)));
    };
    kept = [...exempt, ...harmlessAmong(suspects, lost, losses)];
  }
  apply(kept, filesOf(trials));
  if (kept.length === 0) return { errors: before.errors, kept };
  const staying = new Set(kept);
  const undone = trials.filter((trial) => !staying.has(trial));
  if (undone.some(({ fix }) => fix.declares)) return { errors: workspace.project.errors(), kept };
  // A file whose errors are the same with all of the trials and with none is taken to be so with some.
  const swayed = filesThatDiffer(before.sightings, sightings);
  const changed = filesOf([...undone, ...undone.flatMap(({ targets }) => targets)]);
  return { errors: workspace.recheck(errors, new Set([...changed, ...swayed])), kept };
}
