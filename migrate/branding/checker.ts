// Type-checks a project as its owners do: each file under its own tsconfig, with the TypeScript installed there.
import path from 'node:path';
import { checkWithOwnTypeScript } from '../../checkers/own-typescript.ts';
import { checkTypeScript } from '../../checkers/typescript.ts';
import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import { installedMajor, packageFolder } from '../../project/packages.ts';
import { governingTsconfig, type Tsconfig } from '../../project/tsconfig.ts';
import { groupBy } from '../../support/group-by.ts';
import type { Packages } from '../../toolchain/packages.ts';

/** New texts by path. `null` deletes a file. */
export type Texts = ReadonlyMap<string, string | null>;
export type Checker = (overlay: Texts) => Promise<TypeScriptError[]>;

interface Part {
  tsconfig: Tsconfig | undefined;
  files: string[];
}

const FIRST_WITHOUT_API = 7;

function partsOf(root: string, files: readonly string[]): Part[] {
  const top = governingTsconfig(root, '', files);
  const outside = files.filter((file) => !top?.includes(file));
  const configs = new Map<string, Tsconfig | undefined>();
  for (const [folder, own] of groupBy(outside, path.posix.dirname)) {
    const tsconfig = governingTsconfig(root, folder, own);
    for (const file of own) configs.set(file, tsconfig);
  }
  const configOf = (file: string): Tsconfig | undefined => configs.get(file) ?? top;
  const parts = groupBy(files, (file) => configOf(file)?.file ?? '');
  return [...parts.values()].map((own) => ({ tsconfig: configOf(own[0]), files: own }));
}

async function checkPart(packages: Packages, part: Part, overlay: Texts): Promise<TypeScriptError[]> {
  const { root } = packages;
  const { tsconfig } = part;
  const files = part.files.filter((file) => overlay.get(file) !== null);
  const absolute = path.join(root, tsconfig?.file ?? 'tsconfig.json');
  const home = path.dirname(absolute);
  if (tsconfig && (installedMajor(home, 'typescript') ?? Infinity) < FIRST_WITHOUT_API) {
    const folder = packageFolder(home, 'typescript')!;
    return checkWithOwnTypeScript(root, { folder, tsconfig: absolute, files, overlay: [...overlay] });
  }
  // Before TypeScript 6 these were the defaults.
  const { strict = false, types = ['*'] } = tsconfig?.options ?? {};
  const compilerOptions = tsconfig && packages.isAt('typescript', '<6') ? { strict, types } : {};
  return checkTypeScript({ root, files, overlay, tsconfig: tsconfig?.file, compilerOptions });
}

export function checkerOf(packages: Packages, files: readonly string[]): Checker {
  const parts = partsOf(packages.root, files);
  return async (overlay) => {
    const errors: TypeScriptError[] = [];
    for (const part of parts) errors.push(...(await checkPart(packages, part, overlay)));
    return errors;
  };
}
