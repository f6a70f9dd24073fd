import type { Progress } from '../migrate/progress.ts';

/** Runs `work` with a status line on stderr, if that is a terminal. */
export async function withProgress<Result>(work: (progress: Progress) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work(() => {});
  const show = (text: string): void => {
    stderr.cursorTo(0);
    stderr.write(text.slice(0, (stderr.columns || 80) - 1));
    stderr.clearLine(1);
  };
  try {
    return await work((activity) => show(`${activity} (${Math.round(process.uptime())} s)`));
  } finally {
    show('');
  }
}
