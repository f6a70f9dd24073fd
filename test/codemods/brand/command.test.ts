import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { migrated } from '../../support/migrated.ts';
import { flowshift, makeProject, readTree } from '../../support/project.ts';

const FILES = {
  'ids.ts':
    '\uFEFFexport class A {\r\n\tconstructor(readonly value: string) {}\r\n}\r\nexport class B {\r\n\tconstructor(readonly value: string) {}\r\n}\r\n',
  'main.ts':
    "import { A, B } from './ids';\nexport const a = new A('a'), old: number = 'wrong';\nexport const mixed: A = new B('b');\n",
};
const project = (files = FILES) => makeProject(files, { modules: false });

test('the dry run prints the patch that --write applies, and lists only new errors', () => {
  const [patched, written] = [project(), project()];
  const dry = flowshift(['brand'], patched);
  expect(readTree(patched)).toEqual(FILES);
  expect(dry.status).toBe(1);
  expect(dry.stderr.match(/\S+ TS\d+/g)).toEqual(['main.ts:3:14: TS2322']);
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: patched, input: dry.stdout });
  flowshift(['brand', '--write'], written);
  expect(readTree(patched)).toEqual(readTree(written));
  expect(readTree(written)['ids.ts']).toMatch(/^\uFEFFexport type A.*\r\nexport const A = \{\r\n\twrap/);
});

test('--only selects, but not one side of a mix-up', () => {
  const only = (files: typeof FILES) =>
    JSON.parse(flowshift(['brand', '--only', 'A', '--format', 'json'], project(files)).stdout);
  expect(only({ ...FILES, 'main.ts': '' }).converted).toMatchObject([{ name: 'A' }]);
  expect(only(FILES)).toMatchObject({
    converted: [],
    refused: [{ name: 'A', reasons: [{ code: 'brand-structural', line: 3 }] }],
  });
});

test('bad input exits 2 and writes nothing', () => {
  const files = { ...FILES, 'main.ts': 'const = ;' };
  const dir = project(files);
  expect(flowshift(['brand', '--write'], dir)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('main.ts:1:7'),
  });
  expect(readTree(dir)).toEqual(files);
  expect(flowshift(['brand', '--only', 'C'], project())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no wrapper class named C'),
  });
});

test('--ignore leaves files alone, with their classes and the classes that they would have to follow', () => {
  const files = {
    'ids.ts': FILES['ids.ts'],
    'base.ts':
      'export class Base<T> {\n  static wrap<U>(inner: U): U { return inner; }\n  static unwrap<U>(outer: U): U { return outer; }\n}\n',
    'tag.ts': "import { Base } from './base';\nexport class Tag extends Base<string> {}\n",
    'vendor/use.ts':
      "import { A, type B } from '../ids';\nexport { Base } from '../base';\nexport const a = new A('a');\nexport let b: B;\nexport class C {\n  constructor(readonly value: number) {}\n}\n",
    'vendor/broken.ts': 'const = ;',
  };
  const dir = makeProject(files, { modules: false });
  const result = JSON.parse(flowshift(['brand', '--write', '--ignore', 'vendor', '--format', 'json'], dir).stdout);
  expect(result).toMatchObject({
    changes: [{ path: 'ids.ts' }, { path: 'tag.ts' }],
    converted: [{ name: 'B' }, { name: 'Tag' }],
    refused: [{ name: 'A', reasons: [{ code: 'brand-ignored', file: 'vendor/use.ts', line: 3 }] }],
    mixUps: [],
  });
  expect(readTree(dir)).toEqual({
    ...files,
    'ids.ts': result.changes[0].after.replace(/^/, '\uFEFF'),
    'tag.ts': result.changes[1].after,
  });
});

test('--write wants a clean git tree unless forced, and --git commits', () => {
  const dir = project();
  const git = (...args: string[]) => execFileSync('git', args, { cwd: dir, encoding: 'utf8' });
  for (const args of [
    'init -q',
    'config user.name test',
    'config user.email test@example.com',
    'add ids.ts',
    'commit -qm start',
  ])
    git(...args.split(' '));
  expect(flowshift(['brand', '--write'], dir)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('uncommitted changes (main.ts)'),
  });
  flowshift(['brand', '--write', '--force', '--git'], dir);
  expect(git('log', '--format=%s')).toBe('Turn wrapper classes into branded types\nstart\n');
  expect(git('status', '--porcelain')).toBe('');
});

test('the summary names each file that changes', () => {
  const files = {
    'base.ts':
      'export class Base<T> {\n  static wrap<U>(inner: U): U { return inner; }\n  static unwrap<U>(outer: U): U { return outer; }\n}\n',
    'tag.ts': "import { Base } from './base';\nexport class Tag extends Base<string> {}\n",
    ...FILES,
  };
  const { stdout } = flowshift(['brand', '--write', '--suppress'], project(files));
  expect(stdout).toContain('base.ts: deleted');
  expect(stdout).toContain('main.ts: uses follow a converted class; mix-ups are marked');
  expect(stdout).toMatch(/ids\.ts:1[^]*tag\.ts:2[^]*Changed 4 files/);
});

test('migrate keeps a base that the package exports', async () => {
  const files = {
    'src/index.js': "// @flow\nexport { Base } from './base';\nexport { Tag } from './tag';\n",
    'src/base.js':
      '// @flow\nexport class Base<T> {\n  static wrap(inner: T): this { return (inner: any); }\n  static unwrap(outer: this): T { return (outer: any); }\n}\n',
    'src/tag.js': "// @flow\nimport { Base } from './base';\nexport class Tag extends Base<string> {}\n",
  };
  const withManifest = (manifest: object) => migrated({ ...files, 'package.json': JSON.stringify(manifest) });
  const { tree } = await withManifest({ name: 'tags', main: 'lib/index.js' });
  expect(tree['src/tag.ts']).toContain('export type Tag');
  expect(tree['src/base.ts']).toContain('export class Base');
  expect(tree['src/index.ts']).toContain("export { Base } from './base';");
  expect((await withManifest({ name: 'tags', private: true })).tree['src/base.ts']).not.toContain('class Base');
});
