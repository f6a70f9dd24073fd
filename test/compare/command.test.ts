import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { onLinux } from '../support/needing.ts';
import { processesIn } from '../support/processes.ts';
import { CLI, flowshift, readTree } from '../support/project.ts';
import { compareIn, project } from './trees.ts';

const FLOW =
  "// @flow\nfunction half(n: number): number {\n  return n / 2;\n}\nconsole.log(half(4));\nexport function mistake() {\n  // $FlowFixMe\n  half('four');\n}\n";
const TYPESCRIPT = FLOW.replace('// @flow\n', '').replace('$FlowFixMe', '@ts-expect-error');
const LOOSE = TYPESCRIPT.replace('n: number', 'n: any');
const declared = (code: string) => code.replace('// @ts-expect-error', '// only-flow: It takes anything.');
const pairOf = (typescript = TYPESCRIPT, flow = FLOW) => ({ 'flow/a.js': flow, 'ts/a.ts': typescript });
const placesOf = ({ pairs }) =>
  pairs[0].places.map(({ verdict, status, flow, typescript }) => [verdict, status, flow.line, typescript.line]);

describe('verdicts', () => {
  test.each([
    ['flow-bin-0.100', '0.100'],
    ['flow-bin-0.142', '0.142'],
    ['flow-bin', '0.336'],
  ])('the project’s own %s shows what its suppression hides', (flow, version) => {
    const dir = project(pairOf(), flow);
    const before = readTree(dir);
    const { status, result } = compareIn(dir);
    expect([status, result.flowVersion, placesOf(result)]).toEqual([
      0,
      expect.stringContaining(version),
      [['both', 'agreed', 8, 7]],
    ]);
    expect(result.pairs[0].places[0].flow.messages[0].message).toContain('Cannot call `half`');
    expect(readTree(dir)).toEqual(before);
  });

  test.each([
    ['TypeScript loosened to any', pairOf(LOOSE), 1, 'only-flow', 'undeclared'],
    [
      'Flow loosened to any',
      pairOf(TYPESCRIPT, FLOW.replace('n: number', 'n: any')),
      1,
      'only-typescript',
      'undeclared',
    ],
    ['a declared difference', pairOf(declared(LOOSE)), 0, 'only-flow', 'declared'],
    ['a stale declaration', pairOf(declared(TYPESCRIPT)), 1, 'both', 'stale'],
  ])('%s', (_, files, exit, verdict, state) => {
    const { status, result } = compareIn(project(files));
    expect([status, placesOf(result)]).toEqual([exit, [[verdict, state, 8, 7]]]);
  });

  test('one side printing something else is exit 1', () => {
    const { status, stdout } = flowshift(
      ['compare', '--run'],
      project(pairOf(TYPESCRIPT.replace('half(4)', 'half(6)'))),
    );
    expect(status).toBe(1);
    expect(stdout).toContain('0 undeclared, 0 stale.\nSame output: 0 of 1.');
  });

  test('--format github annotates the TypeScript line', () => {
    expect(flowshift(['compare', '--format', 'github'], project(pairOf(LOOSE))).stdout).toMatch(
      /^::error file=ts\/a.ts,line=7::only Flow rejects \(undeclared\)%0AFlow, line 8/,
    );
  });
});

test.each([
  [['nowhere', 'ts'], {}, 'nowhere is not a folder'],
  [['ts', 'flow'], {}, 'no JavaScript file in ts'],
  [['--probes', 'many'], {}, 'whole number'],
  [[], { 'tsconfig.json': '{"compilerOptions":{"nonsense":true}}' }, 'nonsense'],
])('compare %j cannot run', (args, files, cause) => {
  expect(flowshift(['compare', ...args], project({ ...pairOf(), ...files }))).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

/** Starts the command with its scratch folders inside `dir`, and checks at its end that it left nothing behind. */
async function watched(dir: string, ...args: string[]) {
  const scratch = path.join(dir, '.scratch');
  fs.mkdirSync(scratch);
  const child = spawn(process.execPath, [CLI, 'compare', ...args], {
    cwd: dir,
    env: { ...process.env, TMPDIR: scratch },
  });
  const [[status], stderr] = await Promise.all([once(child, 'exit'), text(child.stderr), text(child.stdout)]);
  await vi.waitFor(() => expect(processesIn(dir)).toEqual([]), 10_000);
  expect(fs.readdirSync(scratch)).toEqual([]);
  return { status, stderr };
}

/** TypeScript waits for ever on a configuration that is a pipe with no writer. */
function stuckProject() {
  const dir = project({ ...pairOf(), 'ts/tsconfig.json': '{"extends":"./pipe.json"}' });
  execFileSync('mkfifo', [path.join(dir, 'ts/pipe.json')]);
  return dir;
}

onLinux().describe('leaves no process and no file', () => {
  test.each(['flow-bin-0.100', 'flow-bin'])('after a run of %s', async (flow) => {
    expect(await watched(project(pairOf(), flow))).toEqual({ status: 0, stderr: '' });
  });

  test('when TypeScript hangs', async () => {
    const dir = stuckProject();
    // With no libraries to read, Flow answers well within the limit.
    fs.writeFileSync(path.join(dir, '.flowconfig'), '[options]\nno_flowlib=true\n');
    expect(await watched(dir, '--timeout', '5')).toEqual({
      status: 2,
      stderr: expect.stringMatching(/TypeScript failed .* no answer within 5 s/),
    });
  });

  test('when TypeScript crashes', async () => {
    const dir = stuckProject();
    const ended = watched(dir);
    const compiler = await vi.waitUntil(
      () => processesIn(dir).find(({ binary }) => binary.includes('@typescript')),
      60_000,
    );
    process.kill(compiler.pid, 'SIGKILL');
    expect(await ended).toEqual({ status: 2, stderr: expect.stringContaining('TypeScript failed') });
  });
});
