// Libraries are migrated, built and packed. Their users must get an error for the wrong call alone.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { readTree } from '../support/project.ts';
import { errorsOfFlowUser, errorsOfTypeScriptUsers, packagingProblems, tarballOf } from './package-users.ts';
import { installedFault, TIMEOUT_MS } from './real-project.ts';

vi.setConfig({ testTimeout: TIMEOUT_MS });

const BABEL = { '@babel/cli': '^7.24.0', '@babel/core': '^7.24.0', '@babel/preset-flow': '^7.24.0' };
const TO_COMMONJS = {
  '.babelrc': '{ "presets": ["@babel/preset-flow"], "plugins": ["@babel/plugin-transform-modules-commonjs"] }',
};
const ROLLUP = {
  ...BABEL,
  rollup: '^3.29.0',
  '@rollup/plugin-babel': '^6.0.4',
  '@rollup/plugin-node-resolve': '^15.2.0',
};
const manifest = (fields) => JSON.stringify({ name: 'typed-lib', version: '1.0.0', ...fields }, null, 2);
const rollupConfig = (outputs) =>
  "import { babel } from '@rollup/plugin-babel';\nimport { nodeResolve } from '@rollup/plugin-node-resolve';\n" +
  `export default { input: 'src/index.js', plugins: [nodeResolve(), babel({ babelHelpers: 'bundled' })], output: ${outputs} };\n`;

function migratedLibrary(files, row = 'types-lost-on-publish') {
  const project = installedFault(`packages/${row}`, { files });
  const { stdout } = project.migrate('--write', '--install', '--verify');
  expect(stdout).toMatch(/^Verified/);
  expect(stdout).not.toContain('Left for you to do');
  project.succeeds('npm', 'run', 'build');
  project.succeeds('npx', 'tsc');
  return project;
}

/** The last line of `use` is the wrong one. */
async function expectTyped(tarballs, use) {
  const line = use.trimEnd().split('\n').length;
  for (const tarball of Object.values<string>(tarballs)) expect(await packagingProblems(tarball)).toEqual([]);
  expect(errorsOfTypeScriptUsers(tarballs, use)).toEqual([`user.cts:${line}`, `user.mts:${line}`]);
  expect(await errorsOfFlowUser(tarballs, use)).toEqual([`user.js:${line}`]);
}

test('flow-copy-source: each module keeps its Flow, and the declarations bring what they use', async () => {
  const project = migratedLibrary({
    ...TO_COMMONJS,
    'package.json': manifest({
      main: 'dist/index.js',
      files: ['dist'],
      scripts: { build: 'babel src -d dist && flow-copy-source src dist' },
      devDependencies: {
        ...BABEL,
        '@babel/plugin-transform-modules-commonjs': '^7.24.0',
        'flow-copy-source': '^2.0.9',
      },
    }),
    'src/types.js.flow': '// @flow\nexport type Options = {| round?: boolean |};\n',
    'src/index.js':
      "// @flow\nimport type { Options } from './types';\nexport { make } from './make';\n" +
      'export const half = (n: number, options?: Options): number => n / 2;\n',
    'src/make.js': '// @flow\nexport const make = <T>(kind: Class<T>): T => new (kind: any)();\n',
    'src/deep.js': '// @flow\nexport const double = (n: number): number => n * 2;\n',
  });
  const tarballs = { 'typed-lib': tarballOf(project.dir) };
  await expectTyped(
    tarballs,
    "import { half, make } from 'typed-lib';\nconst date: Date = make(Date);\nhalf(1, { round: true });\nhalf(1, { round: 1 });\n",
  );
  const deep = "import { double } from 'typed-lib/dist/deep.js';\ndouble('1');\n";
  expect(await errorsOfFlowUser(tarballs, deep)).toEqual(['user.js:2']);
  expect(project.read('package.json')).not.toContain('flow-copy-source');
  const declarations = Object.keys(readTree(project.dir)).filter((file) =>
    /^(?!dist).*\.d\.ts$|^flow-typed/.test(file),
  );
  expect(declarations).toEqual(['src/flowshift-helpers.d.ts', 'src/types.d.ts']);
});

test('a stub, and bundles in two formats: each loader gets types of its kind, with the global ones', async () => {
  const { dir } = migratedLibrary({
    'package.json': manifest({
      main: 'dist/lib.cjs.js',
      exports: { '.': { import: './dist/lib.mjs', require: './dist/lib.cjs.js' }, './package.json': './package.json' },
      files: ['dist/*.js', 'dist/*.mjs', 'dist/*.flow', 'src'],
      scripts: {
        build: 'rollup -c && npm run build:flow',
        'build:flow': `for f in dist/lib.cjs.js dist/lib.mjs; do echo "/* @flow */ export { default } from '../src';" > $f.flow; done`,
      },
      devDependencies: ROLLUP,
    }),
    'rollup.config.mjs': rollupConfig("[{ file: 'dist/lib.cjs.js', format: 'cjs' }, { file: 'dist/lib.mjs' }]"),
    'flow-typed/units.js': "declare type Unit = 'cm' | 'in';\n",
    'src/index.js':
      '// @flow\nexport type Length<N> = { size: N };\n' +
      'export default function show(length: Length<number>, unit: Unit): string {\n  return length.size + unit;\n}\n',
  });
  const tarballs = { 'typed-lib': tarballOf(dir) };
  const use =
    "import show, { type Length } from 'typed-lib';\nconst one: Length<number> = { size: 1 };\nshow(one, 'cm');\nshow(one, 'm');\n";
  expect(await packagingProblems(tarballs['typed-lib'])).toEqual([]);
  expect(errorsOfTypeScriptUsers(tarballs, use)).toEqual(['user.cts:4', 'user.mts:4']);
});

