// References in the files of tools that no step knows.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { migrate } from '../../../index.ts';
import { makeProject } from '../../support/project.ts';

const FLOW = '// @flow\nexport const a: ?number = 1;\n';
const SOURCES = {
  'package.json': JSON.stringify({
    private: true,
    scripts: { flow: 'flow', stop: 'flow stop' },
    devDependencies: { webpack: '5' },
  }),
  '.flowconfig': '',
  'src/a.js': FLOW,
  'src/view.js': '// @flow\nexport default <b />;\n',
  'src/plain.js': 'export default 1;\n',
  'src/pages/one.js': FLOW,
  'src/pages/two.js': FLOW,
};

/** By file: its text, and what that becomes. */
const FOLLOWED = {
  'tool.toml': ['# see src/a.js\nentry = "src/a.js"\n', '# see src/a.js\nentry = "src/a.ts"\n'],
  '.tool/settings.json': ['{ "watch": ["src/*.js"] }', '{ "watch": ["src/*.js", "src/*.ts", "src/*.tsx"] }'],
  'pages.yml': ['pages: src/pages/*.js\n', "pages: 'src/pages/*.ts'\n"],
  'wallaby.js': ["module.exports = { main: 'src/a.js' };\n", "module.exports = { main: 'src/a.ts' };\n"],
  'watch.json': ['{ "ext": "js,json" }', '{ "ext": "js,json,ts,tsx" }'],
  '.vscode/launch.json': ['{ "file": "${workspaceFolder}/src/a.js" }', '{ "file": "${workspaceFolder}/src/a.ts" }'],
  '.dockerignore': ['src/pages/*.js\r\n!a.js\r\n', 'src/pages/*.ts\r\n!a.js\r\n!a.ts\r\n'],
  '.editorconfig': ['[*.js]\nindent_size = 2\n', '[*.{js,ts,tsx}]\nindent_size = 2\n'],
  Procfile: ['web: babel-node src/a.js\n', 'web: babel-node --extensions .js,.ts,.tsx src/a.ts\n'],
  '.ci/steps.yml': [
    '- run: npx babel src -d lib\n- run: bun run flow\n',
    '- run: npx babel src -d lib --extensions .js,.ts,.tsx\n- run: bun run typecheck\n',
  ],
  'ci.toml': ['check = "yarn workspace kit run flow"\n', 'check = "yarn workspace kit run typecheck"\n'],
  'tools/count.sh': ['wc -l "$ROOT/src/a.js"\n', 'wc -l "$ROOT/src/a.ts"\n'],
  'src/Page.vue': [
    "<script>\nimport { a } from './a.js';\n</script>\n",
    "<script>\nimport { a } from './a';\n</script>\n",
  ],
  'src/alias.js': [
    "import '@/pages/one.js';\nimport 'webpack/a.js';\n",
    "import '@/pages/one';\nimport 'webpack/a.js';\n",
  ],
  'src/loader.js': [
    "import W from 'worker-loader!./a.js';\nimport './a.js?raw';\n",
    "import W from 'worker-loader!./a.ts';\nimport './a.ts?raw';\n",
  ],
  'src/glob.js': ["import.meta.glob('./pages/*.js');\n", "import.meta.glob('./pages/*.{js,ts}');\n"],
  'src/context.js': [
    "require.context('./pages', true, /\\.js$/);\n",
    "require.context('./pages', true, /\\.[jt]sx?$/);\n",
  ],
  'src/computed.js': ['import(`./pages/${name}.js`);\n', 'import(`./pages/${name}.ts`);\n'],
  'src/view.test.js': [
    "import './view';\nexpect(stack).toMatch(/view\\.js:1/, 'a.js:1');\n",
    "import './view';\nexpect(stack).toMatch(/view\\.tsx:1/, 'a.js:1');\n",
  ],
  '.prettierrc': [
    '{ "overrides": [{ "files": "src/a.js", "options": { "parser": "babel-ts" } }] }',
    '{ "overrides": [{ "files": "src/a.ts", "options": { "parser": "babel-ts" } }] }',
  ],
  'src/read.js': ["fs.readFileSync('src/a.js');\n", "fs.readFileSync('src/a.ts');\n"],
};

