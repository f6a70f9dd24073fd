import { beforeAll, expect, test } from 'vitest';
import { compareIn, project } from './trees.ts';

const PAIRS = {
  'jsx-classic': [
    "import * as React from 'react';\nconst id: string = 'a';\nconst element = <b id={id} />;\nconsole.log(element.props.id);",
    undefined,
    'tsx',
  ],
  'jsx-automatic': [
    "const id: string = 'b';\nconst element = <b id={id} />;\nconsole.log(element.props.id);",
    undefined,
    'tsx',
  ],
  'lib/index': ['export type Count = number;\nexport const three: Count = 3;'],
  extensionless: [
    "import { three } from './lib';\nimport { three as again } from './lib/index';\nconsole.log(three + again);",
  ],
  double: [
    'function double(n: number) { return 2 * n; }\nmodule.exports = { double };',
    'function double(n: number) { return 2 * n; }\nexport = { double };',
  ],
  commonjs: [
    "import type { Count } from './lib';\nconst lib = require('./double');\nconst n: Count = require('./data.json').n;\nconsole.log(lib.double(n), require('./double.js') === lib, require('path').sep.length);",
    "import type { Count } from './lib';\nimport lib = require('./double');\nconst n: Count = require('./data.json').n;\nconsole.log(lib.double(n), require('./double.js') === lib, require('path').sep.length);",
  ],
  'imports-commonjs': [
    "import { double } from './double';\nimport data from './data.json';\nconsole.log(double(data.n));",
  ],
  'requires-module': ["console.log(require('./extensionless') !== null);"],
  'requires-react': [
    "const React = require('react');\nconst element = <i />;\nconsole.log(element.type);",
    undefined,
    'tsx',
  ],
  differs: ['console.log(1);', 'console.log(2);'],
  throws: ["throw new RangeError('too far');"],
};

let runs;
beforeAll(() => {
  const files = Object.entries(PAIRS).flatMap(([name, [flow, typescript = flow, extension = 'ts']]) => [
    [`flow/${name}.js`, flow],
    [`ts/${name}.${extension}`, typescript],
  ]);
  const { result } = compareIn(
    project({ ...Object.fromEntries(files), 'flow/data.json': '{"n":4}', 'ts/data.json': '{"n":4}' }),
    '--run',
  );
  runs = Object.fromEntries(result.pairs.map(({ flow, run }) => [flow.file.replace('.js', ''), run]));
});

test.each([
  ['jsx-classic', 'a\n'],
  ['jsx-automatic', 'b\n'],
  ['extensionless', '6\n'],
  ['commonjs', '8 true 1\n'],
  ['imports-commonjs', '8\n'],
  ['requires-module', '6\ntrue\n'],
  ['requires-react', 'i\n'],
])('runs %s on both sides', (name, stdout) => {
  expect(runs[name]).toEqual({ same: true, flow: { stdout }, typescript: { stdout } });
});

test('other output is a difference', () => {
  expect(runs.differs).toEqual({ same: false, flow: { stdout: '1\n' }, typescript: { stdout: '2\n' } });
});

test('two programs that fail alike are not the same', () => {
  expect(runs.throws).toMatchObject({
    same: false,
    flow: { failure: 'RangeError: too far' },
    typescript: { failure: 'RangeError: too far' },
  });
});
