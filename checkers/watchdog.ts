// TypeScript's API blocks this thread, so only another one can end a check that takes too long.
import { Worker } from 'node:worker_threads';

interface Watch {
  /** The number of steps begun, or -1 at the end; and whether the time ran out. */
  state: Int32Array;
  pid: number;
  limitMs: number;
}

/** It is sent to the other thread as text, and so can name nothing outside itself. */
function watch({ state, pid, limitMs }: Watch): void {
  for (let steps = 0; steps >= 0; steps = Atomics.load(state, 0)) {
    if (Atomics.wait(state, 0, steps, limitMs) !== 'timed-out') continue;
    Atomics.store(state, 1, 1);
    process.kill(pid, 'SIGKILL');
    return;
  }
}

/** Kills a process when one step takes longer than the limit. Stop it when done. */
export class Watchdog {
  readonly #state = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));

  constructor(pid: number, limitMs: number) {
    const workerData: Watch = { state: this.#state, pid, limitMs };
    const code = `(${watch})(require('node:worker_threads').workerData)`;
    // The process may have ended by itself.
    new Worker(code, { eval: true, workerData, execArgv: [] }).on('error', () => {}).unref();
  }

  get hasStruck(): boolean {
    return Atomics.load(this.#state, 1) === 1;
  }

  nextStep(): void {
    Atomics.add(this.#state, 0, 1);
    Atomics.notify(this.#state, 0);
  }

  stop(): void {
    Atomics.store(this.#state, 0, -1);
    Atomics.notify(this.#state, 0);
  }
}
