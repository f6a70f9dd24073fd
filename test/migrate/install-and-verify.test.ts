import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { migrate } from '../../index.ts';
import { countTests } from '../../proof/test-counts.ts';
import { flowshift, makeProject, readTree } from '../support/project.ts';

const FLOW = '// @flow\nexport const a: ?number = 1;\n';
const project = (manifest: object, files = {}) =>
  makeProject({ 'package.json': JSON.stringify(manifest, null, 2), 'src/a.js': FLOW, ...files }, { modules: false });

describe('--verify', () => {
  const verified = async (verifyCommand: string[], options = {}) =>
    (await migrate(project({}), { flow: false, verifyCommand, ...options })).verification!;

  test('a build that exits 0 nearly empty is a difference, opens the summary and exits 1', () => {
    const dir = project(
      { scripts: { build: 'mkdir -p lib && find src -name "a.j*" -exec cp {} lib \\;' } },
      { 'lib/a.js': '' },
    );
    const before = readTree(dir);
    const { status, stdout } = flowshift(['migrate', '--no-flow', '--verify'], dir);
    expect(stdout).toMatch(/^Not verified: .*\n {2}npm run build: no longer built: lib\/a\.js\n/);
    expect([status, readTree(dir)]).toEqual([1, before]);
  });

  test.each([
    ['test -f src/a.js', 'exit 0 before, exit 1 after'],
    ['echo "$(ls src | grep -c js) passing"', '1 passed and 0 failed before, 0 passed and 0 failed after'],
    ['touch "built-$(ls src)"', 'no longer built: built-a.js'],
  ])('`%s` differs', async (command, difference) => {
    expect(await verified([command])).toMatchObject({
      status: 'different',
      commands: [{ differences: expect.arrayContaining([difference]) }],
    });
  });

  test('content hashes and type declarations do not count', async () => {
    const hash = '$(cat src/* | md5sum | cut -c1-12)';
    const command = `touch main.${hash}.js; test -f src/a.js && touch a.js.flow || touch a.d.ts`;
    expect(await verified([command])).toMatchObject({ status: 'same' });
  });

  test.each([[['false']], [['echo "0 passing"']], [[]]])('%j shows nothing, and says so', async (verifyCommand) => {
    expect(await verified(verifyCommand, { verify: true })).toMatchObject({ status: 'unknown' });
  });

  test('a command is stopped at the limit, with all that it started', async () => {
    const marker = `sleep 98${process.pid}`;
    const { status, commands } = await verified([`test -f src/a.js || { ${marker} & wait; }`], { verifyTimeout: 1 });
    expect([status, commands[0].differences]).toEqual(['different', ['exit 0 before, out of time after']]);
    expect(spawnSync('pgrep', ['-f', marker]).status).toBe(1);
  });

  test.each([
    ['Tests:       2 failed, 1 skipped, 5 passed, 8 total', { passed: 5, failed: 2 }],
    [' Test Files  1 passed (1)\n      Tests  1 failed | 3 passed (4)', { passed: 3, failed: 1 }],
    ['  4 passing (2s)\n  1 failing\n  2 passing', { passed: 6, failed: 1 }],
    ['# pass 7\n# fail 0', { passed: 7, failed: 0 }],
    ['9 specs, 2 failures', { passed: 7, failed: 2 }],
    ['built in 2 s', undefined],
  ])('%j is counted', (output, counts) => {
    expect(countTests(output)).toEqual(counts);
  });
});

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
