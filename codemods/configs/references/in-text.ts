// Paths, globs and commands in text of no known syntax: a Dockerfile, a page, TOML, a command in a workflow.
import path from 'node:path';
import type { Word } from '../../../project/shell.ts';
import { Setup } from '../setup.ts';
import type { TextChange } from '../syntax/layout.ts';
import type { Span } from '../syntax/tree.ts';
import { rewriteLine } from '../tools/commands.ts';
import { PROGRAMS } from '../tools/programs.ts';
import { staleGlob, noteGenerator } from './doubts.ts';
import { followImport } from './imports.ts';
import { isCommentLine, namesIn } from './kinds.ts';
import { patternMatcher } from './renames.ts';

const PROGRAM_NAMES = Object.keys(PROGRAMS).join('|');
const COMMAND_START = /^\s*(?:RUN|CMD|ENTRYPOINT|web:|worker:)|&&|\b(?:run|command|script|cmd) ?[:=]/;
const LAUNCH = new RegExp(`(?:${COMMAND_START.source}|\\b(?:npx|yarn|exec)) +["']?(?:\\S*\\.bin/)?`);
/** A program that needs flags for TypeScript, where a command is sure to start, and the rest of its line. */
const COMMAND = new RegExp(`(?<=${LAUNCH.source})(?:${PROGRAM_NAMES}) [^&|;\\\\]*`, 'g');
const RUNS_DIRECTLY = /(?<![\w-])(node|nodemon|babel-node|pm2|forever)(?![\w/.-])/;
const IMPORT_LINE = /^\s*(import\b|export\b.*\bfrom\b|\} from\b)/;
/** `$DIR/../src/a.js` or `${workspaceFolder}/src/a.js`. */
const AFTER_VARIABLE = /^.*(?:\$\w+|[})%])(?=\/)/;

interface Line extends Word {
  file: string;
  setup: Setup;
}

