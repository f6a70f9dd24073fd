import fs from 'node:fs';
import path from 'node:path';
import { folderHolding } from './files.ts';

export interface Manifest {
  name?: string;
  version?: string;
  workspaces?: string[] | { packages?: string[] };
  main?: string;
  types?: string;
  typings?: string;
  exports?: unknown;
  private?: boolean;
  type?: string;
  bin?: string | Record<string, string>;
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
  /** Tools keep their configuration here too. */
  [section: string]: unknown;
}

export const dependenciesOf = (manifest: Manifest): Record<string, string> => ({
  ...manifest.devDependencies,
  ...manifest.dependencies,
});

/** `@scope/name` or `name`, from a bare specifier. */
export const packageOf = (specifier: string): string =>
  specifier
    .split('/')
    .slice(0, specifier.startsWith('@') ? 2 : 1)
    .join('/');

export const typesPackageOf = (name: string): string => `@types/${name.replace(/^@/, '').replace('/', '__')}`;

/** Where a package is installed, as Node would find it from `root`. */
export function packageFolder(root: string, name: string): string | undefined {
  const owner = folderHolding(`node_modules/${name}/package.json`, root);
  return owner && path.join(owner, 'node_modules', name);
}

export function readManifest(folder: string): Manifest {
  try {
    return JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, '')) as Manifest;
  } catch {
    return {};
  }
}

/** The declaration file that TypeScript finds for a bare specifier. */
export function installedTypes(root: string, specifier: string): string | undefined {
  const name = packageOf(specifier);
  const inner = specifier.slice(name.length + 1);
  return [name, typesPackageOf(name)]
    .flatMap((candidate) => {
      const folder = packageFolder(root, candidate);
      if (!folder) return [];
      const manifest = readManifest(folder);
      const named = inner
        ? undefined
        : (manifest.types ?? manifest.typings ?? /"types":"([^"]+)"/.exec(JSON.stringify(manifest.exports ?? ''))?.[1]);
      const stem = (named ?? (inner || (manifest.main ?? 'index'))).replace(/\.[cm]?js$|\.d\.ts$/, '');
      return [`${stem}.d.ts`, `${stem}/index.d.ts`, ...(named ? [named] : [])].map((file) => path.join(folder, file));
    })
    .find((file) => fs.existsSync(file));
}

export function installedMajor(root: string, name: string): number | undefined {
  const folder = packageFolder(root, name);
  return (folder && Number.parseInt(readManifest(folder).version ?? '', 10)) || undefined;
}
