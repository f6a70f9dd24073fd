// What a package's users will read of its declarations, and what in them would not resolve there.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Emitted } from '../../../../checkers/declarations.ts';
import type { Shipment } from '../../../../codemods/configs/publishing/shipment.ts';
import type { Setup } from '../../../../codemods/configs/setup.ts';
import { HELPER_NAMES, HELPERS_MODULE } from '../../../../codemods/convert/helper-types.ts';
import { isRelative, specifiersIn } from '../../../../project/imports.ts';
import { installedTypes, packageOf, typesPackageOf } from '../../../../project/packages.ts';
import { isDeclarationPath, isForDevelopment, isUnder } from '../../../../project/paths.ts';
import type { Draft } from '../../../draft.ts';
import { helpersDraftWith } from '../../convert/helpers-file.ts';
import type { Module } from '../../plan/modules.ts';
import type { MixedTree } from '../border/tree.ts';

/** The declarations that the entry points lead to, by the path of their source. */
export type Surface = Map<string, Emitted>;

export async function publicDeclarations(
  shipment: Shipment,
  drafts: readonly Draft[],
  tree: MixedTree,
): Promise<Surface> {
  const { DeclarationEmitter } = await import('../../../../checkers/declarations.ts');
  const { modules, root } = tree;
  const texts = [...drafts, helpersDraftWith(root, HELPER_NAMES)].map(
    ({ newPath, after }) => [newPath, after] as const,
  );
  const gone = drafts.filter((draft) => draft.path !== draft.newPath).map((draft) => [draft.path, null] as const);
  const overlay = new Map<string, string | null>([...tree.overlay, ...gone, ...texts]);
  const emitter = new DeclarationEmitter({ ...tree, files: texts.map(([file]) => file), overlay }, tree.cache);

  const isOwn = ({ key }: Module): boolean => isUnder(key, shipment.sources) && !isForDevelopment(`${key}js`);
  const isOpen = shipment.entries.some(({ source }) => source.includes('*'));
  const reached = new Set(
    isOpen ? modules.all.filter(isOwn) : shipment.entries.flatMap(({ source }) => modules.at(source)),
  );
  const surface: Surface = new Map();
  for (const { declarations, typeScript } of reached) {
    const file = declarations ?? typeScript;
    if (!file) continue;
    const emitted = isDeclarationPath(file) ? { text: modules.textOf(file), problems: [] } : emitter.emit(file);
    surface.set(file, emitted);
    for (const next of modules.importsOf(file, emitted.text).filter(isOwn)) reached.add(next);
  }
  return surface;
}

/** Why an import would leave the package's users without a type, and what to do about it. */
function looseEnd(
  specifier: string,
  file: string,
  shipment: Shipment,
  tree: MixedTree,
  setup: Setup,
): [string, string] | undefined {
  const { modules, root } = tree;
  const name = packageOf(specifier);
  const { dependencies, peerDependencies } = setup.move.toolchain.packages.manifests.get(shipment.folder) ?? {};
  const needed = { ...dependencies, ...peerDependencies };
  if (specifier.includes(HELPERS_MODULE) || isBuiltin(specifier) || name === shipment.name) return undefined;
  if (isRelative(specifier)) {
    const isInside = isUnder(path.posix.join(file, '..', specifier).replace(/\/$/, ''), shipment.sources);
    return isInside ? undefined : [`lies outside ${shipment.sources}`, `move what they use into ${shipment.sources}`];
  }
  const isAlias =
    modules.resolve(specifier, file).length > 0 && !modules.survey.workspaces.some((member) => member.name === name);
  if (isAlias) return ['is an alias that users lack', 'import it by a relative path'];
  if (!needed[name]) return ['is no dependency', `add ${name} to "dependencies" or "peerDependencies"`];
  const types = installedTypes(path.join(root, shipment.folder), specifier);
  // The users of a peer install its types along with it.
  const lacksTypes = types?.includes(typesPackageOf(name)) && dependencies?.[name] && !needed[typesPackageOf(name)];
  return lacksTypes
    ? ['has its types in a package that users do not get', `move ${typesPackageOf(name)} to "dependencies"`]
    : undefined;
}

export function noteLooseEnds(shipment: Shipment, surface: Surface, tree: MixedTree, setup: Setup): void {
  for (const [file, { text, problems }] of surface) {
    for (const problem of problems)
      setup.leaveToUser(file, undefined, `tsc cannot write its declarations: ${problem}`, 'annotate that export');
    for (const specifier of specifiersIn(text)) {
      const [why, edit] = looseEnd(specifier, file, shipment, tree, setup) ?? [];
      const place = { start: Math.max(0, setup.textOf(file)?.indexOf(specifier) ?? 0) };
      if (edit) setup.leaveToUser(file, place, `the published declarations import ${specifier}, which ${why}`, edit);
    }
  }
}
