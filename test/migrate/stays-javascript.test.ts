import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { fix, migrate } from '../../index.ts';
import { migrateSummary } from '../../report/migration.ts';
import { flowProject, migrated } from '../support/migrated.ts';
import { makeProject, readTree, REPO } from '../support/project.ts';

const FLOW = '// @flow\nexport const a: ?number = 1;\n';
const PLAIN = '// @flow\nconst size /*: number */ = 1;\nmodule.exports = size;\n';
const manifest = (fields = {}) => JSON.stringify({ private: true, ...fields });
const WITH_BABEL = {
  devDependencies: { '@babel/core': '^7.24.0', '@babel/preset-flow': '^7.24.0' },
  babel: { presets: ['@babel/flow'] },
};

test('what stays JavaScript is decided by how it is used', async () => {
  const scripts = { build: 'babel lib -d dist && cp -r src/assets dist' };
  const plain = [
    'lib/compiled',
    'shared/imported',
    'tools/unseen',
    'src/assets/copied',
    'src/run',
    'src/needed',
    'src/named',
    'src/worker',
    'src/used',
  ];
  const files = {
    ...Object.fromEntries(plain.map((name) => [`${name}.js`, PLAIN])),
    'package.json': manifest({ ...WITH_BABEL, scripts }),
    '.flowconfig': '[ignore]\n.*/test/.*\n',
    'src/index.js': `${FLOW}import '../shared/imported';\nimport './used';\nnew Worker(__dirname + '/worker.js');\n`,
    'src/run.js': `${PLAIN}require('./needed');\n`,
    Dockerfile: 'CMD ["node", "src/run.js"]\n',
    'extension.json': '{ "background": { "scripts": ["src/named.js"] } }',
    'page/webpack.config.js': "module.exports = { entry: './page/main.js' };\n",
    'page/main.js': "// @flow\nimport './style.css';\n",
    '.storybook/preview.js': FLOW,
    'test/ignored.js': `/** @jest-environment node */\n${FLOW}`,
    'test/fixtures/text.js': FLOW,
  };
  const result = await migrate(makeProject(files, { modules: false }), { flow: false });
  expect(Object.fromEntries(result.left.map(({ file, reason }) => [file, reason]))).toEqual({
    '.storybook/preview.js': 'in a hidden folder',
    'page/main.js': 'page/webpack.config.js names it, and no compiler is known to read it there',
    'src/assets/copied.js': 'a script copies it as it is',
    'src/named.js': 'extension.json names it, and no compiler is known to read it there',
    'src/needed.js': 'src/run.js loads it',
    'src/run.js': 'Dockerfile has Node run it',
    'src/worker.js': 'src/index.js names it, and no compiler is known to read it there',
    'test/fixtures/text.js': 'a fixture, which tests may read as text',
    'tools/unseen.js': 'it runs as it is, and no compiler is seen to read it',
  });
  const textOf = (file) => result.changes.find(({ newPath }) => newPath === file).after;
  expect(textOf('test/ignored.ts')).toMatch(/^\/\*\* @jest-environment node \*\/\n\/\/ @ts-nocheck\n/);
  expect(textOf('.storybook/preview.js')).toBe(
    '// @ts-check\n/** @type {number | null | undefined} */\nexport const a = 1;\n',
  );
  expect(result.flowLeft).toEqual([]);
});

