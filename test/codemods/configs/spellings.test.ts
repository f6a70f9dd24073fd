// Each tool's configuration in the forms that people write. test/projects runs the tools themselves.
import path from 'node:path';
import { expect, test } from 'vitest';
import { migrate } from '../../../index.ts';
import { makeProject } from '../../support/project.ts';

const SOURCES = {
  'src/index.js': "// @flow\nimport { App } from './App';\nexport const app: mixed = App;\n",
  'src/App.js': '// @flow\nexport const App = (): mixed => 1;\n',
  'src/App.test.js': '// @flow\nexport const tested: boolean = true;\n',
};
const manifest = (fields: object) => `${JSON.stringify({ private: true, ...fields }, null, 2)}\n`;
const using = (devDependencies: object, fields: object = {}) => ({
  'package.json': manifest({ ...fields, devDependencies }),
});
const BABEL = { '@babel/core': '^7.24.0', '@babel/preset-flow': '^7.24.0' };

const CASES: Record<string, Record<string, string>> = {
  'babel-json5': {
    ...using(BABEL),
    '.babelrc':
      "{\r\n\t// ours\r\n\tpresets: [\r\n\t\t'@babel/env', // first\r\n\t\t['@babel/flow', { all: true }] // last\r\n\t],\r\n\tenv: { test: { presets: ['@babel/flow'] } }\r\n}\r\n",
  },
  'babel-computed': {
    ...using(BABEL),
    'babel.config.js':
      "const flow = require('@babel/preset-flow')\n\nmodule.exports = (api) => {\n  const presets = [flow, api.env('test') && '@babel/env'].filter(Boolean)\n  return { presets }\n}\n",
  },
  'babel-pushed': {
    ...using(BABEL),
    'babel.config.js': "const presets = [];\npresets.push('@babel/preset-flow');\nmodule.exports = { presets };\n",
  },
  'babel-with-flow-left': {
    ...using(
      { ...BABEL, 'flow-bin': '^0.200.0' },
      { scripts: { flow: 'flow' }, babel: { plugins: ['@babel/transform-flow-strip-types'] } },
    ),
    '.flowconfig': '',
    'src/__generated__/old.js': '// @flow\nexport const old: number = 1;\n',
  },
  'babel-hidden-flow': {
    ...using({ '@babel/core': '^7.5.0', 'babel-preset-house': '1.0.0' }),
    '.babelrc': '{ "presets": ["house"], "ignore": ["**/*.test.js"] }\n',
  },
  'babel-module-resolver': {
    ...using(BABEL),
    '.babelrc': '{\n  "presets": ["@babel/flow"],\n  "plugins": [["module-resolver", { "root": ["./src"] }]]\n}\n',
    'other/babel.config.js':
      "module.exports = { plugins: [['module-resolver', { root: ['../src'], extensions: ['.ios.js', '.js'] }]] };\n",
  },
  'jest-patterns': {
    ...using(
      { ...BABEL, jest: '^26.0.0' },
      { scripts: { test: 'jest -c config/unit.js' }, babel: { presets: ['@babel/flow'] } },
    ),
    'config/unit.js':
      "const config = {\n  rootDir: '..',\n  testRegex: '\\\\.test\\\\.(js|jsx)$',\n  testPathIgnorePatterns: ['/node_modules/', '\\\\.ts$'],\n  setupFiles: ['<rootDir>/src/index.js'],\n};\nmodule.exports = config;\n",
    'src/App.json': '{}',
    'types/index.test.ts': 'export {};\n',
  },
  'jest-23-without-settings': using({ ...BABEL, jest: '^23.0.0' }, { babel: { presets: ['@babel/flow'] } }),
  'jest-with-type-remover': using(
    { jest: '^29.0.0', 'flow-remove-types': '^2.0.0' },
    { jest: { transform: { '^.+\\.js(?:\\.flow)?$': 'flow-remove-types/jest' } } },
  ),
  'storybook-6': {
    ...using({ ...BABEL, '@storybook/react': '^6.5.0' }, { babel: { presets: ['@babel/flow'] } }),
    '.storybook/main.js': "module.exports = {\n  stories: ['../src/**/*.stories.js'],\n};\n",
    'src/App.stories.js': '// @flow\nexport const title: string = "App";\n',
  },
  'globs-in-a-variable': using(BABEL, {
    babel: { presets: ['@babel/flow'] },
    config: { formatted: '*.md src/**/*.{js,json}' },
  }),
  'eslint-5': using({ eslint: '^5.16.0' }, { scripts: { lint: 'eslint src' }, eslintConfig: { root: true } }),
  'spell-check': {
    ...using(BABEL, { babel: { presets: ['@babel/flow'] } }),
    'cspell.json': '{ "words": ["ours"] }\n',
    'src/make.js': '// @flow\nexport type Maker = Class<{ size: number }>;\n',
  },
  'mocha-opts': {
    ...using(
      { ...BABEL, mocha: '^6.0.0', '@babel/register': '^7.0.0' },
      { scripts: { test: 'nyc mocha src/*.test.js > log' }, babel: { presets: ['@babel/flow'] } },
    ),
    'test/mocha.opts': '# hooks\n--require @babel/register\n--reporter dot\n',
  },
  'webpack-4-merged': {
    ...using({ ...BABEL, webpack: '^4.0.0' }, { scripts: { build: 'webpack --config build/prod.js' } }),
    'build/prod.js':
      "const base = require('./base');\nmodule.exports = { ...base, plugins: [new Compress({ test: /\\.js$/ })], output: { filename: 'src/index.js' } };\n",
    'build/base.js':
      "const path = require('path');\nconst src = path.resolve(__dirname, '../src');\nmodule.exports = {\n  entry: { main: path.join(src, 'index.js'), app: `${__dirname}/../src/App.js` },\n  module: {\n    rules: [\n      { test: /\\.m?js$/, loader: 'babel-loader', options: { presets: ['@babel/preset-flow'] } },\n      { test: /\\.js$/, loader: 'source-map-loader' },\n    ],\n  },\n};\n",
  },
  'rollup-with-type-remover': {
    ...using({ rollup: '^2.0.0', 'rollup-plugin-flow': '^1.1.1' }),
    'rollup.config.js':
      "import flow from 'rollup-plugin-flow';\n\nexport default {\n  input: 'src/index.js',\n  plugins: [flow({ pretty: true })],\n};\n",
  },
  'rollup-with-made-options': {
    ...using({ ...BABEL, rollup: '^2.0.0' }, { babel: { presets: ['@babel/flow'] } }),
    'rollup.config.js': [
      "import babel from '@rollup/plugin-babel';",
      "import resolve from '@rollup/plugin-node-resolve';",
      '',
      'const options = (compact) => ({ compact });',
      'export default [',
      "  { input: 'src/index.js', plugins: [resolve(), babel(options(true))].filter(Boolean) },",
      "  { input: 'src/index.js', plugins: [babel(options(false))] },",
      '];',
      '',
    ].join('\n'),
  },
  'babel-by-environment': {
    ...using(BABEL),
    'babel.config.js':
      "module.exports = (api) => ({\n  presets: api.env('test') ? ['@babel/flow'] : ['@babel/env', '@babel/flow'],\n});\n",
    '.browserslistrc': '> 1%\nnot dead\n',
  },
  'shell-script': {
    ...using(
      { ...BABEL, 'flow-bin': '^0.200.0' },
      {
        babel: { presets: ['@babel/flow'] },
        scripts: { build: 'bash build.sh', types: 'babel src -d lib; cp src/index.js lib/index.js.flow' },
      },
    ),
    'build.sh': [
      '#!/bin/bash -e',
      "# babel can't read src/index.js by itself",
      'if [ -d src ]; then ./node_modules/.bin/babel src \\',
      '  --out-dir lib; fi',
      'flow check',
      "find src -name '*.js' -exec cp {} lib/{}.flow \\;",
      'wc -l src/App.js',
      '',
    ].join('\n'),
  },
  'prettier-with-flow-parser': {
    ...using({ prettier: '^3.0.0' }, { jest: { setupFiles: ['<rootDir>setup.js'] } }),
    '.prettierrc.js': "module.exports = {\n  parser: 'flow',\n  semi: false,\n};\n",
    'setup.js': '// @flow\nexport const ready: boolean = true;\n',
  },
  makefile: {
    ...using(BABEL, { babel: { presets: ['@babel/flow'] }, scripts: { build: 'make build' } }),
    Makefile: [
      'BIN := node_modules/.bin',
      'SOURCES := $(wildcard src/*.js)',
      '',
      'flow:',
      '\t@$(BIN)/flow check',
      'build: flow',
      '\t$(BIN)/babel src -d lib',
      '\t@$(EXEC) babel src -d es',
      '',
    ].join('\n'),
  },
  'eslint-beside-declarations': {
    ...using({ eslint: '^8.57.0' }, { eslintConfig: { rules: { eqeqeq: 'error' } } }),
    '.eslintignore': 'lib',
    'src/legacy.d.ts': 'declare const legacy: string;\n',
  },
  'eslint-with-comments': {
    ...using({ eslint: '^8.57.0', 'eslint-plugin-flowtype': '^8.0.0' }),
    '.eslintrc.js': [
      '/* eslint-disable flowtype/require-valid-file-annotation */',
      '',
      'module.exports = {',
      "  plugins: ['flowtype'],",
      '  rules: {',
      '    // Stricter than Flow',
      "    'flowtype/no-weak-types': 'error',",
      "    eqeqeq: 'error',",
      '',
      '    // Every file needs @flow',
      "    'flowtype/require-valid-file-annotation': 'error',",
      '',
      "    curly: 'error',",
      '  },',
      '};',
      '',
    ].join('\n'),
    'tools/plain.js':
      '// eslint-disable-next-line flowtype/require-valid-file-annotation, no-console\nconsole.log(1);\n',
  },
  'rollup-with-commonjs': {
    ...using({ ...BABEL, rollup: '^2.0.0' }, { babel: { presets: ['@babel/flow'] } }),
    'src/old.js': '// @flow\nconst size: number = 1;\nmodule.exports = size;\n',
    'rollup.config.js': [
      "import babel from '@rollup/plugin-babel';",
      "import commonjs from '@rollup/plugin-commonjs';",
      '',
      'export default [',
      "  { input: 'src/index.js', plugins: [babel(), commonjs({ include: 'node_modules/**' })] },",
      "  { input: 'src/old.js', plugins: [commonjs(), babel()] },",
      '];',
      '',
    ].join('\n'),
  },
  'eslint-yaml': {
    ...using({ eslint: '^6.8.0', 'eslint-plugin-flowtype': '^4.0.0' }, { scripts: { lint: 'eslint src' } }),
    '.eslintrc.yml':
      'extends:\n  - eslint:recommended\n  - plugin:flowtype/recommended # types\nplugins: [flowtype, react]\nsettings:\n  flowtype:\n    onlyFilesWithFlowAnnotation: true\nrules:\n  eqeqeq: error\n',
    '.eslintignore': 'src/App.js\ndist\n',
  },
  scripts: {
    ...using(
      { ...BABEL, 'flow-bin': '^0.200.0', 'flow-typed': '^3.0.0', 'flow-copy-source': '^2.0.0' },
      {
        source: 'src/index.js',
        exports: { './index.js': './src/index.js' },
        scripts: {
          build: 'npm-run-all build:js build:flow',
          'build:js': 'cross-env NODE_ENV=production babel src -d lib -x .js --ignore=**/*.test.js',
          'build:flow': 'flow-copy-source src lib',
          postinstall: 'flow-typed install && echo done',
          flow: 'flow',
          'flow:ci': 'flow check --max-warnings 0',
          watch: 'concurrently "babel src -d lib -w" "npm run flow"',
          precommit: 'npm run flow check && yarn flow -- --quiet && npm run flow stop',
          start: 'babel-node src/index.js',
          ci: 'npm run flow:ci && npm run build:flow && npm test',
        },
        babel: { presets: ['@babel/flow'] },
      },
    ),
    '.github/workflows/ci.yml':
      'jobs:\n  check:\n    steps:\n      - run: npm run flow:ci\n      - run: npx flow check\n' +
      '      - run: |\n          npm run flow:ci\n          npm run build:flow\n' +
      '      - run: |\n          npm run build:flow\n',
  },
  'closed-tools': using(
    { 'react-scripts': '^3.4.0', eslint: '^4.0.0' },
    { private: false, main: 'src/index.js', eslintConfig: { extends: 'react-app' } },
  ),
  'tsconfig-extended': {
    'tsconfig.json':
      '{\n  "extends": "./base.json", // shared\n  "compilerOptions": {\n    "noImplicitAny": false,\n  },\n  "exclude": ["src", "dist"],\n}\n',
    'base.json': '{ "compilerOptions": { "noEmit": true, "target": "es5", "moduleResolution": "node" } }\n',
    'tools/own.ts': 'export const twice = (value) => value * 2;\n',
  },
};

