import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { needing } from '../support/needing.ts';
import { flowshift, makeProject, readTree } from '../support/project.ts';

const SOURCE = '// @flow\nexport const a: ?number = 1;\n';

function repository(files: Record<string, string> = {}, dir = makeProject({}, { modules: false })) {
  const git = (...args: string[]) => execFileSync('git', args, { cwd: dir, encoding: 'utf8', stdio: 'pipe' }).trim();
  const put = (file: string, text: string, mode?: number) => {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), text, { mode });
  };
  for (const [file, text] of Object.entries({ 'package.json': '{}', 'a.js': SOURCE, ...files })) put(file, text);
  git('init', '-q', '-b', 'main');
  git('config', 'user.name', 'Test');
  git('config', 'user.email', 'test@example.com');
  git('add', '--force', '.');
  git('commit', '-qm', 'Start');
  const convert = (...flags: string[]) => flowshift(['convert', dir, '--write', ...flags]);
  return { dir, git, put, convert };
}

test('what git excludes is left alone, and what it tracks is converted although ignored', () => {
  const { dir, git, put, convert } = repository({ '.gitignore': 'kept.js\n', 'kept.js': SOURCE });
  put('.git/info/exclude', 'private.js\n');
  put('private.js', SOURCE);
  expect(convert('--git').status).toBe(0);
  expect(git('ls-files').split('\n')).toEqual(['.gitignore', 'a.ts', 'kept.ts', 'package.json']);
  expect(readTree(dir)['private.js']).toBe(SOURCE);
});

test('submodules and nested repositories are skipped, and named', () => {
  const { dir, git, convert } = repository();
  repository({}, path.join(dir, 'module'));
  git('add', 'module');
  git('commit', '-qm', 'Add a submodule');
  repository({}, path.join(dir, 'nested'));
  const { stdout } = convert('--force');
  expect(Object.keys(readTree(dir)).filter((file) => /a\.[jt]s$/.test(file))).toEqual([
    'a.ts',
    'module/a.js',
    'nested/a.js',
  ]);
  expect(stdout).toMatch(/module.*repository[^]*nested.*repository/);
});

test('a git status that fails is not a clean tree', () => {
  const { dir, put, convert } = repository();
  put('.git/index', 'broken');
  expect(convert()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot say whether the tree is clean'),
  });
  expect(readTree(dir)['a.js']).toBe(SOURCE);
});

test('--git during a merge is refused before anything is written', () => {
  const { dir, git, convert } = repository();
  git('switch', '-qc', 'other');
  git('commit', '-qm', 'Other', '--allow-empty');
  git('switch', '-q', 'main');
  git('merge', '--no-ff', '--no-commit', 'other');
  expect(convert('--git')).toMatchObject({ status: 2, stderr: expect.stringContaining('during a merge') });
  expect(readTree(dir)['a.js']).toBe(SOURCE);
});

test('a hook that refuses leaves the files written and nothing committed', () => {
  const { dir, git, put, convert } = repository();
  put('.git/hooks/pre-commit', '#!/bin/sh\necho "not today" >&2\nexit 1\n', 0o755);
  expect(convert('--git')).toMatchObject({ status: 2, stderr: expect.stringContaining('not today') });
  expect([git('log', '--format=%s'), 'a.ts' in readTree(dir)]).toEqual(['Start', true]);
});

needing('ssh-keygen.', !spawnSync('ssh-keygen', ['-?']).error).test(
  'both commits are signed if git is set to sign',
  () => {
    const { dir, git, convert } = repository();
    const key = path.join(dir, '.git/key');
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
    git('config', 'gpg.format', 'ssh');
    git('config', 'user.signingkey', key);
    git('config', 'commit.gpgsign', 'true');
    expect(convert('--git').status).toBe(0);
    const isSigned = (commit: string) => git('cat-file', 'commit', commit).includes('\ngpgsig ');
    expect(['HEAD', 'HEAD~', 'HEAD~2'].map(isSigned)).toEqual([true, true, false]);
  },
);

test('a signature that cannot be made stops the commits', () => {
  const { git, convert } = repository();
  git('config', 'commit.gpgsign', 'true');
  git('config', 'gpg.program', 'false');
  expect([convert('--git').status, git('log', '--format=%s')]).toEqual([2, 'Start']);
});

test('line ends follow .gitattributes, so the tree is clean afterwards', () => {
  const { dir, git, convert } = repository({ '.gitattributes': '*.ts text eol=crlf\n' });
  convert('--git');
  expect(readTree(dir)['a.ts']).toBe('export const a: number | null | undefined = 1;\r\n');
  expect(git('status', '--porcelain')).toBe('');
});
