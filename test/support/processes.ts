import fs from 'node:fs';

const USER_TIME_FIELD = 13;
const TICKS_PER_SECOND = 100;

const secondsOfWork = (pid: string) =>
  Number(fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ')[USER_TIME_FIELD]) / TICKS_PER_SECOND;

/** The processes that work in `dir`. */
export function processesIn(dir: string) {
  return fs
    .readdirSync('/proc')
    .filter((pid) => /^\d+$/.test(pid))
    .flatMap((pid) => {
      try {
        return fs.readlinkSync(`/proc/${pid}/cwd`).startsWith(dir)
          ? [{ pid: Number(pid), binary: fs.readlinkSync(`/proc/${pid}/exe`), seconds: secondsOfWork(pid) }]
          : [];
      } catch {
        return [];
      }
    });
}
