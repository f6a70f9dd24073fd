import os from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { FileJob, FileOutcome } from './convert-file.ts';
import convertBatch from './convert-worker.ts';
import type { Progress } from './progress.ts';

const BATCH_CHARACTERS = 100_000;
/** Below this much text a worker takes longer to warm up than it saves. */
const CHARACTERS_PER_THREAD = 2_000_000;

/** Converts on this thread and, where there is enough to do, on workers beside it. Outcomes are in the order of the jobs. */
export async function convertAll(jobs: readonly FileJob[], progress: Progress): Promise<FileOutcome[]> {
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
  const here = (batch: FileJob[]): Promise<FileOutcome[]> => setImmediate().then(() => convertBatch(batch));

  const workers = Math.min(os.availableParallelism(), Math.ceil(characters / CHARACTERS_PER_THREAD)) - 1;
  if (workers < 1) await drain(here);
  else {
    const { Tinypool } = await import('tinypool');
    const pool = new Tinypool({ filename: new URL('convert-worker.js', import.meta.url).href, minThreads: workers, maxThreads: workers, concurrentTasksPerWorker: 2 });
    // Two batches a worker, so that it has one to go on with while this thread is busy.
    await Promise.all([drain(here), ...Array.from({ length: workers * 2 }, () => drain((batch) => pool.run(batch)))]).finally(() => pool.destroy());
  }
  return outcomes.flat();
}
