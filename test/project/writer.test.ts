import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { convert, undo } from '../../index.ts';
import { writeChanges } from '../../project/writer.ts';
import { CLI, flowshift, makeProject, readTree } from '../support/project.ts';

const source = (index: number) =>
  `// @flow\n// File ${index}\nexport type A = Class<Date>;\nexport const a: ?number = ${index};\n`;
const manyFiles = (count: number) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`src/${String(index).padStart(4, '0')}.js`, source(index)]),
  );
const project = (files = manyFiles(2)) => makeProject(files, { modules: false });
const everything = (dir: string) => fs.readdirSync(dir, { recursive: true }).toSorted();

test('undo takes writes back one by one, byte for byte and with their modes', async () => {
  const dir = project({ 'a/x.js': `\uFEFF${source(1)}`, 'b/y.js': source(2), 'package.json': '{}' });
  fs.chmodSync(path.join(dir, 'a/x.js'), 0o750);
  const [names, first] = [everything(dir), readTree(dir)];
  await convert([path.join(dir, 'a')], { write: true });
  const second = readTree(dir);
  await convert([path.join(dir, 'b')], { write: true });
  expect(undo(dir)).toMatchObject({ restored: ['b/y.js'], removed: ['b/y.ts'], conflicts: [] });
  expect(readTree(dir)).toEqual(second);
  undo(dir);
  expect([everything(dir), readTree(dir)]).toEqual([names, first]);
  expect(fs.statSync(path.join(dir, 'a/x.js')).mode & 0o777).toBe(0o750);
  expect(() => undo(dir)).toThrow(/nothing to undo/);
});

test('undo refuses to overwrite later edits, and then changes nothing', async () => {
  const dir = project();
  await convert([dir], { write: true });
  fs.appendFileSync(path.join(dir, 'src/0000.ts'), '// mine\n');
  fs.writeFileSync(path.join(dir, 'src/0001.js'), 'new');
  const edited = readTree(dir);
  expect(flowshift(['undo', dir])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/src\/0000\.ts\n {2}src\/0001\.js/),
  });
  expect(readTree(dir)).toEqual(edited);
});

test('a journal of format 1 opens, and one of a later format is refused', () => {
  const journal = {
    version: 1,
    entries: [
      {
        path: 'a.js',
        newPath: 'a.ts',
        original: { offset: 0, length: 3, mode: 0o644 },
        written: '11507a0e2f5e69d5dfa40a62a1bd7b6ee57e6bcd85c67c9b8431b36fff21c437',
      },
    ],
    folders: [],
  };
  const stored = (version: number) =>
    project({
      'a.ts': 'new',
      '.flowshift/1/journal.json': JSON.stringify({ ...journal, version }),
      '.flowshift/1/originals': 'old',
      '.flowshift/1/complete': '',
    });
  const dir = stored(1);
  undo(dir);
  expect(readTree(dir)).toEqual({ 'a.js': 'old' });
  expect(() => undo(stored(2))).toThrow(/format 2/);
});

test.each([
  ['writing', 'src/0005.ts', true],
  ['removing', 'src/0005.js', false],
])('a kill while %s loses nothing, and the next run says so', async (_, watched, appears) => {
  const files = manyFiles(2500);
  const dir = project(files);
  const child = spawn(process.execPath, [CLI, 'convert', dir, '--write'], { stdio: 'ignore' });
  for (
    const deadline = Date.now() + 120_000;
    fs.existsSync(path.join(dir, watched)) !== appears && Date.now() < deadline;
  );
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(flowshift(['convert', dir])).toMatchObject({ status: 2, stderr: expect.stringContaining('flowshift undo') });
  expect(flowshift(['undo', dir]).status).toBe(0);
  expect(readTree(dir)).toEqual(files);
  expect(fs.readdirSync(dir)).toEqual(['src']);
});

test('a write that runs out of room is rolled back', () => {
  // The journal fits under the limit on file size; the last file, once converted, does not.
  const files = { ...manyFiles(3), 'src/wide.js': `// @flow\ntype A = [${'?1,'.repeat(3000)}];\n` };
  const dir = project(files);
  const { status, stderr } = spawnSync(
    'sh',
    ['-c', 'ulimit -f 40; exec "$@"', 'sh', process.execPath, CLI, 'convert', dir, '--write'],
    { encoding: 'utf8' },
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/writing failed: EFBIG.*back as it was/)]);
  expect([readTree(dir), fs.readdirSync(dir)]).toEqual([files, ['src']]);
});

test('nothing is written over a file that changed meanwhile, or through a link', () => {
  const [dir, outside] = [project({ 'a.js': 'now' }), project({})];
  fs.symlinkSync(outside, path.join(dir, 'out'));
  const change = { path: 'a.js', newPath: 'a.ts', before: 'then', after: '', bom: false, rules: [] };
  expect(() => writeChanges(dir, [change])).toThrow(/changed while/);
  expect(() => writeChanges(dir, [{ ...change, before: 'now', newPath: 'out/a.ts' }])).toThrow(/outside/);
  expect([readTree(dir), readTree(outside)]).toEqual([{ 'a.js': 'now' }, {}]);
});

describe('in git', () => {
  const repository = () => {
    const dir = project({
      'app/package.json': '{}',
      'app/a [1].js': '// @flow\n// first\ntype A = ?{| a: mixed |};\n',
      'other.txt': '',
    });
    const git = (...args: string[]) => execFileSync('git', args, { cwd: dir, encoding: 'utf8' }).trim();
    for (const args of [
      ['init', '-q'],
      ['config', 'user.name', 'Test'],
      ['config', 'user.email', 'test@example.com'],
      ['add', '.'],
      ['commit', '-qm', 'Start'],
    ])
      git(...args);
    return { app: path.join(dir, 'app'), git };
  };

  test('a dirty tree is refused without --force', () => {
    const { app } = repository();
    fs.writeFileSync(path.join(app, 'package.json'), '{ }');
    expect(flowshift(['convert', app, '--write'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(flowshift(['convert', app, '--write', '--force']).status).toBe(0);
    expect(flowshift(['convert', app, '--write'])).toMatchObject({ status: 0, stdout: 'Nothing to convert.\n' });
  });

  test('the report of a dry run does not count as a change', () => {
    const { app } = repository();
    expect(flowshift(['migrate', '--no-flow', '--report', 'report.html'], app).status).toBe(0);
    expect(flowshift(['convert', app, '--write']).status).toBe(0);
  });

  test('--git commits the renames and then the content, so history and blame follow', () => {
    const { app, git } = repository();
    expect(flowshift(['convert', app, '--write', '--git']).status).toBe(0);
    expect(git('log', '--follow', '--format=%s', '--', ':(literal)app/a [1].ts').split('\n')).toEqual([
      'Convert Flow syntax to TypeScript',
      'Rename Flow files to TypeScript',
      'Start',
    ]);
    expect(git('blame', '--porcelain', '-L1,1', 'app/a [1].ts')).toContain('summary Start');
    expect(git('status', '--porcelain')).toBe('');
  });

  test('--git outside a repository writes nothing', () => {
    const dir = project();
    expect(flowshift(['convert', dir, '--write', '--git']).status).toBe(2);
    expect(readTree(dir)).toEqual(manyFiles(2));
  });
});
