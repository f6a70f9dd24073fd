// Both checkers, kept warm. They take one request at a time, and are started anew after one that fails.
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { lendBundledTypes } from '../compare/snippet.ts';
import { TemporaryFolder } from '../project/temporary-folder.ts';
import { Resident } from '../toolchain/resident.ts';
import { LiveFlow } from './live-flow.ts';
import type { LiveTypeScript } from './live-typescript.ts';
import type { Call, Method } from './typescript-child.ts';

const STARTING_MS = 120_000;
const WARM_UP = 'export const size: number = 1;\n';

export class TookTooLong extends Error {}

export class Checkers {
  readonly flow: LiveFlow;
  /** Settles once both have answered for the first time. */
  readonly ready: Promise<unknown>;
  readonly #scratch = new TemporaryFolder('playground');
  readonly #root = path.join(this.#scratch.path, 'typescript');
  readonly #typescript = new Resident<Call>(new URL('typescript-child.js', import.meta.url));

  constructor() {
    lendBundledTypes(this.#root);
    this.flow = new LiveFlow(path.join(this.#scratch.path, 'flow'));
    const silent = { version: '', errors: [], unread: 0, types: [] };
    this.ready = Promise.all([this.flow.check(WARM_UP), this.typescript('migrate', WARM_UP, silent)]);
    // The first request hears of a failure.
    this.ready.catch(() => {});
  }

  typescript<Name extends Method>(
    method: Name,
    ...args: Parameters<LiveTypeScript[Name]>
  ): Promise<Awaited<ReturnType<LiveTypeScript[Name]>>> {
    return this.#typescript.ask({ root: this.#root, method, args }, STARTING_MS);
  }

  async stop(): Promise<void> {
    await Promise.all([this.flow.stop(), this.#typescript.close()]);
    this.#scratch.dispose();
  }
}

export class CheckerQueue {
  #checkers = new Checkers();
  #last: Promise<unknown> = Promise.resolve();
  #isStopped = false;
  waiting = 0;

  constructor(private readonly timeoutMs: number) {}

  run<Answer>(work: (checkers: Checkers) => Promise<Answer>): Promise<Answer> {
    this.waiting++;
    const answer = this.#last.then(() => this.#limited(work)).finally(() => this.waiting--);
    this.#last = answer.catch(() => {});
    return answer;
  }

  stop(): Promise<void> {
    this.#isStopped = true;
    return this.#checkers.stop();
  }

  async #limited<Answer>(work: (checkers: Checkers) => Promise<Answer>): Promise<Answer> {
    const done = new AbortController();
    const timeOut = async (): Promise<never> => {
      await setTimeout(this.timeoutMs, undefined, { signal: done.signal });
      throw new TookTooLong(`The checkers gave no answer within ${this.timeoutMs / 1000} s.`);
    };
    try {
      await this.#checkers.ready;
      return await Promise.race([work(this.#checkers), timeOut()]);
    } catch (error) {
      await this.#checkers.stop();
      if (!this.#isStopped) this.#checkers = new Checkers();
      throw error;
    } finally {
      done.abort();
    }
  }
}
