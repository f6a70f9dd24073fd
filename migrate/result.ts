import type { FlowError } from '../checkers/flow-error.ts';
import type { Verdict } from '../codemods/repair/verdict.ts';
import type { Diagnostic, FileChange } from '../project/changes.ts';
import type { Position } from '../project/lines.ts';
import type { Setting } from '../project/settings.ts';

/** What one fix would clear. */
export interface Cause {
  cause: string;
  count: number;
  /** The first place, as `file:line`. */
  example: string;
}

/** A TypeScript error that no repair cleared, at its place in the final text. */
export interface RemainingError extends Position {
  file: string;
  code: number;
  message: string;
  /** Whether it stands under a `@ts-expect-error`. */
  isSuppressed: boolean;
  /** What Flow said of the same line. */
  flow: Verdict;
  cause: string;
}

/** What checking, repairing and suppressing did. */
export interface Checked {
  errorsBeforeRepair: number;
  errors: RemainingError[];
  /** How many fixes each repair rule made. */
  repairs: Record<string, number>;
  suppressions: number;
  anysAdded: number;
  assertionsAdded: number;
  /** Of the variables, parameters and member reads in the changed files, the share that is not `any`. */
  typedPercent: number;
  causes: Cause[];
  /** `@types` packages that would give types to untyped imports. Not all need exist. */
  missingTypes: string[];
}

interface Planned {
  root: string;
  written: boolean;
  changes: FileChange[];
  diagnostics: Diagnostic[];
  /** Files left untouched; `diagnostics` says why. */
  failed: string[];
}

export type FlowRun =
  | { status: 'ran'; version: string; errors: FlowError[] }
  | { status: 'skipped' }
  | { status: 'failed'; reason: string };

export interface MigrateResult extends Planned, Checked {
  command: 'migrate';
  flow: FlowRun;
  /** Of the converted files: how many run the same code, and which have new run-time code and why. */
  proof: { same: number; lowered: string[]; branded: string[] };
  /** Whether the project had a tsconfig.json, and if so the options that it would need to resolve modules as Flow did. */
  tsconfig: { isNew: boolean; suggested: Record<string, unknown> };
  settings: Setting[];
}

export interface FixResult extends Planned, Checked {
  command: 'fix';
}

export const NOTHING_CHECKED: Checked = {
  errorsBeforeRepair: 0,
  errors: [],
  repairs: {},
  suppressions: 0,
  anysAdded: 0,
  assertionsAdded: 0,
  typedPercent: 100,
  causes: [],
  missingTypes: [],
};
