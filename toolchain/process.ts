import { fork, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { onExit } from 'signal-exit';

export interface RunOptions {
  cwd: string;
  timeoutMs: number;
  env?: NodeJS.ProcessEnv;
  input?: string;
  signal?: AbortSignal;
  /** It may run for minutes, and so must end even if flowshift is killed outright. */
  isLong?: boolean;
}

export interface Ran {
  /** `null` if it could not start or was stopped. */
  exitCode: number | null;
  isTimedOut: boolean;
  stdout: string;
  /** Both streams as they came, without colour. */
  output: string;
}

export const HAS_PROCESS_GROUPS = process.platform !== 'win32';
const MOST_CHARACTERS = 2 ** 29 - 2 ** 20;

/** Ends a child that was started `detached`, and all that it started. */
export function stop(child: ChildProcess): void {
  try {
    if (!child.pid) return;
    if (HAS_PROCESS_GROUPS) process.kill(-child.pid, 'SIGKILL');
    // The child may be only a shell. Once it has ended, its id may be another's.
    else if (child.exitCode === null) spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
  } catch {
    // It has ended already.
  }
}

/** A shell that waits on a pipe from this process, and ends the child's group when the pipe closes. */
function guard({ pid }: ChildProcess): ChildProcess | undefined {
  if (!HAS_PROCESS_GROUPS || !pid) return undefined;
  const script = `read line; kill -s KILL -- -${pid}`;
  return spawn('/bin/sh', ['-c', script], { detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on(
    'error',
    () => {},
  );
}

/** Waits for a child. Nothing of it outlives its time limit, its own end or ours. */
function supervise(child: ChildProcess, { timeoutMs, signal, isLong }: RunOptions): Promise<Ran> {
  const guardian = isLong ? guard(child) : undefined;
  const ran: Ran = { exitCode: null, isTimedOut: false, stdout: '', output: '' };
  const add = (text: string, more: string): string => (text.length > MOST_CHARACTERS ? text : text + more);
  child.stdout?.setEncoding('utf8').on('data', (text: string) => {
    ran.stdout = add(ran.stdout, text);
    ran.output = add(ran.output, text);
  });
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (ran.output = add(ran.output, text)));
  const stopWatching = onExit(() => stop(child));
  const timeOut = (): void => {
    ran.isTimedOut = true;
    stop(child);
  };
  const timer = Number.isFinite(timeoutMs) ? setTimeout(timeOut, timeoutMs) : undefined;
  const cancel = (): void => stop(child);
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  return new Promise((resolve) => {
    const finish = (exitCode: number | null): void => {
      clearTimeout(timer);
      guardian?.kill('SIGKILL');
      stopWatching();
      signal?.removeEventListener('abort', cancel);
      resolve({ ...ran, exitCode, output: stripVTControlCharacters(ran.output) });
    };
    child.on('exit', () => stop(child));
    child.on('close', finish);
    child.on('error', (error) => {
      ran.output += error.message;
      finish(null);
    });
  });
}

function start(program: string, args: readonly string[], shell: boolean, options: RunOptions): Promise<Ran> {
  const { cwd, input } = options;
  const env = { ...process.env, ...options.env };
  const child = spawn(program, args, {
    cwd,
    env,
    shell,
    detached: HAS_PROCESS_GROUPS,
    stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
  });
  // A program may end without reading it.
  child.stdin?.on('error', () => {}).end(input);
  return supervise(child, options);
}

/** Runs a program. Its arguments pass through no shell, but on Windows, where npm and its like are scripts. */
export function run([program, ...args]: readonly string[], options: RunOptions): Promise<Ran> {
  const isScript = process.platform === 'win32' && !path.isAbsolute(program);
  return start(program, isScript ? args.map((arg) => `"${arg}"`) : args, isScript, options);
}

/** Runs a command line that the user gave. */
export const runLine = (line: string, options: RunOptions): Promise<Ran> => start(line, [], true, options);

/** The end of what a program printed, for a message. */
export function outputTail({ output, isTimedOut }: Ran, lines = 12): string {
  const tail = output.trim().split('\n').slice(-lines).join('\n');
  return isTimedOut ? `${tail}\n(stopped at the time limit)`.trim() : tail;
}

/** Has a module that loads the project's code answer one request, in a process of its own. Throws if it gives none. */
export async function askChild<Answer>(module: URL, request: object, options: RunOptions): Promise<Answer> {
  const stdio = ['ignore', 'pipe', 'pipe', 'ipc'] as const;
  const child = fork(module, { cwd: options.cwd, detached: HAS_PROCESS_GROUPS, execArgv: [], stdio: [...stdio] });
  let answer: Answer | undefined;
  child.on('message', (message: { answer?: Answer }) => (answer ??= message.answer));
  child.send(request);
  const ran = await supervise(child, options);
  if (answer === undefined) throw new Error(/^\w*Error.*/m.exec(ran.output)?.[0] ?? outputTail(ran, 3));
  return answer;
}

/** The child's side of `askChild`. */
export function answerParent<Request>(work: (request: Request) => Promise<unknown>): void {
  process.once('message', async (request: Request) => {
    process.send!({ answer: await work(request) }, () => process.exit());
  });
}
