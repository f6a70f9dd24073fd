// What each program on a command line needs, to take in TypeScript files.
import path from 'node:path';
import { readManifest } from '../../../project/packages.ts';
import { isDeclarationPath, isUnder, relativePath } from '../../../project/paths.ts';
import { flagValues, commandsOf, type Command, type Word } from '../../../project/shell.ts';
import { applyEdits } from '../../edits.ts';
import type { Setup } from '../setup.ts';
import type { TextChange } from '../syntax/layout.ts';
import { needBabelPackage } from './babel.ts';
import { lintsTypeScript } from './eslint.ts';
import { compiledExtensions, registerFile, BABEL_REGISTER } from './register.ts';

/** A command, with the folder that it runs in. */
export interface Invocation {
  command: Command;
  folder: string;
  setup: Setup;
  leaveToUser(why: string, edit: string): void;
}

type ProgramRule = (invocation: Invocation) => TextChange[];

const appended = ({ args, programWord }: Command, text: string): TextChange => {
  // Flags go ahead of a `--` or a redirection.
  const stop = args.findIndex((word) => /^(--$|\d?[<>])/.test(word.text));
  const { end } = (stop < 0 ? args : args.slice(0, stop)).at(-1) ?? programWord;
  return { start: end, end, text: ` ${text}` };
};

const replaced = ({ start, end }: Word, text: string): TextChange => ({ start, end, text });

/** Adds the missing values to a flag's comma-separated list, or the flag with all of them. */
function withList(command: Command, flags: string[], own: readonly string[], wanted: readonly string[]): TextChange[] {
  const given = flagValues(command, flags);
  const last = given.at(-1);
  if (!last) return [appended(command, `${flags[0]} ${[...own, ...wanted].join(',')}`)];
  const present = given.flatMap(({ text }) => text.split(',')).map((extension) => extension.replace(/^\./, ''));
  const missing = wanted.filter((extension) => !present.includes(extension.replace(/^\./, '')));
  return missing.length === 0 ? [] : [replaced(last, [last.text, ...missing].join(','))];
}

const withBabelExtensions = ({ command, setup }: Invocation): TextChange[] => {
  const { extensions } = setup.move.renames;
  const own = compiledExtensions(setup.move).filter((extension) => !extensions.includes(extension));
  return withList(command, ['--extensions', '-x'], own, extensions);
};

/** Babel would make an empty `a.d.js` of `a.d.ts`. */
function withoutDeclarations({ command, folder, setup }: Invocation): TextChange[] {
  const inputs = command.args.map(({ text }) => path.posix.join(folder, text).replace(/\/$/, ''));
  // Between stages a declaration may be generated beside any Flow file.
  const declarations = [...setup.move.renames.filesAfter.filter(isDeclarationPath), ...setup.move.flowFiles];
  if (!declarations.some((file) => inputs.some((input) => isUnder(file, input)))) return [];
  const [ignored] = flagValues(command, ['--ignore']);
  if (ignored?.text.includes('**/*.d.ts')) return [];
  return [ignored ? replaced(ignored, `"${ignored.text},**/*.d.ts"`) : appended(command, '--ignore "**/*.d.ts"')];
}

const babel: ProgramRule = (invocation) => [...withBabelExtensions(invocation), ...withoutDeclarations(invocation)];

const babelNode: ProgramRule = ({ command, setup }) => {
  if (flagValues(command, ['--extensions', '-x']).length > 0)
    return withList(command, ['--extensions', '-x'], [], setup.move.renames.extensions);
  return [replaced(command.programWord, `babel-node --extensions ${compiledExtensions(setup.move).join(',')}`)];
};

const SAME_IN_BABEL = /^(-d|--out-dir|-o|--out-file|-q|--quiet|-x|--extensions)(=|$)/;

const flowRemoveTypes: ProgramRule = (invocation) => {
  const { command, setup } = invocation;
  const changes = command.args.flatMap((word, index): TextChange[] => {
    if (!word.text.startsWith('-') || SAME_IN_BABEL.test(word.text))
      return word.text === '-q' ? [replaced(word, '--quiet')] : [];
    if (/^(-m|--sourcemaps)$/.test(word.text)) return [replaced(word, '--source-maps')];
    if (/^(-i|--ignore)(=|$)/.test(word.text)) {
      invocation.leaveToUser("Babel's --ignore takes globs, not a regular expression", 'rewrite its value as a glob');
      return [];
    }
    return [{ start: (command.args[index - 1] ?? command.programWord).end, end: word.end, text: '' }];
  });
  needBabelPackage(setup, '@babel/cli', 'takes the place of flow-remove-types', 'flow-remove-types');
  setup.needsBabel = true;
  return [replaced(command.programWord, 'babel'), ...changes, ...babel(invocation)];
};

