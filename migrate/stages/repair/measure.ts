import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { loosens } from '../../../codemods/repair/loosening.ts';
import type { Fix } from '../../../codemods/repair/repair.ts';
import { groupBy } from '../../../support/group-by.ts';
import type { RemainingError, Checked } from '../../result.ts';
import { missingTypes, rankCauses } from './causes.ts';
import type { RepairedDeclarations } from './declaration-files.ts';
import { escapesAdded, countEscapes, anyHelperUses, typedPercent } from './softness.ts';
import { unraisedErrors, type Objection } from './verdicts.ts';
import { Workspace } from './workspace.ts';

interface Findings {
  /** TypeScript's errors in the sources, before the repairs and after them. */
  initial: readonly TypeScriptError[];
  errors: readonly RemainingError[];
  ambient: RepairedDeclarations;
  kept: readonly Fix[];
  objections: Map<string, Objection[]>;
  escapesBefore: ReturnType<typeof countEscapes>;
}

function tally(rules: readonly string[]): Record<string, number> {
  return Object.fromEntries(
    [...groupBy(rules, (rule) => rule)]
      .map(([rule, uses]): [string, number] => [rule, uses.length])
      .toSorted((a, b) => b[1] - a[1]),
  );
}

/** The figures of the summary. */
export function measureRepairs(workspace: Workspace, findings: Findings): Checked {
  const { initial, errors, ambient, kept, objections, escapesBefore } = findings;
  const suppressed = errors.filter(({ isSuppressed }) => isSuppressed);
  return {
    errorsBeforeRepair: initial.length + ambient.errorsBefore,
    errors: [...errors],
    repairs: tally(kept.map(({ rule }) => rule)),
    loosened: kept.filter(loosens).length + anyHelperUses(workspace),
    unraised: unraisedErrors(objections, errors, workspace),
    ...escapesAdded(escapesBefore, countEscapes(workspace)),
    suppressions: new Set(suppressed.map(({ file, line }) => `${file}:${line}`)).size,
    typedPercent: typedPercent(
      workspace.project,
      [...workspace.drafts.keys()].filter((file) => !workspace.frozen.has(file)),
    ),
    causes: rankCauses(errors),
    missingTypes: missingTypes(initial),
  };
}
