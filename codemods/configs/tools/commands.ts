// Command lines, wherever they stand: package.json's scripts, hooks and script runners' files.
import path from 'node:path';
import { commandsOf, flagValues, nestedLine, workingFolder, type Command, type Word } from '../../../project/shell.ts';
import { COMMAND_SECTIONS } from '../../../toolchain/toolchain.ts';
import { applyEdits } from '../../edits.ts';
import { withMirrorsAsOne } from '../publishing/flow-copies.ts';
import { staleGlob } from '../references/doubts.ts';
import type { Setup, Step, Target } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import type { TextChange } from '../syntax/layout.ts';
import { entriesOf, entryOf, isUnderKey, textsIn, type EntryNode, type TextNode } from '../syntax/tree.ts';
import { lintsTypeScript } from './eslint.ts';
import { flowRoleOf, TYPE_CHECK_SCRIPT, withoutFlow } from './flow-commands.ts';
import { PROGRAMS, preloadedByNode, type Invocation } from './programs.ts';
import { isRegister, registerFile } from './register.ts';

const OUTPUT_FLAGS = /^(-o|--out(put|file|-file|-dir)?|--bundle-output|--file|-d|>>?)$/;
/** The patterns of `find` know no braces. */
const FIND_FLAGS = /^(-i?name|-path)$/;

function noteUnfollowed(value: string, flag: string, { command, folder, setup, leaveToUser }: Invocation): [] {
  const { renames } = setup.move;
  const written = renames.newPathOf(value, [folder]);
  if (written) leaveToUser(`this writes ${value}, which is ${written} now`, 'have it write that file, as TypeScript');
  const isForSources = FIND_FLAGS.test(flag) && !command.args.some(({ text }) => /\.flow\b|\.ts\b/.test(text));
  const lost = isForSources ? renames.lostByGlob(value, [path.posix.join(folder, command.args[0].text)]) : [];
  if (lost.length > 0) leaveToUser(staleGlob(value, lost).why, staleGlob(value, lost).edit);
  return [];
}

/** The programs that match quoted globs themselves, and know braces. */
const TAKES_BRACES = /^(eslint|prettier|mocha|jest|vitest|ava|nodemon|tape|tap|stylelint)$/;

/**
 * Braces mean nothing to some shells and programs, and Babel splits its lists at every comma. There each extension
 * gets a glob. A flag of an unknown program may take only one.
 */
function followedWord(written: string, value: string, isFlagged: boolean, invocation: Invocation): string | undefined {
  const { command, folder, setup, leaveToUser } = invocation;
  const { renames } = setup.move;
  if (command.program === 'eslint' && !lintsTypeScript(setup.move)) return undefined;
  const isInList =
    command.program === 'babel' && flagValues(command, ['--ignore', '--only']).some(({ text }) => text.includes(value));
  const isBare = written === value;
  // The shell matches a glob without a slash in its own folder only.
  const start = isBare && !isInList && !value.includes('/') ? './' : '';
  const takesBraces = !isBare && !isInList && TAKES_BRACES.test(command.program);
  const globs = takesBraces
    ? undefined
    : renames.splitGlob(start + value, [folder])?.map((glob) => glob.slice(start.length));
  const respelt = (text: string): string => written.replace(value, () => text);
  if (!globs) {
    const followed = renames.follow(start + value, [folder]);
    return followed && respelt(followed.slice(start.length));
  }
  if (isInList) return respelt(globs.join(','));
  if (isBare || !isFlagged || globs.length === 1) return globs.map(respelt).join(' ');
  const { why, edit } = staleGlob(value, renames.lostByGlob(value, [folder]));
  leaveToUser(why, edit);
  return undefined;
}

