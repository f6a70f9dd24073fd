import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkFlow } from '../../checkers/flow.ts';
import { migrate } from '../../index.ts';
import { CLASSIC_FLOW, flowProject, migrated, tscErrors } from '../support/migrated.ts';
import { readTree } from '../support/project.ts';
import { runTypeScript } from '../support/run-code.ts';

// Each fixture is Flow code whose wrong lines end in `// rejected`. Its TypeScript stands beside it.
const FIXTURES = path.join(import.meta.dirname, 'fixtures');
const isOutput = (file: string) => /\.tsx?$|^tsconfig\.json$/.test(file);
const inputsOf = (set: string) =>
  Object.fromEntries(Object.entries(readTree(path.join(FIXTURES, set))).filter(([file]) => !isOutput(file)));
const marked = (tree: Record<string, string>) =>
  Object.entries(tree)
    .flatMap(([file, text]) =>
      text.split('\n').flatMap((line, index) => (line.endsWith('// rejected') ? `${file}:${index + 1}` : [])),
    )
    .toSorted();
const places = (errors: { file: string; line: number }[]) =>
  [...new Set(errors.map(({ file, line }) => `${file}:${line}`))].toSorted();

describe.each([
  ['cases', CLASSIC_FLOW],
  ['declarations', 'flow-bin'],
  ['classic', CLASSIC_FLOW],
  ['modern', 'flow-bin'],
  ['wrappers', CLASSIC_FLOW],
])('%s', (set, flow) => {
  const inputs = inputsOf(set);
  let dir: string;
  beforeAll(async () => {
    dir = flowProject(inputs, flow);
    expect((await migrate(dir, { write: true, suppress: false, flow: set !== 'declarations' })).failed).toEqual([]);
  });

  test('the output is as expected', async () => {
    const outputs = Object.entries(readTree(dir)).filter(([file]) => isOutput(file));
    for (const [file, text] of outputs) await expect(text).toMatchFileSnapshot(path.join(FIXTURES, set, file));
    expect(
      Object.keys(readTree(path.join(FIXTURES, set))).filter((file) => isOutput(file) && !(file in readTree(dir))),
    ).toEqual([]);
  });

  test('TypeScript rejects the marked lines and no others', () => {
    expect(marked(readTree(dir))).toHaveLength(marked(inputs).length);
    expect(places(tscErrors(dir))).toEqual(marked(readTree(dir)));
  });
});

test('wrapper classes that became brands run as before', async () => {
  const inputs = inputsOf('wrappers');
  const { dir, result } = await migrated(inputs);
  expect(result.proof).toMatchObject({
    same: 0,
    lowered: [],
    unproved: [],
    branded: ['main.js', 'sku.js', 'wrapper.js'],
  });
  expect(runTypeScript(dir, 'main.ts')).toBe(inputs['expected.txt']);
});

test.each([
  ['classic', CLASSIC_FLOW],
  ['modern', 'flow-bin'],
])('the marks in %s are what the real Flow rejects', async (set, flow) => {
  const inputs = inputsOf(set);
  expect(places((await checkFlow(flowProject(inputs, flow))).errors)).toEqual(marked(inputs));
});
