import fs from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from './errors.ts';
import { projectGuard } from './files.ts';
import { JOURNAL_FOLDER, StoredJournal } from './journal.ts';
import { isRunning } from './running.ts';

/** No write takes this long. After it, a process with the lock's number is some other one. */
const STALE_AFTER_MS = 10 * 60_000;

/** The process that holds a claim in `home`, other than this one. Claims of processes that are gone are removed. */
function rivalIn(home: string): number | undefined {
  const pids = fs.readdirSync(home).flatMap((name) => Number(/^lock-(\d+)$/.exec(name)?.[1]) || []);
  return pids.find((pid) => {
    const claim = path.join(home, `lock-${pid}`);
    const age = Date.now() - (fs.statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    const isHeld = isRunning(pid) && age < STALE_AFTER_MS;
    if (!isHeld && pid !== process.pid) fs.rmSync(claim, { force: true });
    return isHeld;
  });
}

/**
 * Does `work` while no other flowshift writes in the project. Each run makes its claim and then looks for others, so
 * two can both give way but never both go on. The lock libraries keep a lock alive by a timer, which a write that
 * blocks would starve.
 */
export function withLock<Result>(root: string, work: () => Result): Result {
  const home = projectGuard(root)(JOURNAL_FOLDER).absolute;
  const claim = path.join(home, `lock-${process.pid}`);
  try {
    fs.mkdirSync(home, { recursive: true });
    fs.writeFileSync(claim, '');
    fs.writeFileSync(path.join(home, '.gitignore'), '*\n');
  } catch (error) {
    throw new CannotRun(`cannot take the lock in ${home}: ${messageOf(error)}. Nothing was changed.`);
  }
  try {
    const rival = rivalIn(home);
    if (rival) throw new CannotRun(`another flowshift (process ${rival}) is writing in ${root}; nothing was changed`);
    return work();
  } finally {
    fs.rmSync(claim, { force: true });
    if (fs.existsSync(home) && !StoredJournal.latest(root) && !rivalIn(home))
      fs.rmSync(home, { recursive: true, force: true });
  }
}
