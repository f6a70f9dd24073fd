// Has the build of each published package go on shipping types.
import path from 'node:path';
import {
  flowCopyChanges,
  flowCopyCommands,
  hasFlowSources,
  redirectFlowCopies,
} from '../../../codemods/configs/publishing/for-flow.ts';
import { emitDeclarations } from '../../../codemods/configs/publishing/for-typescript.ts';
import { Layout } from '../../../codemods/configs/publishing/layout.ts';
import { endBuildWith, manifestOf, addToBuild, isBuiltByRoot } from '../../../codemods/configs/publishing/manifest.ts';
import type { Shipment } from '../../../codemods/configs/publishing/shipment.ts';
import type { Setup } from '../../../codemods/configs/setup.ts';
import { specifiersIn } from '../../../project/imports.ts';
import { packageOf } from '../../../project/packages.ts';
import { isForDevelopment, isUnder } from '../../../project/paths.ts';
import type { Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import { BUILD_TOOLS } from '../plan/shipments/steps.ts';

/** A package whose build now writes declarations. */
export interface Emitting {
  shipment: Shipment;
  /** Where it writes them, relative to the root. */
  folder: string;
  /** The others that its sources import. */
  references: Shipment[];
}

/** This goes ahead of all that follows a renamed file, which would have these steps copy TypeScript. */
export function redirectFlowSteps({ tooling, toolchain }: Plan, setup: Setup): void {
  const builders = tooling.targets.filter(
    ({ tool, section }) => tool === 'manifest' || (BUILD_TOOLS.test(tool) && !section),
  );
  for (const target of builders.filter(({ file }) => /\.flow\b|flow-(copy|files)/.test(setup.textOf(file) ?? '')))
    setup.run('published-types', target, [redirectFlowCopies]);
  for (const file of toolchain.shellScripts.keys())
    setup.edit('published-types', file, flowCopyChanges(setup.textOf(file) ?? '', file, setup));
}

/** What no step could be made to copy is copied at the end of the build. */
function copyFlowTypes(shipment: Shipment, setup: Setup): void {
  const steps = shipment.holders.map((holder) => setup.textOf(holder)!.replaceAll('\\"', '"')).join('\n');
  const missing = flowCopyCommands(shipment, setup).filter((command) => !steps.includes(command));
  if (missing.length > 0 && isBuiltByRoot(shipment, setup))
    addToBuild(shipment, 'build:flow', missing.join(' && '), setup);
  else setup.run('published-types', manifestOf(shipment.folder), [endBuildWith(missing)]);
}

/** Declarations can be written once the last of a package's sources has moved. */
const isDueToEmit = (shipment: Shipment, setup: Setup): boolean =>
  !shipment.hasDeclarations && !hasFlowSources(shipment, setup);

export function shipTypes(drafts: readonly Draft[], setup: Setup): Emitting[] {
  const { shipments } = setup.move;
  for (const shipment of shipments) copyFlowTypes(shipment, setup);
  const ready = shipments.filter((shipment) => isDueToEmit(shipment, setup));
  const due = ready.filter(({ entries }) => entries.length > 0);
  for (const { folder } of ready.filter((shipment) => !due.includes(shipment))) {
    const why = 'this package shipped Flow types, and no source was found that its entry point is built from';
    const edit = 'have its build run `tsc --declaration --emitDeclarationOnly`, and name the result under "types"';
    setup.leaveToUser(path.posix.join(folder, 'package.json'), undefined, why, edit);
  }
  return due.map((shipment) => {
    const own = drafts.filter(({ path: file }) => isUnder(file, shipment.sources) && !isForDevelopment(file));
    const imported = new Set(own.flatMap(({ after }) => specifiersIn(after)).map(packageOf));
    const references = due.filter((other) => other !== shipment && imported.has(other.name));
    const layout = new Layout(shipment, new Map(own.map((draft) => [draft.path, draft])), setup);
    emitDeclarations(shipment, layout, references.length > 0, setup);
    return { shipment, folder: layout.folder, references };
  });
}
