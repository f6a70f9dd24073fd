// Runs a project's own commands on a copy from before the migration and on one from after it, and compares.
import fs from 'node:fs';
import path from 'node:path';
import { MANAGER_ENV } from '../toolchain/package-manager.ts';
import { outputTail, runLine } from '../toolchain/process.ts';
import { countTests, type TestCounts } from './test-counts.ts';

/** What one command did on one side. */
export interface Observed {
  exitCode: number | null;
  isTimedOut: boolean;
  tests?: TestCounts;
  /** The files that it wrote, with content hashes in their names as `[hash]`. */
  built: string[];
  /** The end of its output, if it failed. */
  output?: string;
}

export interface VerifiedCommand {
  command: string;
  before: Observed;
  after: Observed;
  differences: string[];
}

export interface Verification {
  /** `unknown`: nothing differs, but there was no command, or one failed on both sides or passed no test. */
  status: 'same' | 'different' | 'unknown';
  commands: VerifiedCommand[];
}

/** Caches and coverage are no part of a build, and a package's type declarations are meant to change. */
const NOT_BUILT =
  /(^|\/)(node_modules|\.git|\.cache|coverage|\.nyc_output)$|\.(flow|d\.[cm]?ts(\.map)?|tsbuildinfo|log|snap)$|(^|\/)\.\w*cache$/;
const HASH = /(?<=^|[./_-])([0-9a-f]{8,}|(?=[\w-]*[\dA-Z])[\w-]{8}(?=\.\w+(\.map)?$))(?=[._-]|$)/g;

/** When each file under `root` was last written. */
function writeTimes(root: string, folder = '', times = new Map<string, bigint>()): Map<string, bigint> {
  for (const entry of fs.readdirSync(path.join(root, folder), { withFileTypes: true })) {
    const file = path.posix.join(folder, entry.name);
    if (NOT_BUILT.test(file)) continue;
    if (entry.isDirectory()) writeTimes(root, file, times);
    else times.set(file, fs.lstatSync(path.join(root, file), { bigint: true }).ctimeNs);
  }
  return times;
}

async function observe(root: string, command: string, timeoutMs: number): Promise<Observed> {
  const earlier = writeTimes(root);
  const searchPath = [path.join(root, 'node_modules/.bin'), process.env.PATH].join(path.delimiter);
  // `CI` keeps test runners from watching, and from writing a snapshot that they do not find.
  const ran = await runLine(command, { cwd: root, timeoutMs, env: { ...MANAGER_ENV, CI: 'true', PATH: searchPath } });
  const built = [...writeTimes(root)].filter(([file, time]) => earlier.get(file) !== time).map(([file]) => file);
  const output = ran.exitCode === 0 ? undefined : outputTail(ran, 20).replaceAll(`${root}/`, '');
  return {
    exitCode: ran.exitCode,
    isTimedOut: ran.isTimedOut,
    tests: countTests(ran.output),
    built: built.toSorted(),
    output,
  };
}

/** Those of `files` for which `others` has no file of the same name, nor a spare one that differs only in its hash. */
function unmatched(files: readonly string[], others: readonly string[]): string[] {
  const [own, theirs] = [new Set(files), new Set(others)];
  const spare = others.filter((file) => !own.has(file)).map((file) => file.replace(HASH, '[hash]'));
  return files.filter((file) => {
    const index = theirs.has(file) ? -1 : spare.indexOf(file.replace(HASH, '[hash]'));
    if (index >= 0) spare.splice(index, 1);
    return !theirs.has(file) && index < 0;
  });
}

function differencesOf(before: Observed, after: Observed, renames: ReadonlyMap<string, string>): string[] {
  const exit = ({ isTimedOut, exitCode }: Observed): string =>
    isTimedOut ? 'out of time' : `exit ${exitCode ?? 'by signal'}`;
  const tests = ({ tests: counts }: Observed): string =>
    counts ? `${counts.passed} passed and ${counts.failed} failed` : 'no tests';
  const change = (describe: (side: Observed) => string): string[] =>
    describe(before) === describe(after) ? [] : [`${describe(before)} before, ${describe(after)} after`];
  const listed = (label: string, files: string[]): string[] => {
    const more = files.length > 3 ? ` and ${files.length - 3} more` : '';
    return files.length > 0 ? [`${label}: ${files.slice(0, 3).join(', ')}${more}`] : [];
  };
  // A command may write a source, as `eslint --fix` does.
  const built = before.built.map((file) => renames.get(file) ?? file);
  return [
    ...change(exit),
    ...change(tests),
    ...listed('no longer built', unmatched(built, after.built)),
    ...listed('newly built', unmatched(after.built, built)),
  ];
}

export interface VerifyRequest {
  /** Copies, in which the commands may write. */
  roots: { before: string; after: string };
  commands: readonly string[];
  renames: ReadonlyMap<string, string>;
  timeoutMs: number;
  progress: (message: string) => void;
}

export async function compareCommands({
  roots,
  commands,
  renames,
  timeoutMs,
  progress,
}: VerifyRequest): Promise<Verification> {
  const verified: VerifiedCommand[] = [];
  for (const command of commands) {
    progress(`Verifying, before: ${command}`);
    const before = await observe(roots.before, command, timeoutMs);
    progress(`Verifying, after: ${command}`);
    const after = await observe(roots.after, command, timeoutMs);
    verified.push({ command, before, after, differences: differencesOf(before, after, renames) });
  }
  if (verified.some(({ differences }) => differences.length > 0)) return { status: 'different', commands: verified };
  const showsSomething = ({ before }: VerifiedCommand): boolean => before.exitCode === 0 && before.tests?.passed !== 0;
  return { status: verified.length > 0 && verified.every(showsSomething) ? 'same' : 'unknown', commands: verified };
}
