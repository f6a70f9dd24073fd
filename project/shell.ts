import path from 'node:path';
import { asPlace } from './paths.ts';

/** A word of a command line. `start` and `end` take in its quotes, and `text` lacks them. */
export interface Word {
  text: string;
  start: number;
  end: number;
}

/** One program with its arguments. */
export interface Command {
  /** The program's name, without its folder and what only launches it. */
  program: string;
  programWord: Word;
  args: Word[];
  /** Where the `cd`s before it on its line lead, from the folder in which that starts. Unset if nowhere. */
  entered?: string;
  /** With any variables and launchers in front. */
  start: number;
  end: number;
}

const SKIPPED = /(\\\r?\n|#.*)/;
const OPERATOR = /(&&|\|\||[;|()\n]|(?<![<>])&)/;
const WORD = /(?:\$\(\w+\)|'[^']*'|"(?:\\[^]|[^"\\])*"|\\.|[<>]&|[^\s'"&|;()\\])+/;
const TOKEN = new RegExp([SKIPPED, OPERATOR, WORD].map(({ source }) => source).join('|'), 'g');
const LAUNCHERS = /^(\w+=.*|@?\$\(\w+\)|cross-env|env|npx|bunx|nyc|c8|exec|time|if|then|else|do|--?\w.*|--)$/s;

function commandOf(words: readonly Word[], entered: string | undefined): Command | undefined {
  const index = words.findIndex(({ text }) => !LAUNCHERS.test(text));
  if (index < 0) return undefined;
  const programWord = words[index];
  const program = path.posix.basename(programWord.text).replace(/^(@|_(?=mocha))/, '');
  const args = words.slice(index + 1);
  return { program, programWord, args, entered, start: words[0].start, end: words.at(-1)!.end };
}

/** A folder that is not written out is taken for the one in which the line started. */
function folderAfter({ program, args: [target], entered }: Command): string | undefined {
  if (program !== 'cd') return entered;
  return /^[\w.@][\w./@ -]*$/.test(target?.text ?? '') ? path.posix.join(entered ?? '', target.text) : undefined;
}

/** The commands of a script, as a POSIX shell splits it. Nothing is expanded. */
export function commandsOf(line: string): Command[] {
  const commands: Command[] = [];
  const outerFolders: (string | undefined)[] = [];
  let entered: string | undefined;
  let words: Word[] = [];
  const endCommand = (): void => {
    const command = commandOf(words, entered);
    words = [];
    if (!command) return;
    commands.push(command);
    entered = folderAfter(command);
  };
  for (const { 0: written, 1: skipped, 2: operator, index } of line.matchAll(TOKEN)) {
    if (skipped) continue;
    const text = written.replace(/'([^']*)'|"((?:\\.|[^"\\])*)"/g, '$1$2');
    if (operator) endCommand();
    else words.push({ text, start: index, end: index + written.length });
    if (operator === '(') outerFolders.push(entered);
    if (operator === ')') entered = outerFolders.pop();
    // Each line of a recipe has a shell of its own.
    if (operator === '\n') entered = undefined;
  }
  endCommand();
  return commands;
}

/** The folder in which a command runs, if its line starts in `folder`. The root is `''`. */
export const workingFolder = (folder: string, { entered }: Command): string =>
  entered === undefined ? folder : asPlace(path.posix.join(folder, entered));

/** The values of a flag, written `--flag value` or `--flag=value`. */
export function flagValues({ args }: Command, flags: readonly string[]): Word[] {
  return args.flatMap((word, index) => {
    const [flag] = word.text.split('=');
    if (!flags.includes(flag)) return [];
    if (flag === word.text) return args[index + 1] ?? [];
    return { text: word.text.slice(flag.length + 1), start: word.start + flag.length + 1, end: word.end };
  });
}

/** A word that a POSIX shell and cmd.exe both take as it is. */
export const quoted = (word: string): string => (/^[\w@./:=,+-]+$/.test(word) ? word : JSON.stringify(word));

/** `concurrently "babel src" "jest"` holds command lines of its own: this is what stands between a word's quotes. */
export function nestedLine(line: string, { text, start, end }: Word): Word | undefined {
  return /\s/.test(text) && line.slice(start + 1, end - 1) === text
    ? { text, start: start + 1, end: end - 1 }
    : undefined;
}

export const isMakefile = (file: string): boolean => path.posix.basename(file) === 'Makefile';

/** The commands of a shell script, or of a Makefile's recipes. */
export function commandsInFile(file: string, text: string): Command[] {
  if (!isMakefile(file)) return commandsOf(text);
  // Blanks keep the offsets.
  return commandsOf(text.replace(/^[^\t\n].*/gm, (line) => ' '.repeat(line.length)));
}

/** The programs whose arguments are the names of scripts. */
export const RUNNERS = /^(npm|yarn|pnpm|bun|run-[sp]|npm-run-all|better-npm-run|bnr)$/;
