import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { launchBrowser } from '../scripts/chromium.ts';
import { CLI } from './measure.ts';

const KEYSTROKES = 5;

/** For each example, the median time from a keystroke that makes a mistake to both checkers' underlines. */
export async function benchPlayground(): Promise<void> {
  const server = spawn(process.execPath, [CLI, 'playground', '--no-open', '--port', '0']);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ bypassCSP: true });
    await page.goto(String(await once(server.stdout, 'data')).trim());
    const isShown = (code: string): boolean =>
      [...document.querySelectorAll('#verdicts .both .name')].some(({ textContent }) => textContent === code);
    const shown = (code: string): Promise<unknown> => page.waitForFunction(isShown, code);
    await page.waitForSelector('#verdicts li');
    const medians: [string, number][] = [];
    for (const example of await page.locator('option:enabled').allTextContents()) {
      await page.selectOption('select', example);
      await page.getByLabel('Flow code').press('ControlOrMeta+End');
      await page.keyboard.insertText('Math.absent');
      await shown('Math.absent');
      const times: number[] = [];
      for (let typed = 'Math.absentx'; times.length < KEYSTROKES; typed += 'x') {
        const start = performance.now();
        await page.keyboard.press('x');
        await shown(typed);
        times.push(performance.now() - start);
      }
      medians.push([example, Math.round(times.toSorted((a, b) => a - b)[KEYSTROKES >> 1])]);
    }
    const sorted = medians.toSorted(([, a], [, b]) => a - b).map(([example, time]) => `${time} ms (${example})`);
    const slowest = sorted.slice(-2).join(' and ');
    console.log(`playground, ${sorted.length} examples: median ${sorted[sorted.length >> 1]}, slowest ${slowest}`);
  } finally {
    await browser.close();
    server.kill();
  }
}
