import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './changes.ts';
import { workspacePackages } from './workspaces.ts';

/** A line of a tool's configuration that a person should look at after a migration. */
export interface Setting {
  file: string;
  line: number;
  text: string;
}

const CONFIG_FILE =
  /^(package\.json|\.(babel|eslint|prettier|swc)rc(\.\w+)?|(babel|eslint|jest|prettier|metro|webpack|rollup|vite)\.config\.\w+)$/;
const MENTIONS_FLOW = /(?<![a-z])flow(?!shift)|hermes-(parser|eslint)/i;

/** Settings that still mention Flow, or a file by the name that it no longer has. */
export function leftoverSettings(root: string, changes: readonly FileChange[]): Setting[] {
  const renamed = new Set(changes.filter((change) => change.path !== change.newPath).map((change) => change.path));
  return ['', ...workspacePackages(root).map(({ folder }) => folder)].flatMap((folder) =>
    fs.readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      if (!entry.isFile() || !CONFIG_FILE.test(entry.name)) return [];
      const file = path.posix.join(folder, entry.name);
      const namesRenamed = (text: string): boolean =>
        (text.match(/[\w./-]+\.[cm]?jsx?\b/g) ?? []).some((name) => renamed.has(path.posix.join(folder, name)));
      return fs
        .readFileSync(path.join(root, file), 'utf8')
        .split('\n')
        .flatMap((text, index) => {
          const isOnlyProse = /^\s*"(name|description|homepage|url)"/.test(text);
          return (MENTIONS_FLOW.test(text) && !isOnlyProse) || namesRenamed(text)
            ? [{ file, line: index + 1, text: text.trim().slice(0, 200) }]
            : [];
        });
    }),
  );
}
