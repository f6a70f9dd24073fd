// What the users of a packed package get from it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { checkFlow } from '../../checkers/flow.ts';
import { flowProject } from '../support/migrated.ts';
import { makeProject, REPO } from '../support/project.ts';
import { environment } from './real-project.ts';

/** Packs the package in `dir`, with its scripts. */
export function tarballOf(dir: string) {
  const folder = makeProject({}, { modules: false });
  spawnSync('npm', ['pack', '--pack-destination', folder], { cwd: dir, env: environment() });
  return path.join(folder, fs.readdirSync(folder)[0]);
}

/** What arethetypeswrong and publint find. The first says `untyped` if there are no types at all. */
export async function packagingProblems(tarball: string) {
  const bytes = new Uint8Array(fs.readFileSync(tarball));
  const analysis = await checkPackage(createPackageFromTarballData(bytes));
  const { messages } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  return [
    ...(analysis.types ? analysis.problems.map(({ kind }) => kind) : ['untyped']),
    ...messages.map(({ code }) => code),
  ];
}

function install(tarballs: Record<string, string>, dir: string) {
  for (const [name, tarball] of Object.entries(tarballs)) {
    const home = path.join(dir, 'node_modules', name);
    fs.mkdirSync(home, { recursive: true });
    spawnSync('tar', ['-xzf', tarball, '-C', home, '--strip-components=1']);
  }
  return dir;
}

/** The places of tsc's errors, in the package too, for one text as a CommonJS and as an ES module. */
export function errorsOfTypeScriptUsers(tarballs: Record<string, string>, text: string) {
  const dir = install(tarballs, makeProject({ 'user.cts': text, 'user.mts': text }, { modules: false }));
  const command = [path.join(REPO, 'node_modules/typescript/bin/tsc'), '--noEmit', '--module', 'node16'];
  const { stdout } = spawnSync(process.execPath, [...command, 'user.cts', 'user.mts'], { cwd: dir, encoding: 'utf8' });
  return [...stdout.matchAll(/^(\S.*?)\((\d+),|^error.*/gm)].map(([all, file, line]) =>
    file ? `${file}:${line}` : all,
  );
}

export async function errorsOfFlowUser(tarballs: Record<string, string>, text: string) {
  const dir = install(tarballs, flowProject({ '.flowconfig': '', 'user.js': `/* @flow */ ${text}` }));
  return [...new Set((await checkFlow(dir)).errors.map(({ file, line }) => `${file}:${line}`))];
}
