import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { mayHoldStaticWrappers } from '../../../codemods/brand/may-hold-wrappers.ts';
import { brand } from '../../../migrate/commands/brand.ts';
import { makeProject, readTree, REPO } from '../../support/project.ts';
import { filesOf, fixture, namesIn } from './fixture.ts';

const textOf = (tree: Record<string, string>, name: string) =>
  Object.keys(tree)
    .filter((file) => file.startsWith(`${name}/`))
    .map((file) => `// file: ${path.basename(file)}\n${tree[file]}`)
    .join('');

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'commonjs',
  declaration: true,
  rootDir: '.',
  outDir: '.out',
  types: [],
  paths: { '@/*': ['./*'] },
};
const RUNNER = `
  const Module = require('node:module');
  const load = Module._load;
  class TypeWrapper { static wrap(x) { return x; } static unwrap(x) { return x; } }
  Module._load = (id, ...rest) => (id === 'flow-classy-type-wrapper' ? { TypeWrapper } : load(id.replace(/^@/, process.cwd()), ...rest));
  const printed = {};
  for (const name of process.argv.slice(1)) {
    console.log = (...values) => (printed[name] ??= []).push(require('node:util').format(...values));
    require('./' + name + '/main.js');
  }
  process.stdout.write(JSON.stringify(printed));`;

function compileAndRun(dir: string, names: string[]) {
  fs.rmSync(path.join(dir, '.out'), { recursive: true, force: true });
  const { stdout } = spawnSync(path.join(REPO, 'node_modules/.bin/tsc'), ['--pretty', 'false'], {
    cwd: dir,
    encoding: 'utf8',
  });
  const errors = [
    ...new Set([...stdout.matchAll(/^(.+)\((\d+),\d+\): error/gm)].map(([, file, line]) => `${file}:${line}`)),
  ];
  const printed = JSON.parse(
    execFileSync(process.execPath, ['-e', RUNNER, ...names], { cwd: path.join(dir, '.out'), encoding: 'utf8' }),
  );
  return { errors, printed, emitted: readTree(path.join(dir, '.out')) };
}

async function convert(kind: string, opaque: boolean) {
  const names = namesIn(kind);
  const dir = makeProject(
    {
      ...Object.fromEntries(names.flatMap((name) => filesOf(kind, name, name))),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    },
    { modules: false },
  );
  const before = compileAndRun(dir, names);
  const result = await brand(dir, { write: true, opaque });
  return { dir, before, result, tree: readTree(dir), after: compileAndRun(dir, names) };
}

describe.each(['open', 'opaque'])('shapes, %s', (mode) => {
  let run: Awaited<ReturnType<typeof convert>>;
  beforeAll(async () => void (run = await convert('shapes', mode === 'opaque')));

  test.each(namesIn('shapes'))('%s', async (name) => {
    const isOwn = (file: string) => file.startsWith(`${name}/`);
    const marked = Object.entries(run.tree).flatMap(([file, text]) =>
      text.split('\n').flatMap((line, index) => (line.endsWith('// rejected') ? [`${file}:${index + 1}`] : [])),
    );
    expect(run.result.refused.filter(({ file }) => isOwn(file)).flatMap(({ reasons }) => reasons)).toEqual([]);
    await expect(textOf(run.tree, name)).toMatchFileSnapshot(fixture('shapes', `${name}.${mode}.txt`));
    expect(run.after.errors.filter(isOwn)).toEqual(marked.filter(isOwn));
    expect(run.before.printed[name].length).toBeGreaterThan(0);
    expect(run.after.printed[name]).toEqual(run.before.printed[name]);
    expect(mayHoldStaticWrappers(new Map(filesOf('shapes', name)))).toBe(name.startsWith('static'));
  });

  test('a second run changes nothing', async () => {
    expect((await brand(run.dir, { opaque: mode === 'opaque' })).changes).toEqual([]);
  });
});

describe('refusals', () => {
  let run: Awaited<ReturnType<typeof convert>>;
  beforeAll(async () => void (run = await convert('refusals', false)));

  test.each(namesIn('refusals'))('%s', async (name) => {
    const reasons = run.result.refused
      .filter(({ file }) => file.startsWith(`${name}/`))
      .flatMap((wrapper) => wrapper.reasons);
    expect(reasons.some(({ code }) => `brand-${name}`.startsWith(code))).toBe(true);
    await expect(
      reasons.map(({ line, column, code, message }) => `${line}:${column} ${code}: ${message}\n`).join(''),
    ).toMatchFileSnapshot(fixture('refusals', `${name}.reasons.txt`));
    const scripts = ({ emitted }) =>
      Object.entries(emitted).filter(([file]) => file.startsWith(`${name}/`) && file.endsWith('.js'));
    expect(scripts(run.before)).not.toEqual([]);
    expect(scripts(run.after)).toEqual(scripts(run.before));
    expect(run.result.mixUps.filter(({ file }) => file.startsWith(`${name}/`))).toHaveLength(
      name === 'structural-forged' ? 1 : 0,
    );
    expect(run.before.printed[name].length).toBeGreaterThan(0);
    expect(run.after.printed[name]).toEqual(run.before.printed[name]);
  });
});
