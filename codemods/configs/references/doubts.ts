// The words for a reference that is left to the user.
import path from 'node:path';
import { Setup } from '../setup.ts';
import type { TextChange } from '../syntax/layout.ts';
import type { Span } from '../syntax/tree.ts';

/** A place that may have lost some renamed files, with the edit that would likely bring them back. */
export interface Doubt {
  why: string;
  edit: string;
  /** Their new paths. */
  lost: readonly string[];
  change?: TextChange;
}

export function missedFiles(lost: readonly string[]): string {
  return lost.length === 1 ? lost[0] : `${lost[0]} and ${lost.length - 1} more`;
}

const extensionsOf = (files: readonly string[]): string =>
  [...new Set(files.map((file) => path.posix.extname(file)))].toSorted().join(' and ');

export const staleGlob = (written: string, lost: readonly string[]): Doubt => ({
  why: `${written} no longer matches ${missedFiles(lost)}`,
  edit: `have it match ${extensionsOf(lost)} too`,
  lost,
});

export function noteGenerator(file: string, place: Pick<Span, 'start'>, written: string, setup: Setup): void {
  setup.leaveToUser(
    file,
    place,
    `this writes ${written}, which is TypeScript now`,
    'have it write TypeScript, with no Flow',
  );
}
