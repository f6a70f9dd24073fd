// The entry points of the project's packages, whose Flow users need declarations too.
import fs from 'node:fs';
import path from 'node:path';
import { generatedHeader, generatedMark } from '../../project/generated.ts';
import { readManifest, type Manifest } from '../../project/packages.ts';
import { isUnder } from '../../project/paths.ts';
import type { Survey } from '../planning/survey.ts';
import { flowDeclarationPath, keyOf, type Module, type Modules } from './modules.ts';

export interface EntryPoint {
  module: Module;
  /** What the manifest names, if that is built from the module and is not the module itself. */
  built?: string;
}

const BUILD_FOLDERS = /^((dist|lib|build|es|esm|cjs|umd|out)\/)+/;

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** The files that a manifest names, each with whether it is what the package's bare name gives. */
function targetsOf({ main = 'index.js', module, browser, exports }: Manifest): [target: string, isMain: boolean][] {
  const subpaths = Object.entries(typeof exports === 'object' ? (exports ?? {}) : {}).filter(([key]) =>
    key.startsWith('./'),
  );
  const others = subpaths.flatMap(([, value]) => textsIn(value));
  const mains = [main, ...textsIn([module, typeof browser === 'string' && browser, exports])];
  return [...new Set(mains)]
    .filter((target) => !/\.d\.[cm]?ts$|\*|\.(json|css|flow)$/.test(target))
    .map((target) => [path.posix.normalize(target), !others.includes(target)]);
}

function entriesOf(folder: string, manifest: Manifest, modules: Modules): EntryPoint[] {
  const at = (place: string): Module | undefined => modules.at(path.posix.join(folder, place))[0];
  return targetsOf(manifest).flatMap(([target, isMain]): EntryPoint[] => {
    const own = at(target);
    if (own && (own.typeScript || !BUILD_FOLDERS.test(target))) return [{ module: own }];
    const mirrored = `src/${target.replace(BUILD_FOLDERS, '').replace(/\.[cm]?js$/, '')}`;
    const places = isMain ? [...textsIn(manifest.source), mirrored, 'src/index'] : [mirrored];
    const module = places.map(at).find(Boolean);
    return module ? [{ module, built: path.posix.join(folder, `${keyOf(target)}js`) }] : [];
  });
}

export function entryPoints(modules: Modules): EntryPoint[] {
  const { root, workspaces } = modules.survey;
  const manifests = [{ ...readManifest(root), folder: '' }, ...workspaces];
  return manifests.flatMap((manifest) => entriesOf(manifest.folder, manifest, modules));
}

/** `--published` holds until the files that it marked are deleted. */
export const wasPublished = (survey: Survey): boolean =>
  survey.generated.some((file) => generatedMark(survey.read(file)!.text)?.isPublished);

/**
 * Flow looks for declarations beside the built entry, so there go copies of the entry's own and of those it imports,
 * laid out as their sources are. `isBuilding` writes them wherever a build lies; else only those that git lists are kept.
 */
export function builtCopies(
  modules: Modules,
  entries: readonly EntryPoint[],
  files: ReadonlyMap<string, string>,
  isBuilding: boolean,
): Map<string, string> {
  const { survey } = modules;
  const copies = new Map<string, string>();
  for (const { module: entry, built } of entries) {
    if (!built || !files.has(flowDeclarationPath(entry))) continue;
    const isWanted = isBuilding
      ? fs.existsSync(path.join(survey.root, built))
      : survey.generated.includes(`${built}.flow`);
    if (!isWanted) continue;
    const [from, to] = [entry.key, built].map((file) => path.posix.dirname(file));
    const sources = /^(.*\/)?src(?=\/)/.exec(entry.key)?.[0] ?? from;
    const placeOf = (file: string): string => path.posix.join(to, path.posix.relative(from, file));
    const reached = new Set<Module>();
    const follow = (module: Module): string | undefined => {
      const flowFile = modules.flowFileOf(module);
      const text =
        files.get(flowDeclarationPath(module)) ?? (flowFile && generatedHeader(flowFile) + modules.textOf(flowFile));
      for (const next of text ? modules.importsOf(flowDeclarationPath(module), text) : []) reached.add(next);
      return text;
    };
    copies.set(`${built}.flow`, follow(entry)!);
    for (const module of reached) {
      // Another package's module is found by its name.
      const text = isUnder(module.key, sources) ? follow(module) : undefined;
      if (text) copies.set(placeOf(flowDeclarationPath(module)), text);
    }
  }
  // What a person or another tool put there stays.
  const isOurs = (file: string): boolean => !survey.read(file) || generatedMark(survey.read(file)!.text) !== undefined;
  return new Map([...copies].filter(([file]) => isOurs(file)));
}
