import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './changes.ts';

/** Writes planned changes under `root`. An original goes only after every new file is in place. */
export function writeChanges(root: string, changes: readonly FileChange[]): void {
  for (const change of changes) {
    if (change.after === null) continue;
    const target = path.join(root, change.newPath);
    const mode = change.before === null ? undefined : fs.statSync(path.join(root, change.path)).mode;
    const isNewName = change.before === null || change.newPath !== change.path;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, (change.bom ? '\uFEFF' : '') + change.after, { mode, flag: isNewName ? 'wx' : 'w' });
  }
  for (const change of changes) {
    if (change.after === null || change.newPath !== change.path) fs.rmSync(path.join(root, change.path));
  }
}
