// Runs the commands in one copy of the project, and records what they did.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { readManifest } from '../../project/packages.ts';
import { isJavaScript, isTypeScript } from '../../project/paths.ts';
import { ScratchCopy } from '../../project/scratch.ts';
import { MANAGER_ENV } from '../../toolchain/package-manager.ts';
import { outputTail, runLine } from '../../toolchain/process.ts';
import { keepsAccessTimes, watchReads } from './access-times.ts';
import { findingsIn, filesNamedIn, type Finding } from './findings.ts';
import { packAll, type Packed } from './packed.ts';
import type { Observed, Role } from './result.ts';
import { countTests } from './test-counts.ts';
import { watchWrites, type Writes } from './writes.ts';

export interface VerifyCommand {
  line: string;
  role: Role;
}

/** All that was seen of one command. Paths are relative to the root. */
export interface CommandRun extends Writes {
  observed: Observed;
  /** The project's files that it read. Unset if the file system does not show that. */
  read: Set<string> | undefined;
  /** Those that its coverage reports name. */
  measured: Set<string>;
  findings: Finding[];
  /** Whether it printed nothing but what the package manager echoes. */
  isSilent: boolean;
}

/** One run of all the commands. */
export interface Side {
  /** The copy's own folder, which the files that were built in it may name. */
  folder: string;
  runs: CommandRun[];
  packages: Packed[];
  /** The versions of those of Babel's packages that shape its output. */
  compilerVersions: Map<string, string | undefined>;
}

export interface ObserveOptions {
  commands: readonly VerifyCommand[];
  timeoutMs: number;
  progress: (command: string) => void;
}

const MANAGER_ECHO = /^([>$] .*|yarn run v.*|Done in .*|npm (warn|notice) .*)$/gm;

async function observeCommand(
  copy: ScratchCopy,
  files: readonly string[],
  { line, role }: VerifyCommand,
  timeoutMs: number,
): Promise<CommandRun> {
  const { root } = copy;
  const reads = keepsAccessTimes(copy.path) ? watchReads(root, files) : undefined;
  const writes = watchWrites(copy);
  const env = {
    ...MANAGER_ENV,
    // This keeps test runners from watching, and from writing a snapshot that they do not find. Some builds
    // would fail on their warnings, and show nothing.
    CI: role === 'build' ? undefined : 'true',
    PATH: [path.join(root, 'node_modules/.bin'), process.env.PATH].join(path.delimiter),
    // With a cache from another run, a tool might read nothing.
    TMPDIR: path.join(copy.path, 'tmp'),
  };
  fs.mkdirSync(env.TMPDIR, { recursive: true });
  const ran = await runLine(line, { cwd: root, timeoutMs, env, isLong: true });
  const read = reads?.();
  const written = writes();

  const fromRoot = (text: string): string => text.replaceAll(`${root}/`, '');
  const hasFailed = ran.exitCode !== 0;
  const tests = countTests(ran.output);
  const findings = hasFailed && !tests ? findingsIn(fromRoot(ran.output), files) : [];
  return {
    ...written,
    observed: {
      exitCode: ran.exitCode,
      isTimedOut: ran.isTimedOut,
      tests,
      built: [...written.built.keys()],
      sourcesRead: read && [...read].filter((file) => isJavaScript(file) || isTypeScript(file)).length,
      findings: findings.length || undefined,
      output: hasFailed ? fromRoot(outputTail(ran, 20)) : undefined,
    },
    read,
    measured: filesNamedIn(fromRoot(written.coverage.join('\n')), files),
    findings,
    isSilent: ran.output.replace(MANAGER_ECHO, '').trim() === '',
  };
}

function compilerVersionsIn(root: string): Map<string, string | undefined> {
  const folders = globSync(
    'node_modules/{,.pnpm/node_modules/}@babel/{core,helpers,runtime,plugin-*,helper-{create,module}-*}/package.json',
    { cwd: root, dot: true },
  );
  return new Map(folders.map((file) => [file, readManifest(path.join(root, file, '..')).version]));
}

/** `files` are the project's own, those that this copy has, by their names in it. */
export async function observe(copy: ScratchCopy, files: readonly string[], options: ObserveOptions): Promise<Side> {
  // Output that an earlier build left must look out of date to a tool such as Make.
  const now = new Date();
  for (const file of files) fs.lutimesSync(path.join(copy.root, file), now, now);
  const runs: CommandRun[] = [];
  for (const command of options.commands) {
    options.progress(command.line);
    runs.push(await observeCommand(copy, files, command, options.timeoutMs));
  }
  return {
    folder: copy.path,
    runs,
    packages: await packAll(copy.root),
    compilerVersions: compilerVersionsIn(copy.root),
  };
}

export interface Sides {
  before: Side;
  after: Side;
}
