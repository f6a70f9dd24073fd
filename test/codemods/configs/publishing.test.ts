// The ways in which a build ships Flow types. test/projects/published-types.test.ts runs such builds.
import path from 'node:path';
import { expect, test } from 'vitest';
import { migrate, sync } from '../../../index.ts';
import { makeProject, readTree } from '../../support/project.ts';

const COPY = 'copyfiles -u 1 "src/**/*.js.flow" lib';
const BABEL = 'babel src -d lib --extensions .js,.ts --ignore "**/*.d.ts"';
const SOURCES = {
  '.flowconfig': '',
  '.gitignore': 'lib\n',
  'src/index.js': "// @flow\nexport { half } from './math/half';\n",
  'src/math/half.js': '// @flow\nexport const half = (n: number): number => n / 2;\n',
  'src/__tests__/half.js': '// @flow\nexport const tested: boolean = true;\n',
};

function library(scripts, files = {}, fields = {}) {
  const manifest = { name: 'halves', main: 'lib/index.js', scripts, ...fields };
  return makeProject({ ...SOURCES, 'package.json': JSON.stringify(manifest, null, 2), ...files }, { modules: false });
}

async function migrated(dir, options = {}, place = '.') {
  const result = await migrate(path.join(dir, place), { flow: false, write: true, ...options });
  const tree = readTree(dir);
  const flowFiles = Object.keys(tree).filter((file) => file.endsWith('.flow'));
  return { result, tree, flowFiles, manifest: JSON.parse(tree['package.json']) };
}

test.each([
  'find src -name "*.js" -not -path "*/__*" | while read f; do cp $f `echo $f | sed s/src/lib/`.flow; done',
  'find src -name "*.js" -exec cp {} lib/{}.flow \\;',
  'cpy "src/**/*.js" lib --rename={{basename}}.flow',
])('%s', async (step) => {
  const { manifest, flowFiles } = await migrated(library({ build: 'babel src -d lib && npm run types', types: step }));
  expect(manifest.scripts).toMatchObject({ build: `${BABEL} && npm run types && npm run build:types`, types: COPY });
  expect([manifest.types, flowFiles]).toEqual(['lib/index.d.ts', ['src/index.js.flow', 'src/math/half.js.flow']]);
});

test('each output folder keeps its copy, and a pattern of scripts calls the new one', async () => {
  const { manifest } = await migrated(
    library({
      build: 'run-s build:*',
      'build:js': 'babel src -d lib && babel src -d es',
      'build:flow': 'flow-copy-source -i "**/__tests__/**" src lib && flow-copy-source src es',
    }),
  );
  expect(manifest.scripts).toMatchObject({
    build: 'run-s build:*',
    'build:flow': `${COPY} && ${COPY.replace(/lib$/, 'es')}`,
    'build:types': expect.stringMatching(/^tsc /),
  });
});

test('a command after `cd` is read from the folder that it runs in', async () => {
  const { manifest } = await migrated(
    library(
      {
        build: '(cd src && babel *.js -d ../lib) && babel src/*.js -d lib/es && npm run types',
        types: 'flow-copy-source src lib && flow-copy-source src lib/es',
      },
      { 'src/plain.js': 'export const plain = 1;\n' },
    ),
  );
  expect(manifest.scripts.build).toMatch(
    /^\(cd src && babel \*\.js \*\.ts -d .*\) && babel src\/\*\.js src\/\*\.ts -d/,
  );
  expect(manifest.scripts.types).toBe(`${COPY} && ${COPY}/es`);
});

test("a plugin's options, a shell script and a stream never come to copy TypeScript", async () => {
  const { tree, result, manifest } = await migrated(
    library(
      { build: 'rollup -c && gulp && sh ship.sh' },
      {
        'rollup.config.js':
          "export default { input: 'src/index.js', plugins: [copy({ src: 'src/index.js', rename: 'index.js.flow' })] };\n",
        'ship.sh': 'cp src/math/half.js lib/half.js.flow\n',
        'gulpfile.js':
          "exports.default = () => {\n  return src('src/**/*.js').pipe(rename({ extname: '.js.flow' })).pipe(dest('lib'));\n};\n",
      },
    ),
  );
  expect(tree['rollup.config.js']).toMatch(/input: 'src\/index\.ts'.*src: 'src\/index\.js\.flow'/);
  expect(tree['ship.sh']).toBe('cp src/math/half.js.flow lib/half.js.flow\n');
  expect(tree['gulpfile.js']).toContain("src('src/**/*.js')");
  expect(manifest.scripts.build).toContain(`&& ${COPY} &&`);
  expect(result.manualSteps).toContainEqual(
    expect.objectContaining({ file: 'gulpfile.js', line: 2, edit: 'remove it' }),
  );
});

