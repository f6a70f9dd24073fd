import { firstDifference } from '../../proof/same-code.ts';
import { InvalidTypeScript, stripTypeScript } from '../../proof/strip.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { isDeclarationPath } from '../../project/paths.ts';
import type { Dialect } from '../../toolchain/dialect.ts';
import type { Draft } from '../draft.ts';

export function runsTheSame(file: string, before: string, after: string, dialect?: Dialect): boolean {
  try {
    return !firstDifference(stripTypeScript(file, before, dialect), stripTypeScript(file, after, dialect));
  } catch (error) {
    // What does not parse cannot be proved, so it is not touched.
    if (error instanceof InvalidTypeScript) return false;
    throw error;
  }
}

/**
 * Proves that repairs and suppressions left each file's run-time code alone. A file for which that fails goes without
 * them.
 */
export function proveRepairs(
  before: readonly Draft[],
  after: readonly Draft[],
  dialect: Dialect,
): { drafts: Draft[]; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const byPath = new Map(before.map((draft) => [draft.newPath, draft]));
  const drafts = after.map((draft) => {
    const earlier = byPath.get(draft.newPath);
    if (
      !earlier ||
      draft.after === earlier.after ||
      isDeclarationPath(draft.newPath) ||
      runsTheSame(draft.newPath, earlier.after, draft.after, dialect)
    )
      return draft;
    const message =
      'its repairs and suppressions could not be proved to leave the run-time code alone, and were left out';
    diagnostics.push({ code: 'repair-unproved', severity: 'warning', file: draft.path, line: 1, column: 1, message });
    return earlier;
  });
  return { drafts, diagnostics };
}
