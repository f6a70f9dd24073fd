// The steps that every tool's settings share.
import { COMMAND_SECTIONS } from '../../../toolchain/toolchain.ts';
import { RECOGNISERS } from '../../../toolchain/tools.ts';
import type { Step, Target } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { ancestorsOf, entryOf, isUnderKey, type CallNode, type ConfigNode, type TextNode } from '../syntax/tree.ts';
import { lintsTypeScript } from '../tools/eslint.ts';
import { followImport, isImport } from './in-code.ts';
import type { Renames } from './renames.ts';

/** Settings that name what a tool writes, which is still JavaScript. */
const OUTPUT_KEYS = /^(output|out(file|File|dir|Dir)|(chunk|entry)?[fF]ile[nN]ames?|dest|publishConfig)$/;
/** The sections of package.json that hold no path, or that their own tool's steps see to. */
const OTHER_SECTIONS = new Set([
  ...COMMAND_SECTIONS,
  ...RECOGNISERS.flatMap(([, { section }]) => section ?? []),
  'name',
  'description',
  'keywords',
]);

const isPathJoin = (node: ConfigNode | undefined): node is CallNode =>
  node?.kind === 'call' && /^(join|resolve)$/.test(node.name) && node.args.length > 1;

/** The path, from the root, that an expression spells with strings, `__dirname` and `path.join`. */
function spelledPath(given: ConfigNode, file: ConfigFile): string | undefined {
  const node = file.resolve(given);
  const known: Record<string, string> = {
    __dirname: file.folder,
    'import.meta.dirname': file.folder,
    'process.cwd()': '.',
  };
  if (node.kind === 'text') return node.value;
  const parts = isPathJoin(node) ? node.args.map((part) => spelledPath(part, file)) : [known[file.slice(node)]];
  return parts.includes(undefined) ? undefined : parts.join('/');
}

function followed(node: TextNode, file: ConfigFile, renames: Renames, folders: readonly string[]): string | undefined {
  const { parent } = node;
  const isSum = parent?.kind === 'code' && parent.type === 'BinaryExpression' && parent.children[1] === node;
  if (!isSum && !isPathJoin(parent)) return renames.follow(node.value, folders);
  const before = isPathJoin(parent) ? parent.args.slice(0, parent.args.indexOf(node)) : [parent!.children[0]];
  const parts = before.map((part) => spelledPath(part, file));
  const prefix = parts
    .slice(parts.lastIndexOf(undefined) + 1)
    .map((part) => `${part}/`)
    .join('');
  const whole = parts.includes(undefined)
    ? renames.followPathEnd(prefix + node.value)
    : renames.follow(prefix + node.value, ['.', ...folders]);
  return whole?.slice(prefix.length);
}

/** Babel's patterns know no braces. Returns whether this was one. */
function splitForBabel(node: TextNode, file: ConfigFile, renames: Renames): boolean {
  const globs = renames.splitGlob(node.value, [file.folder]);
  if (globs && node.parent?.kind === 'list') file.replace(node, globs.map((glob) => file.print(glob)).join(', '));
  else if (globs) file.setValue(node, globs);
  return globs !== undefined;
}

function sectionOf(node: ConfigNode): string | undefined {
  const entry = ancestorsOf(node).at(-2);
  return entry?.kind === 'entry' ? entry.name.value : undefined;
}

/** In code a glob without a folder may as well pick built files; and Prettier's choice of a parser holds for `.js`. */
function isForJavaScriptAlone(node: TextNode, file: ConfigFile, tool: Target['tool']): boolean {
  if (tool === 'prettier') return ancestorsOf(node).some((outer) => entryOf(file.valueOf(outer, 'options'), 'parser'));
  return (
    /^(gulp|script|program|webpack|rollup)$/.test(tool) && /^\*[^/]*$/.test(node.value) && !isPathJoin(node.parent)
  );
}