describe('a project in comment types, with no compiler', () => {
  const LEDGER = `// @flow
'use strict';

/*::
export type Entry = {|
  // In cents.
  +amount: number,
  note?: string,
|};
interface Sized { size(): number }
*/

class Ledger /*:: <T: Entry> implements Sized */ {
  /*:: entries: Array<T>; */
  constructor(entries /*: Array<T> */) {
    this.entries = entries;
  }
  size() /*: number */ {
    return this.entries.length;
  }
}

/**
 * Adds them up.
 * @param entries what was spent
 */
function total(entries /*: $ReadOnlyArray<Entry> */, start /*:: ?: number */) /*: number */ {
  return entries.reduce((sum /*: number */, { amount }) => sum + amount, start || 0);
}

const join = (separator /*: string */ = ',', ...parts /*: Array<string> */) /*: string */ => parts.join(separator);
const noteOf = ({ note } /*: Entry */) /*: ?string */ => note;
const parse = (text /*: string */) => ((JSON.parse(text) /*: any */) /*: Entry */);
const totals = new Map /*:: <string, number> */();
function twice(amount) {
  return amount * 2;
}
twice(4);

module.exports = { Ledger, total, join, noteOf, parse, totals };
`;
  const USE = `// @flow
/*:: import type { Entry } from './ledger'; */
const { Ledger, total, join, noteOf, parse, totals } = require('./ledger');

const entry /*: Entry */ = { amount: 2 };
console.log(total([entry]), join('-', 'a', 'b'), new Ledger([entry]).size());
module.exports = () => {
  total(['2']); // rejected
  total([entry], 'start'); // rejected
  join('-', 1); // rejected
  const note /*: string */ = noteOf(entry); // rejected
  parse('{}').price; // rejected
  totals.set('a', 'b'); // rejected
  new Ledger([1]); // rejected
  new Ledger([entry]).entries.push(1); // rejected
  entry.amount = 3; // rejected
};
`;

  test('keeps running and keeps its checks, and Flow goes', async () => {
    const dir = flowProject(
      {
        'package.json': manifest({
          scripts: { flow: 'flow' },
          devDependencies: { 'flow-bin': '0.142.0', '@types/node': '20' },
        }),
        '.flowconfig': '[options]\ntypes_first=false\n',
        'lib/ledger.js': LEDGER,
        'lib/use.js': USE,
      },
      'flow-bin-0.142',
    );
    const result = await migrate(dir, { write: true, suppress: false });
    const tree = readTree(dir);
    expect([Object.keys(tree), result.packages.removed]).toEqual([
      ['lib/ledger.js', 'lib/use.js', 'package.json', 'tsconfig.json'],
      ['flow-bin'],
    ]);
    await expect(tree['lib/ledger.js']).toMatchFileSnapshot('fixtures/ledger-in-jsdoc.txt');

    const run = (...args) => spawnSync(process.execPath, args, { cwd: dir, encoding: 'utf8' }).stdout;
    expect(run('lib/use.js')).toBe('2 a-b 1\n');
    const rejected = (text) =>
      text.split('\n').flatMap((line, index) => (line.endsWith('// rejected') ? index + 1 : []));
    expect([...new Set(result.flow.errors.map(({ line }) => line))]).toEqual(rejected(USE));
    const places = run(path.join(REPO, 'node_modules/typescript/bin/tsc')).match(/^\S+\(\d+/gm);
    expect([...new Set(places)]).toEqual(rejected(tree['lib/use.js']).map((line) => `lib/use.js(${line}`));
  });

  test('`fix` drops a suppression there that has gone stale', async () => {
    const files = { 'package.json': manifest(), 'a.js': "// @flow\nconst size /*: number */ = '1';\n" };
    const { dir, tree } = await migrated(files);
    expect(tree['a.js']).toContain('@ts-expect-error');
    fs.writeFileSync(path.join(dir, 'a.js'), tree['a.js'].replace("'1'", '1'));
    await fix(dir, { write: true });
    expect(readTree(dir)['a.js']).toBe('// @ts-check\n/** @type {number} */\nconst size = 1;\n');
  });

  test('is not added to a tsconfig that builds', async () => {
    const tsconfig = '{ "compilerOptions": { "outDir": "dist" }, "include": ["src"] }';
    const files = {
      'package.json': manifest({ scripts: { build: 'tsc' } }),
      'tsconfig.json': tsconfig,
      'src/b.ts': '',
      'a.js': PLAIN,
    };
    const { result, tree } = await migrated(files);
    expect(tree['tsconfig.json']).not.toMatch(/allowJs|a\.js/);
    expect(result.manualSteps).toMatchObject([{ why: expect.stringContaining('cannot also check a.js') }]);
  });

  test('keeps Flow, and says why, where JSDoc has no form', async () => {
    const files = {
      'package.json': manifest(),
      '.flowconfig': '',
      'a.js': `${PLAIN}/*:: declare var DEBUG: boolean; */\n`,
    };
    const { result, tree } = await migrated(files);
    expect([result.diagnostics, tree]).toEqual([
      [expect.objectContaining({ code: 'no-jsdoc-form', file: 'a.js', line: 4 })],
      files,
    ]);
  });
});

describe('a difference that verification finds', () => {
  const verified = (files, verifyCommand) =>
    migrate(makeProject({ 'package.json': manifest(), 'src/a.js': FLOW, ...files }, { modules: false }), {
      flow: false,
      verifyCommand,
    });

  test('is corrected by following a reference', async () => {
    const list =
      "const fs = require('fs');\nfor (const name of fs.readdirSync('src')) if (name.endsWith('.js')) fs.readFileSync(`src/${name}`);\n";
    const result = await verified({ 'list.js': list }, ['node list.js']);
    expect([result.verification.status, result.manualSteps]).toEqual(['same', []]);
    expect(migrateSummary(result)).toContain('Corrected after a first try: list.js:2 now follows src/a.ts.');
  });

  test('is corrected by keeping a file as JavaScript', async () => {
    const result = await verified({ 'src/b.js': PLAIN }, ['node --require ./src/b -e 0']);
    expect(result).toMatchObject({
      verification: { status: 'same' },
      corrections: ['src/b.js stays JavaScript'],
      annotated: ['src/b.js'],
    });
  });

  test('leads the next steps if it cannot be corrected', async () => {
    const result = await verified({ 'scan.ini': '\nextensions = js\n' }, ['cat src/*.js || true']);
    expect(migrateSummary(result)).toMatch(/^Not verified[^]*Next steps\n.*likeliest place is scan\.ini:2/);
  });
});
