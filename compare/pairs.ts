import fs from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../project/errors.ts';
import { findFiles, JAVASCRIPT_FILES, TYPESCRIPT_FILES } from '../project/find-files.ts';
import { readSource } from '../project/read-source.ts';

export interface Source {
  file: string;
  text: string;
}

export interface Pair {
  flow: Source;
  typescript: Source;
}

export interface Trees {
  flowRoot: string;
  typescriptRoot: string;
  pairs: Pair[];
  /** Flow files with no counterpart, and TypeScript files with none. */
  unpaired: { flow: string[]; typescript: string[] };
  /** Declaration files that TypeScript must see too. */
  ambient?: string[];
  /** The user named the Flow file, so it is checked with a pragma or without. */
  isOneFile?: boolean;
}

const stemOf = (file: string): string =>
  file.replace(/\.[cm]?js\.flow$|\.d\.[cm]?ts$/, '.d').replace(/\.[cm]?[jt]sx?$/, '');

export const isFolder = (given: string): boolean =>
  fs.statSync(given, { throwIfNoEntry: false })?.isDirectory() ?? false;

function folderAt(dir: string): string {
  if (!isFolder(dir)) throw new CannotRun(`${dir} is not a folder`);
  return fs.realpathSync(dir);
}

export function read(root: string, file: string): Source {
  try {
    return { file, text: readSource(path.join(root, file)).text };
  } catch (error) {
    throw new CannotRun(`${path.join(root, file)}: ${messageOf(error)}`);
  }
}

export function hasPairs(flowDir: string, typescriptDir: string): boolean {
  if (![flowDir, typescriptDir].every(isFolder)) return false;
  const stems = new Set(findFiles(fs.realpathSync(typescriptDir), TYPESCRIPT_FILES).map(stemOf));
  return findFiles(fs.realpathSync(flowDir), JAVASCRIPT_FILES).some((file) => stems.has(stemOf(file)));
}

/** Pairs the files of two folders by path, less the extension. */
export function pairTrees(flowDir: string, typescriptDir: string): Trees {
  const [flowRoot, typescriptRoot] = [folderAt(flowDir), folderAt(typescriptDir)];
  const waiting = new Map(findFiles(typescriptRoot, TYPESCRIPT_FILES).map((file) => [stemOf(file), file]));
  const pairs: Pair[] = [];
  const alone: string[] = [];
  for (const file of findFiles(flowRoot, JAVASCRIPT_FILES, ['**/flow-typed/**'])) {
    const other = waiting.get(stemOf(file));
    waiting.delete(stemOf(file));
    if (other) pairs.push({ flow: read(flowRoot, file), typescript: read(typescriptRoot, other) });
    else if (!fs.existsSync(path.join(typescriptRoot, file))) alone.push(file);
  }
  if (pairs.length === 0)
    throw new CannotRun(`no JavaScript file in ${flowDir} has a TypeScript file of the same name in ${typescriptDir}`);
  return { flowRoot, typescriptRoot, pairs, unpaired: { flow: alone, typescript: [...waiting.values()] } };
}
