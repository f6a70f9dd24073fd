import fs from 'node:fs';

/** The processes that work in `dir`. */
export function processesIn(dir: string) {
  return fs
    .readdirSync('/proc')
    .filter((pid) => /^\d+$/.test(pid))
    .flatMap((pid) => {
      try {
        return fs.readlinkSync(`/proc/${pid}/cwd`).startsWith(dir)
          ? [{ pid: Number(pid), binary: fs.readlinkSync(`/proc/${pid}/exe`) }]
          : [];
      } catch {
        return [];
      }
    });
}
