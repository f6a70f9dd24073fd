import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { COMMAND_FILE, packageFile } from '../project/own-package.ts';

export const CLI = packageFile(COMMAND_FILE);

const HAS_FINDINGS = 1;

export interface Measured {
  seconds: number;
  /** The highest sum, in the samples taken, of the resident memory of the process and all that it started. */
  peakMegabytes: number;
}

function megabytesUnder(pid: number): number {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const kilobytes = (id: number): number =>
    rows.reduce(
      (sum, [own, parent, resident]) => sum + (own === id ? resident : 0) + (parent === id ? kilobytes(own) : 0),
      0,
    );
  return kilobytes(pid) / 1024;
}

/** Times a whole Node process, which must run to its end. Memory is sampled every two seconds. */
export async function measure(args: readonly string[], cwd: string, worstStatus = HAS_FINDINGS): Promise<Measured> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: 'ignore' });
  let peakMegabytes = 0;
  const sampler = setInterval(() => (peakMegabytes = Math.max(peakMegabytes, megabytesUnder(child.pid!))), 2000);
  const [status] = await once(child, 'exit');
  clearInterval(sampler);
  if (status === null || status > worstStatus) throw new Error(`node ${args.join(' ')} exited ${status} in ${cwd}`);
  return { seconds: (performance.now() - start) / 1000, peakMegabytes };
}

export const describe = ({ seconds, peakMegabytes }: Measured): string =>
  `${seconds.toFixed(1)} s, ${Math.round(peakMegabytes)} MB`;
