import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { migrate, rebase, sync, type RebaseResult } from '../../index.ts';
import { graft, typesOnly } from '../../migrate/rebase/graft.ts';
import { faultFiles } from '../support/fixture.ts';
import { change, commit, git, startHistory, tryGit } from '../support/history.ts';
import { CLASSIC_FLOW, flowProject, tscErrors } from '../support/migrated.ts';
import { flowshift, makeProject, readTree } from '../support/project.ts';

const COLLEAGUE = ['--author=Zoë Colleague <zoe@example.com>', '--date=2020-01-02T03:04:05+01:00'];

const STOCK = `// @flow

export const LIMIT = 10;

export function countOf(counts: Map<string, number>, name: string): number {
  if (!counts.has(name)) return 0;
  const found = { count: counts.get(name) };
  if (found.count == null) return 0;
  return [1].map((step) => step + 1)[0] + found.count;
}

export function last(names: Array<string>): string {
  return names.pop().toUpperCase();
}

export const UNIT = 'kg';
`;

/** The migration changes the line below the version. */
const MANIFEST = '{\n  "version": "1.0.0",\n  "scripts": { "flow": "flow check" }\n}\n';

const read = (dir: string, file: string) => fs.readFileSync(path.join(dir, file), 'utf8');
const filesOf = (dir: string, revision: string) => git(dir, 'show', '--format=', '--name-status', revision).split('\n');
const changedLines = (dir: string, revision: string) =>
  git(dir, 'show', '--format=', '--unified=0', revision).match(/^[+-](?![+-]).*/gm);
const authorship = (dir: string, range: string) => git(dir, 'log', '--format=%an %ae %aI %B', range);

function project(files: Record<string, string>) {
  const dir = startHistory(flowProject({ '.flowconfig': '', 'package.json': '{}\n', ...files }, CLASSIC_FLOW));
  // Each check would read these.
  fs.rmSync(path.join(dir, 'node_modules/@types'), { recursive: true });
  git(dir, 'switch', '--quiet', '--create', 'feature');
  return dir;
}

async function onMain(dir: string, work: () => Promise<unknown>) {
  git(dir, 'switch', '--quiet', 'main');
  await work();
  git(dir, 'switch', '--quiet', 'feature');
}

