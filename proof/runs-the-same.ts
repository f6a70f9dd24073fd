import type { Dialect } from '../toolchain/dialect.ts';
import { firstDifference } from './same-code.ts';
import { InvalidTypeScript, stripTypeScript } from './strip.ts';

export function runsTheSame(file: string, before: string, after: string, dialect?: Dialect): boolean {
  try {
    return !firstDifference(stripTypeScript(file, before, dialect), stripTypeScript(file, after, dialect));
  } catch (error) {
    // What does not parse cannot be proved, so it is not touched.
    if (error instanceof InvalidTypeScript) return false;
    throw error;
  }
}
