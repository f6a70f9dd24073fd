// The entry points of the project's packages, whose Flow users need declarations too.
import fs from 'node:fs';
import path from 'node:path';
import type { Shipment } from '../../../../codemods/configs/publishing/shipment.ts';
import { targetsOf } from '../../../../project/entry-points.ts';
import { generatedHeader, generatedMark } from '../../../../project/generated.ts';
import { readManifest, type Manifest } from '../../../../project/packages.ts';
import { isUnder, isForDevelopment } from '../../../../project/paths.ts';
import { flowDeclarationPath, keyOf, type Module, type Modules } from '../../plan/modules.ts';
import type { Survey } from '../../plan/survey.ts';

export interface EntryPoint {
  module: Module;
  /** What the manifest names, if that is built from the module and is not the module itself. */
  built?: string;
}

function entriesOf(folder: string, manifest: Manifest, modules: Modules): EntryPoint[] {
  const at = (place: string): Module | undefined => modules.at(path.posix.join(folder, place))[0];
  const targets = targetsOf(manifest).filter(({ file }) => !file.includes('*'));
  return targets.flatMap(({ file, buildFolder, sources }): EntryPoint[] => {
    const own = at(file);
    if (own && (own.typeScript || !buildFolder)) return [{ module: own }];
    const module = sources.map(at).find(Boolean);
    return module ? [{ module, built: path.posix.join(folder, `${keyOf(file)}js`) }] : [];
  });
}

export function entryPoints(modules: Modules): EntryPoint[] {
  const { root, workspaces } = modules.survey;
  const manifests = [{ ...readManifest(root), folder: '' }, ...workspaces];
  return manifests.flatMap((manifest) => entriesOf(manifest.folder, manifest, modules));
}

/** The modules whose `.js.flow` files are marked as published. That holds until those files are deleted. */
export function markedAsPublished(modules: Modules): Module[] {
  const marked = modules.survey.generated.filter((file) => generatedMark(modules.textOf(file))?.isPublished);
  return marked.flatMap((file) => modules.at(file));
}

/** The modules for which a package's build needs a `.js.flow` file. `before` is the project as it was. */
export function shippedModules(shipment: Shipment, modules: Modules, before: Survey): Module[] {
  const { folder, sources, entries, mirrors, holders, keepsFlow } = shipment;
  // Without `exports`, or with a pattern there, users may import any module.
  const isOpen = JSON.stringify(readManifest(path.join(before.root, folder)).exports ?? '*').includes('*');
  const steps = holders.map((holder) => before.read(holder)?.text ?? '').join('\n');
  const isShipped = ({ key }: Module): boolean =>
    (mirrors.length > 0 && isOpen) ||
    entries.some(({ source }) => keyOf(source) === key) ||
    before.has(`${key}js.flow`) ||
    steps.includes(path.posix.relative(folder, `${key}js`));
  const own = modules.all.filter(({ key }) => isUnder(key, sources) && !isForDevelopment(`${key}js`));
  return keepsFlow ? own.filter(isShipped) : [];
}

/**
 * Flow looks for declarations beside the built entry, so there go copies of the entry's own and of those it imports,
 * laid out as their sources are. `isBuilding` writes them wherever a build lies; else only those that git lists stay.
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
