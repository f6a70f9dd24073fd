// Paths, globs and patterns in the project's own code. Its other strings are data, and name no file.
import path from 'node:path';
import { isRelative } from '../../../project/imports.ts';
import { isTest, isTypeScript } from '../../../project/paths.ts';
import { Setup, type Step } from '../setup.ts';
import { ConfigFile } from '../syntax/config-file.ts';
import type { TextNode } from '../syntax/tree.ts';
import { staleGlob, doubtString, doubtPath } from './doubts.ts';
import { followImport, isImport } from './imports.ts';
import { NAMES_JAVASCRIPT } from './kinds.ts';
import { withName } from './renames.ts';
import { prefixOf } from './spelled-path.ts';

const READS = /^(read|exists|stat|lstat|access|open|createReadStream|watch|transformFile|copyFile)/;
const GLOBS = /^import\.meta\.glob|\b(fg|glob\w*|fastGlob)\b/;

/** The path from the root that a string spells, where the code around it says that it is one. */
function anchoredPath(node: TextNode, file: ConfigFile): string | undefined {
  const call = node.parent?.kind === 'call' ? node.parent : undefined;
  const isBeside = call?.name === 'URL' && call.args[0] === node && /import\.meta\.url/.test(file.slice(call));
  if (isBeside) return path.posix.join(file.folder, node.value);
  const { prefix = '', isWhole = false } = prefixOf(node, file) ?? {};
  return isWhole && prefix ? path.posix.join(prefix, node.value) : undefined;
}

function followAnchored(node: TextNode, anchored: string, file: ConfigFile, setup: Setup): void {
  const { renames, toolchain } = setup.move;
  const renamed = renames.all.get(anchored);
  if (!renamed) return;
  const compiles = toolchain.commands.some(({ program }) => program === 'babel' || program === 'flow-remove-types');
  const isBuiltFileByFile =
    compiles && toolchain.bundlers.length === 0 && isTypeScript(file.file) && !isTest(file.file);
  if (!isBuiltFileByFile) return file.setText(node, withName(node.value, renamed));
  const why = `${node.value} is right in the build, and is TypeScript beside the source`;
  setup.leaveToUser(
    file.file,
    node,
    why,
    "if this also runs from the source, take the extension from this file's own name",
  );
}

/** A path that only the call which takes it can give a meaning. */
function followLoose(node: TextNode, file: ConfigFile, setup: Setup): void {
  const { renames } = setup.move;
  const call = [node.parent, node.parent?.parent].find((outer) => outer?.kind === 'call');
  const folders = setup.foldersOf(file.file);
  if (call && GLOBS.test(file.slice(call.callee))) {
    const isOwnFolder = file.slice(call.callee).startsWith('import.meta') && !node.value.startsWith('/');
    return file.setText(node, renames.followGlob(node.value, isOwnFolder ? [file.folder] : folders) ?? node.value);
  }
  const renamed = call && READS.test(call.name) ? renames.followPath(node.value, folders) : undefined;
  if (renamed) return file.setText(node, renamed);
  doubtPath(node, file, setup, folders);
  const widened = /^[\w.]+\//.test(node.value) ? renames.followGlob(node.value, folders) : undefined;
  if (!widened) return;
  const doubt = staleGlob(node.value, renames.lostByGlob(node.value, folders));
  doubtString(node, widened, { ...doubt, isListed: !isTest(file.file) }, file, setup);
}

export const followInCode: Step = (file, setup) => {
  for (const node of file.all('text').filter(({ value }) => value.includes('js'))) {
    const anchored = anchoredPath(node, file);
    if (isImport(node, file)) file.setText(node, followImport(node.value, file.file, setup.move) ?? node.value);
    else if (anchored && !anchored.includes('*')) followAnchored(node, anchored, file, setup);
    else if (NAMES_JAVASCRIPT.test(node.value)) followLoose(node, file, setup);
  }
};

/** webpack's `require.context(folder, isDeep, pattern)`. */
export const followContexts: Step = (file, { move }) => {
  for (const { args } of file.all('call').filter(({ callee }) => /^require\.context$/.test(file.slice(callee)))) {
    const [folder, , pattern] = args.map((argument) => file.resolve(argument));
    if (pattern?.kind !== 'pattern') continue;
    const isOwn = folder.kind === 'text' && isRelative(folder.value);
    const source = move.renames.followPattern(
      pattern.source,
      isOwn ? path.posix.join(file.folder, folder.value) : undefined,
    );
    if (source) file.setPattern(pattern, source);
  }
};
