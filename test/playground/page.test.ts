import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/chromium.ts';
import { withBrowser } from '../support/needing.ts';
import { runPlayground } from './running.ts';

withBrowser().describe('in Chromium', () => {
  let browser: Browser;
  let playground: Awaited<ReturnType<typeof runPlayground>>;
  beforeAll(async () => void ([browser, playground] = await Promise.all([launchBrowser(), runPlayground()])));
  afterAll(() => Promise.all([browser.close(), playground.stop()]));

  /** The test fails if the page throws, breaks its policy or asks another server for anything. */
  async function open(url = playground.url) {
    const page = await browser.newPage({ viewport: { width: 1400, height: 860 } });
    const problems: string[] = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => problems.push(message.text()));
    page.on('request', (request) => request.url().startsWith(playground.url) || problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);
    const shows = (selector: string, expected: unknown[]) =>
      expect.poll(() => page.locator(selector).allTextContents(), { timeout: 60_000 }).toEqual(expected);
    const type = async (editor: string, code: string) => {
      await page.getByLabel(`${editor} code`).press('ControlOrMeta+a');
      await page.keyboard.type(code);
    };
    return { page, shows, type };
  }
  const RIGHT = '[aria-label="TypeScript code"]';

  test('a typed mistake gets both verdicts, both types and its rule', async () => {
    const { page, shows, type } = await open();
    await type('Flow', "const size: ?number = '<b>';");
    await shows(RIGHT, ["const size: number | null | undefined = '<b>';"]);
    await shows('.cm-lintRange-error', ["'<b>'", 'size']);
    await shows('#verdicts .pill', ['Both reject']);
    await shows('#verdicts .said', [
      expect.stringContaining('Cannot assign'),
      expect.stringContaining('not assignable'),
    ]);
    await shows('#changes .pill', ['maybe-type']);
    await page.locator(RIGHT).getByText('size').hover();
    await shows('.cm-tooltip .types dd', ['?number', 'number | null | undefined']);

    await type('Flow', "Math.abs('a'); Math.abs(true);");
    await shows('#verdicts .said b', ['Flow', 'Flow', 'TypeScript', 'TypeScript']);
    await type('Flow', 'class A { constructor(private n: number) {} }');
    await shows('#status', [expect.stringContaining('This is TypeScript, which belongs on the right.')]);
  });

  test('the right side can be edited and branded, and the link brings all back', async () => {
    const { page, shows, type } = await open();
    await type('Flow', 'let a = 1;');
    await shows(RIGHT, ['let a = 1;']);
    await type('TypeScript', 'type A = string; type B = string; const pass = (a: A): B => a;');
    await shows('#status', ['Both checkers accept the code.']);
    await page.getByRole('button', { name: 'Brand' }).click();
    await shows('#verdicts .pill', ['Only TypeScript rejects']);
    await shows('.cm-line.only-typescript', ['let a = 1;', expect.stringContaining('__alias')]);

    const again = await open(page.url());
    await again.shows('#verdicts .pill', ['Only TypeScript rejects']);
    await again.page.getByRole('button', { name: 'Migrate again' }).click();
    await again.shows(RIGHT, ['let a = 1;']);
  });

  test('it works by keyboard, in both themes', async () => {
    const { page, shows } = await open();
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.waitForSelector('#verdicts li');
    await page.keyboard.press('Tab');
    await page.keyboard.type('variance');
    await shows('#verdicts .pill', ['Only Flow rejects', 'Both reject']);
    for (const key of ['Tab', 'Enter', 'Tab', 'F8']) await page.keyboard.press(key);
    expect(await background()).not.toBe(light);
    await shows('#inferred dt', ['Flow', 'TypeScript']);
    await page.keyboard.press('Tab');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Brand');
  });

  test('a damaged link says so', async () => {
    await (await open(`${playground.url}#nonsense`)).shows('#status', [expect.stringContaining('link is damaged')]);
  });
});
