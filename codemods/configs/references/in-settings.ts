// Paths, globs and patterns in settings: JSON, YAML, and the code that configures or drives a tool.
import { isJavaScript } from '../../../project/paths.ts';
import { COMMAND_SECTIONS } from '../../../toolchain/toolchain.ts';
import { RECOGNISERS } from '../../../toolchain/tools.ts';
import { flowCopiesInCode } from '../publishing/flow-copies.ts';
import { Setup, type Step, type Target } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { ancestorsOf, isUnderKey, textsIn, type ConfigNode, type TextNode } from '../syntax/tree.ts';
import { linesIn } from '../tools/commands.ts';
import { lintsTypeScript } from '../tools/eslint.ts';
import { staleGlob, doubtString, doubtPath } from './doubts.ts';
import { isImport, followImport } from './imports.ts';
import { textChanges } from './in-text.ts';
import { noteStalePattern } from './patterns.ts';
import { globMatcher, type Renames } from './renames.ts';
import { spelledPath, isPathJoin, prefixOf } from './spelled-path.ts';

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

/** The tools whose globs are known to take braces. */
const takesBraces = (tool: Target['tool']): boolean => !/^(other|manifest|babel)$/.test(tool);

/** A string that is a whole path, or the end of one that the code puts together. */
function followedPath(
  node: TextNode,
  file: ConfigFile,
  renames: Renames,
  folders: readonly string[],
): string | undefined {
  const { prefix, isWhole } = prefixOf(node, file) ?? {};
  if (prefix === undefined) {
    // A root that comes from another file is not known.
    const [root = ''] = /^<rootDir>/.exec(node.value) ?? [];
    const fromUnknownRoot = root && renames.followPathEnd(node.value.slice(root.length));
    return renames.followPath(node.value, folders) ?? (fromUnknownRoot ? root + fromUnknownRoot : undefined);
  }
  const whole = isWhole
    ? renames.follow(prefix + node.value, ['.', ...folders])
    : renames.followPathEnd(prefix + node.value);
  return whole?.slice(prefix.length);
}

/** For a tool that may know no braces, a list gets a glob for each extension. */
function followGlob(
  node: TextNode,
  file: ConfigFile,
  setup: Setup,
  tool: Target['tool'],
  folders: readonly string[],
): void {
  const { renames } = setup.move;
  const widened = renames.followGlob(node.value, folders);
  const siblings = node.parent?.kind === 'list' ? textsIn(node.parent).filter((other) => other !== node) : [];
  const alike = siblings.filter(({ value }) => value.startsWith('!') === node.value.startsWith('!'));
  const matchers = widened ? alike.map(({ value }) => globMatcher(value, folders)) : [];
  const isCovered = (renamed: string): boolean => matchers.some((matches) => matches(renamed));
  if (!widened || renames.lostByGlob(node.value, folders).every(isCovered)) return;
  const globs = renames.splitGlob(node.value, folders, { isLenient: tool !== 'babel' && node.parent?.kind === 'list' });
  const isOfLintStaged = node.isKey && /lint-?staged/.test(`${file.file} ${sectionOf(node)}`);
  if (takesBraces(tool) || isOfLintStaged || !globs) return file.setText(node, widened);
  if (globs.length === 1) return file.setText(node, globs[0]);
  if (node.parent?.kind === 'list') {
    const list = node.parent;
    const missing = globs.slice(1).filter((glob) => !textsIn(list).some(({ value }) => value === glob));
    file.setText(node, globs[0]);
    return file.addItems(list, missing, list.children.indexOf(node) + 1);
  }
  if (tool === 'babel') return file.setValue(node, globs);
  doubtString(node, widened, staleGlob(node.value, renames.lostByGlob(node.value, folders)), file, setup);
}