/** Paths and globs follow the files that they named. */
export const followPaths: Step = (file, setup, { tool }) => {
  const { renames } = setup.move;
  const rootDir = file.valuesOf('rootDir').concat(file.valuesOf('root'), file.valuesOf('context'));
  const folders = [
    ...rootDir.flatMap((node) => (node.kind === 'text' ? `${file.folder}/${node.value}` : [])),
    ...setup.foldersOf(file.file),
  ];
  for (const node of file.all('text')) {
    const section = tool === 'manifest' ? sectionOf(node) : undefined;
    // The keys of lint-staged are globs; those of `exports` are the names that others import.
    const isGlobKey =
      section === 'lint-staged' &&
      node.isKey &&
      (lintsTypeScript(setup.move) || !file.slice(node.parent!).includes('eslint'));
    if (!isGlobKey && (OTHER_SECTIONS.has(section ?? '') || (section === 'exports' && node.isKey))) continue;
    if (isUnderKey(node, OUTPUT_KEYS) || isForJavaScriptAlone(node, file, tool)) continue;
    if (tool === 'babel' && splitForBabel(node, file, renames)) continue;
    const value = isImport(node, file)
      ? followImport(node.value, file.file, setup.move)
      : followed(node, file, renames, tool === 'manifest' ? [file.folder] : folders);
    if (value) file.setText(node, value);
  }
  for (const template of file.all('code').filter(({ type }) => type === 'TemplateLiteral')) {
    const end = /\}([^{}`]*)`$/.exec(file.slice(template))?.[1] ?? '';
    const value = isUnderKey(template, OUTPUT_KEYS) ? undefined : renames.followPathEnd(end);
    if (value) file.replace({ start: template.end - 1 - end.length, end: template.end - 1 }, value);
  }
};

/** A list of globs that picks files to compile must not pick declarations. */
export const skipDeclarations: Step = (file, setup, { tool }) => {
  const folders = setup.foldersOf(file.file);
  const picksSources = ({ value, isKey }: TextNode): boolean =>
    !isKey && /^[^!].*\*.*\bts\b[^/]*$/.test(value) && !value.endsWith('.d.ts');
  for (const node of file.all('text').filter(picksSources)) {
    const isCompiled = tool === 'gulp' || isUnderKey(node, /^collectCoverageFrom$/);
    if (!isCompiled || !setup.move.renames.matchesDeclarations(node.value, folders)) continue;
    const negation = `!${node.value.slice(0, node.value.indexOf('*'))}**/*.d.ts`;
    if (node.parent?.kind !== 'list') file.setValue(node, [node.value, negation]);
    else if (!file.slice(node.parent).includes('.d.ts')) file.addItems(node.parent, [negation]);
  }
};

/** A list of the extensions that a tool tries or compiles gains TypeScript's, behind JavaScript's. */
export const extendExtensions: Step = (file, { move }) => {
  for (const list of file.all('list')) {
    const values = list.children.map((item) => (item.kind === 'text' ? item.value : ''));
    const last = values.findLastIndex((value) => /^\.?jsx?$/.test(value));
    if (last < 0 || !/(extensions?|exts)$/i.test(list.key ?? '')) continue;
    const spelt = (extension: string): string => (values[last].startsWith('.') ? extension : extension.slice(1));
    const missing = (prefix: string): string[] =>
      move.renames.extensions
        .map((extension) => spelt(prefix + extension))
        .filter((extension) => !values.includes(extension));
    // `.web.js` must still win over `.js`.
    for (const [index, value] of values.entries()) {
      const platform = /^\.?(\w+)\.js$/.exec(value)?.[1];
      if (platform) file.addItems(list, missing(`.${platform}`), index + 1);
    }
    file.addItems(list, missing(''), last + 1);
  }
};

/** Whether a regular expression is about what a tool writes, or is the `test` of a webpack rule for something else. */
function isNotForSources(node: ConfigNode, file: ConfigFile, mayReplace: boolean): boolean {
  const { parent } = node;
  if (parent?.kind === 'call' && parent.name === 'replace') return !mayReplace;
  if (ancestorsOf(node).some((outer) => outer.kind === 'call' && outer.isNew)) return true;
  const rule = node.key === 'test' ? parent?.parent : undefined;
  const loaders = ['loader', 'loaders', 'use'].flatMap((name) => file.valueOf(rule, name) ?? []);
  const mentionsBabel = (loader: ConfigNode): boolean =>
    /babel/i.test(file.slice(loader)) ||
    loader.children.some((child) => /babel/i.test(file.slice(file.resolve(child))));
  return loaders.length > 0 && !loaders.some(mentionsBabel) && !entryOf(rule, 'presets');
}

/** Regular expressions go on matching the files that they matched. */
export const followPatterns: Step = (file, { move }, { tool }) => {
  for (const node of file.all('pattern')) {
    // In Vite's configuration, the others pick the files for plugins that strip Flow.
    if (tool === 'vite' && !isUnderKey(node, /^(esbuild|test)$/)) continue;
    const source = isNotForSources(node, file, tool === 'jest-module')
      ? undefined
      : move.renames.followPattern(node.source);
    if (source) file.replace({ start: node.start + 1, end: node.start + 1 + node.source.length }, source);
  }
};
