import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Verifier } from '../../../proof/verify/index.ts';
import { verdictWords, verificationLines } from '../../../report/verification.ts';
import { flowshift, makeProject, readTree } from '../../support/project.ts';

const FLOW = '// @flow\nexport const a: ?number = 1;\n';
const RENAME = {
  path: 'src/a.js',
  newPath: 'src/a.ts',
  before: FLOW,
  after: 'export const a = 1;\n',
  bom: false,
  rules: [],
};
const IS_BEFORE = 'test -f src/a.js';

/** What is printed for one command, on a project whose one source is renamed. */
async function verified(line: string, role = 'other', { files = {}, timeoutMs = 60_000 } = {}) {
  const tree = { 'src/a.js': FLOW, ...files };
  const dir = makeProject(tree, { modules: false });
  const own = { paths: Object.keys(tree), textOf: (file) => tree[file] };
  const options = { project: dir, original: dir, files: own, commands: [{ line, role }], timeoutMs, progress() {} };
  const { verification } = await new Verifier(options).verify({ changes: [RENAME] });
  return [verdictWords(verification), ...verificationLines(verification)].join('\n');
}

/** A command that gives 1, 2 and 3 in the three runs. */
function counter() {
  const runs = `${makeProject({}, { modules: false })}/runs`;
  return `echo >> ${runs}; wc -l < ${runs}`;
}

test.each([
  [IS_BEFORE, 'exit 0 before, exit 1 after'],
  ['echo "$(ls src | grep -c js) passing"', '1 passed and 0 failed before, 0 passed and 0 failed after'],
  ['touch "built-$(ls src)"', 'no longer built: built-a.js'],
  ['cat src/*.js || true', 'no longer read: src/a.ts'],
  ['mkdir coverage; ls src/*.js > coverage/lcov.info || true', 'no longer measured for coverage: src/a.ts'],
  ['ls src | grep -c js > ../count.txt || true', 'built differently: ../count.txt'],
])('`%s` differs', async (line, difference) => {
  const printed = await verified(line);
  expect(printed).toMatch(/^Not verified: the project behaves differently/);
  expect(printed).toContain(difference);
});

test.each([
  ['false', 'other', 'fails in the original too'],
  ['echo "0 passing"', 'test', 'passes no test'],
  ['cat src/*', 'test', 'no test count found'],
  ['cat src/* > /dev/null', 'test', 'no test count found'],
  ['cat src/*', 'lint', 'only the lint ran'],
])('`%s` as a %s shows too little', async (line, role, doubt) => {
  expect((await verified(line, role)).split('\n')[0]).toMatch(new RegExp(`^Not verified: .*${doubt}`));
});

test('a lint may stop reading what its files import, unless a script names that folder', async () => {
  const line = 'cat test/* src/*.js || true';
  const files = { 'test/a.js': "import '../src/a';" };
  expect(await verified(line, 'lint', { files })).toContain('src/a.js, which it seems to have read only as an import');
  const named = { ...files, 'package.json': '{ "private": true, "scripts": { "lint": "lint src test" } }' };
  expect(await verified(line, 'lint', { files: named })).toContain('no longer read: src/a.ts');
  expect(await verified(line, 'lint', { files: { 'test/a.js': '' } })).toContain('no longer read: src/a.ts');
});

test('the verdict names only what was seen', async () => {
  expect(await verified('cat src/*; echo 1 > out.txt')).toMatch(
    /^Verified: the same exit codes, sources read and built files\./,
  );
  expect(await verified('true')).toMatch(
    /^Verified: the same exit codes\.\n.*\n.*no command reads \(1 of 1\): src\/a\.ts/,
  );
});

test("a coverage report's bare names stand for no file of another folder", async () => {
  const line = 'mkdir coverage; { ls src/*; ls src; } > coverage/clover.xml';
  expect(await verified(line, 'other', { files: { 'examples/a.js': '' } })).toMatch(/^Verified/);
});

