// Small projects in which something once pointed at a file that was gone.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { migrate } from '../../index.ts';
import { readTree } from '../support/project.ts';
import { installedFault, realProject, TIMEOUT_MS } from './real-project.ts';

vi.setConfig({ testTimeout: TIMEOUT_MS });

async function migrated(name: string) {
  const { dir, run } = realProject(`faults/references/${name}`);
  const result = await migrate(dir, { write: true, flow: false });
  const read = (file: string) => fs.readFileSync(path.join(dir, file), 'utf8');
  return { result, run, read, files: Object.keys(readTree(dir)), manifest: JSON.parse(read('package.json')) };
}

describe('by what is written', () => {
  test('`exports` gets no braces', async () => {
    const { run, manifest } = await migrated('exports-star-braces');
    expect(manifest.imports).toEqual({ '#src/*': './src/*.ts' });
    expect(run('node', '-p', "require.resolve('shop/src/add')")).toMatch(/src\/add\.ts\n$/);
  });

  test('the globs of tools that have no step follow', async () => {
    const { read, result } = await migrated('storybook-codeowners-globs');
    expect(read('.storybook/main.js')).toContain("'../src/**/*.stories.@(js|jsx|tsx)'");
    expect(read('.github/CODEOWNERS')).toBe(
      '/src/Tag.tsx @example/design\n*.stories.js @example/docs\n*.stories.tsx @example/docs\n',
    );
    expect(read('.github/workflows/ci.yml')).toContain("      - 'src/**/*.ts'\n      - 'src/**/*.tsx'\n");
    expect(read('.npmignore')).toBe('*.stories.js\n*.stories.tsx\n');
    expect(read('codecov.yml')).toContain("'src/**/*.stories.tsx'");
    expect(read('src/Tag.mdx')).toContain("from './Tag';");
    expect(result.manualSteps).toEqual([]);
  });

  test('a Dockerfile calls the script by its new name', async () => {
    expect((await migrated('dockerfile-calls-removed-script')).read('Dockerfile')).toContain('&& npm run typecheck \\');
  });

  test("an aliased import loses its extension, and an alias is no plugin of Babel's", async () => {
    const { read, result } = await migrated('alias-import-with-js-ending');
    expect([read('src/quarter.ts'), result.left]).toEqual([expect.stringContaining("from 'app/half';"), []]);
  });

  test('an asset that is copied stays JavaScript', async () => {
    const { result, read } = await migrated('copied-asset-renamed');
    expect(result.left).toContainEqual({
      file: 'static/worker.js',
      reason: expect.stringContaining('webpack.config.js'),
    });
    expect(read('webpack.config.js')).toContain("['static/worker.js']");
  });

  test('a script with a shebang still runs', async () => {
    const { run, read } = await migrated('shebang-script-renamed');
    expect(run('node', 'tools/pad.js', '7')).toBe('       7\n');
    expect(read('tools/pad.js')).toMatch(/^#!.*\n\/\/ @ts-check\n[^]*@param \{string\} s/);
  });

  test('a source that is published as it is still loads', async () => {
    const { run, result } = await migrated('published-source-renamed');
    expect(run('node', '-p', "require('./helpers').shout('a')")).toBe('A\n');
    expect(result.left).toEqual([{ file: 'helpers/index.js', reason: 'it is published as it is' }]);
  });

  test('a fixture that is imported is converted, and Flow goes', async () => {
    const { files, result } = await migrated('source-under-fixtures-stays-flow');
    expect([files, result.packages.removed]).toEqual([expect.arrayContaining(['test/fixtures/user.ts']), ['flow-bin']]);
  });

  test('a generator that writes Flow is listed', async () => {
    expect((await migrated('generator-writes-flow')).result.manualSteps).toMatchObject([
      { file: 'tools/make-units.js', line: 3, why: expect.stringContaining('writes src/units.ts') },
    ]);
  });

  test('ESLint is given only the globs that match a file', async () => {
    expect((await migrated('eslint-glob-matches-nothing')).manifest.scripts.lint).toBe('eslint *.ts src');
  });
});

describe('with the real tools', () => {
  test.each(['jest-computed-rootdir', 'build-script-keeps-ts-name', 'macro-not-resolved'])('%s is verified', (name) => {
    const { stdout } = installedFault(`references/${name}`).migrate('--install', '--verify');
    expect(stdout).toMatch(/^Verified/);
    expect(stdout).not.toMatch(/Corrected|Left for you/);
  });

  test("the project's own tsc checks a file that stays JavaScript", () => {
    const { migrate: run, dir, read, succeeds } = installedFault('references/shebang-script-renamed');
    fs.appendFileSync(path.join(dir, 'tools/pad.js'), 'pad(7);\n');
    expect(run('--write', '--install').stdout).toMatch(/own TypeScript \S+ passes\.\n/);
    expect(read('tools/pad.js')).toMatch(/@ts-expect-error TS2345.*\npad\(7\)/);
    succeeds('npx', 'tsc');
  });

  test('what nodemon executes can read TypeScript', () => {
    const { migrate: run, read, succeeds } = installedFault('references/nodemon-exec-babel-node');
    run('--write', '--install');
    const [, program, script] = /--exec "(.*)" (\S+)$/.exec(JSON.parse(read('package.json')).scripts.start)!;
    expect(succeeds('npx', ...program.split(' '), script)).toBe('4\n');
  });
});
