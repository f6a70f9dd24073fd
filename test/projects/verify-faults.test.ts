// Small projects on which the verdict was once wrong, with their real tools.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { onLinux } from '../support/needing.ts';
import { processesIn } from '../support/processes.ts';
import { CLI, flowshift, makeProject, readTree } from '../support/project.ts';
import { environment, installedFault, realProject, TIMEOUT_MS } from './real-project.ts';

vi.setConfig({ testTimeout: TIMEOUT_MS });

test('tests that stop running are a difference, and go on running once their filter follows', () => {
  const { migrate, succeeds } = installedFault('verify/verified-tests-stopped');
  expect(migrate('--verify-command', 'npm test', '--no-configs')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^Not verified[^]*1 passed and 0 failed before, no test count after\n.*test\/add\.test\.ts/,
    ),
  });
  migrate('--write');
  expect(succeeds('npm', 'test')).toMatch(/Passed: +1/);
});

test('counts are read behind the prefixes of a workspace', () => {
  const { migrate } = installedFault('verify/prefixed-test-counts', { manager: 'pnpm' });
  expect(migrate('--verify', '--include', '*.js').stdout).toMatch(
    /^Not verified[^]*2 passed and 0 failed before, 0 passed and 0 failed after/,
  );
  expect(migrate('--verify').stdout).toMatch(/^Verified.*\n.*2 tests pass/);
});

test('a lost .d.ts is a difference', () => {
  const { stdout } = installedFault('verify/published-dts-lost-unseen').migrate('--verify', '--no-configs');
  expect(stdout).toMatch(/^Not verified.*\n.*no longer built: lib\/add\.d\.ts/);
});

test('nyc 14 goes on measuring', () => {
  const { migrate, succeeds } = installedFault('verify/nyc-14-extension');
  expect(migrate('--write', '--install', '--verify').stdout).toMatch(/^Verified/);
  expect(succeeds('npm', 'test')).toMatch(/area\.ts +\| +100/);
});

test("Next's build id is noise, and Next leaves the new tsconfig alone", () => {
  const { stdout } = installedFault('verify/next-build-id-false-difference').migrate('--install', '--verify');
  expect(stdout).toMatch(/^Verified[^]*Noise.*\.next\/static/);
});

test('the empty output of a library definition does not count', () => {
  expect(installedFault('verify/libdef-in-src-false-difference').migrate('--install', '--verify').stdout).toMatch(
    /^Verified/,
  );
});

test('a `file:` dependency outside the root resolves in the copy', () => {
  const { migrate, read, succeeds } = installedFault('verify/install-file-dependency', { folder: 'web' });
  expect(migrate('--write', '--install', '--verify').stdout).toMatch(/^Verified/);
  expect(read('src/a.ts')).not.toContain('@ts-');
  succeeds('npx', 'tsc');
});

test('a dry run writes nothing through a link, and sees what was built there', () => {
  const { migrate, dir, top } = installedFault('verify/dry-run-writes-through-link', { folder: 'web' });
  fs.symlinkSync('../server/public', path.join(dir, 'public'));
  const before = readTree(top);
  expect(migrate('--verify').stdout).toMatch(/^Verified.*\n.*1 built file is the same/);
  expect(readTree(top)).toEqual(before);
});

/** Starts a migration, and sends it a signal once npm works in a folder under `place`. */
async function interrupted(dir: string, temporary: string, place: string, signal: NodeJS.Signals) {
  const env = { ...environment(), TMPDIR: temporary };
  const child = spawn(process.execPath, [CLI, 'migrate', '--write', '--install', '--no-flow', '--force'], {
    cwd: dir,
    env,
  });
  const isInstall = ({ pid }) => fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('npm install');
  await vi.waitFor(() => expect(processesIn(place).some(isInstall)).toBe(true), { timeout: 120_000, interval: 10 });
  child.kill(signal);
  const [stderr] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  return stderr;
}

onLinux().test('an interrupted install leaves nothing behind, and is finished later', async () => {
  const { dir, migrate, succeeds } = installedFault('verify/interrupted-install');
  const temporary = makeProject({}, { modules: false });
  const copies = () => fs.readdirSync(temporary).filter((name) => name.startsWith('flowshift-'));
  await interrupted(dir, temporary, path.join(temporary, 'flowshift-copy'), 'SIGKILL');
  await expect.poll(() => processesIn(temporary), { timeout: 1000 }).toEqual([]);
  expect(copies()).not.toEqual([]);

  expect(await interrupted(dir, temporary, dir, 'SIGINT')).toMatch(
    /files are written.*flowshift migrate --write --install/,
  );
  expect(copies()).toEqual([]);
  expect(migrate().stdout).toMatch(/did not finish its install[^]*Run: npm install/);
  expect(migrate('--write', '--install')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('is finished'),
  });
  succeeds('node_modules/.bin/tsc');
  expect(migrate().stdout).toBe('Nothing to migrate.\n');
});

test('a package.json that does not parse stops the run, with its place', () => {
  const { dir } = realProject('faults/verify/broken-package-json-migrates-anyway');
  const before = readTree(dir);
  const { status, stderr } = flowshift(['migrate', '--write', '--verify', '--no-flow'], dir);
  expect([status, stderr, readTree(dir)]).toEqual([
    2,
    expect.stringContaining('package.json:9:44: this is not valid JSON'),
    before,
  ]);

  const workspace = makeProject(
    { 'package.json': '{ "workspaces": ["a"] }', 'a/package.json': '{\n"name": a }' },
    { modules: false },
  );
  expect(flowshift(['migrate'], workspace)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a/package.json:2:9:'),
  });
});

test('a module that only declares stays one that loads, if it is imported as a value', () => {
  const { dir } = realProject('faults/verify/declare-only-module-imported-as-value');
  flowshift(['migrate', '--write', '--no-flow'], dir);
  expect(Object.keys(readTree(dir))).toEqual(['main.ts', 'package.json', 'shapes.ts', 'tsconfig.json']);
});
