import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from '@babel/core';
import { describe, expect, test } from 'vitest';
import { convertText, migrate } from '../../../index.ts';
import { faultFiles, migratedFault } from '../../support/fixture.ts';
import { migrated } from '../../support/migrated.ts';
import { flowshift, makeProject, readTree } from '../../support/project.ts';

const COMMONJS = '@babel/plugin-transform-modules-commonjs';
const manifest = JSON.stringify({ devDependencies: { '@babel/core': '^7', '@babel/preset-flow': '^7' } });

const babelProject = (files: Record<string, string>, { preset = {}, plugins = [] as string[] } = {}) =>
  makeProject({
    ...files,
    'package.json': manifest,
    'babel.config.json': JSON.stringify({ presets: [['@babel/preset-flow', preset]], plugins }),
  });
const write = (dir: string) =>
  JSON.parse(flowshift(['migrate', dir, '--write', '--no-flow', '--format', 'json']).stdout);

/** What a file prints once the project's Babel has compiled its folder. */
function printed(dir: string, name: string) {
  const out = makeProject({}, { modules: false });
  for (const [file, text] of Object.entries(readTree(dir)).filter(([other]) => /^[\w-]+\.[jt]s$/.test(other))) {
    const { code } = transformSync(text, { cwd: dir, filename: path.join(dir, file) });
    fs.writeFileSync(path.join(out, file.replace(/ts$/, 'js')), code);
  }
  return execFileSync(process.execPath, [path.join(out, name)], { encoding: 'utf8' });
}

describe("under the project's Babel", () => {
  test.each([{}, { allowDeclareFields: true }])('class fields stay as they were, with %j', (preset) => {
    const dir = babelProject(faultFiles('class-fields'), { preset });
    const before = [printed(dir, 'fields.js'), printed(dir, 'bare.js')];
    const { proof } = write(dir);
    expect([printed(dir, 'fields.js'), printed(dir, 'bare.js')]).toEqual(before);
    expect(proof).toMatchObject({ same: 2, unproved: [], method: expect.stringMatching(/^by Babel 7\.\d+/) });
  });

  test('modules in a cycle see the same exports', () => {
    const dir = babelProject(faultFiles('export-equals-cycle'), { plugins: [COMMONJS] });
    const before = printed(dir, 'order.js');
    const { proof } = write(dir);
    expect([printed(dir, 'order.js'), proof.same]).toEqual([before, 2]);
  });

  test('a CommonJS file stays strict where a preset made it so, although Rollup keeps ES modules', () => {
    const dir = makeProject({
      'mode.js':
        '// @flow\nfunction own(): mixed { return this; }\nconsole.log(typeof own());\nmodule.exports = own;\n',
      'package.json': manifest.replace('}}', ',"rollup":"^2"}}'),
      'rollup.config.mjs': 'export default [];\n',
      'babel.config.json': JSON.stringify({ presets: ['./preset.cjs', '@babel/preset-flow'] }),
      'preset.cjs': `module.exports = () => ({ plugins: [require('${COMMONJS}')] });\n`,
    });
    const { proof } = write(dir);
    expect(readTree(dir)['babel.config.json']).toContain('overrides');
    expect([printed(dir, 'mode.js'), proof.unproved]).toEqual(['undefined\n', []]);
  });

  const SOURCES = { 'a.js': '// @flow\nexport const a: number = 1;\n', 'b.js': '// @flow\nexport const b = 2;\n' };
  const withPlugin = (visitor: string) =>
    babelProject(
      { ...SOURCES, 'plugin.cjs': `module.exports = () => ({ visitor: { ${visitor} } });` },
      { plugins: ['./plugin.cjs'] },
    );

  test('a file that a plugin treats otherwise as TypeScript is listed, and not counted', () => {
    const { proof } = write(
      withPlugin("NumericLiteral({ node }, { filename }) { if (filename.endsWith('a.ts')) node.value = 5; }"),
    );
    expect(proof).toMatchObject({ same: 1, unproved: [{ file: 'a.js', reason: expect.stringMatching(/other code/) }] });
  });

  test('a file whose result Babel refuses fails, and the rest go on', () => {
    const dir = withPlugin(
      "Program(_, { filename, file }) { if (file.code.includes('a: number') && filename.endsWith('.ts')) throw new SyntaxError('no'); }",
    );
    expect([write(dir).failed, Object.keys(readTree(dir))]).toEqual([
      ['a.js'],
      expect.arrayContaining(['a.js', 'b.ts']),
    ]);
  });

  test('a file whose result does not parse fails, and is left as it was', () => {
    const redeclared = '// @flow\ndeclare var c: number;\nexport const c = 1;\n';
    const dir = babelProject({ ...SOURCES, 'c.js': redeclared });
    const { failed } = write(dir);
    expect([failed, readTree(dir)['c.js']]).toEqual([['c.js'], redeclared]);
  });
});

