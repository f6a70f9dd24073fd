import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { CannotRun } from '../project/errors.ts';

/** An editor saves in several steps. */
const SETTLING_MS = 100;
const SOURCE = /\.([cm]?[jt]sx?|flow|flowconfig)$|tsconfig.*\.json$/;

/** Does `work` now, and again whenever a source in or beside `places` is saved. It ends only with the process. */
export async function watch(places: readonly string[], work: () => Promise<void>): Promise<never> {
  let wake: () => void;
  for (const place of places) {
    if (!fs.existsSync(place)) throw new CannotRun(`${place} does not exist`);
  }
  for (const place of places) {
    const recursive = fs.statSync(place).isDirectory();
    // Some editors replace the file, which only its folder sees.
    fs.watch(recursive ? place : path.dirname(place), { recursive }, (_, name) => {
      const isSource = name !== null && SOURCE.test(name) && !name.includes('node_modules');
      if (isSource || name === path.basename(place)) wake();
    });
  }
  for (;;) {
    const saved = new Promise<void>((resolve) => (wake = resolve));
    if (process.stdout.isTTY) console.clear();
    await work().catch((error) => {
      if (!(error instanceof CannotRun)) throw error;
      console.error(`flowshift: ${error.message}`);
    });
    console.error('Watching for changes. Ctrl-C stops.');
    await saved;
    await setTimeout(SETTLING_MS);
  }
}
