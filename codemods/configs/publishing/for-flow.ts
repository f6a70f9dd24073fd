// A package's Flow users go on getting Flow: the steps that copied the sources now copy the generated `.js.flow` files.
import path from 'node:path';
import { isUnder } from '../../../project/paths.ts';
import { applyEdits } from '../../edits.ts';
import type { Setup, Step } from '../setup.ts';
import type { TextChange } from '../syntax/layout.ts';
import { textsIn, type ConfigNode, type Span } from '../syntax/tree.ts';
import { linesIn } from '../tools/commands.ts';
import { copyCommand } from './copy-command.ts';
import { flowCopiesInCode, flowCopiesInLine } from './flow-copies.ts';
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

/** The changes to a command line or a shell script of `file`. `place` is where to point for what cannot be changed. */
export function flowCopyChanges(line: string, file: string, setup: Setup, place?: Span): TextChange[] {
  const shipment = shipmentAt(file, setup);
  return flowCopiesInLine(line).flatMap((copy) => {
    const written = line.slice(copy.start, copy.end);
    if (!copy.isMirror) return { ...copy, text: toFlowTypes(written, file, setup) };
    const isWhole = /^(for|find|ls)\b/.test(written) || !/\$/.test(written);
    const commands = shipment && isWhole ? flowCopyCommands(shipment, setup) : [];
    const folderOf = (command: string): string => command.split(' ').at(-1)!;
    const words: string[] = written.match(/[\w.-]+(\/[\w.-]+)*/g) ?? [];
    const named = commands.filter((command) => words.some((word) => path.posix.normalize(word) === folderOf(command)));
    const added = (named.length > 0 ? named : commands).filter((command) => !line.includes(command));
    const hasWork = shipment ? hasFlowSources(shipment, setup) : setup.move.isFlowLeft;
    if (hasWork) return { ...copy, text: [written, ...added].join(' && ') };
    if (added.length > 0) return { ...copy, text: added.join(' && ') };
    // In package.json it goes with Flow's other tools.
    if (!file.endsWith('package.json')) noteIdleStep(file, place ?? copy, setup);
    return [];
  });
}

const isOwnStatement = ({ kind, parent, ...node }: ConfigNode): boolean =>
  kind === 'code' &&
  'type' in node &&
  node.type === 'ExpressionStatement' &&
  parent?.kind === 'code' &&
  parent.type === 'BlockStatement';

export const redirectFlowCopies: Step = (file, setup, target) => {
  const lines = linesIn(file, target).filter(({ value }) => flowCopiesInLine(value).length > 0);
  for (const node of lines)
    file.setText(node, applyEdits(node.value, flowCopyChanges(node.value, file.file, setup, node)));
  const shipment = shipmentAt(file.file, setup);
  const hasWork = shipment ? hasFlowSources(shipment, setup) : setup.move.isFlowLeft;
  for (const { node, isMirror } of lines.length > 0 || target.tool === 'manifest' ? [] : flowCopiesInCode(file)) {
    if (!isMirror) for (const text of textsIn(node)) file.setText(text, toFlowTypes(text.value, file.file, setup));
    else if (isOwnStatement(node) && !hasWork) file.removeStatement(node);
    else if (isOwnStatement(node))
      setup.leaveToUser(
        file.file,
        node,
        'this copies each source as Flow, and some are TypeScript now',
        'have it pass those by',
      );
    else if (!hasWork) noteIdleStep(file.file, node, setup);
  }
};