describe('a branch across a migration in two commits', () => {
  const { 'colleague.patch': patch, ...sources } = faultFiles('colleague-branch');
  let dir: string;
  let oldHead: string;
  let result: RebaseResult;
  beforeAll(async () => {
    dir = project({
      ...sources,
      'package.json': MANIFEST,
      'src/plain.js': 'export const half = 0.5;\n',
      'src/wrong.js': "// @flow\nexport const one: number = 'one';\n",
      'src/stock.js': STOCK,
      'src/old.js': '// @flow\nexport const old: ?number = 1;\n',
    });
    git(dir, 'apply', path.join(makeProject({ patch }, { modules: false }), 'patch'));
    commit(dir, 'Add shelves\n\n# A body that looks like a comment\n', {}, ...COLLEAGUE);
    commit(dir, 'Whisper\n', { 'src/stock.js': ['toUpperCase', 'toLowerCase'] }, ...COLLEAGUE);
    const first = 'export function first(names: Array<string>): string {\n  return names.shift();\n}\n\n';
    commit(dir, 'Add first\n', { 'src/stock.js': ['export const UNIT', `${first}export const UNIT`] });
    commit(dir, 'Rename its parameter\n', {
      'src/stock.js': [first, first.replaceAll('names', 'all')],
      '.flowconfig': '[options]\n',
    });
    commit(dir, 'Tidy\n', {
      'src/old.js': null,
      'src/shelves.js': read(dir, 'src/shelf.js'),
      'src/shelf.js': null,
      'src/__tests__/shelf-test.js': ['../shelf', '../shelves'],
      'NOTES.md': 'Hi\n',
      'src/plain.js': ['half = 0.5', 'half: ?number = 0.5'],
      'src/wrong.js': ["'one'", '1'],
      'package.json': ['1.0.0', '1.1.0'],
    });
    oldHead = git(dir, 'rev-parse', 'HEAD');
    await onMain(dir, async () => {
      commit(dir, 'Change the unit', { 'src/stock.js': ['LIMIT = 10', 'LIMIT = 15'] });
      await migrate(dir, { write: true, git: true });
      git(dir, 'mv', 'src/stock.ts', 'src/counts.ts');
      commit(dir, 'Raise the limit', {
        'src/counts.ts': ['LIMIT = 15', 'LIMIT = 20'],
        'src/wrong.ts': [/.*@ts-expect-error.*\n/.exec(read(dir, 'src/wrong.ts'))![0], ''],
      });
    });
    result = await rebase('main', { dir, write: true });
  });

  test('keeps each commit, with its author, its date and its message', () => {
    expect(result.commits.flatMap(({ conflicts }) => conflicts)).toEqual([]);
    expect(authorship(dir, 'main..feature')).toBe(authorship(dir, `main..${oldHead}`));
    expect(git(dir, 'status', '--short', '--branch')).toBe('## feature');
    expect(git(dir, 'rev-parse', result.backup!)).toBe(oldHead);
  });

  test('converts new files and new lines', () => {
    expect(filesOf(dir, 'HEAD~4')).toEqual(['A\tsrc/__tests__/shelf-test.ts', 'M\tsrc/index.ts', 'A\tsrc/shelf.ts']);
    expect(read(dir, 'src/index.ts')).toContain('take(amount?: number | null): ReadonlyArray<number> {');
    expect(read(dir, 'src/index.ts')).toContain('readonly note?: string | null');
  });

  test("keeps the migration's repair on a line that the author changed, in a file that has moved since", () => {
    expect(changedLines(dir, 'HEAD~3')).toEqual([
      '-  return names.pop()!.toUpperCase();',
      '+  return names.pop()!.toLowerCase();',
    ]);
    expect(read(dir, 'src/counts.ts')).toContain('LIMIT = 20');
  });

  test('repairs a new line in its own commit, and meets that repair in the next', () => {
    expect(changedLines(dir, 'HEAD~2')).toContain('+  return names.shift()!;');
    expect(changedLines(dir, 'HEAD~1')).toEqual([
      '-export function first(names: Array<string>): string {',
      '-  return names.shift()!;',
      '+export function first(all: Array<string>): string {',
      '+  return all.shift()!;',
    ]);
    expect(result.commits[3].dropped).toEqual(['.flowconfig']);
  });

  test('carries renames, deletions and other files', () => {
    expect(filesOf(dir, 'HEAD')).toEqual([
      'A\tNOTES.md',
      'M\tpackage.json',
      'M\tsrc/__tests__/shelf-test.ts',
      'D\tsrc/old.ts',
      'D\tsrc/plain.js',
      'A\tsrc/plain.ts',
      'R100\tsrc/shelf.ts\tsrc/shelves.ts',
      'M\tsrc/wrong.ts',
    ]);
    expect(JSON.parse(read(dir, 'package.json'))).toEqual({ version: '1.1.0', scripts: { typecheck: 'tsc' } });
  });

  test('then has nothing to carry', () => {
    expect(flowshift(['rebase', 'main'], dir).stdout).toBe('Nothing to carry: this branch holds all of main.\n');
  });
});

