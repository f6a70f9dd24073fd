import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { flowshift, makeProject, readTree } from '../../support/project.ts';

const FILES = {
  'ids.ts': '\uFEFFexport class A {\r\n\tconstructor(readonly value: string) {}\r\n}\r\nexport class B {\r\n\tconstructor(readonly value: string) {}\r\n}\r\n',
  'main.ts': "import { A, B } from './ids';\nexport const a = new A('a'), old: number = 'wrong';\nexport const mixed: A = new B('b');\n",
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
  const only = (files: typeof FILES) => JSON.parse(flowshift(['brand', '--only', 'A', '--format', 'json'], project(files)).stdout);
  expect(only({ ...FILES, 'main.ts': '' }).converted).toMatchObject([{ name: 'A' }]);
  expect(only(FILES)).toMatchObject({ converted: [], refused: [{ name: 'A', reasons: [{ code: 'brand-structural', line: 3 }] }] });
});

test('bad input exits 2 and writes nothing', () => {
  const files = { ...FILES, 'main.ts': 'const = ;' };
  const dir = project(files);
  expect(flowshift(['brand', '--write'], dir)).toMatchObject({ status: 2, stderr: expect.stringContaining('main.ts:1:7') });
  expect(readTree(dir)).toEqual(files);
  expect(flowshift(['brand', '--only', 'C'], project())).toMatchObject({ status: 2, stderr: expect.stringContaining('no wrapper class named C') });
});
