import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../scripts/chromium.ts';
import { withCorpus } from './corpora.ts';
import { CLI, measure } from './measure.ts';

const ROUNDS = 5;
/** React Native's longest file. */
const LONG_FILE = 'flow/dom.d.ts';

/** From the start of navigation to the first frame after the content is in the page, in a new tab each time. */
async function openingTime(url: string): Promise<number> {
  const browser = await launchBrowser();
  const times: number[] = [];
  try {
    for (let round = 0; round < ROUNDS; round++) {
      const page = await browser.newPage();
      await page.goto(url);
      await page.waitForFunction(() => document.querySelector('.figure, .row') !== null);
      times.push(
        await page.evaluate(
          () =>
            new Promise<number>((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now())))),
        ),
      );
      await page.close();
    }
  } finally {
    await browser.close();
  }
  return times.toSorted((a, b) => a - b)[ROUNDS >> 1] / 1000;
}

export function benchReport(): Promise<void> {
  return withCorpus('react-native', 1, async (dir) => {
    const file = path.join(dir, 'report.html');
    await measure([CLI, 'migrate', '.', '--report', file], dir);
    const { href } = pathToFileURL(file);
    const [overview, longFile] = [await openingTime(href), await openingTime(`${href}#file=${LONG_FILE}`)];
    console.log(
      `report of react-native, ${(fs.statSync(file).size / 1e6).toFixed(1)} MB, median of ${ROUNDS}: ` +
        `overview ${overview.toFixed(2)} s, ${LONG_FILE} ${longFile.toFixed(2)} s`,
    );
  });
}