function commandChanges({ text, start, file, setup }: Line): TextChange[] {
  return [...text.matchAll(COMMAND)].flatMap(({ 0: found, index }) => {
    // A quote that was opened before the program closes the whole command.
    const line = (/["']/.test(text.charAt(index - 1)) ? found.replace(/["'],?\s*$/, '') : found).trimEnd();
    const place = { start: start + index, end: start + index + line.length };
    const leaveToUser = (why: string, edit: string): void => setup.leaveToUser(file, place, why, edit);
    const rewritten = rewriteLine(line, { folder: setup.packageFolderOf(file), setup, leaveToUser });
    return rewritten === line ? [] : { ...place, text: rewritten };
  });
}

function pathChange(word: Word, line: Line): TextChange | undefined {
  const { file, setup } = line;
  const { renames } = setup.move;
  const variable = AFTER_VARIABLE.exec(word.text)?.[0] ?? '';
  const renamed = renames.followPath(word.text.slice(variable.length), setup.foldersOf(file));
  if (!renamed) return undefined;
  const before = line.text.slice(0, word.start - line.start);
  if (/(>|\s-o|--out[\w-]*)[ =]*["']?$/.test(before) && !/<\w[^<]*>\s*$/.test(before)) {
    noteGenerator(file, word, variable + renamed, setup);
  } else if (RUNS_DIRECTLY.test(before) && !/--extensions|register|\s-x\s/.test(line.text)) {
    const edit = 'have the compiler that runs it take in TypeScript, as `babel-node --extensions .js,.ts` does';
    setup.leaveToUser(file, word, `this runs ${variable + renamed}, which needs a compiler`, edit);
  }
  return { ...word, text: variable + renamed };
}

/** What is not sure to be the renamed file, or has no edit that is sure to suit its tool, is left to the user. */
function doubtfulChanges(word: Word, { file, setup }: Line): TextChange[] {
  const { renames } = setup.move;
  const inImage =
    word.text.startsWith('/') && !/^\/\/|node_modules/.test(word.text) && renames.followUnderFolder(word.text);
  if (inImage) {
    const doubt = {
      why: `${word.text} may be a file that is renamed`,
      edit: `if so, write ${inImage.text}`,
      lost: [inImage.file],
    };
    return setup.doubt(file, word, { ...doubt, change: { ...word, text: inImage.text } });
  }
  // `%` is Make's wildcard.
  const glob = word.text.replace(AFTER_VARIABLE, '.').replace('%', '*');
  const folders = setup.foldersOf(file);
  const added = renames.splitGlob(glob, folders)?.filter((other) => other !== glob) ?? [];
  const isCovered = added.length > 0 && added.every((other) => setup.textOf(file)!.includes(other));
  const widened = isCovered ? undefined : renames.followGlob(glob, folders);
  if (!widened) return [];
  const change = { ...word, text: word.text.replace(/\.[^./]*$/, () => widened.slice(widened.lastIndexOf('.'))) };
  // Whatever reads a glob that has braces takes them, and so do an .editorconfig's sections.
  if (glob.endsWith('}') || path.posix.basename(file) === '.editorconfig') return [change];
  const lost = renames.lostByGlob(glob, folders);
  return setup.doubt(file, word, { ...staleGlob(word.text, lost), change });
}

/** A regular expression such as `\.js$`, or a list of extensions, on a line that names none of TypeScript's. */
function filterChanges(line: Line): TextChange[] {
  const { text, start, file, setup } = line;
  const { renames } = setup.move;
  if (/\btsx?\b|\[jt\]/.test(text)) return [];
  const pattern = /[^\s'"=]*\\\.\(?(?:\?:)?js[^\s'"]*/.exec(text);
  const list = /\bext(?:ension)?s?['"]? ?[ :=].*?(?<![\w*/])\.?js\b(?![./])/i.exec(text);
  const found = pattern ?? list;
  const lost = pattern ? renames.lostBy(patternMatcher(pattern[0])) : [...renames.paths.values()];
  if (!found || lost.length === 0) return [];
  const place = { start: start + found.index, end: start + found.index + found[0].length };
  return setup.doubt(file, place, staleGlob(found[0], lost));
}

function lineChanges(line: Line): TextChange[] {
  const { text, start, file, setup } = line;
  const commands = commandChanges(line);
  const isFree = (word: Word): boolean =>
    !commands.some((command) => word.start < command.end && command.start < word.end);
  const changes = namesIn(text, start)
    .filter(isFree)
    .flatMap((word) => {
      if (!IMPORT_LINE.test(text)) return pathChange(word, line) ?? doubtfulChanges(word, line);
      const specifier = followImport(word.text, file, setup.move);
      return specifier ? { ...word, text: specifier } : [];
    });
  const config = /(?<![\w/])\.flowconfig\b/.exec(text);
  if (config && !setup.move.isFlowChecked)
    setup.leaveToUser(file, { start: start + config.index }, '.flowconfig is gone', 'name tsconfig.json, or nothing');
  return [...commands, ...changes, ...(commands.length > 0 || IMPORT_LINE.test(text) ? [] : filterChanges(line))];
}

/** The changes to a stretch of a file; by default, to all of it. */
export function textChanges(file: string, setup: Setup, span?: Span): TextChange[] {
  const offset = span?.start ?? 0;
  const text = setup.textOf(file)!.slice(offset, span?.end);
  // MDX is prose but for its imports. A copy under a `.flow` name has a step of its own.
  const isSwept = (line: string): boolean =>
    file.endsWith('.mdx') ? IMPORT_LINE.test(line) : !isCommentLine(line) && !/\.flow\b/.test(line);
  return [...text.matchAll(/^.+$/gm)]
    .filter(([line]) => isSwept(line))
    .flatMap(({ 0: line, index }) =>
      lineChanges({ text: line, start: offset + index, end: offset + index + line.length, file, setup }),
    );
}