test('`cp`, in a package of ES modules whose imports name no extension', async () => {
  const { dir } = migratedLibrary({
    'package.json': manifest({
      type: 'module',
      main: 'dist/index.js',
      exports: { import: './dist/index.js', require: './dist/index.cjs' },
      files: ['dist'],
      scripts: { build: 'rollup -c && cp src/index.js dist/index.js.flow && cp src/half.js dist/half.js.flow' },
      devDependencies: ROLLUP,
    }),
    'rollup.config.mjs': rollupConfig("[{ file: 'dist/index.cjs', format: 'cjs' }, { file: 'dist/index.js' }]"),
    'src/index.js': "// @flow\nexport { half } from './half';\n",
    'src/half.js': '// @flow\nexport const half = (n: number): number => n / 2;\n',
  });
  await expectTyped({ 'typed-lib': tarballOf(dir) }, "import { half } from 'typed-lib';\nhalf(1);\nhalf('1');\n");
});

test('a loop in a script, and a runner that loads its hook from its own folder', async () => {
  const { dir, read } = migratedLibrary({}, 'published-package');
  await expectTyped({ shop: tarballOf(dir) }, "import { add } from 'shop';\nadd(1, 2);\nadd(1, '2');\n");
  expect([read('.npmignore'), read('.github/CODEOWNERS')]).toEqual([
    expect.stringContaining('src/*.test.ts'),
    '/src/add.ts @payments\n',
  ]);
  expect(fs.readdirSync(path.join(dir, 'lib')).filter((file) => file.endsWith('.flow'))).toEqual([
    'add.js.flow',
    'internal.js.flow',
  ]);
});

test("a loop in the root's build script, for workspaces that import each other", async () => {
  const member = (name, fields = {}) => manifest({ name, main: 'lib/index.js', files: ['lib'], ...fields });
  const { dir } = migratedLibrary({
    '.gitignore': 'lib\nnode_modules\n',
    '.flowconfig': "[options]\nmodule.name_mapper='^units$' -> '<PROJECT_ROOT>/packages/units/src'\n",
    'babel.config.json': TO_COMMONJS['.babelrc'],
    'package.json': manifest({
      private: true,
      workspaces: ['packages/*'],
      scripts: { build: 'node build.js' },
      devDependencies: { ...BABEL, '@babel/plugin-transform-modules-commonjs': '^7.24.0' },
    }),
    'build.js': [
      "const fs = require('fs');",
      "const babel = require('@babel/core');",
      "for (const name of fs.readdirSync('packages')) {",
      '  fs.mkdirSync(`packages/${name}/lib`, { recursive: true });',
      "  for (const file of fs.readdirSync(`packages/${name}/src`).filter((one) => one.endsWith('.js'))) {",
      '    const [from, to] = [`packages/${name}/src/${file}`, `packages/${name}/lib/${file}`];',
      '    fs.writeFileSync(to, babel.transformFileSync(from).code);',
      "    fs.copyFileSync(from, to + '.flow');",
      '  }',
      '}',
    ].join('\n'),
    'packages/units/package.json': member('units'),
    'packages/units/src/index.js':
      '// @flow\nexport type Cups = {| cups: number |};\nexport const one: Cups = { cups: 1 };\n',
    'packages/bake/package.json': member('bake', { dependencies: { units: '1.0.0' } }),
    'packages/bake/src/index.js':
      "// @flow\nimport { one, type Cups } from 'units';\nexport const add = (flour: Cups): number => flour.cups + one.cups;\n",
  });
  const tarballs = Object.fromEntries(
    ['bake', 'units'].map((name) => [name, tarballOf(path.join(dir, 'packages', name))]),
  );
  await expectTyped(tarballs, "import { add } from 'bake';\nadd({ cups: 1 });\nadd({ cups: '1' });\n");
});

test('a hand-written declaration file is still checked and published', () => {
  const project = installedFault('packages/handwritten-dts-shadowed');
  const original = project.read('src/index.d.ts');
  expect(project.migrate('--write', '--install', '--verify').stdout).toMatch(
    /^Verified[^]*src\/index\.d\.ts is hand-written, and stays; `tsc --declaration/,
  );
  project.succeeds('npm', 'run', 'build');
  expect(project.read('dist/index.d.ts')).toBe(original);
  fs.appendFileSync(path.join(project.dir, 'src/index.d.ts'), 'export declare const wrong: Missing;\n');
  expect(() => project.succeeds('npx', 'tsc')).toThrow(/src\/index\.d\.ts\(2,/);
});

test('a definition that installed types replace goes, and leaves nothing behind', () => {
  const { migrate } = installedFault('packages/superseded-libdef-kept');
  const { changes, suppressions } = JSON.parse(migrate('--install', '--format', 'json').stdout);
  const declarations = changes.filter(({ newPath }) => /\.d\.ts$|^flow-typed/.test(newPath));
  expect([declarations, suppressions]).toMatchObject([[{ path: 'flow-typed/npm/mocha_vx.x.x.js', after: null }], 0]);
});
