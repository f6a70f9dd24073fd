// Many packages added `exports` before TypeScript read it, and so hide the declarations that they ship.
import fs from 'node:fs';
import path from 'node:path';
import { installedTypes, packageFolder, packageOf, readManifest } from '../../../project/packages.ts';
import { relativePath } from '../../../project/paths.ts';
import type { Plan } from '../plan/index.ts';

function exportsNoTypes(folder: string): boolean {
  const exported = JSON.stringify(readManifest(folder).exports);
  if (exported === undefined || /"types[@"]|\.d\.[cm]?ts"/.test(exported)) return false;
  const declarations = [...exported.matchAll(/"(\.[^"*]*)\.([cm]?)js"/g)].map(
    ([, stem, kind]) => `${stem}.d.${kind}ts`,
  );
  return !declarations.some((file) => fs.existsSync(path.join(folder, file)));
}

/** The declaration file that only `paths` can lead an import to, from the root. */
export function hiddenTypes({ survey: { root }, toolchain, tsconfig }: Plan, specifier: string): string | undefined {
  // A project's own tsconfig has its way with packages, and a framework takes `paths` for aliases.
  if (tsconfig || toolchain.packages.declares('next', 'react-scripts')) return undefined;
  const name = packageOf(specifier);
  const folder = packageFolder(root, name);
  const file = folder && exportsNoTypes(folder) ? installedTypes(root, specifier) : undefined;
  if (!file?.startsWith(folder + path.sep)) return undefined;
  return `./node_modules/${name}/${relativePath(folder!, file)}`;
}
