import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { REPO } from './project.ts';

/** Compiles a tree with the real tsc, type errors or not, and returns what its entry file prints. */
export function runTypeScript(dir: string, entry: string) {
  const flags = [
    '--ignoreConfig',
    '--noCheck',
    '--module',
    'commonjs',
    '--target',
    'es2023',
    '--jsx',
    'react',
    '--rootDir',
    '.',
    '--outDir',
    '.built',
  ];
  execFileSync(process.execPath, [path.join(REPO, 'node_modules/typescript/bin/tsc'), ...flags, entry], { cwd: dir });
  return execFileSync(process.execPath, [path.join(dir, '.built', entry.replace(/\.tsx?$/, '.js'))], {
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1' },
  });
}
