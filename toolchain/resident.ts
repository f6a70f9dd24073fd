// A child process that answers one request after another. Work that blocks can be given a time limit only from outside.
import { fork, type ChildProcess } from 'node:child_process';
import { onExit } from 'signal-exit';
import { messageOf } from '../project/errors.ts';
import { HAS_PROCESS_GROUPS, stop } from './process.ts';

type Reply<Answer> = { answer: Answer } | { problem: string };

const KEPT_OF_STDERR = 2000;

/** Close it when done, and after a request that failed. */
export class Resident<Request extends object> {
  readonly #child: ChildProcess;
  readonly #ended: Promise<{ problem: string }>;
  readonly #stopWatching: () => void;

  constructor(module: URL) {
    this.#child = fork(module, {
      detached: HAS_PROCESS_GROUPS,
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.#stopWatching = onExit(() => stop(this.#child));
    let stderr = '';
    this.#child.stderr!.on('data', (chunk) => (stderr = `${stderr}${chunk}`.slice(0, KEPT_OF_STDERR)));
    this.#ended = new Promise((resolve) => {
      this.#child.on('error', (error) => resolve({ problem: error.message }));
      this.#child.on('exit', (code, signal) =>
        resolve({ problem: `it ended with ${signal ?? code}\n${stderr}`.trim() }),
      );
    });
  }

  /** Throws if there is no answer, with the reason. */
  async ask<Answer>(request: Request, timeoutMs: number): Promise<Answer> {
    let timer: NodeJS.Timeout | undefined;
    const answered = new Promise<Reply<Answer>>((resolve) => {
      timer = setTimeout(() => resolve({ problem: `no answer within ${timeoutMs / 1000} s` }), timeoutMs).unref();
      this.#child.once('message', resolve).send(request);
    });
    const reply = await Promise.race([answered, this.#ended]);
    clearTimeout(timer);
    if ('problem' in reply) throw new Error(reply.problem);
    return reply.answer;
  }

  async close(): Promise<void> {
    this.#stopWatching();
    stop(this.#child);
    await this.#ended;
  }
}

/** The child's side. `close` runs if the parent goes away. */
export function reside<Request>(work: (request: Request) => unknown, close: () => void): void {
  process.on('message', async (request: Request) => {
    try {
      process.send!({ answer: await work(request) });
    } catch (error) {
      process.send!({ problem: messageOf(error) });
    }
  });
  process.on('disconnect', close);
}
