import { expect, test } from 'vitest';
import { convert, convertText } from '../../index.ts';
import { git, startHistory } from '../support/history.ts';
import { flowshift, makeProject, readTree } from '../support/project.ts';

const TYPESCRIPT = `export type Label = { readonly text: string; done: Function; result: string | void };
export const first = (labels: Array<Label>) => labels.at(0)! as Label;
`;

test('Flow in a .ts file is converted under the same name, and its TypeScript stays', () => {
  const flow = `export function take(amount: ?number, all: mixed): number {
  return (all: any);
}
export type Amounts = $ReadOnlyArray<number>;
`;
  const dir = startHistory(makeProject({ 'package.json': '{}', 'index.ts': TYPESCRIPT + flow }, { modules: false }));
  const { status, stdout } = flowshift(['convert', 'index.ts', '--write', '--git'], dir);
  expect([status, stdout.split('\n')[0]]).toEqual([0, 'Converted 1 file.']);
  expect(readTree(dir)['index.ts'])
    .toBe(`${TYPESCRIPT}export function take(amount: number | null | undefined, all: unknown): number {
  return all as any;
}
export type Amounts = ReadonlyArray<number>;
`);
  expect(git(dir, 'ls-files')).not.toContain('.ts.ts');
  expect(stdout).toContain(`echo ${git(dir, 'rev-parse', 'HEAD')} >> .git-blame-ignore-revs`);
});

test('a .ts file without Flow is left alone', async () => {
  const dir = makeProject({ 'index.ts': TYPESCRIPT }, { modules: false });
  expect(await convert([`${dir}/index.ts`], { write: true })).toMatchObject({ changes: [], failed: [] });
});

test('with JSX it becomes a .tsx file', () => {
  expect(convertText('const tag = (name: ?string) => <b />;\n', 'tag.ts').file).toBe('tag.tsx');
});