/** By file: its text, and the line and the words of what is left to the user. */
const LISTED = {
  'lint.cfg': ['[tool]\nfiles = src/*.js\n', 2, 'src/*.js no longer matches src/a.ts and 1 more'],
  'docs.json': ['{ "input": "src/*.js" }', 1, 'src/*.js no longer matches'],
  '.pre-commit-config.yaml': ['hooks:\n  - files: \\.js$\n', 2, '\\.js$ no longer matches'],
  '.hooks/check': ["#!/bin/sh\ngit diff --name-only | grep '\\.js$'\n", 2, '\\.js$ no longer matches'],
  'scan.ini': ['extensions = js css\n', 1, 'no longer matches'],
  Dockerfile: ['FROM node\nCOPY .flowconfig .\n', 2, '.flowconfig is gone'],
  'Dockerfile.app': ['ENV MAIN=/app/src/a.js\n', 1, '/app/src/a.js may be a file that is renamed'],
  'Dockerfile.run': ['CMD ["babel-node", "src/a.js"]\n', 1, 'this runs src/a.ts, which needs a compiler'],
  Jenkinsfile: ["stage {\n  sh 'npm run stop'\n}\n", 2, 'this runs Flow, which is gone'],
  'src/mixed.js': ['\nimport(`./${name}.js`);\n', 2, 'this import no longer matches'],
  'src/keys.js': [
    "const all = import.meta.glob('./pages/*');\nall[`./pages/${name}.js`];\n",
    2,
    'no longer matches src/pages/one.ts',
  ],
  'tools/list.js': ["fs.readdirSync('src').filter((name) => name.endsWith('.js'));\n", 1, "'.js' no longer matches"],
  'tools/stamp.js': ["fs.writeFileSync(name, '// @flow\\n');\n", 1, 'this writes Flow'],
};

const UNTOUCHED = {
  'CHANGELOG.md': 'Moved src/a.js\n',
  'README.md': '# Kit\nStart at `src/a.js`.\n',
  'patches/a.patch': '--- src/a.js\n',
  'test/fixtures/data.json': '["src/a.js"]',
  'sizes.json': '{ "files": ["dist/*.js", "dist/a.js"] }',
  'tools/sizes.js': "fs.readdirSync('dist').filter((name) => name.endsWith('.js'));\n",
  'src/language.js': "export const isScript = (name) => name.endsWith('.js');\n",
};

let result;
beforeAll(async () => {
  const texts = Object.entries({ ...FOLLOWED, ...LISTED }).map(([file, [text]]) => [file, text]);
  const dir = makeProject({ ...SOURCES, ...UNTOUCHED, ...Object.fromEntries(texts) }, { modules: false });
  fs.symlinkSync('src/a.js', path.join(dir, 'link.js'));
  result = await migrate(dir, { flow: false });
});

const stepsIn = (file: string) => result.manualSteps.filter((step) => step.file === file);
const changeOf = (file: string) => result.changes.find((change) => change.path === file)?.after;

test.each(Object.entries(FOLLOWED))('%s follows', (file, [, after]) => {
  expect([changeOf(file), stepsIn(file)]).toEqual([after, []]);
});

test.each(Object.entries(LISTED))('%s is listed', (file, [, line, why]) => {
  expect(stepsIn(file)).toMatchObject([{ line, why: expect.stringContaining(why) }]);
});

test.each(Object.keys(UNTOUCHED))('%s is left alone', (file) => {
  expect([changeOf(file), stepsIn(file)]).toEqual([undefined, []]);
});

test('a link to a renamed file is listed, and prose is counted', () => {
  expect(stepsIn('link.js')).toMatchObject([{ edit: expect.stringContaining('src/a.ts') }]);
  expect(result.prose.map(({ file, line }) => `${file}:${line}`)).toEqual(['README.md:2', 'tool.toml:1']);
});