const flowNode: ProgramRule = ({ command, folder, setup }) => [
  replaced(command.programWord, `node --require ${registerFile(setup, 'flow-remove-types/register', folder)}`),
];

/** In a folder, Mocha looks only for `.js` files. */
const mocha: ProgramRule = ({ command, setup }) => {
  const { configs } = setup.move.toolchain;
  const settings = configs.flatMap((config) => (config.tool === 'mocha' ? (setup.parse(config) ?? []) : []));
  const specs = [
    ...command.args.map(({ text }) => text),
    ...settings.flatMap((file) => file.valuesOf('spec').map((node) => file.slice(node))),
  ];
  const hooks = flagValues(command, ['-r', '--require', '--file', '--config']).map(({ text }) => text);
  const namesFiles = specs.some((spec) => !hooks.includes(spec) && /\.([cm]?[jt]sx?|\{.*\})\b/.test(spec));
  if (namesFiles || settings.some((file) => file.valuesOf('extension').length > 0)) return [];
  return withList(
    command,
    ['--extension'],
    ['js'],
    setup.move.renames.extensions.map((extension) => extension.slice(1)),
  );
};

/** From version 7, ESLint also finds the files that an override names, unless it is given `--ext`. */
const eslint: ProgramRule = ({ command, setup: { move } }) => {
  const isGiven = flagValues(command, ['--ext']).length > 0;
  const namesFolder = command.args.some(({ text }) => /^(\.|[\w/][\w/-]*)$/.test(text));
  const isNeeded = isGiven || (namesFolder && move.toolchain.packages.isAt('eslint', '<7'));
  return isNeeded && lintsTypeScript(move) ? withList(command, ['--ext'], ['.js'], move.renames.extensions) : [];
};

/** A program that `--exec` names alone gets the script as its argument, and must be quoted to get flags too. */
function execChanges(invocation: Invocation): TextChange[] {
  return flagValues(invocation.command, ['--exec', '-x']).flatMap((word) => {
    const [inner] = commandsOf(word.text);
    if (word.text !== inner?.programWord.text || !Object.hasOwn(PROGRAMS, inner.program)) return [];
    const line = applyEdits(word.text, PROGRAMS[inner.program]({ ...invocation, command: inner }));
    return line === word.text ? [] : replaced(word, `"${line}"`);
  });
}

const nodemon: ProgramRule = (invocation) => {
  const { command, setup } = invocation;
  const extensions = setup.move.renames.extensions.map((extension) => extension.slice(1));
  const watched =
    flagValues(command, ['--ext', '-e']).length > 0
      ? withList(command, ['--ext', '-e'], [], extensions)
      : [replaced(command.programWord, `nodemon --ext ${['js', 'json', ...extensions].join(',')}`)];
  return [...watched, ...execChanges(invocation)];
};

/** The programs that are known to look for a hook's relative path in the working folder. */
const RESOLVES_FROM_FOLDER = /^(node|nodemon|mocha|tape|tap|ava|nyc|gulp|jasmine|qunit|webpack|cucumber-js|knex)$/;

/** Any other program may `require` the path from its own files, so Node loads the hook and then runs the program. */
export function preloadedByNode(
  file: string,
  hook: Word,
  { command: { program, programWord }, folder, setup }: Invocation,
): TextChange[] | undefined {
  const { packages } = setup.move.toolchain;
  const home = RESOLVES_FROM_FOLDER.test(program) ? undefined : packages.installedAt(program);
  const { bin } = home ? readManifest(home) : {};
  const script = typeof bin === 'string' ? bin : bin?.[program];
  if (!script) return undefined;
  const place = path.posix.join(relativePath(path.join(packages.root, folder), home!), script);
  return [
    { ...programWord, text: `node --require ${file} ${place}` },
    // Its own flag stays, as that may also make it load with `require`.
    { ...hook, text: BABEL_REGISTER },
  ];
}

export const PROGRAMS: Readonly<Record<string, ProgramRule>> = {
  babel,
  'babel-node': babelNode,
  'flow-remove-types': flowRemoveTypes,
  'flow-node': flowNode,
  mocha,
  eslint,
  nodemon,
};
