import type { FlowError } from '../checkers/flow-error.ts';
import type { ManualStep, ChangedSetting } from '../codemods/configs/move.ts';
import type { Verdict } from '../codemods/repair/verdict.ts';
import type { Diagnostic, FileChange } from '../project/changes.ts';
import type { Position } from '../project/lines.ts';
import type { Setting } from '../project/settings.ts';
import type { Verification } from '../proof/verify/result.ts';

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

/**
 * An error that Flow reports, or that a comment expects, and that TypeScript does not raise. Its place is in the
 * original.
 */
export interface UnraisedError {
  file: string;
  line: number;
  kind: 'reported' | 'expected';
  message: string;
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
  /** Declarations that accept more than they did: by a repair, or by a helper type with `any` inside. */
  loosened: number;
  unraised: UnraisedError[];
  /** Of the variables, parameters and member reads in the changed files, the share that is not `any`. */
  typedPercent: number;
  causes: Cause[];
  /** `@types` packages that would give types to untyped imports. Not all need exist. */
  missingTypes: string[];
  /** Set if the project has a TypeScript of its own, which then placed the suppressions and gave `errors`. */
  ownTypeScript?: OwnTypeScript;
}

export interface OwnTypeScript {
  version: string;
  /** Changed files that its tsconfig does not take in. */
  unchecked: string[];
  /** Why it could not check, in which case flowshift's own TypeScript did. */
  problem?: string;
}

export interface PackageChanges {
  /** `needed`: the user must run `command`. `tried`: they were installed in a copy only, as in a dry run. */
  status: 'none' | 'needed' | 'tried' | 'installed' | 'failed';
  /** `from` is the version that an upgrade replaces. */
  added: { name: string; range: string; why: string; from?: string }[];
  removed: string[];
  /** `@types` that may exist; the registry gave no answer. */
  unverified: string[];
  command?: string;
  problem?: string;
}

/** What was found of how the project is built. */
interface ToolchainSummary {
  compiler?: { name: string; version: string; problem?: string };
  bundlers: string[];
  testRunners: string[];
  packageManager: string;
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
  | {
      status: 'ran';
      version: string;
      errors: FlowError[];
      /** Errors that Flow counts and that could not be read. */ unread: number;
    }
  | { status: 'skipped' }
  | { status: 'failed'; reason: string };

/** What Flow says once the declarations are in place. */
export type FlowAfter =
  | Exclude<FlowRun, { status: 'ran' }>
  | (Extract<FlowRun, { status: 'ran' }> & {
      /** Errors that it did not report before. */
      added: FlowError[];
      /** New errors that now stand under a comment, at their lines before it was added. */
      suppressed: FlowError[];
      /** Errors, in files that stay Flow, that it no longer reports. */
      lost: FlowError[];
    });

/** The declarations by which each checker sees the other's modules. */
export interface BorderSummary {
  /** All that the project has after this stage. */
  declarations: string[];
  /** How many of the earlier ones are no longer needed. */
  removed: number;
  flow: FlowAfter;
}

/** Of the converted files that run: how many run the same code, and what became of the rest. */
export interface Proof {
  same: number;
  /** The compilers that were used, in words. */
  method: string;
  /** These have new run-time code on purpose. */
  lowered: string[];
  branded: string[];
  unproved: { file: string; reason: string }[];
}

/** What the project's ESLint made of the changed files. */
export interface Linted {
  /** By rule, on how many lines it had to be disabled. */
  disabled: Record<string, number>;
  /** The files that it could not read. */
  unchecked: { file: string; reason: string }[];
}

export interface PublishedPackage {
  name: string;
  /** The folder into which its build now writes `.d.ts` files. Unset if it has its own, or some sources are Flow. */
  declarations?: string;
  /** How many generated `.js.flow` files its Flow users get. */
  flowFiles: number;
}

export interface MigrateResult extends Planned, Checked {
  command: 'migrate';
  /** With `git`, the hash of the commit that changes the content. */
  commit?: string;
  flow: FlowRun;
  proof: Proof;
  /**
   * Whether the tsconfig.json is new; and, where configuration is left alone, the options that the project's own lacks.
   */
  tsconfig: { isNew: boolean; suggested: Record<string, unknown> };
  settings: Setting[];
  toolchain: ToolchainSummary;
  /** Flow files that stay JavaScript. */
  left: LeftFile[];
  /** Those of them whose types are JSDoc now. */
  annotated: string[];
  /** The lines of documents and comments that still name a renamed file. */
  prose: Setting[];
  /** The files for whose sake Flow's tools stay. */
  flowLeft: string[];
  manualSteps: ManualStep[];
  packages: PackageChanges;
  /** The packages whose builds shipped Flow types, and what they ship now. */
  published?: PublishedPackage[];
  /** The hand-written `.d.ts` files beside sources that moved. They stay as they are. */
  handWritten?: string[];
  changedSettings?: ChangedSetting[];
  /** Unset if ESLint was not run. */
  lint?: Linted;
  verification?: Verification;
  /** What was changed because an attempt failed verification. */
  corrections?: string[];
  /** Where to look first for the cause of a difference. */
  likeliestCause?: ManualStep;
  /** Set if anything is imported across the border between the languages, or was. */
  border?: BorderSummary;
}

export interface FixResult extends Planned, Checked {
  command: 'fix';
}

/** A Flow file that stays JavaScript. */
export interface LeftFile {
  file: string;
  reason: string;
}
