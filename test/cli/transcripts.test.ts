import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CLASSIC_FLOW, flowProject } from '../support/migrated.ts';
import { CLI, flowshift, readTree } from '../support/project.ts';

const FILES = {
  '.flowconfig': '[options]\ntypes_first=false\n',
  'package.json': '{ "scripts": { "check": "flow check" } }\n',
  'src/cart.js': "// @flow\nexport type Kind = Class<Date>;\nfunction total(prices) {\n  return prices.pop().toFixed();\n}\ntotal([1]);\nexport const port: number = '80';\n",
};

const transcript = (dir: string, commands: string[]) =>
  commands
    .map((command) => {
      const { status, stdout, stderr } = flowshift(command.split(' '), dir);
      return `$ flowshift ${command}\n${stdout}${stderr.replace(/^(?=.)/gm, 'stderr: ')}[exit ${status}]\n`.replaceAll(dir, '<project>');
    })
    .join('\n');

test.each([
  ['migrate', FILES, ['migrate', 'migrate --write', 'migrate --write', 'fix', 'undo', 'undo']],
  ['convert', { ...FILES, 'src/broken.js': '// @flow\nlet a: = 1;\n' }, ['convert src/cart.js', 'convert src/broken.js', 'convert src', 'convert missing', 'convert src --write']],
  ['explain', {}, ['explain maybe-type', 'explain widened-key', 'explain nothing', 'migrate --colour']],
])('%s', async (name, files, commands) => {
  await expect(transcript(flowProject(files, CLASSIC_FLOW), commands)).toMatchFileSnapshot(path.join(import.meta.dirname, 'fixtures', `${name}.txt`));
});

test('--diff prints a patch that git applies to the same effect as --write', () => {
  const [patched, written] = [flowProject(FILES), flowProject(FILES)];
  execFileSync('git', ['apply'], { cwd: patched, input: flowshift(['migrate', '--no-flow', '--diff'], patched).stdout });
  flowshift(['migrate', '--no-flow', '--write'], written);
  expect(readTree(patched)).toEqual(readTree(written));
});

test.each([['migrate', '--no-flow'], ['convert', 'src'], ['explain', 'cast']])('%s takes --format json', (...args) => {
  const { status, stdout, stderr } = flowshift([...args, '--format', 'json'], flowProject(FILES));
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject(args[0] === 'explain' ? { code: 'cast' } : { command: args[0], written: false });
});

test.each([[['--help']], [['convert', 'src/cart.js']]])('%j loads neither ts-morph nor a checker', (args) => {
  const hook = 'data:text/javascript,export const resolve = (name, context, next) => { if (/^(ts-morph|typescript|flow-bin)/.test(name)) throw new Error(name); return next(name, context); }';
  const register = `data:text/javascript,import { register } from 'node:module'; register(${JSON.stringify(hook)});`;
  expect(execFileSync(process.execPath, ['--import', register, CLI, ...args], { cwd: flowProject(FILES), encoding: 'utf8' })).toMatch(/Usage|export type Kind/);
});
