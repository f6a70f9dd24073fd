import type { FlowError } from '../../checkers/flow-error.ts';
import { findMarkers } from '../../codemods/repair/suppress/markers.ts';
import { groupBy } from '../../project/group-by.ts';
import { Lines } from '../../project/lines.ts';
import { originOf } from '../draft.ts';
import type { Verdicts } from './repair-round.ts';
import type { Workspace } from './workspace.ts';

export interface FlowFindings {
  /** The files, by their Flow names, that Flow checked. */
  checked: ReadonlySet<string>;
  errors: readonly FlowError[];
}

/** A line is rejected if Flow reports it or its author suppressed it, and accepted if Flow checked it and neither holds. */
export function verdictsOf(
  workspace: Workspace,
  flow: FlowFindings | undefined,
  customMarkers: readonly RegExp[],
): Verdicts {
  const errors = groupBy(flow?.errors ?? [], ({ file }) => file);
  const rejected = new Map<string, Set<number>>();
  for (const [file, draft] of workspace.drafts) {
    const lines = new Set(
      (errors.get(draft.path) ?? []).flatMap(({ line, endLine }) =>
        Array.from({ length: endLine - line + 1 }, (_, index) => line + index),
      ),
    );
    const source = workspace.project.sourceFile(file)!;
    for (const { language, line, reason } of findMarkers(source, new Lines(source.text), customMarkers)) {
      // A directive that flowshift wrote for want of a repair says nothing against its line.
      if (language === 'flow' || !/^\S+ TS\d+( TS\d+)*:/.test(reason)) lines.add(originOf(draft, line));
    }
    rejected.set(file, lines);
  }
  return (draft, line) => {
    if (rejected.get(draft.newPath)?.has(originOf(draft, line))) return 'rejected';
    return flow?.checked.has(draft.path) ? 'accepted' : 'unknown';
  };
}
