// The words for a reference that is left to the user.
import path from 'node:path';
import { isTest } from '../../../project/paths.ts';
import { someOf } from '../../../support/some-of.ts';
import { Setup, type Doubt } from '../setup.ts';
import { ConfigFile } from '../syntax/config-file.ts';
import type { Span, TextNode } from '../syntax/tree.ts';
import { withName } from './renames.ts';

export const missedFiles = (lost: readonly string[]): string => someOf(lost, 1);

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

/** Leaves a string to the user. If it turns out to matter, it becomes `value`. */
export function doubtString(node: TextNode, value: string, doubt: Doubt, file: ConfigFile, setup: Setup): void {
  const change = { start: node.start, end: node.end, text: file.print(value) };
  file.changes.push(...setup.doubt(file.file, node, { ...doubt, change }));
}

/** A string that spells a renamed file's path, where it may mean something else. */
export function doubtPath(node: TextNode, file: ConfigFile, setup: Setup, folders: readonly string[]): void {
  const renamed = node.value.includes('/') ? setup.move.renames.newPathOf(node.value, folders) : undefined;
  if (!renamed) return;
  const value = withName(node.value, renamed);
  const doubt = {
    why: `${node.value} may be the file that is renamed`,
    edit: `if so, write ${value}`,
    lost: [renamed],
  };
  // A test's strings are mostly what it expects or makes up. If one is a path, the test fails.
  doubtString(node, value, { ...doubt, isListed: !isTest(file.file) }, file, setup);
}
