// Which published packages give their users Flow types, and how each is laid out.
import path from 'node:path';
import { placesIn } from '../../../../codemods/configs/publishing/flow-copies.ts';
import type { Shipment, ShippedEntry } from '../../../../codemods/configs/publishing/shipment.ts';
import type { Target } from '../../../../codemods/configs/setup.ts';
import { targetsOf, type Target as Offered } from '../../../../project/entry-points.ts';
import type { Manifest } from '../../../../project/packages.ts';
import { isUnder } from '../../../../project/paths.ts';
import type { Toolchain } from '../../../../toolchain/toolchain.ts';
import { Modules, typeScriptDeclarationPath } from '../modules.ts';
import type { Survey } from '../survey.ts';
import { compiledFolders, flowSteps, type Compiled, type FlowStep } from './steps.ts';

interface Package {
  folder: string;
  manifest: Manifest;
  steps: FlowStep[];
  compiled: Compiled[];
}

const NO_BUILD_OUTPUT = /^(node_modules|coverage|flow-typed|flow-coverage)$|^\./;

const join = (...parts: string[]): string => path.posix.join(...parts).replace(/^\.$|\/$/, '');

/** Some builds publish a folder, with a copy of the manifest that is no longer private. */
function isPublished({ manifest, steps }: Package, survey: Survey): boolean {
  const dropsPrivate = steps.some(({ holder }) => /delete \w+\.private\b/.test(survey.read(holder)?.text ?? ''));
  return manifest.name !== undefined && (!manifest.private || manifest.publishConfig !== undefined || dropsPrivate);
}

/** The folders that a build may write to: those that the manifest, a compiler or .gitignore names. */
function buildFolders({ folder, manifest, compiled }: Package, survey: Survey): string[] {
  const ignored = [folder, ''].flatMap(
    (owner) => survey.read(join(owner, '.gitignore'))?.text.match(/(?<=^\/?)[\w-]+(?=\/?\r?$)/gm) ?? [],
  );
  const ofTargets = targetsOf(manifest).flatMap(({ buildFolder }) => buildFolder ?? []);
  const names = [...ofTargets, ...ignored].filter((name) => !NO_BUILD_OUTPUT.test(name));
  return [...new Set([...compiled.map(({ to }) => to), ...names.map((name) => join(folder, name))])];
}

function mirrorsOf(own: Package, survey: Survey): string[] {
  const known = buildFolders(own, survey);
  const mirrors = own.steps
    .filter(({ isMirror }) => isMirror)
    .flatMap(({ text }) => {
      const places = placesIn(text).map((word) => join(own.folder, word.replace(/^\.\.\//, '')));
      const named = known.filter((folder) => places.includes(folder));
      return named.length > 0 ? named : known.slice(0, 1);
    });
  return [...new Set(mirrors)];
}

function entryOf(
  { file, sources }: Offered,
  { folder, compiled }: Package,
  modules: Modules,
): ShippedEntry | undefined {
  const target = join(folder, file);
  const fromCompiler = compiled
    .filter(({ to }) => isUnder(target, to))
    .map(({ from, to }) => from + target.slice(to.length));
  const places = [...fromCompiler, ...sources.map((source) => join(folder, source))];
  if (file.includes('*')) return { target: file, source: places[0].replace(/(\.[cm]?js)?$/, '.js') };
  const [module] = places.flatMap((place) => modules.at(place));
  const source = module && (module.javaScript ?? module.typeScript ?? module.flowTypes);
  return source ? { target: file, source } : undefined;
}

const sourcesOf = ({ source }: ShippedEntry, compiled: readonly Compiled[]): string =>
  compiled.find(({ from }) => isUnder(source, from))?.from ??
  /^(.*\/)?src(?=\/)/.exec(source)?.[0] ??
  path.posix.dirname(source);

function shipmentOf(own: Package, modules: Modules, keepsFlow: boolean): Shipment {
  const { folder, manifest, steps, compiled } = own;
  const { survey } = modules;
  const isSource = ({ file }: Offered): boolean =>
    isUnder(file, 'src') || compiled.some(({ from }) => isUnder(join(folder, file), from));
  const offered = targetsOf(manifest).filter((target) => !isSource(target));
  const entries = offered.flatMap((target) => entryOf(target, own, modules) ?? []);
  const [main] = entries.filter(({ target }) => !target.includes('*'));
  const sources = main ? sourcesOf(main, compiled) : join(folder, 'src');
  const outputs = compiled.filter(({ from }) => from === sources);
  const besideEntry = (main ? [main.source, join(folder, main.target)] : []).flatMap((place) => modules.at(place));
  const { types, typings, typesVersions, exports = {} } = manifest;
  const namesTypes = Boolean(types ?? typings ?? typesVersions) || JSON.stringify(exports).includes('"types":');
  return {
    name: manifest.name!,
    folder,
    sources,
    entries: main ? [main, ...entries.filter((entry) => entry !== main)] : [],
    unresolved: offered.map(({ file }) => file).filter((file) => !entries.some(({ target }) => target === file)),
    mirrors: mirrorsOf(own, survey),
    outputs: outputs.map(({ to }) => to),
    copiedInto: outputs.filter(({ copiesOthers }) => copiesOthers).map(({ to }) => to),
    hasDeclarations: namesTypes || besideEntry.some((module) => survey.has(typeScriptDeclarationPath(module))),
    keepsFlow,
    holders: [...new Set(steps.map(({ holder }) => holder))],
  };
}

/** `keepsFlow`: whether their Flow users are to keep their types. */
export function findShipments(
  survey: Survey,
  toolchain: Toolchain,
  targets: readonly Target[],
  keepsFlow: boolean,
): Shipment[] {
  const steps = flowSteps(survey, toolchain, targets);
  const compiled = compiledFolders(toolchain, survey);
  const folders = [...toolchain.packages.manifests.keys()];
  const ownerOf = (file: string): string | undefined => folders.findLast((folder) => isUnder(file, folder));
  const packages = [...toolchain.packages.manifests].map(([folder, manifest]): Package => {
    const ownCompiled = compiled.filter(({ from }) => ownerOf(from) === folder);
    // Such a build copies the hand-written `.js.flow` files along with the rest.
    const copied = ownCompiled
      .filter(
        ({ from, copiesOthers }) =>
          copiesOthers && survey.files.some((file) => isUnder(file, from) && file.endsWith('.js.flow')),
      )
      .map(() => ({ holder: join(folder, 'package.json'), text: '', isMirror: false }));
    const ownSteps = [...steps.filter(({ holder }) => ownerOf(holder) === folder), ...copied];
    return { folder, manifest, steps: ownSteps, compiled: ownCompiled };
  });
  const [root, ...members] = packages;
  // A root that is not published itself builds its workspaces.
  const inherited = isPublished(root, survey) ? [] : root.steps;
  const shipping = [root, ...members.map((one) => (one.steps.length > 0 ? one : { ...one, steps: inherited }))].filter(
    (one) => one.steps.length > 0 && isPublished(one, survey),
  );
  if (shipping.length === 0) return [];
  const modules = new Modules(survey);
  return shipping.map((one) => shipmentOf(one, modules, keepsFlow));
}
