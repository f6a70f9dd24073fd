// Which commands to compare, and what each is for.
import picomatch from 'picomatch';
import { commandsOf, RUNNERS, quoted, type Command } from '../../../project/shell.ts';
import type { VerifyCommand } from '../../../proof/verify/observe.ts';
import type { Role } from '../../../proof/verify/result.ts';
import { launcherOf } from '../../../toolchain/package-manager.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';

const BUILD_SCRIPTS = ['build', 'compile', 'prepack'];
const LINT_NAME = /lint|prettier|format|fmt|style/i;
/** By its name, such a script changes files, never ends, or checks something else than the sources. */
const NO_CHECK_NAME = /fix|write|watch|staged|changed|diff|commit|size|lock|build|^(pre(?!ttier)|post)/i;
const TEST_PROGRAM = /^(jest|mocha|vitest|ava)$/;
const CHECK_FLAG = /^(--check|--list-different|-[cl]|check)$/;

/** The root's scripts that a command line calls, and those that they call. */
function scriptsCalledBy(line: string, scripts: Record<string, string>, called = new Set<string>()): Set<string> {
  const isCall = ({ program, args }: Command): boolean =>
    [program, ...args.map(({ text }) => text)].some((word) => RUNNERS.test(word));
  const patterns = commandsOf(line)
    .filter(isCall)
    .flatMap(({ args }) => args.map(({ text }) => text))
    .filter(Boolean);
  for (const name of Object.keys(scripts).filter((script) => picomatch.isMatch(script, patterns))) {
    for (const hooked of [`pre${name}`, name, `post${name}`].filter((one) => scripts[one] && !called.has(one)))
      scriptsCalledBy(scripts[hooked], scripts, called.add(hooked));
  }
  return called;
}

/** `lint`, and the scripts that check the format. A `format` that has no flag for checking rewrites the files. */
function isCheck(name: string, line: string): boolean {
  const words = commandsOf(line).flatMap(({ args }) => args.map(({ text }) => text));
  if (name === 'lint') return true;
  if (!LINT_NAME.test(name) || NO_CHECK_NAME.test(name) || words.some((word) => /^--(fix|write|watch)/.test(word)))
    return false;
  return /lint|check/i.test(name) || words.some((word) => CHECK_FLAG.test(word));
}

/** What a command of the user's is for, by the scripts and the programs that it names. */
function roleOf(line: string, scripts: Record<string, string>): Role {
  const commands = commandsOf(line).filter(({ program }) => program !== 'cd');
  const isRunner = ({ program }: Command): boolean => RUNNERS.test(program);
  const scriptsOf = ({ args }: Command): string[] =>
    args.map(({ text }) => text).filter((word) => word === 'test' || Object.hasOwn(scripts, word));
  const names = commands.filter(isRunner).flatMap(scriptsOf);
  const programs = commands.filter((command) => !isRunner(command)).map(({ program }) => program);
  const words = [...names, ...programs];
  if (words.length > 0 && words.every((word) => LINT_NAME.test(word))) return 'lint';
  if (names.some((name) => /^test(:|$)/.test(name)) || programs.some((program) => TEST_PROGRAM.test(program)))
    return 'test';
  return names.some((name) => name.startsWith('build')) ? 'build' : 'other';
}

/** The build comes first: tests that load its output must not find that of an earlier build. */
export function commandsToVerify({ packages, packageManager }: Toolchain, given: readonly string[]): VerifyCommand[] {
  const { scripts = {} } = packages.manifests.get('') ?? {};
  if (given.length > 0) return given.map((line) => ({ line, role: roleOf(line, scripts) }));
  const checks = Object.keys(scripts).filter((name) => isCheck(name, scripts[name]));
  // This is what `npm init` writes.
  const hasTests = scripts.test && !scripts.test.includes('no test specified');
  const wanted: (readonly [string, Role])[] = [
    ...BUILD_SCRIPTS.filter((name) => scripts[name])
      .slice(0, 1)
      .map((name) => [name, 'build'] as const),
    ...(hasTests ? [['test', 'test'] as const] : []),
    ...checks.map((name) => [name, 'lint'] as const),
  ];
  const called = new Set(
    wanted.flatMap(([name]) => [...scriptsCalledBy(scripts[name], scripts)].filter((other) => other !== name)),
  );
  return wanted
    .filter(([name, role]) => role !== 'lint' || name === 'lint' || !called.has(name))
    .map(([name, role]) => ({ line: [...launcherOf(packageManager), 'run', quoted(name)].join(' '), role }));
}