test('a file system without access times is said to lack them', async () => {
  const { lstatSync } = fs;
  const spy = vi.spyOn(fs, 'lstatSync').mockImplementation((file, options) => {
    const stats = lstatSync(file, options);
    return String(file).endsWith('access-probe') ? Object.assign(stats, { atimeMs: 0 }) : stats;
  });
  onTestFinished(() => spy.mockRestore());
  expect(await verified('cat src/*.js || true')).toMatch(/^Verified: the same exit codes\.[^]*keeps no access times/);
});

test('a lint that failed before counts if it has new findings', async () => {
  const finding = (rule) => `echo "$(ls src/a.*):1:1: wrong [${rule}]"`;
  expect(await verified(`${finding('old')}; false`, 'lint')).toContain('exit 1, no new finding');
  expect(await verified(`${finding('old')}; ${IS_BEFORE} || ${finding('new')}; false`, 'lint')).toContain(
    'new findings: src/a.ts (new)',
  );
});

test('a build id is noise, and is named', async () => {
  const line = 'cat src/*; id=$(mktemp -u XXXXXXXXXXXX); mkdir "$id"; echo "f(\'$id\')" > "$id/a.js"';
  expect(await verified(line)).toMatch(/^Verified[^]*Noise, as two runs of the original differ too: \w{12}\/a\.js/);
});

test('a flaky test is noise, and a lost one is not', async () => {
  const flaky = (later) =>
    `if [ $(${counter()}) = 1 ]; then echo "2 passing"; echo "1 failing"; false; else ${later}; fi`;
  expect(await verified(flaky('echo "3 passing"'), 'test')).toMatch(
    /^Verified[^]*Noise.*2 passed and 1 failed, then 3 passed/,
  );
  expect(await verified(flaky(`${IS_BEFORE} && echo "3 passing" || echo "2 passing"`), 'test')).toMatch(
    /^Not verified: the project/,
  );
});

test.each([
  [{ files: ['src/*.js'] }, 'no longer packed: src/a.js'],
  [{ files: ['src', '!src/*.js'] }, 'newly packed: src/a.ts'],
  [{ exports: { './*': './src/*.js' } }, 'no longer resolves from the tarball: exports ./a'],
  [{ main: 'main.js' }, 'no longer resolves from the tarball: ./src/a in main.js'],
])('a package with %j differs', async (fields, difference) => {
  const files = { 'package.json': JSON.stringify({ name: 'kit', ...fields }), 'main.js': "require('./src/a.js');" };
  expect(await verified('true', 'other', { files })).toContain(`kit, packed: ${difference}`);
});

test('a command is stopped at the limit, with all that it started', async () => {
  const marker = `sleep 98${process.pid}`;
  expect(await verified(`${IS_BEFORE} || { ${marker} & wait; }`, 'other', { timeoutMs: 1000 })).toContain(
    'exit 0 before, out of time after',
  );
  expect(spawnSync('pgrep', ['-f', marker]).status).toBe(1);
});

test('a bare --verify runs the build, the tests and each check once; a difference opens the summary and exits 1', () => {
  const scripts = {
    build: 'mkdir -p lib && find src -name "a.j*" -exec touch lib/a.js \\;',
    test: 'echo 1 passing',
    lint: 'npm run lint:css',
    'lint:css': 'true',
    'lint:fix': 'false',
    format: 'false',
    'format:check': 'true',
  };
  const dir = makeProject(
    { 'package.json': JSON.stringify({ scripts }), 'src/a.js': FLOW, 'lib/a.js': '' },
    { modules: false },
  );
  const before = readTree(dir);
  const { status, stdout } = flowshift(['migrate', '--no-flow', '--no-configs', '--verify'], dir);
  expect(stdout).toMatch(/^Not verified: .*\n {2}npm run build: no longer built: lib\/a\.js\n/);
  expect(stdout.match(/(?<=^ {2}npm run )\S+(?=:)/gm)).toEqual(['build', 'test', 'lint', 'format:check']);
  expect([status, readTree(dir)]).toEqual([1, before]);
});