describe('with no compiler', () => {
  test.each(['class-fields', 'export-equals-cycle'])('%s is not claimed to be the same', async (name) => {
    const { result } = await migratedFault(name, { flow: false, include: ['*.js'] });
    expect([result.proof.same, result.proof.unproved.length]).toEqual([0, 2]);
  });

  test('a class declared beside a function gives a file that Babel parses', async () => {
    const { tree, result } = await migratedFault('declare-class-beside-function', { flow: false });
    const { code } = transformSync(tree['box.ts'], { filename: 'box.ts', presets: ['@babel/preset-typescript'] });
    expect([code, result.proof.same]).toEqual([expect.stringContaining('export function Box(size)'), 1]);
  });

  test('an added import goes below the pragmas', async () => {
    const { tree } = await migratedFault('import-above-docblock', { flow: false });
    expect(tree['a.test.ts']).toMatch(/^\/\*\*\n \* @jest-\w+ jsdom\n \*\/\nimport type/);
    expect(tree['j.tsx']).toMatch(/^\/\*\* @jsx h \*\/\nimport type/);
  });

  test('an import that another file may now answer is listed', async () => {
    const files = {
      'a.js': "// @flow\nimport data from './data';\nexport default data;\n",
      'data.js': '// @flow\nexport default 1;\n',
      'data.json': '2',
    };
    const { result } = await migrated(files);
    expect(result.proof).toMatchObject({
      same: 1,
      unproved: [{ file: 'a.js', reason: './data may now reach data.json' }],
    });
  });
});

test('no suppression covers a redeclaration', async () => {
  const files = {
    'a.js': "// @flow\nimport type { B } from './b';\nexport class B {}\n",
    'b.js': '// @flow\nexport type B = 1;\n',
  };
  const { result } = await migrated(files);
  expect(result.errors.filter(({ isSuppressed }) => !isSuppressed)).toMatchObject([{ file: 'a.ts', line: 3 }]);
});

test('a line separator inside a string is converted as it is', () => {
  expect(convertText(faultFiles('u2028')['a.js']).text).toContain('"\u2028";\nexport function h(s?: string | null)');
});

test('[ignore] holds globs for a Flow that reads them so', async () => {
  const { result } = await migratedFault('flowconfig-glob-crash', { flow: false });
  expect(result.left).toMatchObject([{ file: 'a.test.js' }]);
});

test('files whose names differ only in case fail, and no others', async () => {
  const source = '// @flow\nexport const a: number = 1;\n';
  const { result, tree } = await migrated({ 'a.js': source, 'A.js': source, 'b.js': source });
  expect([result.failed.toSorted(), 'b.ts' in tree]).toEqual([['A.js', 'a.js'], true]);
});

test('a .flowconfig in UTF-16 is refused by name', async () => {
  const config = Buffer.from('\uFEFF[ignore]\n.*/old/.*\n', 'utf16le');
  const dir = makeProject({ '.flowconfig': config, 'a.js': '// @flow\n' });
  await expect(migrate(dir, { flow: false })).rejects.toThrow(/\.flowconfig.*UTF-16/);
});
