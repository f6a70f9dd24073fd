import fs from 'node:fs';
import path from 'node:path';
import { folderHolding } from '../../project/files.ts';
import { installedTypes } from '../../project/packages.ts';
import type { Packages } from '../../toolchain/packages.ts';

/** Types that exist only to declare globals. They are named even before they are installed. */
const ENVIRONMENTS = new Set(['node', 'jest', 'mocha']);

function declaresGlobals(packages: Packages, name: string): boolean {
  // A stub has no declarations, and naming it is an error.
  const file = installedTypes(packages.root, `@types/${name}`);
  if (!file) return false;
  const text = fs.readFileSync(file, 'utf8');
  return (
    ENVIRONMENTS.has(name) || /^(declare global|export as namespace)\b/m.test(text) || !/^(import|export)\b/m.test(text)
  );
}

/**
 * The tsconfig's `types`: the project's own `@types` that declare globals. `"*"` would not do: TypeScript 5 refuses it,
 * and it takes in whatever other packages have brought along.
 */
export function globalTypes(
  packages: Packages,
  awaited: readonly string[],
): { installed: string[]; awaited: string[] } {
  const owner = folderHolding('node_modules/@types', packages.root);
  const present = owner ? fs.readdirSync(path.join(owner, 'node_modules/@types')) : [];
  const isOwn = (name: string): boolean =>
    packages.declared.length === 0 || name === 'node' || packages.declares(`@types/${name}`);
  const installed = present.filter((name) => isOwn(name) && declaresGlobals(packages, name));
  const hasVite = packages.declares('vite') && packages.installedAt('vite') !== undefined;
  return {
    installed: [...installed, ...(hasVite ? ['vite/client'] : [])],
    awaited: awaited
      .map((name) => name.replace('@types/', ''))
      .filter((name) => ENVIRONMENTS.has(name) && !installed.includes(name)),
  };
}
