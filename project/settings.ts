import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './changes.ts';

/** A line of a tool's configuration that a person should look at after a migration. */
export interface Setting {
  file: string;
  line: number;
  text: string;
}

const MENTIONS_FLOW = /(?<![a-z@.:])flow(?!shift)|\.flowconfig|hermes-(parser|eslint)/i;
const PROSE = /^\s*("(name|description|homepage|url)"|"flow",?$|\/\/|\/?\*|#)/;

/**
 * The lines of `files`, once `changes` are made, that still mention Flow or a file by the name that it no longer has.
 */
export function leftoverSettings(root: string, files: readonly string[], changes: readonly FileChange[]): Setting[] {
  const renamed = new Set(changes.filter((change) => change.path !== change.newPath).map((change) => change.path));
  const texts = new Map(changes.map((change) => [change.path, change.after ?? '']));
  return [...new Set(files)].toSorted().flatMap((file) => {
    const namesRenamed = (line: string): boolean =>
      (line.match(/[\w./-]+\.[cm]?jsx?\b/g) ?? []).some((name) =>
        renamed.has(path.posix.join(path.posix.dirname(file), name)),
      );
    const lines = (texts.get(file) ?? fs.readFileSync(path.join(root, file), 'utf8')).split('\n');
    return lines.flatMap((line, index) => {
      const isLeftover = !PROSE.test(line) && (MENTIONS_FLOW.test(line) || namesRenamed(line));
      return isLeftover ? { file, line: index + 1, text: line.trim().slice(0, 200) } : [];
    });
  });
}
