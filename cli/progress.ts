import { QUIET, type Progress } from '../migrate/progress.ts';

/** A log gets a line for each stage, and within one stage no more often than this. */
const SECONDS_BETWEEN_LINES = 5;

const withTime = (activity: string): string => `${activity} (${Math.round(process.uptime())} s)`;

function inPlainLines(): Progress {
  let last = { stage: '', at: 0 };
  return (activity) => {
    const now = { stage: activity.replace(/\d+/g, ''), at: process.uptime() };
    if (now.stage === last.stage && now.at - last.at < SECONDS_BETWEEN_LINES) return;
    last = now;
    process.stderr.write(`${withTime(activity)}\n`);
  };
}

/** Runs `work` with a status line on stderr. If that is no terminal, only `verbose` prints any. */
export async function withProgress<Result>(
  work: (progress: Progress) => Promise<Result>,
  { verbose = false }: { verbose?: boolean } = {},
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work(verbose ? inPlainLines() : QUIET);
  const show = (text: string): void => {
    stderr.cursorTo(0);
    stderr.write(text.slice(0, (stderr.columns || 80) - 1));
    stderr.clearLine(1);
  };
  try {
    return await work((activity) => show(withTime(activity)));
  } finally {
    show('');
  }
}
