// Code that lists files and picks them by their extension.
import path from 'node:path';
import { isRelative } from '../../../project/imports.ts';
import { asPlace, isUnder, isJavaScript, isTypeScript } from '../../../project/paths.ts';
import type { Move } from '../move.ts';
import { Setup, type Step } from '../setup.ts';
import { ConfigFile } from '../syntax/config-file.ts';
import type { TextChange } from '../syntax/layout.ts';
import type { TextNode, ConfigNode, NodeOf, CallNode } from '../syntax/tree.ts';
import { staleGlob } from './doubts.ts';
import { isImport } from './imports.ts';
import { patternMatcher } from './renames.ts';
import { spelledPath } from './spelled-path.ts';

const LISTS_FILES = /readdir|opendir|\bglob(?!al)|\bwalk|klaw|require\.context|import\.meta\.glob/i;
const SUFFIX = /^[._-][\w.-]*$/;
/** What such code makes of a file's name may need the old extension. */
const USES_NAMES = /\b(write|output|copy|rename|spawn|exec|fork)\w*\(|\.(slice|substr\w*|replace|basename)\(/;

interface Filter {
  node: ConfigNode;
  /** The renamed files that it passed. */
  lost: string[];
  /** The same test, for TypeScript's files too. Unset where it takes a name apart. */
  change?: TextChange;
}

/** `name.endsWith('.test.js')`, `path.extname(name) === '.js'`, or a use of such a suffix that is no test. */
function suffixFilter(node: TextNode, file: ConfigFile, { renames }: Move): Filter {
  const { parent, value } = node;
  const lost = renames.lostBy((name) => name.endsWith(value));
  const extensions = [path.posix.extname(`a${value}`), ...renames.extensions].map((extension) => extension.slice(1));
  const stem = value.replace(/\.\w+$/, '').replaceAll('.', '\\.') || '(?<!\\.d)';
  const test = (subject: ConfigNode): string => `/${stem}\\.(${extensions.join('|')})$/.test(${file.slice(subject)})`;
  const replacing = (text: string): Filter => ({
    node,
    lost,
    change: { start: parent!.start, end: parent!.end, text },
  });
  if (parent?.kind === 'call' && parent.name === 'endsWith') return replacing(test(parent.callee.children[0]));
  const [left] = parent?.kind === 'code' && parent.type === 'BinaryExpression' ? parent.children : [];
  const isExtension = left?.kind === 'call' && left.name === 'extname';
  return isExtension ? replacing((file.slice(parent!).includes('!=') ? '!' : '') + test(left.args[0])) : { node, lost };
}

function patternFilter(node: NodeOf<'pattern'>, { renames }: Move): Filter[] {
  const source = renames.followPattern(node.source);
  if (!source) return [];
  const change = { start: node.start + 1, end: node.start + 1 + node.source.length, text: source };
  return [{ node, lost: renames.lostBy(patternMatcher(node.source)), change }];
}

/** `` modules[`./pages/${name}.js`] ``: a bundler's list of modules has their file names as its keys. */
function keyFilters(file: ConfigFile, { renames }: Move): Filter[] {
  const templates = /import\.meta\.glob|require\.context/.test(file.text) ? file.all('code') : [];
  const keys = templates.filter(
    (node) => node.type === 'TemplateLiteral' && /^`\.{0,2}\/.*\.js`$/.test(file.slice(node)) && !isImport(node, file),
  );
  return keys.map((node) => ({ node, lost: [...renames.paths.values()] }));
}

/** Whether a renamed file may be among those that the code lists: in its package, unless every folder is spelt out. */
function listedBy(file: ConfigFile, setup: Setup): (renamed: string) => boolean {
  const own = setup.packageFolderOf(file.file);
  const placesOf = ({ name, args: [first] }: CallNode): (string | undefined)[] => {
    const written = first && spelledPath(first, file)?.replace(/[*{].*/, '');
    const bases = name.startsWith('readdir') || !isRelative(written ?? '') ? ['.', own] : [file.folder];
    return bases.map((base) => (written === undefined ? undefined : path.posix.join(base, written)));
  };
  const calls = file
    .all('call')
    .filter(({ callee }) => LISTS_FILES.test(file.slice(callee)) && !file.slice(callee).includes('('));
  const spelt = calls.flatMap(placesOf);
  const places = spelt.length === 0 || spelt.includes(undefined) ? [own] : (spelt as string[]);
  return (renamed) => places.some((place) => isUnder(renamed, asPlace(place)));
}

/** A suffix that is added to a name makes the name of an output. */
function isSuffixOfSources({ value, isKey, parent }: TextNode, file: ConfigFile): boolean {
  if (isKey || !SUFFIX.test(value) || !isJavaScript(value) || parent?.kind === 'list') return false;
  const isReplacement =
    parent?.kind === 'call' &&
    parent.name === 'replace' &&
    parent.args[1]?.kind === 'text' &&
    parent.args[1].value === value;
  const isAdded = parent?.kind === 'code' && parent.type === 'BinaryExpression' && !/[=!]=/.test(file.slice(parent));
  return !isReplacement && !isAdded;
}

/**
 * Widens the filters where that is sure to be right, and lists the others. `isSure`: the code compiles the files, or
 * is called for each by a tool that does. A configuration's regular expressions have followed already.
 */
export const followFilters =
  (isSure: boolean): Step =>
  (file, setup, { tool }) => {
    if (!isSure && !LISTS_FILES.test(file.text)) return;
    const { move } = setup;
    const isListed = listedBy(file, setup);
    const filters = [
      ...keyFilters(file, move),
      ...file
        .all('text')
        .filter((node) => isSuffixOfSources(node, file))
        .map((node) => suffixFilter(node, file, move)),
      ...(tool !== 'program' ? [] : file.all('pattern').flatMap((node) => patternFilter(node, move))),
    ];
    const hasHook =
      isTypeScript(file.file) || [...setup.rewrites.values()].some(({ text }) => text.includes('@babel/register'));
    const onlyLoads =
      hasHook && /\b(require|import)\((?!['"][^'"]*['"]\))/.test(file.text) && !USES_NAMES.test(file.text);
    for (const { node, lost: all, change } of filters) {
      const lost = isSure ? all : all.filter(isListed);
      if (lost.length === 0) continue;
      const doubt = { ...staleGlob(file.slice(node), lost), change };
      if (change && (isSure || onlyLoads)) file.changes.push(change);
      else file.changes.push(...setup.doubt(file.file, node, doubt));
    }
  };
