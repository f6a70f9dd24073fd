import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { convert, migrate } from '../../index.ts';
import { flowProject, migrated, tscErrors } from '../support/migrated.ts';
import { makeProject, readTree } from '../support/project.ts';

const FLOW = '// @flow\nexport const a: ?number = 1;\n';
const TYPESCRIPT = 'export const a: number | null | undefined = 1;\n';
const converted = async (files: Record<string, string | Buffer>, options = {}) => {
  const dir = makeProject(files, { modules: false });
  const result = await convert([dir], { write: true, ...options });
  return { dir, result, names: Object.keys(readTree(dir)).toSorted() };
};

test('a dry run writes nothing, and a second run changes nothing', async () => {
  const dir = flowProject({ 'a.js': FLOW });
  expect((await migrate(dir, { flow: false })).changes.map(({ newPath }) => newPath)).toEqual([
    'a.ts',
    'tsconfig.json',
  ]);
  expect(fs.readdirSync(dir)).toEqual(['a.js', 'node_modules']);
  await migrate(dir, { flow: false, write: true });
  expect((await migrate(dir, { flow: false, write: true })).changes).toEqual([]);
});

test('with configuration left alone, a tsconfig.json is kept, and what it lacks is named', async () => {
  const tsconfig = '{\n  // ours\n  "compilerOptions": { "strict": true }\n}\n';
  const { tree, result } = await migrated({ 'a.js': FLOW, 'tsconfig.json': tsconfig }, { configs: false });
  expect(tree).toEqual({ 'a.ts': TYPESCRIPT, 'tsconfig.json': tsconfig });
  expect(result.tsconfig).toMatchObject({
    isNew: false,
    suggested: { verbatimModuleSyntax: true, types: ['node', 'react'] },
  });
});

test('a new tsconfig leaves out a test of what the build makes, but no module and no misspelt import', async () => {
  const { tree, result } = await migrated({
    'src/a.js': `${FLOW}export { query } from './used';\n`,
    'src/used.ts': "export { query } from './generated/query';\n",
    'src/misspelt.ts': "export { a } from './b';\n",
    'types-test.ts': "export { a } from './lib/a';\n",
  });
  expect(JSON.parse(tree['tsconfig.json']).exclude).toEqual(['**/node_modules', 'types-test.ts']);
  expect(result.errors.map(({ file }) => file).toSorted()).toEqual(['src/misspelt.ts', 'src/used.ts']);
});

test('a tsconfig.json that TypeScript rejects stops the run', async () => {
  await expect(
    migrated({ 'a.js': FLOW, 'tsconfig.json': '{ "compilerOptions": { "target": "es1" } }' }),
  ).rejects.toThrow(/does not accept the tsconfig\.json/);
});

test('plain JavaScript, ignored files and links are left alone', async () => {
  const outside = makeProject({ 'o.js': FLOW }, { modules: false });
  const files = [
    'a.js',
    'build/a.js',
    'lib/kept.js',
    'lib/made.js',
    'globbed/a.js',
    'old/a.js',
    'vendor/a.js',
    'x/a.gen.js',
  ];
  const dir = makeProject(
    {
      ...Object.fromEntries(files.map((file) => [file, FLOW])),
      'plain.js': "module.exports = require('./a');\n",
      'unmarked.js': 'export const b: number = 1;\n',
      '.gitignore': 'build/\n',
      'lib/.gitignore': '*.js\n!kept.js\n',
      '.flowconfig': '[ignore]\n<PROJECT_ROOT>/\\(old\\|older\\)/.*\nglobbed/**\n',
    },
    { modules: false },
  );
  fs.symlinkSync(outside, path.join(dir, 'linked'));
  fs.symlinkSync(path.join(outside, 'o.js'), path.join(dir, 'o.js'));
  const { changes } = await convert([dir], { write: true, ignore: ['vendor', '*.gen.js'] });
  expect(changes.map(({ newPath }) => newPath)).toEqual(['a.ts', 'lib/kept.ts', 'unmarked.ts']);
  await expect(convert([path.join(dir, 'linked')], { write: true })).rejects.toThrow(/is a link that leaves/);
  expect(readTree(outside)).toEqual({ 'o.js': FLOW });
});

