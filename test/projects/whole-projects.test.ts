// Each fixture is installed from the registry, migrated by the one command, and then built, tested and linted.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { formatPatch } from '../../report/patch.ts';
import { undo } from '../../index.ts';
import { CLI, makeProject, readTree, REPO } from '../support/project.ts';

const FIXTURES = path.join(import.meta.dirname, 'fixtures');
const TIMEOUT_MS = 600_000;

/** Only Yarn and pnpm are lent from this repository: its other commands must not stand in for a project's own. */
function environment() {
  const managers = makeProject({}, { modules: false });
  for (const name of ['yarn', 'pnpm'])
    fs.symlinkSync(path.join(REPO, 'node_modules/.bin', name), path.join(managers, name));
  const own = process.env.PATH!.split(path.delimiter).filter((folder) => !folder.includes('node_modules'));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|NODE_PATH|VITEST|npm_(?!config_(registry|cache)))/.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    PATH: [managers, ...own].join(path.delimiter),
    NO_COLOR: '1',
    npm_config_prefer_offline: 'true',
  };
}

const PROJECTS = [
  { name: 'babel-jest-library', manager: 'npm', tests: 4, suppressions: 1 },
  { name: 'metro-app', manager: 'npm', tests: 3, suppressions: 0 },
  { name: 'node-commonjs', manager: 'npm', tests: 4, suppressions: 0 },
  { name: 'webpack-react-app', manager: 'npm', tests: 3, suppressions: 1 },
  { name: 'workspaces', manager: 'npm', tests: 3, suppressions: 0 },
  { name: 'vite-app', manager: 'pnpm', tests: 1, suppressions: 0 },
  { name: 'gulp-library', manager: 'yarn', tests: 1, suppressions: 1 },
];

test.each(PROJECTS)(
  '$name works after the one command, with $manager',
  { timeout: TIMEOUT_MS },
  async ({ name, manager, tests, suppressions }) => {
    const dir = makeProject({}, { modules: false });
    fs.cpSync(path.join(FIXTURES, name), dir, { recursive: true });
    const env = environment();
    const run = (program: string, ...args: string[]) => {
      const { status, stdout, stderr } = spawnSync(program, args, {
        cwd: dir,
        env,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      });
      expect(status, `${program} ${args.join(' ')}\n${stdout.slice(-3000)}\n${stderr.slice(-3000)}`).toBe(0);
      return stdout;
    };
    const script = (scriptName: string) => run('npm', 'run', '--silent', scriptName);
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
      run(
        process.execPath,
        CLI,
        'migrate',
        '--write',
        '--force',
        '--install',
        '--verify-command',
        'npm test',
        '--format',
        'json',
      ),
    );
    expect(result).toMatchObject({
      verification: { status: 'same', commands: [{ after: { tests: { passed: tests, failed: 0 } } }] },
      flow: { status: 'ran', errors: [] },
      packages: { status: 'installed' },
      ownTypeScript: { unchecked: [] },
      toolchain: { packageManager: manager },
      suppressions,
      flowLeft: [],
    });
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