test('a committed stub stays Flow, and finds Flow behind it', async () => {
  const stub = "// @flow\nexport * from './src';\n";
  const { tree, flowFiles, result } = await migrated(
    library({ build: 'rollup -c' }, { 'index.js.flow': stub }, { main: 'index.js', files: ['index.js*', 'src'] }),
  );
  expect([tree['index.js.flow'], result.flowLeft]).toEqual([stub, []]);
  expect(flowFiles).toEqual(['index.js.flow', 'src/index.js.flow', 'src/math/half.js.flow']);
  expect(JSON.parse(tree['package.json'])).toMatchObject({
    types: 'types/index.d.ts',
    files: { 2: 'types/**/*.d.*ts' },
  });
});

const BUILD = { build: 'babel src -d lib && flow-copy-source src lib' };

test('in stages both kinds of file are copied, and declarations come with the last', async () => {
  const dir = library(BUILD);
  const first = await migrated(dir, {}, 'src/math');
  expect(first.manifest.scripts.build).toBe(`${BABEL} && flow-copy-source src lib && ${COPY}`);
  expect(first.manifest.types).toBeUndefined();
  const last = await migrated(dir);
  expect(last.manifest.scripts.build).toBe(`${BABEL} && ${COPY} && npm run build:types`);
  expect(last.flowFiles).toEqual(['src/index.js.flow', 'src/math/half.js.flow']);
  expect((await sync(dir)).changes).toEqual([]);
});

test('--no-published ships declarations alone, and a private package none', async () => {
  const { manifest, flowFiles } = await migrated(library(BUILD), { published: false });
  expect([manifest.scripts.build, flowFiles]).toEqual([`${BABEL} && npm run build:types`, []]);
  const hidden = await migrated(library(BUILD, {}, { private: true }));
  expect([hidden.manifest.types, hidden.manifest.scripts.build]).toEqual([
    undefined,
    'babel src -d lib --extensions .js,.ts',
  ]);
});

test('a package whose entry point leads to no source keeps its Flow, and is listed', async () => {
  const { result, manifest } = await migrated(library(BUILD, {}, { main: 'src/index.js' }));
  expect(manifest.scripts.build).toContain(COPY);
  expect(result.manualSteps).toContainEqual(
    expect.objectContaining({ why: expect.stringContaining('no source was found') }),
  );
});

test('what the declarations import, and users would lack, is listed', async () => {
  const { result } = await migrated(
    library(BUILD, {
      'node_modules/ruler/package.json': '{ "types": "index.d.ts" }',
      'node_modules/ruler/index.d.ts': 'export type Unit = "cm";',
      'src/index.js': "// @flow\nimport type { Unit } from 'ruler';\nexport const unit: Unit = 'cm';\n",
    }),
  );
  expect(result.manualSteps).toMatchObject([
    { file: 'src/index.ts', why: expect.stringContaining('ruler, which is no dep') },
  ]);
});

test("Flow's packages go, with their scripts and settings, and no other kind of flow", async () => {
  const unused = ['hermes-parser', 'eslint-plugin-ft-flow', 'flow-typed', 'flow-coverage-report', 'flow-badge'];
  const kept = ['react-flow', 'flow-enums-runtime', 'babel-plugin-flow-react-proptypes'];
  const { manifest } = await migrated(
    library(
      { coverage: 'flow-coverage-report', badge: 'flow-badge', defs: 'flow-typed install', lint: 'lint flow-typed/' },
      {
        'node_modules/flow-badge/package.json': '{ "keywords": ["flowtype"] }',
        'node_modules/react-flow/package.json': '{ "description": "Flow charts" }',
      },
      {
        private: true,
        babel: { plugins: ['flow-react-proptypes'] },
        'flow-coverage-report': { threshold: 90 },
        devDependencies: Object.fromEntries([...unused, ...kept].map((name) => [name, '1.0.0'])),
      },
    ),
  );
  expect([Object.keys(manifest.devDependencies), Object.keys(manifest.scripts)]).toEqual([kept, ['lint', 'typecheck']]);
  expect(manifest).not.toHaveProperty('flow-coverage-report');
});

test("the project's tsconfig gains only what an error calls for, and each change is named", async () => {
  const options = { strict: true, noEmit: true, target: 'es2017', lib: ['es2017'], module: 'esnext', types: [] };
  const changed = async (source) => {
    const files = {
      'tsconfig.json': JSON.stringify({ compilerOptions: options }),
      'src/index.js': `// @flow\n${source}`,
    };
    const { result } = await migrated(library({}, files));
    return Object.fromEntries(result.changedSettings.map(({ name, to }) => [name, to]));
  };
  const always = { verbatimModuleSyntax: true, module: 'preserve', moduleResolution: 'bundler' };
  expect(await changed('export const one: number = 1;')).toEqual(always);
  expect(await changed('export const title: string = document.title;')).toEqual({
    ...always,
    lib: ['es2017', 'dom', 'dom.iterable'],
  });
});
