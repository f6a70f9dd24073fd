import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { flowshift, makeProject, readTree } from '../support/project.ts';

const FILES = { 'src/a.js': '// @flow\nexport let a: ?string;\n' };

test.each([
  ['missing/report.html', 'there is no folder'],
  ['src', 'it is a folder'],
  ['src/a.js', 'is not an .html file'],
  ['src/a.js/report.html', 'src/a.js'],
  ['--diff', 'needs a file name'],
])('--report %s fails before anything is written', (target, reason) => {
  const dir = makeProject(FILES, { modules: false });
  const { status, stdout, stderr } = flowshift(['migrate', '--write', '--report', target], dir);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(new RegExp(`^flowshift: cannot write the report to ${target}: .*${reason}`));
  expect(readTree(dir)).toEqual(FILES);
});

test('the report is written after the check for a clean git tree, and its path goes to stderr', () => {
  const dir = makeProject(FILES, { modules: false });
  const git = (args: string) => execFileSync('git', args.split(' '), { cwd: dir });
  const run = () => flowshift(['migrate', '--no-flow', '--write', '--report', 'report.html', '--format', 'json'], dir);
  git('init -q');
  expect(run().status).toBe(2);
  expect(readTree(dir)).toEqual(FILES);
  git('add .');
  git('-c user.name=test -c user.email=test@example.com commit -qm start');
  const { status, stdout, stderr } = run();
  expect({ status, stderr }).toEqual({ status: 0, stderr: `Report: ${path.join(dir, 'report.html')}\n` });
  expect(JSON.parse(stdout).written).toBe(true);
  expect(fs.readFileSync(path.join(dir, 'report.html'), 'utf8')).toContain("default-src 'none'");
});
