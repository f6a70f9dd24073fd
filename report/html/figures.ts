import { digits } from '../count.ts';
import type { Figure, Tone } from './model.ts';

/** A count that is best at zero. */
export const debt = (label: string, amount: number, detail: string, tone: Tone = 'warn'): Figure => ({
  label,
  value: digits(amount),
  detail,
  tone: amount === 0 ? 'good' : tone,
});

export const outcome = (written: boolean): string =>
  written ? 'These changes were written.' : 'Dry run: nothing was written.';