test('a file that fails stays as it is, and the others go on', async () => {
  const { result, names } = await converted({
    'good.js': FLOW,
    'broken.js': '// @flow\nlet a: = 1;\n',
    'taken.js': FLOW,
    'taken.ts': 'mine',
    'latin.js': Buffer.from('// @flow\n// caf\xe9\n', 'latin1'),
    'wide.js': Buffer.from(`\uFEFF${FLOW}`, 'utf16le'),
  });
  expect(names).toEqual(['broken.js', 'good.ts', 'latin.js', 'taken.js', 'taken.ts', 'wide.js']);
  expect(
    result.diagnostics.map(
      ({ file, line, column, code, message }) =>
        `${file}:${line}:${column} ${code} ${/Latin-1|UTF-16|$/.exec(message)}`,
    ),
  ).toEqual([
    'latin.js:2:7 unreadable-file Latin-1',
    'wide.js:1:1 unreadable-file UTF-16',
    'broken.js:2:8 parse-error ',
    'taken.js:1:1 name-taken ',
  ]);
});

test('files as people save them give the same result', async () => {
  const code =
    "#!/usr/bin/env node\n// @flow\nconst face = '😀', n: number = face;\nfunction twice(a) {\n\treturn a * 2;\n}\ntwice(n);";
  const dir = flowProject({ 'plain.js': code, 'dös é/crlf bom.js': `\uFEFF${code.replaceAll('\n', '\r\n')}` });
  fs.chmodSync(path.join(dir, 'plain.js'), 0o755);
  await migrate(dir, { flow: false, write: true });
  const tree = readTree(dir);
  expect(tree['plain.ts']).toMatch(
    /^#!.*\n\/\/ @ts-expect-error TS2322.*\nconst face.*\nfunction twice\(a: number\) \{\n\t.*\n\}\ntwice\(n\);$/,
  );
  expect(tree['dös é/crlf bom.ts']).toBe(`\uFEFF${tree['plain.ts'].replaceAll('\n', '\r\n')}`);
  expect(fs.statSync(path.join(dir, 'plain.ts')).mode & 0o777).toBe(0o755);
});

test('snapshots follow their tests', async () => {
  const { names } = await converted({
    'a.test.js': '// @flow\n<b />;\n',
    '__snapshots__/a.test.js.snap': 'exports[`a`] = `1`;\n',
  });
  expect(names).toEqual(['__snapshots__/a.test.tsx.snap', 'a.test.tsx']);
});

test.each([true, false])(
  'workspace packages see each other (linked: %s), and leftover settings are named',
  async (isLinked) => {
    const dir = flowProject({
      'package.json': '{\n  "workspaces": ["packages/*"],\n  "scripts": { "check": "flow check", "ci": "workflow" }\n}',
      '.babelrc': '{ "presets": ["@babel/preset-flow"] }',
      'packages/core/package.json': '{ "name": "core", "main": "src/index.js" }',
      'packages/core/src/index.js': FLOW,
      'packages/app/main.js': "// @flow\nimport { a } from 'core';\nexport const text: string = a;\n",
    });
    if (isLinked) fs.symlinkSync('../packages/core', path.join(dir, 'node_modules/core'));
    const result = await migrate(dir, { flow: false, write: true, configs: false });
    expect(result.errors).toMatchObject([{ file: 'packages/app/main.ts', code: 2322, isSuppressed: true }]);
    expect(result.settings.map(({ file, line }) => `${file}:${line}`)).toEqual([
      '.babelrc:1',
      'package.json:3',
      'packages/core/package.json:1',
    ]);
    expect(tscErrors(dir)).toEqual([]);
  },
);

test('a package that ships only Flow types is checked by them', async () => {
  const { tree, result } = await migrated({
    'node_modules/sure/index.js': 'module.exports = (value) => value;',
    'node_modules/sure/index.js.flow':
      "// @flow\nimport type { Maybe } from './maybe';\nfunction sure<T>(value: Maybe<T>): T {\n  return (value: any);\n}\nmodule.exports = sure;\n",
    'node_modules/sure/maybe.js': '// @flow\nexport type Maybe<T> = ?T;\n',
    'a.js':
      "// @flow\nconst sure = require('sure');\ndeclare var text: ?string;\nexport const size: number = sure(text);\n",
  });
  expect(tree['flowshift-dependencies.d.ts']).toContain("declare module 'sure/maybe' {");
  expect(result).toMatchObject({
    missingTypes: [],
    errors: [{ file: 'a.ts', message: "Type 'string' is not assignable to type 'number'." }],
  });
});

test('a companion that is a copy of the source becomes declarations', async () => {
  const { dir, names } = await converted({
    'a.js': 'exports.f = () => 1;\n',
    'a.js.flow': '// @flow\nexport function f(): mixed {\n  return 1;\n}\n',
  });
  expect(names).toEqual(['a.d.ts', 'a.js']);
  expect(readTree(dir)['a.d.ts']).toBe('export declare function f(): unknown;\n');
});