function wordChange(line: string, word: Word, previous: Word | undefined, invocation: Invocation): TextChange[] {
  const { folder, setup } = invocation;
  const written = line.slice(word.start, word.end);
  const [, flag = '', value] = /^(?:(--?[\w-]+)=)?(.*)$/s.exec(word.text)!;
  const taker = flag || (previous?.text ?? '');
  if (OUTPUT_FLAGS.test(taker) || FIND_FLAGS.test(taker)) return noteUnfollowed(value, taker, invocation);
  const isExtensionList = /^--?ext(ension)?s?$/.test(taker) && /\bjs\b/.test(value) && !/\bts\b/.test(value);
  const isUnknown = !Object.hasOwn(PROGRAMS, invocation.command.program) && setup.move.renames.paths.size > 0;
  if (isExtensionList && isUnknown)
    invocation.leaveToUser(
      `${taker} ${value} leaves out TypeScript`,
      `add ${setup.move.renames.extensions.join(' and ')}`,
    );
  const hook = value.replace(/^js:/, '');
  if (isRegister(hook) && setup.move.renames.paths.size > 0) {
    const file = registerFile(setup, hook, folder);
    const inNode = flag ? undefined : preloadedByNode(file, word, invocation);
    return inNode ?? [{ ...word, text: written.replace(hook, file) }];
  }
  const suffix = setup.move.renames.followTestSuffix(value);
  if (suffix && !flag) return [{ ...word, text: written.replace(value, suffix) }];
  const parts = value.includes('{') ? [value] : value.split(',');
  const text = parts.reduce(
    (current, part) => followedWord(current, part, taker.startsWith('-') || parts.length > 1, invocation) ?? current,
    written,
  );
  return text === written ? [] : [{ ...word, text }];
}

const applied = (line: string, changes: readonly TextChange[]): string =>
  applyEdits(
    line,
    changes.map((change) => ({ ...change, rule: 'script' })),
  );

/** A command line that runs TypeScript files where it ran Flow files. */
export function rewriteLine(line: string, place: Omit<Invocation, 'command'>): string {
  const stays = (command: Command): boolean =>
    place.setup.move.isFlowChecked || !flowRoleOf(command, place.folder, place.setup);
  const each = (text: string, changesOf: (command: Command) => TextChange[]): string =>
    applied(text, withMirrorsAsOne(text).filter(stays).flatMap(changesOf));
  const invoking = (command: Command): Invocation => ({
    ...place,
    command,
    folder: workingFolder(place.folder, command),
  });
  const hasTypeScript = place.setup.move.renames.paths.size > 0;
  const withFlags = each(line, (command) =>
    hasTypeScript && Object.hasOwn(PROGRAMS, command.program) ? PROGRAMS[command.program](invoking(command)) : [],
  );
  return each(withFlags, (command) =>
    command.args.flatMap((word, index) => {
      const nested = nestedLine(withFlags, word);
      if (!nested) return wordChange(withFlags, word, command.args[index - 1], invoking(command));
      const text = rewriteLine(nested.text, invoking(command));
      return text.includes(withFlags[word.start]) ? [] : { ...nested, text };
    }),
  );
}

export function linesIn(file: ConfigFile, { tool }: Target): TextNode[] {
  const isScriptFile = /(^|\/)(package-scripts\.js|\.(lintstaged|husky)rc.*|(lint-staged|husky)\.config\.\w+)$/.test(
    file.file,
  );
  const sections = tool === 'manifest' ? COMMAND_SECTIONS.map((name) => entryOf(file.scope, name)?.value) : [];
  const texts = (isScriptFile ? [file.scope] : sections).flatMap(textsIn);
  return texts.filter(
    (node) =>
      !isUnderKey(node, /^(description|env)$/) &&
      !(node.parent?.kind === 'call' && /^(require|nps)$/.test(node.parent.name)),
  );
}

const scriptsIn = (file: ConfigFile): EntryNode[] =>
  ['scripts', 'betterScripts'].flatMap((name) => entriesOf(entryOf(file.scope, name)?.value));

/** Decides what becomes of the scripts that run nothing but Flow, before any line that refers to them is rewritten. */
export const nameFlowScripts: Step = (file, setup) => {
  if (setup.move.isFlowChecked) return;
  const isNameFree = !scriptsIn(file).some(({ name }) => name.value === TYPE_CHECK_SCRIPT);
  for (const { name, value } of scriptsIn(file)) {
    const commands = textsIn(value).flatMap((node) => (isUnderKey(node, /^env$/) ? [] : withMirrorsAsOne(node.value)));
    const roles = commands.map((command) => flowRoleOf(command, file.folder, setup));
    if (roles.length === 0 || roles.includes(undefined)) continue;
    if (!roles.includes('check')) setup.scriptNames.set(name.value, null);
    else if (/flow/i.test(name.value) && isNameFree) setup.scriptNames.set(name.value, TYPE_CHECK_SCRIPT);
  }
};