describe('a real conflict, with a squashed migration', () => {
  let dir: string;
  let oldHead: string;
  beforeAll(async () => {
    dir = project({ 'stock.js': STOCK });
    commit(dir, 'Whisper\n', { 'stock.js': ['toUpperCase', 'toLowerCase'] }, ...COLLEAGUE);
    commit(dir, 'Lower the limit\n', { 'stock.js': ['LIMIT = 10', 'LIMIT: ?number = 5'] }, ...COLLEAGUE);
    commit(dir, 'Weigh in grams\n', { 'stock.js': ["UNIT = 'kg'", "UNIT: mixed = 'g'"] }, ...COLLEAGUE);
    commit(dir, 'Add a note\n', { 'note.js': '// @flow\nexport type Note = {| +text: string |};\n' }, ...COLLEAGUE);
    oldHead = git(dir, 'rev-parse', 'HEAD');
    await onMain(dir, async () => {
      await migrate(dir, { write: true, flow: false });
      commit(dir, 'Migrate, and raise the limit', { 'stock.ts': ['LIMIT = 10', 'LIMIT = 20'] });
      commit(dir, 'Weigh in tons', { 'stock.ts': ["'kg'", "'t'"] });
    });
  });

  test('a dry run names each conflict, and writes nothing', () => {
    const state = () => [git(dir, 'for-each-ref'), git(dir, 'count-objects'), readTree(dir)];
    const before = state();
    const { status, stdout } = flowshift(['rebase', 'main'], dir);
    expect(stdout).toContain('Dry run: would carry 4 commits onto main; 2 need a hand.');
    expect(stdout).toMatch(/Lower the limit .*\n +conflict in stock\.ts\n.*Weigh in grams .*\n +conflict in stock\.ts/);
    expect([status, state()]).toEqual([1, before]);
  });

  test('git aborts it', () => {
    expect(flowshift(['rebase', 'main', '--write'], dir).status).toBe(1);
    git(dir, 'rebase', '--abort');
    expect([git(dir, 'rev-parse', 'feature'), git(dir, 'status', '--short', '--branch')]).toEqual([
      oldHead,
      '## feature',
    ]);
  });

  test('git continues it, and skips a commit', () => {
    expect(flowshift(['rebase', 'main', '--write'], dir).stdout).toContain('stopped at a conflict; 2 more to come');
    const [conflict] = /<{7}[^]*>{7}.*/.exec(read(dir, 'stock.ts'))!;
    expect(conflict).toMatch(/LIMIT = 20;\n={7}\nexport const LIMIT: number \| null \| undefined = 5;\n/);
    change(dir, { 'stock.ts': [conflict, 'export const LIMIT: number = [12].pop();'] });
    git(dir, 'add', 'stock.ts');
    tryGit(dir, 'rebase', '--continue');
    expect(read(dir, 'stock.ts')).toMatch(/UNIT = 't';\n={7}\nexport const UNIT: unknown = 'g';/);
    expect(tryGit(dir, 'rebase', '--skip').status).toBe(0);

    expect(git(dir, 'log', '--format=%an: %s', 'main..feature').split('\n')).toEqual([
      'Zoë Colleague: Add a note',
      'Zoë Colleague: Lower the limit',
      'Zoë Colleague: Whisper',
    ]);
    expect(git(dir, 'status', '--short', '--branch')).toBe('## feature');
    expect(read(dir, 'note.ts')).toBe('export type Note = { readonly text: string };\n');
    expect(tscErrors(dir)).toEqual([]);
  });
});

test('between stages, each file keeps the language of its folder, and the border is renewed', async () => {
  const dir = project({
    'core/price.js': '// @flow\nexport const price = (cents: number): number => cents / 100;\n',
    'core/types.js.flow': '// @flow\nexport type Cents = number;\n',
    'app/paid.js': "// @flow\nimport type { Cents } from '../core/types';\nexport const paid: Cents = 1;\n",
    'app/cart.js': "// @flow\nimport { price } from '../core/price';\nexport const total: number = price(1);\n",
  });
  commit(dir, 'Add tax', {
    'core/price.js': ['/ 100;\n', '/ 100;\nexport const tax = (rate: ?number): number => rate ?? 0;\n'],
    'core/types.js.flow': ['number', '?number'],
    'core/round.js': '// @flow\nexport const round = (amount: ?number): number => Math.round(amount ?? 0);\n',
    'app/bill.js': "// @flow\nimport { tax } from '../core/price';\nexport const bill: number = tax(1);\n",
  });
  await onMain(dir, () => migrate(path.join(dir, 'core'), { write: true, git: true, flow: false }));
  const { errors } = await rebase('main', { dir, write: true });
  expect(filesOf(dir, 'HEAD')).toEqual([
    'A\tapp/bill.js',
    'M\tcore/price.js.flow',
    'M\tcore/price.ts',
    'A\tcore/round.ts',
    'M\tcore/types.d.ts',
    'M\tcore/types.js.flow',
  ]);
  expect([errors, (await sync(dir)).changes]).toEqual([[], []]);
});

