// A package's Flow users go on getting Flow: the steps that copied the sources now copy the generated `.js.flow` files.
import path from 'node:path';
import { isUnder } from '../../../project/paths.ts';
import { applyEdits } from '../../edits.ts';
import type { Setup, Step } from '../setup.ts';
import { ConfigFile } from '../syntax/config-file.ts';
import type { TextChange } from '../syntax/layout.ts';
import { textsIn, isCode, type Span } from '../syntax/tree.ts';
import { linesIn } from '../tools/commands.ts';
import { copyCommand } from './copy-command.ts';
import { flowCopiesInCode, flowCopiesInLine, placesIn, type FlowCopyInCode } from './flow-copies.ts';
import type { Shipment } from './shipment.ts';

const SOURCE_PATH = /[\w./@-]+\.jsx?(?![\w.])/g;

/** Whether some of the package's sources stay Flow, so that its old step still has work. */
export const hasFlowSources = ({ sources }: Shipment, { move }: Setup): boolean =>
  move.flowFiles.some((file) => isUnder(file, sources));

/** The commands that copy the `.js.flow` files to where the old step put them, unless the compiler does. */
export function flowCopyCommands(shipment: Shipment, setup: Setup): string[] {
  const mirrors = shipment.keepsFlow ? shipment.mirrors.filter((one) => !shipment.copiedInto.includes(one)) : [];
  return mirrors.map((mirror) => copyCommand(shipment, '*.js.flow', mirror, setup));
}

/** The package that a step in this file ships, if that is the package which holds the file. */
const shipmentAt = (file: string, setup: Setup): Shipment | undefined =>
  setup.move.shipments.find(({ folder }) => (folder || '.') === setup.packageFolderOf(file));

/** Each path of a renamed source in a step comes to name that source's Flow types. */
function toFlowTypes(text: string, file: string, setup: Setup): string {
  if (!setup.move.shipments.some(({ holders, keepsFlow }) => keepsFlow && holders.includes(file))) return text;
  const isRenamed = (written: string): boolean =>
    setup.move.renames.newPathOf(written, setup.foldersOf(file)) !== undefined;
  return text.replace(SOURCE_PATH, (written) =>
    isRenamed(written) ? written.replace(/\.jsx?$/, '.js.flow') : written,
  );
}

function noteIdleStep(file: string, place: Span, setup: Setup): void {
  setup.leaveToUser(file, place, 'this copied the sources as Flow, and has none left to copy', 'remove it');
}

/** Whether the step in this file that copied every source still has Flow to copy. */
function hasWork(file: string, setup: Setup): boolean {
  const shipment = shipmentAt(file, setup);
  return shipment ? hasFlowSources(shipment, setup) : setup.move.isFlowLeft;
}

/** What takes the place of a step that copied every source: the copies into the folders that it names. */
function successorsOf(step: string, file: string, setup: Setup): string[] {
  const shipment = shipmentAt(file, setup);
  const isPartOfLoop = step.includes('$') && !/^(for|find|ls)\b/.test(step);
  if (!shipment || isPartOfLoop) return [];
  const places = placesIn(step).map((place) => path.posix.join(shipment.folder, place));
  const named = shipment.mirrors.filter((mirror) => places.includes(mirror));
  return flowCopyCommands({ ...shipment, mirrors: named.length > 0 ? named : shipment.mirrors }, setup);
}

/** The changes to a command line or a shell script of `file`. `place` is where to point for what cannot be changed. */
export function flowCopyChanges(line: string, file: string, setup: Setup, place?: Span): TextChange[] {
  return flowCopiesInLine(line).flatMap((copy) => {
    const written = line.slice(copy.start, copy.end);
    if (!copy.isMirror) return { ...copy, text: toFlowTypes(written, file, setup) };
    const added = successorsOf(written, file, setup).filter((command) => !line.includes(command));
    const commands = [...(hasWork(file, setup) ? [written] : []), ...added];
    if (commands.length > 0) return { ...copy, text: commands.join(' && ') };
    // In package.json it goes with Flow's other tools.
    if (!file.endsWith('package.json')) noteIdleStep(file, place ?? copy, setup);
    return [];
  });
}

function redirectInCode({ node, isMirror }: FlowCopyInCode, file: ConfigFile, setup: Setup): void {
  if (!isMirror) {
    for (const text of textsIn(node)) file.setText(text, toFlowTypes(text.value, file.file, setup));
    return;
  }
  const isOwnStatement = isCode(node, /^ExpressionStatement$/) && isCode(node.parent, /^BlockStatement$/);
  if (!hasWork(file.file, setup))
    return isOwnStatement ? file.removeStatement(node) : noteIdleStep(file.file, node, setup);
  const why = 'this copies each source as Flow, and some are TypeScript now';
  if (isOwnStatement) setup.leaveToUser(file.file, node, why, 'have it pass those by');
}

export const redirectFlowCopies: Step = (file, setup, target) => {
  const lines = linesIn(file, target).filter(({ value }) => flowCopiesInLine(value).length > 0);
  for (const node of lines)
    file.setText(node, applyEdits(node.value, flowCopyChanges(node.value, file.file, setup, node)));
  if (lines.length > 0 || target.tool === 'manifest') return;
  for (const copy of flowCopiesInCode(file)) redirectInCode(copy, file, setup);
};
