import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { expect } from 'vitest';
import { CLASSIC_FLOW, flowProject } from '../support/migrated.ts';
import { onLinux } from '../support/needing.ts';
import { CLI, makeProject } from '../support/project.ts';

const WAIT = { timeout: 60_000, interval: 20 };
const SOURCE = 'export const a = (all: Array<string>): number => all.pop().length;\n';

/** The command lines of the processes that were given this temporary folder, wherever they now hang. */
function processesUsing(temporary: string): string[] {
  return fs.readdirSync('/proc').flatMap((pid) => {
    try {
      const isOurs = fs.readFileSync(`/proc/${pid}/environ`, 'utf8').includes(`TMPDIR=${temporary}\0`);
      return isOurs ? [fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8')] : [];
    } catch {
      return [];
    }
  });
}

onLinux().test.each([
  ['SIGINT', 'migrate', /\/flow\0/],
  ['SIGTERM', 'migrate', /--api/],
  ['SIGINT', 'compare', /--api/],
  ['SIGTERM', 'compare', /\/flow\0/],
] as const)('%s leaves nothing of %s behind', async (signal, command, checker) => {
  const dir = flowProject({ '.flowconfig': '', 'flow/a.js': `// @flow\n${SOURCE}`, 'ts/a.ts': SOURCE }, CLASSIC_FLOW);
  const temporary = makeProject({}, { modules: false });
  const env = { ...process.env, TMPDIR: temporary };
  const child = spawn(process.execPath, [CLI, command], { cwd: dir, env, stdio: 'ignore' });
  const ended = once(child, 'exit');
  await expect.poll(() => processesUsing(temporary).join('\n'), WAIT).toMatch(checker);
  child.kill(signal);
  expect(await ended).toEqual([null, signal]);
  await expect.poll(() => processesUsing(temporary), { ...WAIT, timeout: 5000 }).toEqual([]);
  expect(fs.readdirSync(temporary)).toEqual([]);
});
