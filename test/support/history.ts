import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const git = (dir: string, ...args: string[]) =>
  execFileSync('git', args, { cwd: dir, encoding: 'utf8', stdio: 'pipe' }).replace(/\n$/, '');

/** Runs a git command that may stop, and may ask for an editor. */
export const tryGit = (dir: string, ...args: string[]) =>
  spawnSync('git', args, { cwd: dir, encoding: 'utf8', env: { ...process.env, GIT_EDITOR: 'true' } });

/** A file's new text, a replacement in it, or `null` to delete it. */
export type Changes = Record<string, string | [string, string] | null>;

export function change(dir: string, changes: Changes) {
  for (const [name, edit] of Object.entries(changes)) {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (edit === null) fs.rmSync(file);
    else if (typeof edit === 'string') fs.writeFileSync(file, edit);
    else {
      const text = fs.readFileSync(file, 'utf8');
      if (!text.includes(edit[0])) throw new Error(`${name} lacks ${edit[0]}:\n${text}`);
      fs.writeFileSync(
        file,
        text.replace(edit[0], () => edit[1]),
      );
    }
  }
}

export function commit(dir: string, message: string, changes: Changes = {}, ...flags: string[]) {
  change(dir, changes);
  git(dir, 'add', '--all');
  git(dir, 'commit', '--quiet', '--allow-empty', '--cleanup=verbatim', '--message', message, ...flags);
}

/** Makes a repository of a folder, with its files in one commit on `main`. */
export function startHistory(dir: string) {
  git(dir, 'init', '--quiet', '--initial-branch=main');
  git(dir, 'config', 'user.name', 'Maintainer');
  git(dir, 'config', 'user.email', 'maintainer@example.com');
  commit(dir, 'Start', { '.gitignore': 'node_modules\n' });
  return dir;
}
