import path from 'node:path';
import type { FileChange } from '../../../project/changes.ts';
import { isPresent } from '../../../project/files.ts';
import { readSource } from '../../../project/read-source.ts';

const snapshotOf = (test: string): string =>
  path.posix.join(path.posix.dirname(test), '__snapshots__', `${path.posix.basename(test)}.snap`);

/** Jest finds a test's snapshots by the test's file name, so they are renamed with it. */
export function snapshotRenames(root: string, changes: readonly FileChange[]): FileChange[] {
  return changes.flatMap((change) => {
    const [from, to] = [snapshotOf(change.path), snapshotOf(change.newPath)];
    if (from === to || !isPresent(path.join(root, from)) || isPresent(path.join(root, to))) return [];
    // A snapshot is only moved, and may be larger than any source.
    const { text, bom } = readSource(path.join(root, from), Infinity);
    return [{ path: from, newPath: to, before: text, after: text, bom, rules: [] }];
  });
}
