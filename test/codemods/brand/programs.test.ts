// Whole programs, each with its own configuration, are compiled and run before and after.
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { brand } from '../../../index.ts';
import { brandSummary } from '../../../report/brand.ts';
import { makeProject, readTree, REPO } from '../../support/project.ts';
import { filesOf, fixture, namesIn } from './fixture.ts';

const TSCONFIG = JSON.stringify({ compilerOptions: { strict: true, target: 'es2022', types: [] } });
const BUILD = '--module commonjs --moduleResolution bundler --noEmit false --allowJs --rootDir . --outDir .out';

function compileAndRun(dir: string) {
  const tsc = path.join(REPO, 'node_modules/.bin/tsc');
  const { stdout } = spawnSync(tsc, [...BUILD.split(' '), '--pretty', 'false'], { cwd: dir, encoding: 'utf8' });
  return {
    errors: [...stdout.matchAll(/^(?:(.+)\((\d+),\d+\): )?error/gm)].map(([, file, line]) => `${file}:${line}`),
    printed: execFileSync(process.execPath, ['.out/main.js'], { cwd: dir, encoding: 'utf8' }),
    emitted: readTree(path.join(dir, '.out')),
  };
}

const CASES = [
  ...namesIn('programs').map((name) => [name, name, { aliases: name.includes('alias') }] as const),
  ['aliases.opaque', 'aliases', { aliases: true, opaque: true }],
  ['aliases.only', 'aliases', { aliases: true, only: ['UserId', 'OrderId', 'Checked'] }],
  ['assertions.kept', 'assertions', { keepClasses: true }],
] as const;
/** Between them these have every form of brand, which a second run must leave alone. */
const RUN_TWICE = ['people-write', 'taken-back', 'aliases', 'aliases.opaque'];

test.each(CASES)('%s', async (title, name, options) => {
  const files = { 'tsconfig.json': TSCONFIG, ...Object.fromEntries(filesOf('programs', name)) };
  const dir = makeProject(files, { modules: false });
  const before = compileAndRun(dir);
  const result = await brand(dir, { write: true, ...options });
  const after = compileAndRun(dir);

  const texts = result.changes.map((change) => `// file: ${change.path}\n${change.after}`);
  await expect([brandSummary(result), ...texts].join('\n')).toMatchFileSnapshot(fixture('programs', `${title}.txt`));
  const marked = Object.entries(readTree(dir)).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => (line.endsWith('// rejected') ? `${file}:${index + 1}` : [])),
  );
  expect(before.errors).toEqual([]);
  expect(after.errors).toEqual(marked);
  expect(result.mixUps.map(({ file, line }) => `${file}:${line}`)).toEqual(marked);
  expect(before.printed).not.toBe('');
  expect(after.printed).toBe(before.printed);
  if (result.converted.length + result.casts.length === 0) expect(after.emitted).toEqual(before.emitted);
  if (RUN_TWICE.includes(title)) expect((await brand(dir, options)).changes).toEqual([]);
});
