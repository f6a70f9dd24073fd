// Each fixture is installed from the registry, migrated by the one command, and then built, tested and linted.
import path from 'node:path';
import { expect, test } from 'vitest';
import { undo } from '../../index.ts';
import { formatPatch } from '../../report/patch.ts';
import { CLI, readTree } from '../support/project.ts';
import { FIXTURES, realProject, TIMEOUT_MS } from './real-project.ts';

const PROJECTS = [
  { name: 'ava-library', manager: 'npm', tests: 1, suppressions: 0 },
  { name: 'babel-jest-library', manager: 'npm', tests: 4, suppressions: 1 },
  { name: 'metro-app', manager: 'npm', tests: 3, suppressions: 0 },
  { name: 'node-commonjs', manager: 'npm', tests: 4, suppressions: 1 },
  { name: 'webpack-react-app', manager: 'npm', tests: 3, suppressions: 0 },
  { name: 'workspaces', manager: 'npm', tests: 3, suppressions: 0 },
  { name: 'vite-app', manager: 'pnpm', tests: 1, suppressions: 0 },
  { name: 'gulp-library', manager: 'yarn', tests: 1, suppressions: 1 },
];

test.each(PROJECTS)(
  '$name works after the one command, with $manager',
  { timeout: TIMEOUT_MS },
  async ({ name, manager, tests, suppressions }) => {
    const { dir, run, script } = realProject(name);
    const clean = () =>
      run(
        'git',
        'clean',
        '-dfXq',
        '--exclude',
        '!node_modules',
        '--exclude',
        '!node_modules/**',
        '--exclude',
        '!.flowshift',
        '--exclude',
        '!.flowshift/**',
      );
    run('git', 'init', '--quiet');
    run(manager, 'install', '--ignore-scripts');
    script('build');
    const printed = script('start');
    clean();
    const original = readTree(dir);

    const result = JSON.parse(
      run(process.execPath, CLI, 'migrate', '--write', '--force', '--install', '--verify', '--format', 'json'),
    );
    expect(result).toMatchObject({
      verification: { status: 'same' },
      flow: { status: 'ran', errors: [] },
      packages: { status: 'installed' },
      ownTypeScript: { unchecked: [] },
      toolchain: { packageManager: manager },
      suppressions,
      flowLeft: [],
    });
    const [build, testing] = result.verification.commands;
    expect(build.content.same + build.content.uncompared.length).toBeGreaterThan(0);
    expect(testing.after.tests).toEqual({ passed: tests, failed: 0 });
    script('build');
    expect(script('start')).toBe(printed);
    script('typecheck');
    if (JSON.parse(original['package.json']).scripts.lint) script('lint');

    // The versions of new packages move with the registry.
    const settings = result.changes.filter(
      ({ path: file }) => !/(^|\/)(src|test|flow-typed)\/|lock|^package\.json|^\.flowconfig/.test(file),
    );
    const scripts = JSON.stringify(JSON.parse(readTree(dir)['package.json']).scripts, null, 2);
    const packages = [
      ...result.packages.added.map((added) => `+ ${added.name}`),
      ...result.packages.removed.map((removed) => `- ${removed}`),
    ];
    await expect([scripts, ...packages, formatPatch(settings)].join('\n')).toMatchFileSnapshot(
      path.join(FIXTURES, `${name}.txt`),
    );

    clean();
    undo(dir);
    expect(readTree(dir)).toEqual(original);
  },
);
