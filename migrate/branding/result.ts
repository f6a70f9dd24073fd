import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import type { BrandPlan } from '../../codemods/brand/plan.ts';
import type { FileChange } from '../../project/changes.ts';
import { Lines } from '../../project/lines.ts';
import type { SourceText } from '../../project/read-source.ts';
import type { Marked } from './mark.ts';
import type { Trial } from './trial.ts';

export interface BrandResult extends Omit<BrandPlan, 'edits' | 'deleted' | 'changes'> {
  command: 'brand';
  root: string;
  written: boolean;
  changes: FileChange[];
  /** Places where one type passed for another, as errors in the new text. */
  mixUps: TypeScriptError[];
  /** How many of them have a directive above them. */
  suppressed: number;
  /** The project's tool that runs no code with a type error. */
  checkingRunner?: string;
}

function changeOf(file: string, source: SourceText, trial: Trial, marked: string | undefined): FileChange[] {
  const after = marked ?? trial.texts.get(file);
  if (after === undefined) return [];
  const mixUps = marked === undefined ? [] : trial.errors.filter(({ error }) => error.file === file);
  const places = [
    ...(after === null ? [{ rule: 'brand-unused-base', start: 0 }] : (trial.plan.edits.get(file) ?? [])),
    ...mixUps.map(({ origin }) => ({ rule: 'brand-mix-up', start: origin.start })),
  ];
  const lines = new Lines(source.text);
  const rules = places.map(({ rule, start }) => ({ rule, line: lines.lineAt(start) }));
  return [{ path: file, newPath: file, before: source.text, bom: source.bom, after, rules }];
}

/** The result of a dry run. */
export function brandResult(
  root: string,
  sources: ReadonlyMap<string, SourceText>,
  trial: Trial,
  marked?: Marked,
): BrandResult {
  const { converted, refused, bases, nearMisses, markers, aliases, casts } = trial.plan;
  return {
    command: 'brand',
    root,
    written: false,
    changes: [...sources].flatMap(([file, source]) => changeOf(file, source, trial, marked?.texts.get(file))),
    converted,
    refused,
    bases,
    nearMisses,
    markers,
    aliases,
    casts,
    mixUps: marked?.errors ?? trial.errors.map(({ error }) => error),
    suppressed: marked?.count ?? 0,
  };
}
