import { globSync } from 'tinyglobby';

export const JAVASCRIPT_FILES = '**/*.{js,jsx,mjs,cjs,flow}';
export const TYPESCRIPT_FILES = '**/*.{ts,tsx,mts,cts}';

/** The project's own files that match `pattern`, sorted, relative to `root`. */
export function findFiles(root: string, pattern: string, ignore: readonly string[] = []): string[] {
  return globSync(pattern, { cwd: root, ignore: ['**/node_modules/**', ...ignore], followSymbolicLinks: false }).toSorted();
}
