// `compare` with one side: the other is what `migrate` would make of it.
import path from 'node:path';
import { compareTrees, type CompareOptions, type CompareResult } from '../../compare/compare.ts';
import { ambientFiles, inputOf, pairFiles } from '../../compare/inputs.ts';
import { isFolder, pairTrees, read, type Trees } from '../../compare/pairs.ts';
import { readsAsTypeScript } from '../../compare/snippet.ts';
import { CannotRun } from '../../project/errors.ts';
import { isTypeScript, relativePath } from '../../project/paths.ts';
import { existingPath } from '../../project/root.ts';
import { ScratchCopy } from '../../project/scratch.ts';
import { TemporaryFolder } from '../../project/temporary-folder.ts';
import type { Progress } from '../progress.ts';
import type { MigrateResult } from '../result.ts';
import { migrate } from './migrate.ts';

export interface CompareMigratedOptions extends CompareOptions {
  /** The Flow code, in place of a file on disk. The path then only names it. */
  text?: string;
  onProgress?: Progress;
}

const needsFlowFile = (given: string): CannotRun =>
  new CannotRun(`${given} is TypeScript, and a Flow file is needed to compare it with. Name that one first.`);

function newPathOf({ root, changes, diagnostics }: MigrateResult, file: string, given: string): string {
  const own = relativePath(root, file);
  const change = changes.find((each) => each.path === own && each.newPath !== own);
  if (change) return change.newPath;
  const failure = diagnostics.find((each) => each.file === own && each.severity === 'error');
  if (!failure) throw new CannotRun(`migrate leaves ${given} as it is, so there is nothing to compare it with`);
  if (readsAsTypeScript(read(root, own).text)) throw needsFlowFile(given);
  throw new CannotRun(`${given}:${failure.line}:${failure.column}: ${failure.code}: ${failure.message}`);
}

/** Compares a Flow file or folder with its migration, which is written to a scratch copy only. */
export async function compareMigrated(given: string, options: CompareMigratedOptions = {}): Promise<CompareResult> {
  const { text, onProgress } = options;
  if (isTypeScript(given) && !isFolder(existingPath(given))) throw needsFlowFile(given);
  const scratch = new TemporaryFolder('snippet');
  let copy: ScratchCopy | undefined;
  try {
    const input = text === undefined && isFolder(given) ? undefined : inputOf('flow', given, scratch.path, text);
    const place = input?.file ?? existingPath(given);
    // Of a single file every error is shown, so none is suppressed.
    const forOneFile = input && { suppress: false, include: [path.basename(place).replaceAll(/[^\w.-]/g, '?')] };
    const result = await migrate(input?.scratch ?? place, { ...forOneFile, onProgress });
    const newPath = input ? newPathOf(result, place, given) : relativePath(result.root, place);
    if (result.changes.length === 0) throw new CannotRun(`there is no Flow file in ${given} that can be migrated`);
    copy = new ScratchCopy(result.root, 'link');
    copy.apply(result.changes);

    onProgress?.('Comparing');
    const migrated = path.join(copy.root, newPath);
    const trees: Trees = input
      ? pairFiles(place, migrated)
      : { ...pairTrees(place, migrated), ambient: ambientFiles(migrated) };
    const folder = input ? path.dirname(given) : given;
    const compared = await compareTrees(trees, { flowDir: folder, typescriptDir: folder }, options);
    const typescript = compared.unpaired.typescript.filter((file) => !trees.ambient?.includes(file));
    return { ...compared, unpaired: { ...compared.unpaired, typescript }, isMigrated: true };
  } finally {
    copy?.dispose();
    scratch.dispose();
  }
}
