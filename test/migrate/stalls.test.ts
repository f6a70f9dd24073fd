import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { onLinux } from '../support/needing.ts';
import { processesIn } from '../support/processes.ts';
import { CLI, flowshift, makeProject, readTree } from '../support/project.ts';

const union = (prefix: string) => Array.from({ length: 300 }, (_, index) => `{| ${prefix}${index}: 1 |}`).join(' | ');
const spreads = Array.from({ length: 40 }, (_, index) => `const both${index} = [{ ...a, ...b }];`).join('\n');
const FILES = {
  'busy.js': `// @flow\ndeclare var a: ${union('a')};\ndeclare var b: ${union('b')};\n${spreads}\nexport const size: number = 1;\n`,
  'use.js': "// @flow\nimport { size } from './busy';\nexport const text: string = size;\n",
};

test('a file that keeps TypeScript busy is named, and the rest is finished', () => {
  const dir = makeProject(FILES, { modules: false });
  const { status, stdout } = flowshift(['migrate', '--write', '--no-flow', '--check-timeout', '3'], dir);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/busy.js:1:1: warning not-checked: .* within 3 s/)]);
  expect(readTree(dir)).toMatchObject({
    'busy.ts': expect.stringMatching(/^declare var a: \{ a0: 1 \}/),
    'use.ts': expect.stringContaining('@ts-expect-error TS2322'),
  });
});

onLinux().test('a TypeScript that the system ends is said to have run out of memory', async () => {
  const dir = makeProject(FILES, { modules: false });
  const child = spawn(process.execPath, [CLI, 'migrate', '--no-flow', '--check-timeout', '600'], { cwd: dir });
  const ended = new Set<number>();
  const isBusy = ({ pid, binary, seconds }) => binary.includes('@typescript') && seconds > 2 && !ended.has(pid);
  // Once in the check of the whole project, and once in that of the file.
  while (ended.size < 2) {
    const { pid } = await vi.waitUntil(() => processesIn(dir).find(isBusy), 60_000);
    process.kill(pid, 'SIGKILL');
    ended.add(pid);
  }
  const [stdout] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  expect(stdout).toMatch(/busy.js:1:1: warning not-checked: .*ran out of memory/);
});
