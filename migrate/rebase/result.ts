import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import type { Diagnostic } from '../../project/changes.ts';

export type PlacedError = Pick<TypeScriptError, 'file' | 'line' | 'column' | 'code' | 'message'>;

/** What became of one commit of the branch. Paths are relative to the project's root. */
export interface CarriedCommit {
  /** Its hash before the rebase. */
  commit: string;
  subject: string;
  /** The files that it changed in Flow, by their names in TypeScript. */
  converted: string[];
  /** The files that need a hand. */
  conflicts: string[];
  /** The files that only Flow needed, and that the migration removed. Their changes are left out. */
  dropped: string[];
  /** The generated declarations that follow its change. */
  generated: string[];
  /** Lines outside its own on which its change called for a repair, as `file:line`. */
  repairedNearby: string[];
  /** Types that the migration had rewritten, on lines that it rewrites again. Its version stands. */
  overridden: { file: string; text: string }[];
  /** How many `@ts-expect-error`s it adds. */
  suppressions: number;
  /** Why a file could not be converted, and the converter's warnings about its lines. */
  diagnostics: Diagnostic[];
}

export interface RebaseResult {
  command: 'rebase';
  root: string;
  written: boolean;
  /** As it was given. */
  onto: string;
  oldHead: string;
  /** Oldest first. After a write, the last is the one that git stopped at, if it has conflicts. */
  commits: CarriedCommit[];
  /** How many commits come after the one that git stopped at. */
  waiting: number;
  /** The merges, and the commits whose change `onto` has already. Git's own rebase leaves these out too. */
  skipped: number;
  /** TypeScript's errors after the last commit that `onto` does not have. Unset if the rebase stopped before that. */
  errors?: PlacedError[];
  /** What made the repairs weaker than those of `migrate`. */
  caveats: string[];
  /** The ref that keeps the old head. */
  backup?: string;
}
