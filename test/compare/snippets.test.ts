// Files in place of folders, and one side in place of two.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CLI, flowshift, makeProject, readTree } from '../support/project.ts';
import { compareIn, project } from './trees.ts';

const LOOSE = `const dogs: Array<string> = [];
export const all: Array<string | number> = dogs;
export const size: number = 'large';
`;
const verdictsOf = ({ pairs }) => pairs.flatMap(({ places }) => places.map(({ verdict }) => verdict));

test('two files of any names, in no project and with no pragma', () => {
  const files = {
    'old/snippet.txt':
      "#!/usr/bin/env node\r\nimport { size } from '../size';\nexport const text: string = size;\nlet held: mixed;\n",
    'size.js': 'export const size: number = 1;\n',
    'size.ts': 'export const size: number = 1;\n',
    'new.ts': "import { size } from './size';\nexport const text: string = size;\nlet held: unknown;\n",
  };
  const dir = makeProject(files, { modules: false });
  const { status, result } = compareIn(dir, 'old/snippet.txt', 'new.ts');
  expect([status, verdictsOf(result), result.oldSpellings]).toEqual([0, ['both'], 1]);
  expect(readTree(dir)).toEqual(files);
});

test('standard input is migrated, and the lost safety comes first', () => {
  const cwd = makeProject({}, { modules: false });
  const { status, stdout } = spawnSync(process.execPath, [CLI, 'compare', '-'], {
    cwd,
    input: `${LOOSE}import * as React from 'react';
export const tag: React.Node = <b clasName="a" onClick={(event: SyntheticMouseEvent<>) => event.clientX} />;
export const go = (event: SyntheticKeyboardEvent<>): number => event.key;
`,
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Only Flow rejects: safety is lost here \(1\)\n {2}stdin.js:2 /);
  expect(stdout).toContain('Both reject: 2.');
  expect(stdout).toMatch(/\nBoth reject \(2\)\n {2}stdin.js:3 /);
  expect(stdout).toContain("Did you mean 'className'?");
  expect(readTree(cwd)).toEqual({});
});

test('a mistake that both reject is one place, although one file breaks the line', () => {
  const dir = project({
    'a.js': '// @flow\nfunction size(x: ?string): number { return x.length; }\n',
    'b.ts': 'function size(x?: string | null): number {\n  return x.length;\n}\n',
  });
  const { status, result } = compareIn(dir, 'a.js', 'b.ts');
  expect([status, verdictsOf(result)]).toEqual([0, ['both']]);
});

const PROJECT = {
  'src/size.js': '// @flow\nexport const size: number = 1;\n',
  'src/use.js': "// @flow\nimport { size } from './size';\nexport const text: string = size;\n",
  'src/old.js': '// @flow\nfunction Box() { this.size = 1; }\nnew Box();\n',
};

test('a file of a project is checked there, with its imports', () => {
  const dir = project(PROJECT);
  const { status, result } = compareIn(dir, 'src/use.js');
  expect([status, verdictsOf(result), result.flowVersion]).toEqual([0, ['both'], '0.142.0']);
  expect(result.pairs[0].places[0].typescript.messages[0].code).toBe('TS2322');
  expect(readTree(dir)).toEqual({ ...PROJECT, '.flowconfig': '' });
});

test('of a folder, what migrate suppressed is one line until --all', () => {
  const dir = project(PROJECT);
  const { status, stdout } = flowshift(['compare', 'src'], dir);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Only TypeScript rejects \d lines? that migrate suppressed\./);
  expect(stdout).not.toContain('Box');
  expect(flowshift(['compare', 'src', '--all'], dir).stdout).toMatch(
    /^Only TypeScript[^]*new Box[^]*\nBoth reject \(1\)/,
  );
});

test('one folder is still compared with ts, where that pairs up', () => {
  const dir = project({ 'src/a.js': `// @flow\n${LOOSE}`, 'ts/a.ts': LOOSE });
  expect(compareIn(dir, 'src').result).toMatchObject({ typescriptDir: 'ts' });
  expect(compareIn(dir, 'src', '--migrate').result).toMatchObject({ typescriptDir: 'src', isMigrated: true });
});

test.each([
  [['broken.js'], 'broken.js:2:8: parse-error'],
  [['a.ts', 'broken.js'], 'name the Flow file first'],
  [['a.ts'], 'a.ts is TypeScript, and a Flow file is needed'],
  [['absent.js'], 'absent.js does not exist'],
  [['-', '--watch'], 'standard input'],
])('compare %j cannot run', (args, cause) => {
  const dir = project({ 'broken.js': '// @flow\nlet a: = 1;\n', 'a.ts': '' });
  expect(flowshift(['compare', ...args], dir)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('--watch compares again on a save', async () => {
  const dir = project({ 'a.js': '// @flow\nconst size: number = 1;\n', 'b.ts': 'const size: number = 1;\n' });
  const child = spawn(process.execPath, [CLI, 'compare', 'a.js', 'b.ts', '--watch'], { cwd: dir });
  onTestFinished(() => void child.kill());
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  await vi.waitFor(() => expect(printed).toContain('0 undeclared'), 60_000);
  fs.writeFileSync(path.join(dir, 'b.ts'), 'const size: string = 1;\n');
  await vi.waitFor(() => expect(printed).toContain('Only TypeScript rejects (1)'), 60_000);
});
