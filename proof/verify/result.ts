import type { TestCounts } from './test-counts.ts';

/** What a command is for. A `test` must count its tests, and a `lint` may fail on both sides. */
export type Role = 'build' | 'test' | 'lint' | 'other';

/** What one command did on one side. */
export interface Observed {
  exitCode: number | null;
  isTimedOut: boolean;
  tests?: TestCounts;
  /** The files that it wrote. */
  built: string[];
  /** How many of the project's sources it read. Unset if that could not be seen. */
  sourcesRead?: number;
  /** How many findings it printed, if it failed. */
  findings?: number;
  /** The end of its output, if it failed. */
  output?: string;
}

/** How the content of the files that both sides built compares. */
export interface BuiltContent {
  same: number;
  uncompared: { file: string; reason: string }[];
}

/** The fields that are optional here are absent from a result that an earlier release stored. */
export interface VerifiedCommand {
  command: string;
  role?: Role;
  before: Observed;
  after: Observed;
  differences: string[];
  /** What differs between two runs of the original too. */
  noise?: string[];
  content?: BuiltContent;
}

/** A package that can be published, as npm would pack it once the commands have run. */
export interface VerifiedPackage {
  name: string;
  files: number;
  /** How many entry points resolve among those files. */
  entryPoints: number;
  /** Those that do not resolve in the original either, as when no command builds them. */
  unresolved: string[];
  differences: string[];
}

export interface Verification {
  /** `unknown`: nothing differs, but the commands show too little; `doubts` says why. */
  status: 'same' | 'different' | 'unknown';
  commands: VerifiedCommand[];
  packages?: VerifiedPackage[];
  doubts?: string[];
  /** What the verdict does not cover. */
  limits?: string[];
}