test('an error that was there stays, one in another file is listed, and Flow that does not parse conflicts', async () => {
  const dir = project({
    'a.js': "// @flow\nexport const wrong: number = 'one';\n\n\nexport const size = (): number => 1;\n",
    'b.js': "// @flow\nimport { size } from './a';\nexport const twice: number = size();\n",
    'c.js': '// @flow\nexport const c = 1;\n',
  });
  commit(dir, 'Spell the size', { 'a.js': ['number => 1;', "string => 'one';\nexport const bad: string = 2;"] });
  await onMain(dir, () => migrate(dir, { write: true, git: true, flow: false, suppress: false }));
  const { errors } = await rebase('main', { dir, write: true });
  expect(filesOf(dir, 'HEAD')).toEqual(['M\ta.ts']);
  expect(read(dir, 'a.ts').match(/@ts-expect-error.*\n.*/g)).toEqual([expect.stringContaining('export const bad')]);
  expect(errors).toMatchObject([{ file: 'b.ts', line: 2 }]);

  git(dir, 'switch', '--quiet', '--create', 'unfinished', 'main~2');
  commit(dir, 'Unfinished', { 'c.js': ['1;', '1;\nconst d: ?number = ;'] });
  const [unfinished] = (await rebase('main', { dir })).commits;
  expect(unfinished).toMatchObject({
    conflicts: ['c.ts'],
    diagnostics: [{ code: 'parse-error', file: 'c.js', line: 3 }],
  });
});

test('it refuses an unknown commit, and to write over uncommitted changes', () => {
  const dir = project({ 'a.js': '// @flow\n' });
  expect(flowshift(['rebase', 'nowhere'], dir)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no commit nowhere'),
  });
  change(dir, { 'a.js': '// @flow strict\n' });
  expect(flowshift(['rebase', 'main', '--write'], dir).stderr).toContain('uncommitted changes (a.js)');
});

describe('repairs on a changed text', () => {
  const grafted = (plain: string, repaired: string, changed: string) => graft('a.ts', { plain, repaired }, changed);

  test('a suppression stays with its line, and goes with it', () => {
    const [plain, repaired] = ['a();\nb();\n', 'a();\n// @ts-expect-error\nb();\n'];
    expect(grafted(plain, repaired, 'a();\nc();\nb();\n').text).toBe('a();\nc();\n// @ts-expect-error\nb();\n');
    expect(grafted(plain, repaired, 'a();\n').text).toBe('a();\n');
  });

  test('half a cast is not kept', () => {
    const { text } = grafted('f(\n  1,\n).x;\n', '(f(\n  1,\n) as X).x;\n', 'g(\n  1,\n).x;\n');
    expect(text).toBe('g(\n  1,\n).x;\n');
  });

  test('a type that both replaced is named', () => {
    const result = grafted('let a: Id;\n', 'let a: Key;\n', 'let a: Name;\n');
    expect(result).toEqual({ text: 'let a: Name;\n', overridden: ['let a: Key;'] });
  });

  test('a change to what runs is no repair', () => {
    const { repaired } = typesOnly('a.ts', { plain: 'a(1);\nb(c);\n', repaired: 'a(2);\nb(c!);\n' });
    expect(repaired).toBe('a(1);\nb(c!);\n');
  });
});
