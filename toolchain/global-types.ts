import fs from 'node:fs';
import path from 'node:path';
import { folderHolding } from '../project/files.ts';
import { installedTypes, typesPackageOf } from '../project/packages.ts';
import type { Packages } from './packages.ts';

/** Types that exist only to declare globals. They are named even before they are installed. */
const ENVIRONMENTS = new Set(['node', 'jest', 'mocha']);

/** `isAskedFor`: the project names the types themselves, so that a package's own global name is wanted too. */
function declaresGlobals(packages: Packages, name: string, isAskedFor: boolean): boolean {
  // A stub has no declarations, and naming it is an error.
  const file = installedTypes(packages.root, `@types/${name}`);
  if (!file) return false;
  const text = fs.readFileSync(file, 'utf8');
  const addsGlobals = ENVIRONMENTS.has(name) || /^declare global\b/m.test(text) || !/^(import|export)\b/m.test(text);
  return addsGlobals || (isAskedFor && /^export as namespace\b/m.test(text));
}

export interface GlobalTypes {
  installed: string[];
  /** Those that the user is told to install. */
  awaited: string[];
  /** Whether to let TypeScript take in all `@types`, as more are to come. A stub among them would be an error. */
  takesAll: boolean;
  hasStub: boolean;
}

/** For the tsconfig's `types`: the `@types` that declare globals and are of the project's own packages. */
export function globalTypes(packages: Packages, awaitedPackages: readonly string[]): GlobalTypes {
  const owner = folderHolding('node_modules/@types', packages.root);
  const present = owner ? fs.readdirSync(path.join(owner, 'node_modules/@types')) : [];
  const ofOwnPackages = new Set(packages.declared.map(typesPackageOf));
  const installed = present.filter((name) => {
    const isAskedFor = packages.declared.length === 0 || name === 'node' || packages.declares(`@types/${name}`);
    return (isAskedFor || ofOwnPackages.has(`@types/${name}`)) && declaresGlobals(packages, name, isAskedFor);
  });
  if (packages.declares('vite') && packages.installedAt('vite')) installed.push('vite/client');
  const awaited = awaitedPackages
    .map((name) => name.replace('@types/', ''))
    .filter((name) => ENVIRONMENTS.has(name) && !installed.includes(name));
  const hasStub = present.some((name) => !name.startsWith('.') && !installedTypes(packages.root, `@types/${name}`));
  const isOpen = installed.length === 0 || awaited.length > 0;
  return { installed, awaited, hasStub, takesAll: isOpen && !hasStub && !installed.includes('vite/client') };
}
