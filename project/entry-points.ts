// The modules that a package's manifest offers to its users.
import path from 'node:path';
import picomatch from 'picomatch';
import { readManifest, type Manifest } from './packages.ts';
import { workspacePackages } from './workspaces.ts';

/** A file that a manifest names. Paths are relative to the package. */
export interface Target {
  file: string;
  /** Set if it lies in a folder that builds commonly write to. */
  buildFolder?: string;
  /** Where the module that it is built from may be, likeliest first. */
  sources: string[];
}

const BUILD_FOLDERS = /^((dist|lib|build|es|esm|cjs|umd|out)\/)+/;
const BUNDLE_FORMAT = /(\.(cjs|esm?|umd|min|browser|module|modern))+$/;

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** A file may be a pattern with `*`. */
export function targetsOf({ main = 'index.js', module, browser, exports, source }: Manifest): Target[] {
  const subpaths = Object.entries(typeof exports === 'object' ? (exports ?? {}) : {})
    .filter(([key]) => key.startsWith('./'))
    .flatMap(([, value]) => textsIn(value));
  const named = new Set([main, ...textsIn([module, typeof browser === 'string' && browser, exports])]);
  return [...named]
    .filter((target) => !/\.d\.[cm]?ts$|\.(json|css|flow)$/.test(target))
    .map((target) => {
      const file = path.posix.normalize(target);
      const mirrored = `src/${file.replace(BUILD_FOLDERS, '').replace(/\.[cm]?js$/, '')}`;
      const own = [...new Set([mirrored, mirrored.replace(BUNDLE_FORMAT, '')])];
      const sources = subpaths.includes(target) ? own : [...textsIn(source), ...own, 'src/index'];
      return { file, buildFolder: BUILD_FOLDERS.exec(file)?.[0].slice(0, -1), sources };
    });
}

const stemOf = (file: string): string => file.replace(/\.[cm]?[jt]sx?$/, '');

/** Those of `files` that a package which can be published names, or builds what it names from. */
export function publishedModules(root: string, files: readonly string[]): string[] {
  const manifests = [{ ...readManifest(root), folder: '' }, ...workspacePackages(root)];
  const globs = manifests
    .filter((manifest) => manifest.name && !manifest.private)
    .flatMap((manifest) =>
      targetsOf(manifest)
        .flatMap(({ file, sources }) => [file, file.replace(BUILD_FOLDERS, ''), ...sources])
        .map((place) => stemOf(path.posix.join(manifest.folder, place)).replace(/(?<=^|\/)\*$/, '**/*')),
    )
    .flatMap((glob) => [glob, `${glob}/index`]);
  const matches = picomatch(globs);
  return files.filter((file) => matches(stemOf(file)));
}
