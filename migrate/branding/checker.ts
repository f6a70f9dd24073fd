// Type-checks a project as its owners do: each file under its own tsconfig, with the TypeScript installed there.
import path from 'node:path';
import { checkWithOwnTypeScript } from '../../checkers/own-typescript.ts';
import { checkTypeScript } from '../../checkers/typescript.ts';
import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import { installedMajor, packageFolder } from '../../project/packages.ts';
import { isDeclarationPath } from '../../project/paths.ts';
import { governingTsconfig, type Tsconfig } from '../../project/tsconfig.ts';
import { groupBy } from '../../support/group-by.ts';
import type { Packages } from '../../toolchain/packages.ts';

/** New texts by path. `null` deletes a file. */
export type Texts = ReadonlyMap<string, string | null>;
/** With `only`, it checks that file and may leave the others out, which is much quicker. */
export type Checker = (overlay: Texts, only?: string) => Promise<TypeScriptError[]>;

interface Part {
  tsconfig: Tsconfig | undefined;
  files: string[];
}

const FIRST_WITHOUT_API = 7;

export function partsOf(root: string, files: readonly string[]): Part[] {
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

/** The files of each tsconfig, the largest part first. */
export function tsconfigsOf(parts: readonly Part[]): Map<string, string[]> {
  const ordered = parts.toSorted((a, b) => b.files.length - a.files.length);
  return new Map(ordered.flatMap(({ tsconfig, files }) => (tsconfig ? [[tsconfig.file, files]] : [])));
}

export function checkerOf(packages: Packages, parts: readonly Part[]): Checker {
  return async (overlay, only) => {
    const isWanted = (file: string): boolean => file === only || isDeclarationPath(file);
    const narrowed = (part: Part): Part[] =>
      part.files.includes(only!) ? [{ ...part, files: part.files.filter(isWanted) }] : [];
    const errors: TypeScriptError[] = [];
    for (const part of only ? parts.flatMap(narrowed) : parts)
      errors.push(...(await checkPart(packages, part, overlay)));
    return errors;
  };
}
