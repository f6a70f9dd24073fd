import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { BROWSER, launchBrowser, NO_BROWSER } from '../../scripts/chromium.ts';

// Written directly, since vitest hides the console of a file whose tests are all skipped.
if (!BROWSER) process.stderr.write(`\nSKIPPED: the tests of the HTML report need a browser. ${NO_BROWSER}\n\n`);

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Opens a report from disk. The test fails if the page throws, breaks its policy or asks for any other file. */
export async function openReport(file: string, hash = '', options: BrowserContextOptions = {}) {
  browser ??= await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1300, height: 700 }, offline: true, ...options });
  const url = pathToFileURL(file).href;
  const problems: string[] = [];
  page.on('pageerror', ({ message }) => problems.push(message));
  page.on('console', (message) => problems.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url + hash);
  await page.waitForSelector('main > *');
  const texts = (selector: string) => page.locator(selector).allTextContents();
  return {
    page,
    /** Waits until the elements that match have these texts. */
    shows: (selector: string, expected: unknown[]) =>
      expect.poll(() => texts(selector), { timeout: 10_000 }).toEqual(expected),
    figures: async () => {
      const values = await texts('.figure .value');
      return Object.fromEntries((await texts('.figure dt')).map((label, index) => [label, values[index]]));
    },
  };
}
