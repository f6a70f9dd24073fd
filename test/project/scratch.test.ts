import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ScratchCopy } from '../../project/scratch.ts';
import { removeAbandonedFolders, TemporaryFolder } from '../../project/temporary-folder.ts';
import { makeProject, readTree } from '../support/project.ts';

function copyOf(root: string) {
  const copy = new ScratchCopy(root, 'copy');
  onTestFinished(() => copy.dispose());
  return copy;
}

test('nothing that is written in a copy, or in a copy of that, reaches the original', () => {
  const top = makeProject(
    {
      'web/package.json': '{ "dependencies": { "shared": "file:../shared" } }',
      'shared/a': 'real',
      'out/a': 'real',
      file: 'real',
    },
    { modules: false },
  );
  const links = {
    relative: '../out',
    absolute: path.join(top, 'out'),
    file: '../file',
    dangling: '../later',
    up: '..',
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(top, 'web', name));
  const before = readTree(top);
  const copy = copyOf(path.join(top, 'web'));
  for (const { root } of [copyOf(copy.root), copy]) {
    for (const file of ['relative/a', 'absolute/a', 'file', '../shared/a', 'up/web/relative/a'])
      expect(fs.readFileSync(path.join(root, file), 'utf8')).toBe('real');
    execFileSync('sh', ['-c', 'for f in relative/a absolute/b file dangling ../shared/a up/c; do echo x > $f; done'], {
      cwd: root,
    });
  }
  expect(readTree(top)).toEqual(before);
});

test('a folder of a repository is copied with what lies beside it', () => {
  const top = makeProject(
    { 'web/package.json': '{}', '.babelrc': '{}', '.gitignore': 'big', big: '' },
    { modules: false },
  );
  execFileSync('git', ['init', '--quiet'], { cwd: top });
  expect(fs.readdirSync(path.join(copyOf(path.join(top, 'web')).root, '..'))).toEqual([
    '.babelrc',
    '.gitignore',
    'web',
  ]);
});

test('a link to what cannot be copied is refused by name', () => {
  const dir = makeProject({}, { modules: false });
  fs.symlinkSync(os.tmpdir(), path.join(dir, 'everything'));
  expect(() => copyOf(dir)).toThrow(/^everything is a link to /);
});

test('the folders of dead runs go, and those of live ones stay', () => {
  const live = new TemporaryFolder('copy');
  onTestFinished(() => live.dispose());
  const ofProcess = (pid: number) => live.path.replace(`-${process.pid}-`, `-${pid}-`);
  const [dead, other] = [ofProcess(spawnSync('true').pid), ofProcess(process.ppid)];
  for (const folder of [dead, other]) fs.mkdirSync(folder);
  onTestFinished(() => fs.rmdirSync(other));
  removeAbandonedFolders();
  expect([live.path, other, dead].map((folder) => fs.existsSync(folder))).toEqual([true, true, false]);
});
