// What kind of text a file is, as far as references to other files go.
import path from 'node:path';
import { isTypeScript, isJavaScript } from '../../../project/paths.ts';
import { isMakefile, type Word } from '../../../project/shell.ts';

/**
 * `history` is not followed. `list` has a path or a glob on each line, `data` is JSON or YAML, and `text` is all that
 * has no known syntax.
 */
export type FileKind = 'history' | 'prose' | 'code' | 'data' | 'list' | 'shell' | 'text';

const HISTORY = new RegExp(
  [
    /^(change(log|s)|history|news|releases?([-_]?notes)?)(\.(md|markdown|txt|rst|adoc)|[-_].*\.md)?$/,
    /\.(lock|lockb|snap|map|patch|diff|log|svg|po|min\.js)$|^(package-lock|npm-shrinkwrap)\.json$|^pnpm-lock\.yaml$/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);
const HISTORY_FOLDERS = /(^|\/)(\.changeset|\.yarn|\.idea|changelogs?|__snapshots__)\//i;
/** These have steps of their own, or name only what is not the project's source. */
const NOT_SWEPT = /^(\.flowconfig|\.gitignore|\.git-blame-ignore-revs|tsconfig.*\.json)$/;

export function kindOf(file: string, text: string): FileKind {
  const name = path.posix.basename(file);
  if (HISTORY.test(name) || HISTORY_FOLDERS.test(file) || NOT_SWEPT.test(name) || file === '.vscode/settings.json')
    return 'history';
  if (
    /\.(md|markdown|rst|adoc|txt|tex|css|less|s[ac]ss|ftl|flow)$|^(README|LICEN[CS]E|NOTICE)$/i.test(name) &&
    name !== 'CMakeLists.txt'
  )
    return 'prose';
  if (isJavaScript(file) || isTypeScript(file) || /^#!.*\bnode\b/.test(text)) return 'code';
  if (/^\.[\w-]*ignore$|^(CODEOWNERS|\.gitattributes)$/.test(name)) return 'list';
  if (/\.(json[c5]?|ya?ml|webmanifest)$|^\.[\w-]+rc$/.test(name)) return 'data';
  return /\.(ba|z)?sh$/.test(name) || /^#!.*\b(ba|z)?sh\b/.test(text) || isMakefile(file) ? 'shell' : 'text';
}

/** A run of characters that may be a path or a glob, with any braces, `@(a|b)` and `${variable}`. */
const WORD = /(?:\{[^{}\s"']*\}|[@+?*$]\([^()\s]*\)|\[[\w-]+\]|[^\s'"`=,;:()<>|&[\]{}\\])+/g;
/** How a path or a glob of JavaScript files ends. */
export const NAMES_JAVASCRIPT = /\.(?:[cm]?jsx?(?:\.flow|\*|\?\(x\)|\{,x\})?|[@+?*]?[{(][^{}()]*\bjsx?\b[^{}()]*[})])$/;

/** The words of a text that may name JavaScript files, each with its place. */
export function namesIn(text: string, offset = 0): Word[] {
  return [...text.matchAll(WORD)].flatMap(({ 0: written, index }) => {
    const word = written.replace(/[.!?]+$/, '');
    return NAMES_JAVASCRIPT.test(word) ? { text: word, start: offset + index, end: offset + index + word.length } : [];
  });
}

export const isCommentLine = (line: string): boolean => /^\s*(#(?!!)|\/\/|\/?\*[ *]|<!--|;|REM )/.test(line);
