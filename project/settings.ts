import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './changes.ts';

/** A line of a tool's configuration that a person should look at after a migration. */
export interface Setting {
  file: string;
  line: number;
  text: string;
}

const MENTIONS_FLOW = /(?<![a-z@])flow(?!shift)|hermes-(parser|eslint)/i;
const PROSE = /^\s*("(name|description|homepage|url)"|"flow",?$|\/\/|\/?\*|#)/;

/** The lines of `files`, once `changes` are made, that still mention Flow. */
export function leftoverSettings(root: string, files: readonly string[], changes: readonly FileChange[]): Setting[] {
  const texts = new Map(changes.map((change) => [change.path, change.after ?? '']));
  return [...new Set(files)].toSorted().flatMap((file) => {
    const lines = (texts.get(file) ?? fs.readFileSync(path.join(root, file), 'utf8')).split('\n');
    return lines.flatMap((line, index) =>
      !PROSE.test(line) && MENTIONS_FLOW.test(line) ? { file, line: index + 1, text: line.trim().slice(0, 200) } : [],
    );
  });
}