const isForStagedFiles = (file: ConfigFile, node: TextNode): boolean =>
  /(^|\/)\.?lint-?staged/.test(file.file) || isUnderKey(node, /^lint-staged$/);

/** lint-staged appends the names of the files, and tsc then passes its tsconfig by. A shell swallows them. */
function withoutFileNames(line: string, before: string): string {
  const checksTypes = ({ program, args }: Command): boolean =>
    program === 'tsc' || args.some(({ text }) => text === 'tsc' || text === TYPE_CHECK_SCRIPT);
  const isNew = !commandsOf(before).some(checksTypes);
  return isNew && commandsOf(line).some(checksTypes) ? `sh -c '${line}'` : line;
}

const rewriteLines: Step = (file, setup, target) => {
  const emptied: TextNode[] = [];
  for (const node of linesIn(file, target)) {
    const leaveToUser = (why: string, edit: string): void => setup.leaveToUser(file.file, node, why, edit);
    const line = rewriteLine(node.value, { folder: file.folder, setup, leaveToUser });
    const text = setup.move.isFlowChecked ? line : withoutFlow(line, file.folder, setup);
    if (text === '' && node.value !== '') emptied.push(node);
    else file.setText(node, isForStagedFiles(file, node) ? withoutFileNames(text, node.value) : text);
  }
  const scriptOf = (node: TextNode): EntryNode | undefined =>
    scriptsIn(file).find(({ start, end }) => start <= node.start && node.end <= end);
  file.remove(emptied.map((node) => scriptOf(node) ?? (node.parent?.kind === 'entry' ? node.parent : node)));
};

/** Several scripts that checked with Flow become one. */
const renameScripts: Step = (file, { scriptNames }, { tool }) => {
  if (tool !== 'manifest') return;
  const renamed = scriptsIn(file).filter(({ name }) => scriptNames.get(name.value));
  const isFirst = (entry: EntryNode): boolean => renamed.find(({ parent }) => parent === entry.parent) === entry;
  for (const { name } of renamed.filter(isFirst)) file.setText(name, TYPE_CHECK_SCRIPT);
  file.remove(renamed.filter((entry) => !isFirst(entry)));
};

const addTypeCheck: Step = (file, setup) => {
  const scripts = file.file === 'package.json' ? entryOf(file.scope, 'scripts')?.value : undefined;
  const lines = linesIn(file, { tool: 'manifest', file: file.file });
  const runsTsc = lines.some(({ value }) => commandsOf(value).some(({ program }) => program === 'tsc'));
  if (scripts?.kind !== 'object' || runsTsc || entryOf(scripts, TYPE_CHECK_SCRIPT)) return;
  file.addEntries(scripts, { [TYPE_CHECK_SCRIPT]: setup.move.typeCheck });
};

export const COMMAND_STEPS = [rewriteLines, renameScripts, addTypeCheck];

/** For a file of further arguments to a program, as test/mocha.opts is. */
export function rewriteArguments(program: string, file: string, setup: Setup): void {
  const text = setup.textOf(file)!;
  const leaveToUser = (why: string, edit: string): void => setup.leaveToUser(file, undefined, why, edit);
  // One line of the same length, so that offsets hold.
  const line = `${program} ${text.replace(/#.*|[\r\n]/g, (found) => ' '.repeat(found.length))}`;
  const [command] = commandsOf(line);
  const invocation = { command, folder: path.posix.join(path.posix.dirname(file), '..'), setup, leaveToUser };
  const changes = command.args.flatMap((word, index) => wordChange(line, word, command.args[index - 1], invocation));
  const shift = program.length + 1;
  setup.edit(
    'script-command',
    file,
    changes.map((change) => ({ ...change, start: change.start - shift, end: change.end - shift })),
  );
}
