import fs from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../../project/errors.ts';
import { listProject, matching, TYPESCRIPT_FILES } from '../../project/find-files.ts';
import { readSource, type SourceText } from '../../project/read-source.ts';

export interface Sources {
  /** Every file of the project. */
  all: string[];
  typeScript: string[];
  /** Those that may change. */
  editable: Map<string, SourceText>;
  ignored: Set<string>;
  /** All that the checker reads. JavaScript and ignored files never change, but they can keep a class. */
  texts: Map<string, string>;
  /** Files that hold code which the checker cannot read. */
  unread: Map<string, string>;
}

function readEditable(root: string, file: string): SourceText {
  try {
    return readSource(path.join(root, file));
  } catch (error) {
    throw new CannotRun(`${file}: ${messageOf(error)}. Nothing was changed.`);
  }
}

export function readSources(root: string, ignore: readonly string[]): Sources {
  const { files: all } = listProject(root);
  const typeScript = matching(all, TYPESCRIPT_FILES);
  const editable = new Map(matching(all, TYPESCRIPT_FILES, ignore).map((file) => [file, readEditable(root, file)]));
  const ignored = new Set(typeScript.filter((file) => !editable.has(file)));
  const read = (file: string): [string, string] => [
    file,
    fs.readFileSync(path.join(root, file), 'utf8').replace(/^\uFEFF/, ''),
  ];
  const texts = new Map([...matching(all, '**/*.{js,jsx,mjs,cjs}'), ...ignored].map(read));
  for (const [file, { text }] of editable) texts.set(file, text);
  const unread = new Map(matching(all, '**/*.{vue,svelte,astro,mdx,gts}').map(read));
  return { all, typeScript, editable, ignored, texts, unread };
}
