import type { FlowError } from '../../../checkers/flow-error.ts';
import { extentOf } from '../../../codemods/repair/support/extent.ts';
import { findMarkers } from '../../../codemods/repair/suppress/markers.ts';
import type { Verdict } from '../../../codemods/repair/verdict.ts';
import { BORDER_REASON } from '../../../codemods/to-flow/suppress.ts';
import { Lines } from '../../../project/lines.ts';
import { groupBy } from '../../../support/group-by.ts';
import { originOf, type Draft } from '../../draft.ts';
import type { RemainingError, UnraisedError } from '../../result.ts';
import type { Workspace } from './workspace.ts';

/** What Flow said of a line of a draft. */
export type Verdicts = (draft: Draft, line: number) => Verdict;

/** An error that Flow reports, or that a comment expects. */
export interface Objection extends UnraisedError {
  /** The original lines on which TypeScript may raise it. */
  lines: ReadonlySet<number>;
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

function objectionsIn(
  draft: Draft,
  workspace: Workspace,
  errors: readonly FlowError[],
  customMarkers: readonly RegExp[],
): Objection[] {
  const source = workspace.project.sourceFile(draft.newPath)!;
  const lines = new Lines(source.text);
  const file = draft.path;
  const extent = (line: number): number[] => extentOf(source, lines, line).map((other) => originOf(draft, other));
  const reported = errors.map(({ line, endLine, message }): Objection => {
    const own = draft.lineOrigins.indexOf(line) + 1;
    return {
      file,
      line,
      kind: 'reported',
      message,
      lines: new Set([...range(line, endLine), ...(own > 0 ? extent(own) : [])]),
    };
  });
  const expected = findMarkers(source, lines, customMarkers).flatMap(
    ({ language, line, reason, start, end }): Objection[] => {
      // A directive that flowshift wrote for want of a repair says nothing against its line.
      if (language === 'typescript' && /^\S+ TS\d+( TS\d+)*:/.test(reason)) return [];
      if (reason.includes(BORDER_REASON)) return [];
      const covered = language === 'flow' ? extent(line) : [originOf(draft, line)];
      const message = source.text
        .slice(start, end)
        .replace(/^[{/*\s]+|[*/}\s]+$/g, '')
        .replace('@ts_', '@ts-');
      return [{ file, line: originOf(draft, line), kind: 'expected', message, lines: new Set(covered) }];
    },
  );
  return [...reported, ...expected];
}

/** By the drafts' paths before the migration. */
export function objectionsOf(
  workspace: Workspace,
  errors: readonly FlowError[],
  customMarkers: readonly RegExp[],
): Map<string, Objection[]> {
  const byFile = groupBy(errors, ({ file }) => file);
  const drafts = [...workspace.drafts.values()];
  return new Map(
    drafts.map((draft) => [draft.path, objectionsIn(draft, workspace, byFile.get(draft.path) ?? [], customMarkers)]),
  );
}

/**
 * A line is rejected if an objection takes it in. It is accepted if Flow checked its file, and no error of Flow's, in
 * any file, points to it.
 */
export function verdictsOf(
  objections: ReadonlyMap<string, Objection[]>,
  errors: readonly FlowError[],
  isChecked: (file: string) => boolean,
): Verdicts {
  const rejected = new Map(
    [...objections].map(([file, own]) => [file, new Set(own.flatMap(({ lines }) => [...lines]))]),
  );
  const involved = new Set(errors.flatMap(({ related }) => related.map(({ file, line }) => `${file}:${line}`)));
  return (draft, line) => {
    const origin = originOf(draft, line);
    if (rejected.get(draft.path)?.has(origin)) return 'rejected';
    return isChecked(draft.path) && !involved.has(`${draft.path}:${origin}`) ? 'accepted' : 'unknown';
  };
}

/** The objections to the converted files that TypeScript does not share: there it lets a mistake pass. */
export function unraisedErrors(
  objections: ReadonlyMap<string, Objection[]>,
  errors: readonly RemainingError[],
  { drafts }: Workspace,
): UnraisedError[] {
  const byFile = groupBy(errors, ({ file }) => file);
  return [...drafts.values()].flatMap((draft) => {
    const raised = (byFile.get(draft.newPath) ?? []).map(({ line }) => originOf(draft, line));
    const own = draft.path === draft.newPath ? [] : (objections.get(draft.path) ?? []);
    const unraised = own.filter(({ lines }) => !raised.some((line) => lines.has(line)));
    const firstOnLine = [...groupBy(unraised, ({ line }) => line).values()].map(([first]) => first);
    return firstOnLine.map(({ file, line, kind, message }) => ({ file, line, kind, message }));
  });
}
