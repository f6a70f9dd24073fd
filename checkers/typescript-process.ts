import { fork, type ChildProcess } from 'node:child_process';
import { onExit } from 'signal-exit';
import { CannotRun } from '../project/errors.ts';
import { HAS_PROCESS_GROUPS, stop } from '../toolchain/process.ts';
import type { TypeScriptError } from './typescript-error.ts';
import type { TypeScriptProjectOptions } from './typescript.ts';

export interface Request {
  options: Omit<TypeScriptProjectOptions, 'overlay'>;
  texts: ReadonlyMap<string, string>;
}

export type Answer = { errors: TypeScriptError[] } | { problem: string };

/** TypeScript in a process of its own: its API blocks, so only from outside can a check be given a time limit. Close it when done. */
export class TypeScriptProcess {
  readonly #options: Request['options'];
  readonly #child: ChildProcess;
  readonly #ended: Promise<Answer>;
  readonly #stopWatching: () => void;

  constructor(options: Request['options']) {
    this.#options = options;
    this.#child = fork(new URL('typescript-child.js', import.meta.url), {
      detached: HAS_PROCESS_GROUPS,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.#stopWatching = onExit(() => stop(this.#child));
    let stderr = '';
    this.#child.stderr!.on('data', (chunk) => (stderr = `${stderr}${chunk}`.slice(0, 2000)));
    this.#ended = new Promise((resolve) => {
      this.#child.on('error', (error) => resolve({ problem: error.message }));
      this.#child.on('exit', (code, signal) =>
        resolve({ problem: `it ended with ${signal ?? code}\n${stderr}`.trim() }),
      );
    });
  }

  /** The project's errors once `texts` have replaced their files, which they do for later checks too. */
  async check(texts: Request['texts'], timeoutMs: number): Promise<TypeScriptError[]> {
    let timer: NodeJS.Timeout | undefined;
    const answered = new Promise<Answer>((resolve) => {
      timer = setTimeout(() => resolve({ problem: `no answer within ${timeoutMs / 1000} s` }), timeoutMs).unref();
      this.#child.once('message', resolve).send({ options: this.#options, texts } satisfies Request);
    });
    const answer = await Promise.race([answered, this.#ended]);
    clearTimeout(timer);
    if ('problem' in answer) throw new CannotRun(`TypeScript failed in ${this.#options.root}: ${answer.problem}`);
    return answer.errors;
  }

  async close(): Promise<void> {
    this.#stopWatching();
    stop(this.#child);
    await this.#ended;
  }
}
