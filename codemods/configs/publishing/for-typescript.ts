// A package that shipped Flow types has its build write declarations for TypeScript.
import type { Setup } from '../setup.ts';
import { copyCommand, fromPackage } from './copy-command.ts';
import type { Layout } from './layout.ts';
import { nameInExports, nameInFiles, nameInTypes, manifestOf, addToBuild } from './manifest.ts';
import type { Shipment } from './shipment.ts';

export const BUILD_TSCONFIG = 'tsconfig.types.json';

/** `hasReferences`: the declarations of other packages of the project must be written first. */
export function emitDeclarations(shipment: Shipment, layout: Layout, hasReferences: boolean, setup: Setup): void {
  const manifest = manifestOf(shipment.folder);
  const commands = [
    hasReferences ? `tsc --build ${BUILD_TSCONFIG} --force` : `tsc --project ${BUILD_TSCONFIG}`,
    // tsc writes nothing for a declaration file among the sources.
    ...(shipment.copiedInto.includes(layout.folder) ? [] : [copyCommand(shipment, '*.d.*ts', layout.folder, setup)]),
    ...(layout.isSetApart ? [`echo {} > ${fromPackage(shipment, layout.folder)}/package.json`] : []),
  ];
  setup.run('published-types', manifest, [
    nameInTypes(shipment, layout),
    nameInExports(shipment, layout),
    nameInFiles(layout),
  ]);
  addToBuild(shipment, 'build:types', commands.join(' && '), setup);
  for (const [file, text] of layout.adapters) setup.create(file, text);
  for (const target of shipment.unresolved) {
    const place = { start: setup.textOf(manifest.file)!.indexOf(target) };
    setup.leaveToUser(manifest.file, place, `no source was found for ${target}`, 'name its declarations under `types`');
  }
}
