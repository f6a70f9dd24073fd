import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import type { CompareResult } from '../../compare/compare.ts';
import { renderReport, type MigrateResult } from '../../index.ts';
import { CLASSIC_FLOW, flowProject } from '../support/migrated.ts';
import { withBrowser } from '../support/needing.ts';
import { flowshift, makeProject } from '../support/project.ts';
import { openReport } from './html-browser.ts';

const has = (text: string) => expect.stringContaining(text);

const ODD_NAME = 'odd/<b id=x>"a" & 50% + #é.js';
const ODD_LINE = "export const markup = '</script><!--<script><img src=x> $& \u{1F600}';";
const filler = Array.from({ length: 80 }, (_, index) => `export const n${index} = ${index};\n`).join('');

const FLOW_FILES = {
  '.flowconfig': '[options]\ntypes_first=false\n',
  'src/long.js': `// @flow\nexport let name: ?string = null;\n${filler}export function take(value: mixed) {}\n`,
  'src/wrong.js': "// @flow\nexport const a: number = 'a';\nexport const b: number = 'b';\nexport let c: mixed;\n",
  'lib/broken.js': '// @flow\nconst fine = 1;\nconst = ;\n',
  'lib/wide.js': `// @flow\r\nexport const wide: ?string = '${'w'.repeat(3000)}';\r\nexport const n1 = 1;\r\n`,
  [ODD_NAME]: `// @flow\n${ODD_LINE}\n`,
};

