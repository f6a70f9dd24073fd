import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import type { FileChange } from '../../project/changes.ts';
import { writeChanges } from '../../project/writer.ts';
import { formatPatch } from '../../report/patch.ts';
import { makeProject, readTree } from '../support/project.ts';

const change = (path: string, before: string | null, after: string | null, more = {}): FileChange => ({
  path,
  newPath: path,
  before,
  after,
  bom: false,
  rules: [],
  ...more,
});

const CHANGES = [
  change('edit.ts', 'a\nb\n', 'a\nc\n'),
  change('same.ts', 'a\n', 'a\n'),
  change('moved.js', 'a\n', 'a\n', { newPath: 'moved.ts' }),
  change('my dir/café au lait.js', 'a\n', 'b\n', { newPath: 'my dir/café au lait.ts' }),
  change('only moved é.js', 'a\n', 'a\n', { newPath: 'only moved é.ts' }),
  change('say "hi"\t.ts', 'a\n', 'b\n'),
  change('new/file.ts', null, 'a\n'),
  change('empty.ts', null, ''),
  change('gone.ts', 'a\n', null),
  change('bom.ts', 'a\nb\n', 'c\nb\n', { bom: true }),
  change('crlf.ts', 'a\r\nb\r\n', 'a\r\nc\r\n'),
  change('unended.ts', 'a\nb', 'c\nb'),
  change('ended.ts', 'a', 'a\n'),
];

test('git apply gives the tree that writing gives', () => {
  const files = Object.fromEntries(
    CHANGES.filter((each) => each.before !== null).map((each) => [each.path, (each.bom ? '\uFEFF' : '') + each.before]),
  );
  const [patched, written] = [makeProject(files, { modules: false }), makeProject(files, { modules: false })];
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: patched, input: formatPatch(CHANGES, false) });
  writeChanges(written, CHANGES);
  expect(readTree(patched)).toEqual(readTree(written));
});

test('colours added and removed lines on request', () => {
  expect(formatPatch([CHANGES[0]], true)).toContain('\u001B[31m-b\u001B[39m\n\u001B[32m+c\u001B[39m\n');
});
