import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { COMMAND_FILE } from '../../project/own-package.ts';

export const REPO = path.resolve(import.meta.dirname, '../..');
export const CLI = path.join(REPO, COMMAND_FILE);

const made: string[] = [];
afterAll(() => made.splice(0).forEach((dir) => fs.rmSync(dir, { recursive: true, force: true })));

/** A scratch folder holding `files`. With `modules` it sees this repository's node_modules. */
export function makeProject(files: Record<string, string | Buffer> = {}, { modules = true } = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'flowshift-test-')));
  made.push(dir);
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), content);
  }
  if (modules) fs.symlinkSync(path.join(REPO, 'node_modules'), path.join(dir, 'node_modules'));
  return dir;
}

/** Every file under `dir` by relative path, less node_modules and dot folders. */
export function readTree(dir: string, prefix = ''): Record<string, string> {
  const tree: Record<string, string> = {};
  for (const entry of fs.readdirSync(path.join(dir, prefix), { withFileTypes: true })) {
    const file = path.posix.join(prefix, entry.name);
    if (entry.isFile()) tree[file] = fs.readFileSync(path.join(dir, file), 'utf8');
    else if (entry.isDirectory() && entry.name !== 'node_modules' && !entry.name.startsWith('.'))
      Object.assign(tree, readTree(dir, file));
  }
  return tree;
}

/** Runs the built command. Its output goes to a pipe, so it must be free of colour and progress. */
export function flowshift(args: string[], cwd = REPO) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, CI: 'true', FORCE_COLOR: undefined, NO_COLOR: undefined },
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}
