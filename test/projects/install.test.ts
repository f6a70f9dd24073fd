import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { migrate } from '../../index.ts';
import { flowshift, makeProject, readTree } from '../support/project.ts';

const FLOW = '// @flow\nexport const a: ?number = 1;\n';
const project = (manifest: object, files = {}) =>
  makeProject({ 'package.json': JSON.stringify(manifest, null, 2), 'src/a.js': FLOW, ...files }, { modules: false });

describe('--install', () => {
  const ran = { scripts: { preinstall: 'touch ran', postinstall: 'touch ran', prepare: 'touch ran' } };

  test('a failed install changes nothing', async () => {
    const dir = project({ dependencies: { absent: 'file:./absent.tgz' } });
    const before = readTree(dir);
    await expect(migrate(dir, { write: true, install: true })).rejects.toThrow(/nothing was changed[^]*absent\.tgz/);
    expect([readTree(dir), fs.existsSync(path.join(dir, 'node_modules'))]).toEqual([before, false]);
  });

  test('a dry run of a fresh clone installs in a copy, and names types that match and are no stubs', async () => {
    // The newest @types/moment is a stub, and ms 0.7 has types for its own minor.
    const dependencies = { ms: '0.7.3', moment: '2.10.6' };
    const imports =
      "// @flow\nimport ms from 'ms';\nimport moment from 'moment';\nexport const wait: boolean = ms(1);\nmoment();\n";
    const dir = project({ ...ran, dependencies }, { 'src/b.js': imports });
    const result = await migrate(dir, { install: true, flow: false });
    expect(result.packages).toMatchObject({
      status: 'tried',
      added: [
        { name: '@types/moment', range: expect.stringMatching(/^2\.11\./) },
        { name: '@types/ms', range: expect.stringMatching(/^0\.7\./) },
        { name: 'typescript' },
      ],
    });
    expect(result.errors.map(({ code }) => code)).toEqual([2322]);
    expect(fs.readdirSync(dir)).toEqual(['package.json', 'src']);
  });

  test('it runs no lifecycle script, and makes no lock file where there was none', async () => {
    const dir = project(ran);
    const result = await migrate(dir, { write: true, install: true, flow: false });
    expect(result).toMatchObject({ packages: { status: 'installed' }, ownTypeScript: { unchecked: [] } });
    expect(fs.readdirSync(dir).toSorted()).toEqual([
      '.flowshift',
      'node_modules',
      'package.json',
      'src',
      'tsconfig.json',
    ]);
  });

  test('without it, the summary opens with the missing types, and no cast or `any` stands in for them', () => {
    const component = `// @flow
import * as React from 'react';
export class Clock extends React.Component<{| zone: string |}, {| ticks: number |}> {
  tick() {
    this.setState((state) => ({ ticks: state.ticks + this.props.zone.length }));
  }
}
export const parts: Array<string> = React.useMemo(() => ['a'], []).map((part) => part.trim());
`;
    const dir = project({ dependencies: { react: '^18.2.0' } }, { '.flowconfig': '', 'src/clock.js': component });
    const { stdout } = flowshift(['migrate', '--write'], dir);
    expect(stdout).toMatch(/^Missing types spoil this result[^]*Run: npm install --save-dev "@types\/react@\^18\./);
    expect(readTree(dir)['src/clock.ts'].replace(/\/\/.*/g, '')).not.toMatch(/\(\w+ as |: any|declare /);
  });
});

test("Jest's types are asked for although another package brought them along", async () => {
  const dir = makeProject(
    {
      'package.json': JSON.stringify({ scripts: { test: 'jest' }, devDependencies: { jest: '^27.0.0' } }),
      'node_modules/jest/package.json': '{ "version": "27.5.1" }',
      'node_modules/@types/jest/package.json': '{ "version": "27.0.2" }',
      'node_modules/@types/jest/index.d.ts': 'declare function it(name: string, run: () => void): void;\n',
      'a.test.js': "// @flow\nit('runs', () => {});\n",
    },
    { modules: false },
  );
  const { packages } = await migrate(dir, { flow: false });
  expect(packages.added.map(({ name }) => name)).toContain('@types/jest');
});
