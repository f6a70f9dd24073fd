import fs from 'node:fs';
import path from 'node:path';
import createIgnore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { generatedMark, mayBeGenerated } from './generated.ts';
import { visiblePaths } from './git.ts';
import { relativePath } from './paths.ts';
import { readSource } from './read-source.ts';

export const JAVASCRIPT_FILES = '**/*.{js,jsx,mjs,cjs,flow}';
export const TYPESCRIPT_FILES = '**/*.{ts,tsx,mts,cts}';

interface GitIgnore {
  folder: string;
  rules: Ignore;
}

function gitIgnoreOf(folder: string): GitIgnore[] {
  const file = path.join(folder, '.gitignore');
  return fs.existsSync(file)
    ? [{ folder, rules: createIgnore({ ignorecase: false }).add(fs.readFileSync(file, 'utf8')) }]
    : [];
}

/** The innermost .gitignore with a word on the path decides. */
function isIgnored(absolute: string, isFolder: boolean, gitIgnores: readonly GitIgnore[]): boolean {
  const verdicts = gitIgnores.map(({ folder, rules }) =>
    rules.test(relativePath(folder, absolute) + (isFolder ? '/' : '')),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** Whether a path is one that a user's globs name. Those without a slash match at any depth. */
export function pathMatcher(patterns: readonly string[]): (file: string) => boolean {
  const globs = patterns.map((glob) => glob.replace(/^\.\/|\/$/g, '')).filter(Boolean);
  const anywhere = globs.map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  const matches = picomatch(
    anywhere.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
  return (file) => matches(file);
}

/** Paths are relative to the root, and sorted. */
interface Listing {
  files: string[];
  /** Submodules and nested repositories. Their files are not listed. */
  repositories: string[];
  links: string[];
}

const isSearched = (folder: string): boolean => folder !== 'node_modules' && !folder.startsWith('.');

/** Whether a file lies in a folder that holds the project's own. */
export const isListed = (file: string): boolean => file.split('/').slice(0, -1).every(isSearched);

/** Outside a repository, the .gitignore files say what is not the project's own. */
function walk(
  folder: string,
  prefix: string,
  inherited: readonly GitIgnore[],
  listing: Listing,
  enters = isSearched,
): Listing {
  const gitIgnores = [...inherited, ...gitIgnoreOf(folder)];
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const absolute = path.join(folder, entry.name);
    if (entry.isSymbolicLink()) listing.links.push(prefix + entry.name);
    const isWanted = entry.isDirectory() ? enters(entry.name) : entry.isFile();
    if (!isWanted || isIgnored(absolute, entry.isDirectory(), gitIgnores)) continue;
    if (entry.isFile()) listing.files.push(prefix + entry.name);
    else if (fs.existsSync(path.join(absolute, '.git'))) listing.repositories.push(prefix + entry.name);
    else walk(absolute, `${prefix}${entry.name}/`, gitIgnores, listing, enters);
  }
  return listing;
}

function ofGit(root: string, paths: readonly string[]): Listing {
  const listing: Listing = { files: [], repositories: [], links: [] };
  for (const file of new Set(paths.map((entry) => entry.replace(/\/$/, '')))) {
    if (!isListed(file)) continue;
    // git also lists a tracked file that has been deleted.
    const stats = fs.lstatSync(path.join(root, file), { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) listing.links.push(file);
    else if (stats?.isFile()) listing.files.push(file);
    else if (stats?.isDirectory() && isSearched(path.posix.basename(file))) listing.repositories.push(file);
  }
  return listing;
}

function isGenerated(root: string, file: string): boolean {
  try {
    return mayBeGenerated(file) && generatedMark(readSource(path.join(root, file)).text) !== undefined;
  } catch {
    // It is a source, and is reported where the sources are read.
    return false;
  }
}

/**
 * The project's own files: what git tracks or would add, less node_modules, dot folders and links. The declarations
 * that flowshift generated are no sources, and are listed apart.
 */
export function listProject(root: string): Listing & { generated: string[] } {
  const paths = visiblePaths(root);
  const { files, repositories, links } = paths
    ? ofGit(root, paths)
    : walk(path.resolve(root), '', [], { files: [], repositories: [], links: [] });
  const generated = new Set(files.filter((file) => isGenerated(root, file)).toSorted());
  return {
    files: files.filter((file) => !generated.has(file)).toSorted(),
    repositories: repositories.toSorted(),
    links: links.toSorted(),
    generated: [...generated],
  };
}

export function matching(
  files: readonly string[],
  pattern: string | string[],
  ignore: readonly string[] = [],
): string[] {
  const [matches, isExcluded] = [picomatch(pattern), pathMatcher(ignore)];
  return files.filter((file) => matches(file) && !isExcluded(file));
}

export const findFiles = (root: string, pattern: string | string[], ignore: readonly string[] = []): string[] =>
  matching(listProject(root).files, pattern, ignore);

const NEVER_LISTED = /(^|\/)(\.git|\.flowshift|node_modules)(\/|$)/;

/** The files in dot folders that git tracks or would add, such as workflows. `listProject` leaves them out. */
export function listHidden(root: string): string[] {
  const isHidden = (file: string): boolean => /(^|\/)\.[^/]+\//.test(file) && !NEVER_LISTED.test(file);
  const isFile = (file: string): boolean =>
    fs.lstatSync(path.join(root, file), { throwIfNoEntry: false })?.isFile() ?? false;
  const walked = (): string[] =>
    walk(path.resolve(root), '', [], { files: [], repositories: [], links: [] }, (name) => !NEVER_LISTED.test(name))
      .files;
  return (visiblePaths(root) ?? walked()).filter(isHidden).filter(isFile).toSorted();
}
