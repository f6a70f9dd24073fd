// A plan, with the type errors that only it has.
import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import type { BrandPlan } from '../../codemods/brand/plan.ts';
import { applyEdits, originalRange } from '../../codemods/edits.ts';
import { groupBy } from '../../support/group-by.ts';
import type { Checker, Texts } from './checker.ts';

export interface NewError {
  error: TypeScriptError;
  /** Where it starts in the original text. That is a range if it lies in text that was replaced. */
  origin: { start: number; end: number };
}

export interface Trial {
  plan: BrandPlan;
  texts: Texts;
  errors: NewError[];
}

export type Attempt = (plan: BrandPlan, only?: string) => Promise<Trial>;

export const isAtSamePlace = (a: NewError, b: NewError): boolean =>
  a.error.file === b.error.file && a.origin.start <= b.origin.end && b.origin.start <= a.origin.end;

/** An old error is known by its code and place, since its message may name other types now. */
const isSame = ({ error, origin }: NewError, { code, start }: TypeScriptError): boolean =>
  code === error.code && origin.start <= start && start <= origin.end;

/** Checks plans, each only once. */
export function trialsOf(originals: ReadonlyMap<string, string>, check: Checker): Attempt {
  let before: Promise<TypeScriptError[]> | undefined;
  const checked = new Map<string, Promise<TypeScriptError[]>>();
  return async (plan, only) => {
    const texts = new Map<string, string | null>();
    for (const [file, edits] of plan.edits) texts.set(file, applyEdits(originals.get(file)!, edits));
    for (const file of plan.deleted) texts.set(file, null);
    if (texts.size === 0) return { plan, texts, errors: [] };
    const key = JSON.stringify([only, [...texts].toSorted()]);
    if (!checked.has(key)) checked.set(key, check(texts, only));
    before ??= check(new Map());
    const [old, all] = await Promise.all([before, checked.get(key)!]);
    const earlier = groupBy(old, ({ file }) => file);
    const errors = all
      .map((error) => ({ error, origin: originalRange(plan.edits.get(error.file) ?? [], error.start) }))
      .filter((found) => !earlier.get(found.error.file)?.some((other) => isSame(found, other)));
    return { plan, texts, errors };
  };
}