/** In `exports` and `imports`, one `*` stands for any text, and a target can have only one extension. */
function followSubpathPattern(node: TextNode, file: ConfigFile, setup: Setup): void {
  const { renames } = setup.move;
  const glob = node.value.replace('/*', '/**/*');
  const needed = renames.extensionsFor(glob, [file.folder]);
  if (!needed) return;
  const isAllAlike = !needed.kept && needed.added.length === 1 && isJavaScript(node.value);
  if (isAllAlike) return file.setText(node, node.value.replace(/\.\w+$/, needed.added[0]));
  const doubt = staleGlob(node.value, renames.lostByGlob(glob, [file.folder]));
  setup.doubt(file.file, node, {
    ...doubt,
    edit: 'point it at the build, or give each extension a subpath of its own',
  });
}

/** The folders from which the paths in a configuration may be meant. */
function foldersOf(file: ConfigFile, setup: Setup, tool: Target['tool']): string[] {
  if (tool === 'manifest' || tool === 'babel') return [file.folder];
  const roots = ['rootDir', 'root', 'context', 'basePath', 'cwd'].flatMap((name) => file.valuesOf(name));
  const folderOf = (node: ConfigNode): string | undefined =>
    node.kind === 'text' ? `${file.folder}/${node.value}` : spelledPath(node, file);
  return [...roots.flatMap((node) => folderOf(node) ?? []), ...setup.foldersOf(file.file)];
}

function sectionOf(node: ConfigNode): string | undefined {
  const entry = ancestorsOf(node).at(-2);
  return entry?.kind === 'entry' ? entry.name.value : undefined;
}

/** In code a glob without a folder may as well pick built files; and Prettier's choice of a parser holds for `.js`. */
function isForJavaScriptAlone(node: TextNode, file: ConfigFile, tool: Target['tool']): boolean {
  const parsers = ancestorsOf(node).flatMap((outer) => file.valueOf(file.valueOf(outer, 'options'), 'parser') ?? []);
  if (tool === 'prettier') return parsers.some((parser) => !/-ts|typescript/.test(file.slice(parser)));
  return (
    /^(gulp|script|program|webpack|rollup)$/.test(tool) && /^\*[^/]*$/.test(node.value) && !isPathJoin(node.parent)
  );
}

/** Paths and globs follow the files that they named. */
export const followPaths: Step = (file, setup, { tool }) => {
  const { renames } = setup.move;
  const folders = foldersOf(file, setup, tool);
  // A step that gives files a `.flow` name must never come to pick TypeScript.
  const mirrors = file.text.includes('.flow') ? flowCopiesInCode(file).filter(({ isMirror }) => isMirror) : [];
  const commandLines = new Set(linesIn(file, { tool, file: file.file }));
  for (const node of file.all('text').filter((text) => !commandLines.has(text))) {
    const section = tool === 'manifest' ? sectionOf(node) : undefined;
    // The keys of lint-staged are globs; those of `exports` are the names that others import.
    const isGlobKey =
      section === 'lint-staged' &&
      node.isKey &&
      (lintsTypeScript(setup.move) || !file.slice(node.parent!).includes('eslint'));
    const isSubpaths = section === 'exports' || section === 'imports';
    if (!isGlobKey && (OTHER_SECTIONS.has(section ?? '') || (isSubpaths && node.isKey))) continue;
    const isOutput = isUnderKey(node, OUTPUT_KEYS);
    if (isOutput && tool === 'other') doubtPath(node, file, setup, folders);
    if (isOutput || isForJavaScriptAlone(node, file, tool)) continue;
    if (mirrors.some(({ start, end }) => start <= node.start && node.end <= end)) continue;

    const isPhrase = /\s/.test(node.value);
    const value = isImport(node, file)
      ? followImport(node.value, file.file, setup.move)
      : followedPath(node, file, renames, folders);
    if (value) file.setText(node, value);
    else if (isSubpaths) followSubpathPattern(node, file, setup);
    else if (isPhrase || /[$%]/.test(node.value.charAt(0))) file.changes.push(...textChanges(file.file, setup, node));
    else if (!prefixOf(node, file)) followGlob(node, file, setup, tool, folders);
    if (!value && !isPhrase && tool === 'other') noteStalePattern(node, file, setup);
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
