import { describe, test } from 'vitest';
import { BROWSER, NO_BROWSER } from '../../scripts/chromium.ts';

/** `describe` and `test` for what this machine may lack. If it does, they skip, and the run says why. */
export function needing(what: string, isThere: unknown) {
  if (!isThere) console.warn(`Some tests are skipped, as they need ${what}`);
  return { describe: describe.runIf(isThere), test: test.runIf(isThere) };
}

export const withBrowser = () => needing(`a browser. ${NO_BROWSER}`, BROWSER);

export const onLinux = () => needing("Linux's /proc, to see processes.", process.platform === 'linux');
