import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLI, flowshift, makeProject, readTree } from '../support/project.ts';

const SOURCE = '// @flow\nexport const a: ?number = 1;\n';
const project = (count: number) =>
  makeProject(Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.js`, SOURCE])), {
    modules: false,
  });

function lock(dir: string, pid: number) {
  fs.mkdirSync(path.join(dir, '.flowshift'), { recursive: true });
  fs.writeFileSync(path.join(dir, `.flowshift/lock-${pid}`), '');
}

test('nothing is written while another process holds the lock', () => {
  const dir = project(1);
  lock(dir, process.pid);
  expect(flowshift(['convert', dir, '--write'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('another flowshift'),
  });
  expect(readTree(dir)).toEqual({ '0.js': SOURCE });
});

test('a lock left by a kill does not block undo', () => {
  const dir = project(1);
  flowshift(['convert', dir, '--write']);
  lock(dir, spawnSync(process.execPath, ['-e', '']).pid);
  expect([flowshift(['undo', dir]).status, fs.readdirSync(dir)]).toEqual([0, ['0.js']]);
});

test('of runs at once, none takes back what another reported', async () => {
  const dir = project(300);
  const runs = [1, 2, 3].map(() =>
    once(spawn(process.execPath, [CLI, 'convert', dir, '--write'], { stdio: 'ignore' }), 'exit'),
  );
  const succeeded = (await Promise.all(runs)).some(([status]) => status === 0);
  const names = Object.keys(readTree(dir));
  expect([names.length, names.filter((name) => name.endsWith('.ts')).length]).toEqual([300, succeeded ? 300 : 0]);
});