withBrowser().describe('the report of migrate', () => {
  let file: string;
  let result: MigrateResult;
  beforeAll(() => {
    const dir = flowProject(FLOW_FILES, CLASSIC_FLOW);
    result = JSON.parse(flowshift(['migrate', '--report', 'report.html', '--format', 'json'], dir).stdout);
    file = path.join(dir, 'report.html');
  });

  test('the overview has the figures, and charts that lead to their files', async () => {
    const { page, shows, figures } = await openReport(file);
    expect(await figures()).toEqual({
      Files: '4',
      Errors: '2 → 2',
      Suppressions: '2',
      'Added anys': '0',
      Typed: `${result.typedPercent}%`,
      'Run-time proof': '4 / 4',
    });
    await shows('.panel:has-text("by cause") .bar', ['Flow rejects or suppresses the line too2', 'parse-error1']);
    await shows('.panel:has-text("by folder") .bar', ['src/2', 'lib/1']);
    const widths = await page
      .locator('.panel:has-text("by folder") .length')
      .evaluateAll((bars) => bars.map((bar) => bar.getBoundingClientRect().width));
    expect(widths[0] / widths[1]).toBeCloseTo(2, 1);
    await page.click('.bar:has-text("parse-error")');
    await shows('.tree a .name', ['broken.js']);
    await shows('.row:has(.note) > .after code', ['const = ;']);
  });

  test('the tree is searched, sorted and filtered', async () => {
    const { page, shows } = await openReport(file);
    const odd = path.basename(ODD_NAME).replace('.js', '.ts');
    await shows('.tree a .name', ['broken.js', 'wide.ts', odd, 'long.ts', 'wrong.ts', 'tsconfig.json']);
    await page.getByLabel('Sort').selectOption('By work left');
    await shows('.tree a .name', ['wrong.ts', 'long.ts', 'broken.js', 'wide.ts', odd, 'tsconfig.json']);
    for (const [filter, names] of [
      ['rule:maybe-type', ['wide.ts', 'long.ts']],
      ['code:TS2322', ['wrong.ts']],
      ['code:parse-error', ['broken.js']],
      ['verdict:both reject', ['wrong.ts']],
    ] as const) {
      await page.getByLabel('Filter').selectOption(filter);
      await shows('.tree a .name', [...names]);
    }
    await page.getByLabel('Filter').selectOption('No filter');
    await page.getByLabel('Search files').fill('SRC ong.js');
    await shows('.tree a .name', ['wrong.ts', 'long.ts']);
  });

  test('a file has colours, changed words, folds, and the reason for each change', async () => {
    const { page, shows } = await openReport(file, '#file=src/long.ts');
    await shows('.before mark', ['?', 'mixed']);
    await shows('.after mark', ['| null | undefined ', 'unknown']);
    await shows('.row:has-text("take") .after .keyword', ['export', 'function']);
    await shows('.fold', ['74 unchanged lines']);
    await page.click('.row:has-text("let name") .chip');
    await shows('.inspector .chip', ['maybe-type']);
    await shows('.inspector .why', ['?T admits both null and undefined.']);
    await page.click('.fold');
    await shows(
      '.row > .after > code',
      result.changes
        .find((change) => change.path === 'src/long.js')!
        .after!.trimEnd()
        .split('\n'),
    );
  });

  test('a filter folds the rest of the file', async () => {
    const { page, shows } = await openReport(file, '#file=src/long.ts');
    await page.getByLabel('Filter').selectOption('rule:maybe-type');
    await shows('.after mark', ['| null | undefined ']);
    await page.getByText('Clear the filter').click();
    await shows('.after mark', ['| null | undefined ', 'unknown']);
  });

  test("both checkers' messages stand at their line, under its suppression", async () => {
    const { shows } = await openReport(file, '#file=src/wrong.ts');
    const row = `.row:has(> .after:has-text("const b"))`;
    await shows(`${row} .notes .before .message`, [has("Cannot assign `'b'` to `b`")]);
    await shows(`${row} .notes .after .message`, ["Type 'string' is not assignable to type 'number'."]);
    await shows('.row:has(.chip:text-is("suppression")) > .after code', [
      has('@ts-expect-error'),
      has('@ts-expect-error'),
    ]);
  });

  test('a link shows its line: of either side, folded, or below a tall one', async () => {
    for (const [hash, name] of [
      ['#file=src/long.ts&line=70', 'n68'],
      ['#file=src/long.js&old=70', 'n67'],
      ['#file=lib/wide.ts&line=2', 'n1'],
    ]) {
      const { page, shows } = await openReport(file, hash);
      await shows('.selected > .after code', [has(name)]);
      const { y } = (await page.locator('.selected').boundingBox())!;
      expect(y).toBeGreaterThan(100);
      expect(y).toBeLessThan(670);
    }
    await (await openReport(file, '#file=gone.ts')).shows('main p', ['This report has no file named gone.ts.']);
  });

  test('the keyboard reaches files, changes and messages', async () => {
    const { page, shows } = await openReport(file);
    await page.keyboard.type('/src/long\n');
    await shows('h1', ['src/long.ts']);
    await page.keyboard.type('jjjk');
    await shows('.selected .chip', ['maybe-type']);
    expect(page.url()).toMatch(/#file=src\/long.ts&line=1$/);
    await page.getByLabel('Search files').clear();
    await page.keyboard.press('Escape');
    await page.keyboard.press(']');
    await shows('h1', ['src/wrong.ts']);
    await page.keyboard.type('nnp');
    await shows('.selected > .after code', [has('const a')]);
    await page.goBack();
    await shows('h1', ['src/long.ts']);
    await page.keyboard.type('o?');
    await shows('dialog[open] h2', ['Keys']);
    await shows('h1', [path.basename(result.root)]);
  });

  test('source text and file names stay text', async () => {
    const { page, shows } = await openReport(file);
    await page.click('.tree a:has-text("50%")');
    await page.reload();
    await shows('h1', [ODD_NAME.replace('.js', '.ts')]);
    await shows('.row > .after > code', [ODD_LINE]);
    expect(await page.locator('img, b').count()).toBe(0);
  });

  test('messages stay text', async () => {
    const message = '</script><!--<script><img src=x>';
    const other = path.join(makeProject(), 'report.html');
    fs.writeFileSync(other, renderReport({ ...result, errors: [{ ...result.errors[0], message, cause: message }] }));
    await (await openReport(other, '#file=src/wrong.ts')).shows('.after .message', [message]);
  });

  test('it is light or dark as the system is, until switched', async () => {
    const { page } = await openReport(file, '', { colorScheme: 'dark' });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe('rgb(17, 20, 26)');
    await page.keyboard.press('t');
    expect(await background()).toBe('rgb(255, 255, 255)');
  });

  test('at phone width nothing scrolls sideways, and the sides are stacked', async () => {
    const { page, shows } = await openReport(file, '', { viewport: { width: 360, height: 700 } });
    const overflow = () =>
      page.evaluate(() => Math.max(document.documentElement.scrollWidth, document.querySelector('main')!.scrollWidth));
    expect(await overflow()).toBe(360);
    await page.getByRole('button', { name: 'Files', exact: true }).click();
    await page.click('.tree a:has-text("wide")');
    await shows('h1', ['lib/wide.ts']);
    expect(await overflow()).toBe(360);
    const [before, after] = await Promise.all(
      ['before', 'after'].map(async (side) => (await page.locator(`.row > .${side}:has-text("wide")`).boundingBox())!),
    );
    expect(after).toMatchObject({ x: 0, width: 360, y: before.y + before.height });
  });
});

function reportComparison(dir: string, ...args: string[]) {
  const result: CompareResult = JSON.parse(flowshift(['compare', '--format', 'json', ...args], dir).stdout);
  fs.writeFileSync(path.join(dir, 'report.html'), renderReport(result));
  return result;
}

withBrowser().describe('the other reports', () => {
  test('brand shows what it converted, refused and uncovered', async () => {
    const classes = ['A', 'B', 'C']
      .map(
        (name) =>
          `export class ${name} {\n  constructor(readonly value: ${name === 'C' ? 'number' : 'string'}) {}\n}\n`,
      )
      .join('');
    const dir = makeProject(
      {
        'ids.ts': classes,
        'main.ts': "import { A, B } from './ids';\nexport const mixed: A = new B('b');\n",
        'test.ts': "import { C } from './ids';\nexport const isC = (x: C | number) => x instanceof C;\n",
        'dto.ts': 'export class NameDto {\n  constructor(readonly value: string) {}\n}\n',
      },
      { modules: false },
    );
    flowshift(['brand', '--write', '--report', 'report.html'], dir);
    const { page, shows, figures } = await openReport(path.join(dir, 'report.html'));
    expect(await figures()).toEqual({ Files: '2', Branded: '2', 'Left as classes': '1', 'Mix-ups': '1' });
    await page.getByText('NameDto (dto.ts:1)').waitFor();
    await page.getByRole('link', { name: 'main.ts:2' }).click();
    await shows('.selected .note-head', ['TypeScriptTS2322mix-up']);
    await page.goBack();
    await page.getByRole('link', { name: 'test.ts:2' }).click();
    await shows('.selected > .after code', [has('instanceof')]);
    await shows('.selected .advice', [has('A brand does not exist at run time.')]);
  });

  test('fix shows its changes', async () => {
    const dir = makeProject(
      { 'a.ts': '// @ts-expect-error TS2322: stale\nexport const a: number = 1;\n' },
      { modules: false },
    );
    flowshift(['fix', '--report', 'report.html'], dir);
    await (
      await openReport(path.join(dir, 'report.html'), '#file=a.ts')
    ).shows('.row:has(.after.absent) .chip', ['stale-suppression']);
  });

  test('compare shows verdicts and messages', async () => {
    const dir = flowProject(
      {
        'flow/.flowconfig': '',
        'flow/a.js': "// @flow\nexport const both: number = 'a';\nexport const soft: number = 'b';\n",
        'ts/a.ts': "export const both: number = 'a';\nexport const soft: any = 'b';\n",
      },
      CLASSIC_FLOW,
    );
    reportComparison(dir);
    const { page, shows, figures } = await openReport(path.join(dir, 'report.html'));
    expect(await figures()).toEqual({ Pairs: '1', 'Both reject': '1', Declared: '0', Undeclared: '1', Stale: '0' });
    await page.click('.panel:has-text("Verdicts") .bar:has-text("only Flow rejects")');
    await shows('.row:has(> .after:has-text("const both")) .note strong', ['Agreed', 'Flow', 'TypeScript']);
    await page.keyboard.press('n');
    await shows('.selected .note strong', ['Undeclared difference', 'Flow']);
    const [flow, typescript] = await Promise.all(
      ['before', 'after'].map(async (side) => (await page.locator(`.notes > .${side}`).first().boundingBox())!),
    );
    expect(typescript).toMatchObject({ x: flow.x + flow.width, y: flow.y });
  });

  test('compare shows the share of probes that is kept, and each loss at its line', async () => {
    const code = (type: string) => `export function size(text: ${type}): number {\n  return text.length;\n}\n`;
    const dir = flowProject(
      { 'flow/.flowconfig': '', 'flow/a.js': `// @flow\n${code('string')}`, 'ts/a.ts': code('any') },
      CLASSIC_FLOW,
    );
    const result = reportComparison(dir, '--probes', '3');
    const { page, shows, figures } = await openReport(path.join(dir, 'report.html'));
    expect(parseFloat((await figures())['Safety kept'])).toBeCloseTo(100 * result.probes!.share!, 0);
    await page.click('.bar:has-text("misspelt-member")');
    const { flow, typescript } = result.probes!.lost.find(({ kind }) => kind === 'misspelt-member')!;
    await shows('.row:has(> .after:has-text("text.length")) .excerpt', [flow.planted, typescript.planted]);
  });
});
