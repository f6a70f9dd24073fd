import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { CLI, makeProject, REPO } from '../support/project.ts';

export const FIXTURES = path.join(import.meta.dirname, 'fixtures');
export const TIMEOUT_MS = 600_000;

/** Only Yarn and pnpm are lent from this repository: its other commands must not stand in for a project's own. */
export function environment() {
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
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
  };
}

/** A copy of a fixture, and the means to run commands in it, each of which must succeed. */
export function realProject(name: string) {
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
  return { dir, run, script: (scriptName: string) => run('npm', 'run', '--silent', scriptName) };
}

/**
 * One of the small inputs that once went wrong, installed and committed. `folder` holds its package.json, `files` are
 * written before the install, and `tools` is a folder of commands that come first on the path.
 */
export function installedFault(name: string, { folder = '.', manager = 'npm', files = {}, tools = '' } = {}) {
  const top = realProject(`faults/${name}`);
  const dir = path.join(top.dir, folder);
  // Later Yarns refuse the settings of the first.
  const env = Object.fromEntries(Object.entries(environment()).filter(([name]) => !name.startsWith('YARN_')));
  if (tools) env.PATH = tools + path.delimiter + env.PATH;
  fs.cpSync(makeProject(files, { modules: false }), dir, { recursive: true });
  const attempt = (program: string, ...args: string[]) =>
    spawnSync(program, args, { cwd: dir, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const succeeds = (program: string, ...args: string[]) => {
    const { status, stdout, stderr } = attempt(program, ...args);
    expect(status, `${program} ${args.join(' ')}\n${stdout.slice(-3000)}\n${stderr.slice(-3000)}`).toBe(0);
    return stdout;
  };
  // These run without Flow, whose binaries are the bulk of each copy.
  const manifest = path.join(dir, 'package.json');
  fs.writeFileSync(
    manifest,
    fs.readFileSync(manifest, 'utf8').replace(/"flow-bin": "[^"]*",|,\s*"flow-bin": "[^"]*"/, ''),
  );
  succeeds(manager, 'install', manager === 'yarn' && tools ? '--no-immutable' : '--ignore-scripts');
  top.run('git', 'init', '--quiet');
  return {
    top: top.dir,
    dir,
    succeeds,
    read: (file: string) => fs.readFileSync(path.join(dir, file), 'utf8'),
    migrate: (...flags: string[]) => attempt(process.execPath, CLI, 'migrate', '--no-flow', '--force', ...flags),
  };
}
