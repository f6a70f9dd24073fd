import type { Position } from './lines.ts';

/** Where a rule of the catalogue changed a file. `line` is a line of the text before the change. */
export interface RuleUse {
  rule: string;
  line: number;
}

/** One file's planned change. Paths are relative to the project root, with forward slashes. */
export interface FileChange {
  path: string;
  /** Equals `path` unless the file is renamed. */
  newPath: string;
  /** `null` for a file that is created. Texts never hold the byte-order mark. */
  before: string | null;
  /** `null` for a file that is deleted. */
  after: string | null;
  bom: boolean;
  rules: RuleUse[];
}

/** Something a person should know about a place. An error means that the file was left untouched. */
export interface Diagnostic extends Position {
  /** A code of the catalogue. */
  code: string;
  severity: 'error' | 'warning';
  file: string;
  message: string;
}
