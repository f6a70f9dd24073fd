import os from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Tinypool } from 'tinypool';
import type { Progress } from '../../progress.ts';
import type { FileJob, FileOutcome } from './convert-file.ts';

const BATCH_CHARACTERS = 30_000;
/** Below this much text a worker takes longer to warm up than it saves. */
const CHARACTERS_PER_THREAD = 1_000_000;
/** Each has a parser of its own, and a heap. */
const MOST_THREADS = 8;

/** Converts on this thread and, where there is enough to do, on workers beside it. */
export class Converter {
  private constructor(
    private readonly pool: Tinypool | undefined,
    private readonly workers: number,
  ) {}

  /** Call this early: the workers load the parser while this thread does. */
  static async start(characters: number, busyCores: number): Promise<Converter> {
    const workers =
      Math.min(os.availableParallelism() - busyCores, MOST_THREADS, Math.ceil(characters / CHARACTERS_PER_THREAD)) - 1;
    if (workers < 1) return new Converter(undefined, 0);
    const { Tinypool } = await import('tinypool');
    const pool = new Tinypool({
      filename: new URL('convert-worker.js', import.meta.url).href,
      minThreads: workers,
      maxThreads: workers,
      concurrentTasksPerWorker: 3,
    });
    return new Converter(pool, workers);
  }

  /** Outcomes are in the order of the jobs. */
  async convertAll(jobs: readonly FileJob[], progress: Progress): Promise<FileOutcome[]> {
    const { convertFile } = await import('./convert-file.ts');
    const batches: FileJob[][] = [];
    let characters = 0;
    for (const job of jobs) {
      if (characters >= batches.length * BATCH_CHARACTERS) batches.push([]);
      batches.at(-1)!.push(job);
      characters += job.text.length;
    }
    const outcomes: FileOutcome[][] = [];
    let next = 0;
    let done = 0;
    const drain = async (run: (batch: FileJob[]) => Promise<FileOutcome[]>): Promise<void> => {
      while (next < batches.length) {
        const index = next++;
        outcomes[index] = await run(batches[index]);
        progress(`Converting: ${(done += batches[index].length)} of ${jobs.length} files`);
      }
    };
    // Several batches a worker, so that it has one to go on with while this thread is busy.
    const inWorkers = Array.from({ length: this.workers * 3 }, () => drain((batch) => this.pool!.run(batch)));
    await Promise.all([...inWorkers, drain((batch) => setImmediate().then(() => batch.map(convertFile)))]);
    return outcomes.flat();
  }

  async stop(): Promise<void> {
    await this.pool?.destroy();
  }
}
