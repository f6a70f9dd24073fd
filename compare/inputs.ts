// Single files, as the two sides of a comparison.
import path from 'node:path';
import { CannotRun } from '../project/errors.ts';
import { folderHolding } from '../project/files.ts';
import { findFiles } from '../project/find-files.ts';
import { relativePath } from '../project/paths.ts';
import { existingPath, folderAbove, holds } from '../project/root.ts';
import { read, type Trees } from './pairs.ts';
import { isolate } from './snippet.ts';

const SIDES = {
  flow: { config: '.flowconfig', names: /\.([cm]?js|jsx|js\.flow)$/, extension: '.js' },
  typescript: { config: 'tsconfig.json', names: /\.([cm]?ts|tsx)$/, extension: '.ts' },
};

/** A file where a checker can read it. */
export interface Input {
  /** An absolute path. */
  file: string;
  /** The scratch project that holds it, if it has none of its own. */
  scratch?: string;
}

/** `text` stands in for a file that is not on disk. `scratch` is a folder that the caller removes. */
export function inputOf(side: keyof typeof SIDES, given: string, scratch: string, text?: string): Input {
  const { config, names, extension } = SIDES[side];
  const file = text === undefined ? existingPath(given) : path.resolve(given);
  const other = SIDES[side === 'flow' ? 'typescript' : 'flow'];
  if (other.names.test(file)) throw new CannotRun(`${given} is on the wrong side: name the Flow file first`);
  if (text === undefined && names.test(file) && folderAbove(path.dirname(file), holds(config))) return { file };
  const root = path.join(scratch, side);
  const content = text ?? read(path.dirname(file), path.basename(file)).text;
  return { file: isolate(root, names.test(file) ? file : file + extension, content), scratch: root };
}

/** The declaration files of the project around `folder`, relative to that folder. */
export function ambientFiles(folder: string): string[] {
  const root = folderHolding('tsconfig.json', folder);
  return root ? findFiles(root, '**/*.d.ts').map((file) => relativePath(folder, path.join(root, file))) : [];
}

export function pairFiles(flowFile: string, typescriptFile: string): Trees {
  const [flowRoot, typescriptRoot] = [flowFile, typescriptFile].map((file) => path.dirname(file));
  const flow = read(flowRoot, path.basename(flowFile));
  const typescript = read(typescriptRoot, path.basename(typescriptFile));
  const unpaired = { flow: [], typescript: [] };
  const ambient = ambientFiles(typescriptRoot);
  return { flowRoot, typescriptRoot, pairs: [{ flow, typescript }], unpaired, ambient, isOneFile: true };
}