test.each(Object.entries(CASES))('%s', async (name, files) => {
  const result = await migrate(makeProject({ ...SOURCES, ...files }, { modules: false }), { flow: false });
  const isShown = ({ path: file, before }) => !(file in SOURCES) && !(file === 'tsconfig.json' && before === null);
  const texts = result.changes
    .filter(isShown)
    .map(({ newPath, after }) => `=== ${newPath}\n${after?.replaceAll('\r', '␍') ?? '(deleted)\n'}`);
  const steps = result.manualSteps.map(({ file, line, why, edit }) => `${file}:${line}: ${why}: ${edit}\n`);
  await expect([...texts, ...steps, `$ ${result.packages.command ?? ''}\n`].join('')).toMatchFileSnapshot(
    path.join(import.meta.dirname, 'fixtures', `${name}.txt`),
  );
});

test('--no-configs leaves all but the sources and a new tsconfig alone', async () => {
  const dir = makeProject({ ...SOURCES, ...CASES.scripts, '.flowconfig': '' }, { modules: false });
  const { changes } = await migrate(dir, { flow: false, configs: false });
  expect(changes.map(({ newPath }) => newPath)).toEqual([
    'src/App.ts',
    'src/App.test.ts',
    'src/index.ts',
    'tsconfig.json',
  ]);
});

test('an upgrade of Babel keeps a plugin that the code names and no manifest does', async () => {
  const files = {
    ...SOURCES,
    ...using({ '@babel/core': '7.5.0' }, { babel: { presets: ['@babel/flow'] } }),
    'src/plugins.js': "module.exports = ['@babel/plugin-syntax-jsx', '@babel/plugin-not-installed'];\n",
    'node_modules/@babel/plugin-syntax-jsx/package.json': '{ "version": "7.2.0" }',
  };
  const { packages } = await migrate(makeProject(files, { modules: false }), { flow: false });
  expect(packages.added.filter(({ why }) => why.includes('no package.json'))).toMatchObject([
    { name: '@babel/plugin-syntax-jsx', range: '7.2.0' },
  ]);
});
