import type { Draft } from '../draft.ts';
import type { Linter } from './linter.ts';

/** A directive can let the formatter move the code, or break a rule itself. */
const MOST_ROUNDS = 3;

/** A set of drafts that others keep in step with: a checker, a formatter. */
export interface Lintable {
  drafts(): Draft[];
  /** Takes drafts that ESLint has fixed, but for those that it finds worse. */
  takeFixed(drafts: Draft[]): void;
  /** Takes drafts with new directives, and settles all that the round changed. */
  takeDisabled(drafts: Draft[]): Promise<void>;
}

async function changedBy(change: (draft: Draft) => Promise<Draft>, drafts: readonly Draft[]): Promise<Draft[]> {
  const changed: Draft[] = [];
  for (const draft of drafts) {
    const next = await change(draft);
    if (next !== draft) changed.push(next);
  }
  return changed;
}

/** Fixes what ESLint can, and disables what is left, until it has nothing new to report. */
export async function satisfyLint(linter: Linter, files: Lintable): Promise<void> {
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    linter.show(files.drafts());
    // What the formatter or the checker has undone twice would be undone again.
    const isLastTry = round === MOST_ROUNDS;
    const fixed = isLastTry ? [] : await changedBy((draft) => linter.fix(draft), files.drafts());
    if (fixed.length > 0) files.takeFixed(fixed);
    const disabled = await changedBy((draft) => linter.disable(draft, isLastTry), files.drafts());
    if (fixed.length + disabled.length === 0) return;
    await files.takeDisabled(disabled);
  }
}
