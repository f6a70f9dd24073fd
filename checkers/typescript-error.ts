import type { Position } from '../project/lines.ts';

export interface TypeScriptError extends Position {
  /** Relative to the root, with forward slashes. */
  file: string;
  start: number;
  end: number;
  code: number;
  message: string;
  /** The explanations under the message, outermost first. */
  details: string[];
  isSyntactic: boolean;
}
