// Package managers other than npm, each the real one.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { makeProject, REPO } from '../support/project.ts';
import { environment, installedFault, TIMEOUT_MS } from './real-project.ts';

vi.setConfig({ testTimeout: TIMEOUT_MS });

const npm = (cwd: string, ...args: string[]) =>
  execFileSync('npm', args, { cwd, env: environment(), encoding: 'utf8' }).trim();

/** The folder of a package's commands. */
function commandsOf(name: string, range: string, folder = '.bin') {
  const dir = makeProject({ 'package.json': '{}' }, { modules: false });
  npm(dir, 'install', '--ignore-scripts', `${name}@${range}`);
  return path.join(dir, 'node_modules', folder);
}

test("under Plug'n'Play the packages' types are seen, and Yarn's own registry is asked", () => {
  const tools = commandsOf('@yarnpkg/cli-dist', '4.18.1');
  const files = {
    'yarn.lock': '',
    '.yarnrc.yml': `npmRegistryServer: ${npm(tools, 'config', 'get', 'registry')}\nenableTelemetry: false\n`,
    '.npmrc': 'registry=http://127.0.0.1:9/\n',
    'src/home.js': "// @flow\nimport { homedir } from 'node:os';\nexport const home: string = homedir();\n",
  };
  const { migrate, succeeds, read, dir } = installedFault('toolchains/yarn-pnp', { manager: 'yarn', files, tools });
  expect(migrate('--write')).toMatchObject({ status: 2, stderr: expect.stringMatching(/PnP.*--install/) });
  expect(migrate('--write', '--install').status).toBe(0);
  expect(read('src/id.ts') + read('src/home.ts')).not.toContain('@ts-');
  expect([read('.yarnrc.yml'), fs.existsSync(path.join(dir, 'node_modules'))]).toEqual([files['.yarnrc.yml'], false]);
  succeeds('yarn', 'install', '--immutable');
  succeeds('yarn', 'tsc');
});

test('Bun installs, and its calls of a script follow', () => {
  const binary = `@oven/bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}`;
  const tools = commandsOf(binary, '1', `${binary}/bin`);
  const { migrate, succeeds, read, dir } = installedFault('toolchains/bun-project', { manager: 'bun', tools });
  expect(migrate('--write', '--install').status).toBe(0);
  expect(JSON.parse(read('package.json')).scripts).toEqual({ typecheck: 'tsc', check: 'bun run typecheck' });
  expect(fs.existsSync(path.join(dir, 'package-lock.json'))).toBe(false);
  succeeds('bun', 'install', '--frozen-lockfile');
  succeeds('bun', 'run', 'check');
});

test("a version from pnpm's catalog is raised there", () => {
  const { migrate, succeeds, read } = installedFault('toolchains/pnpm-catalog', { manager: 'pnpm' });
  expect(migrate('--write', '--install').status).toBe(0);
  const ranges = ['package.json', 'packages/a/package.json'].map(
    (file) => JSON.parse(read(file)).devDependencies.typescript,
  );
  expect(ranges).toEqual(['catalog:', 'catalog:']);
  succeeds('pnpm', 'install', '--frozen-lockfile');
  expect(succeeds('pnpm', 'exec', 'tsc', '--version')).toContain('5.9');
});

test('under Yarn an upgrade of Babel reaches the tools that had the old one locked', () => {
  const manifest = {
    devDependencies: { '@babel/core': '7.8.7', '@babel/preset-flow': '7.0.0', 'istanbul-lib-instrument': '4.0.3' },
  };
  const { migrate, read, dir } = installedFault('toolchains/needless-babel-upgrade', {
    manager: 'yarn',
    files: {
      'package.json': JSON.stringify({ ...manifest, resolutions: { '@babel/core': '7.8.7' } }),
      '.yarnrc': `registry "${npm(REPO, 'config', 'get', 'registry')}"\n`,
    },
  });
  const lockedBabels = () =>
    [...read('yarn.lock').matchAll(/^"@babel\/core@.*\n  version "(.*)"/gm)].map(([, version]) => version);
  expect(lockedBabels()).toEqual(['7.8.7']);
  fs.writeFileSync(path.join(dir, 'package.json'), JSON.stringify(manifest));
  migrate('--write', '--install');
  expect(lockedBabels()).toContain('7.20.12');
  expect(lockedBabels()).not.toContain('7.8.7');
});

test('Yarn gets a resolution for @types/react once the added types bring a second copy', () => {
  const manifest = { private: true, dependencies: { react: '17.0.2', 'react-helmet': '6.1.0' } };
  const source = "// @flow\nimport { Helmet } from 'react-helmet';\nexport const head: mixed = <Helmet />;\n";
  const files = { 'package.json': JSON.stringify(manifest), 'src/index.js': source };
  const { migrate } = installedFault('packages/types-lost-on-publish', { manager: 'yarn', files });
  const { changedSettings } = JSON.parse(migrate('--install', '--format', 'json').stdout);
  expect(changedSettings).toMatchObject([{ name: 'resolutions.@types/react', to: expect.stringMatching(/^\^?17/) }]);
});

test('a dependency that npm raises to share it with an added package is named', () => {
  const manifest = { private: true, dependencies: { semver: '7.0.0' }, devDependencies: { eslint: '8.57.0' } };
  const files = { 'package.json': JSON.stringify(manifest), '.eslintrc.json': '{}' };
  const { migrate, succeeds } = installedFault('packages/types-lost-on-publish', { files });
  succeeds('npm', 'pkg', 'set', 'dependencies.semver=^7.0.0');
  const { changedSettings } = JSON.parse(migrate('--install', '--format', 'json').stdout);
  expect(changedSettings).toMatchObject([{ file: 'package-lock.json', name: 'semver', from: '7.0.0' }]);
});

test('an upgraded Prettier formats the files that stay, and none that goes', () => {
  const scripts = { lint: 'prettier --check "**/*.js"' };
  const files = {
    'package.json': JSON.stringify({ private: true, scripts, devDependencies: { prettier: '1.16.4' } }),
    'tool.js': 'module.exports = function() {};\n',
    'flow-typed/npm/unused.js': `declare module "unused" {
  declare export class Provider<Store> extends React$Component<{
    store: Store,
    children?: React$Node
  }> {}
}
`,
    'src/box.js': '// @flow\nimport type { Stats } from "fs";\nexport type Box = Stats;\n',
  };
  const { migrate } = installedFault('packages/types-lost-on-publish', { files });
  const { changes } = JSON.parse(migrate('--install', '--format', 'json').stdout);
  const textsOf = (file) => changes.filter((change) => change.path === file).map(({ after }) => after);
  expect(textsOf('tool.js')).toEqual(['module.exports = function () {};\n']);
  expect(textsOf('flow-typed/npm/unused.js')).toEqual([null]);
});
