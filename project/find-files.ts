import fs from 'node:fs';
import path from 'node:path';
import createIgnore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { relativePath } from './paths.ts';

/** Unlike the other patterns, it takes in names that start with a dot. */
export const ALL_FILES = '**';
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

/** The .gitignore files between the repository's top and `root`. They do not count if they ignore `root` itself, which the user asked for. */
function inheritedGitIgnores(root: string): GitIgnore[] {
  const found: GitIgnore[] = [];
  for (let folder = root; !fs.existsSync(path.join(folder, '.git'));) {
    if (folder === path.dirname(folder)) return [];
    folder = path.dirname(folder);
    found.unshift(...gitIgnoreOf(folder));
  }
  return isIgnored(root, true, found) ? [] : found;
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

/**
 * The project's own files that match `pattern`, sorted, relative to `root`. Left out: node_modules, dot folders, links,
 * what .gitignore files name, and `ignore`.
 */
export function findFiles(root: string, pattern: string | string[], ignore: readonly string[] = []): string[] {
  const matches = picomatch(pattern, { dot: pattern === ALL_FILES });
  const isExcluded = pathMatcher(ignore);
  const walk = (folder: string, prefix: string, inherited: readonly GitIgnore[]): string[] => {
    const gitIgnores = [...inherited, ...gitIgnoreOf(folder)];
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const absolute = path.join(folder, entry.name);
      const file = prefix + entry.name;
      const isWanted = entry.isDirectory()
        ? entry.name !== 'node_modules' && !entry.name.startsWith('.')
        : entry.isFile() && matches(file);
      if (!isWanted || isExcluded(file) || isIgnored(absolute, entry.isDirectory(), gitIgnores)) return [];
      return entry.isDirectory() ? walk(absolute, `${file}/`, gitIgnores) : [file];
    });
  };
  return walk(path.resolve(root), '', inheritedGitIgnores(path.resolve(root))).toSorted();
}
