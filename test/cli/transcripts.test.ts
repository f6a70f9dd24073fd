import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLASSIC_FLOW, flowProject } from '../support/migrated.ts';
import { CLI, flowshift, readTree } from '../support/project.ts';

const FILES = {
  '.flowconfig': '[options]\ntypes_first=false\n',
  'package.json': '{ "scripts": { "check": "flow check" } }\n',
  'src/cart.js':
    "// @flow\nexport type Kind = Class<Date>;\nfunction total(prices) {\n  return prices.pop().toFixed();\n}\ntotal([1]);\nexport const port: number = '80';\n",
};

const transcript = (dir: string, commands: string[]) =>
  commands
    .map((command) => {
      const { status, stdout, stderr } = flowshift(command.split(' '), dir);
      return `$ flowshift ${command}\n${stdout}${stderr.replace(/^(?=.)/gm, 'stderr: ')}[exit ${status}]\n`.replaceAll(
        dir,
        '<project>',
      );
    })
    .join('\n');

test.each([
  ['migrate', FILES, ['migrate', 'migrate --write', 'migrate --write', 'fix', 'undo', 'undo']],
  [
    'convert',
    { ...FILES, 'src/broken.js': '// @flow\nlet a: = 1;\n' },
    ['convert src/cart.js', 'convert src/broken.js', 'convert src', 'convert missing', 'convert src --write'],
  ],
  ['explain', {}, ['explain maybe-type', 'explain widened-key', 'explain nothing', 'migrate --colour']],
])('%s', async (name, files, commands) => {
  await expect(transcript(flowProject(files, CLASSIC_FLOW), commands)).toMatchFileSnapshot(
    path.join(import.meta.dirname, 'fixtures', `${name}.txt`),
  );
});

test('--verbose logs each stage to a pipe, with its count and the time so far', () => {
  const { stderr } = flowshift(['migrate', '--no-flow', '--verbose'], flowProject(FILES));
  expect(stderr).toMatch(/^(.+ \(\d+ s\)\n)+$/);
  expect(stderr).toMatch(/^Checking with TypeScript[^]*^Repairing .+: \d+ errors/m);
});

test('--diff prints a patch that git applies to the same effect as --write', () => {
  const [patched, written] = [flowProject(FILES), flowProject(FILES)];
  execFileSync('git', ['apply'], {
    cwd: patched,
    input: flowshift(['migrate', '--no-flow', '--diff'], patched).stdout,
  });
  flowshift(['migrate', '--no-flow', '--write'], written);
  expect(readTree(patched)).toEqual(readTree(written));
});

test.each([
  ['migrate', '--no-flow'],
  ['convert', 'src'],
  ['explain', 'cast'],
])('%s takes --format json', (...args) => {
  const { status, stdout, stderr } = flowshift([...args, '--format', 'json'], flowProject(FILES));
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject(
    args[0] === 'explain' ? { code: 'cast' } : { command: args[0], written: false },
  );
});

test.each([
  [['--help'], [], /Usage/],
  [['convert', 'src/cart.js'], [], /export type Kind/],
  [['migrate', '--no-flow'], ['typescript'], /would migrate 1 file/],
])('of ts-morph and the checkers, %j loads %j', (args, expected, output) => {
  const spy = "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));";
  const dir = flowProject({ ...FILES, '.spy.cjs': spy });
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--require', './.spy.cjs', CLI, ...args], {
    cwd: dir,
    encoding: 'utf8',
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(output);
  expect([...new Set(stderr.match(/(?<=node_modules.)(ts-morph|typescript|flow-bin)/g))]).toEqual(expected);
});

test('worker threads convert and fail files just as one thread does', () => {
  const padding = `// ${'x'.repeat(40_000)}\n`;
  const sources = Array.from({ length: 60 }, (_, index) => [
    `src/${index}.js`,
    `// @flow\nexport const a${index}: ?number = ${index % 7 === 0 ? '' : index};\n`,
  ]);
  const converted = (suffix) => {
    const { status, stdout } = flowshift(
      ['convert', '.', '--format', 'json'],
      flowProject(Object.fromEntries(sources.map(([file, text]) => [file, text + suffix]))),
    );
    const { changes, diagnostics } = JSON.parse(stdout);
    return { status, diagnostics, changes: changes.map(({ newPath, after }) => [newPath, after.replace(padding, '')]) };
  };
  const alone = converted('');
  expect([alone.status, alone.changes.length, alone.diagnostics.length]).toEqual([1, 51, 9]);
  expect(converted(padding)).toEqual(alone);
});
