// Seeded programs mix what a repair may clear with real mistakes that look the same to TypeScript.
import { expect, test } from 'vitest';
import { checkFlow } from '../../../checkers/flow.ts';
import { convert, migrate } from '../../../index.ts';
import { flowProject, tscErrors } from '../../support/migrated.ts';
import { readTree } from '../../support/project.ts';

const FILES = 6;
const FUNCTIONS = 12;

const PRELUDE = `// @flow
declare function text(value: string): void;
declare function count(value: number): void;
declare function pair(first: string, second: number): void;
`;
const PARAMETERS = 'all: Array<string>, maybe: ?string, either: string | number, box: {| inner: ?string |}';

/** Each starts `x`, in a way that some repair would like to change. */
const STARTS = [
  'const x = all.pop();',
  'const x = maybe;',
  'const x = either;',
  'const x = box.inner;',
  "const x = all.length > 0 ? 3 : '12';",
  "let x = null;\nx = 'a';\nall.forEach(() => { x = 1; });",
  'let x;\nall.forEach((item) => { x = item; });',
  "const list = [];\nlist.push('a');\nlist.push(either);\nconst x = list[0];",
  "const grown = {};\ngrown.name = 'a';\nconst x = grown.name;",
  'const same = (value) => value;\nconst x = same(maybe);',
];
const USES = [
  'text(x);',
  'count(x);',
  'parseFloat(x);',
  'x.length;',
  'x.toFixed(1);',
  'x.missing();',
  'pair(x);',
  'pair(\nx,\n1,\n);',
  'x\n.trim();',
  '// $FlowFixMe\ncount(x);',
];

function randomFrom(seed: number) {
  let state = seed;
  return <Item>(items: Item[]): Item => {
    state = (state * 48_271) % 2_147_483_647;
    return items[state % items.length];
  };
}

/** A comment at the end of each line names it, wherever the migration moves it. */
function program(pick: ReturnType<typeof randomFrom>): string {
  const functions = Array.from({ length: FUNCTIONS }, (_, index) => {
    const body = [pick(STARTS), pick(USES), pick(USES), pick(USES)].join('\n');
    return `export function f${index}(${PARAMETERS}): void {\n${body}\n}\n`;
  });
  const lines = (PRELUDE + functions.join('')).split('\n');
  return lines.map((line, index) => (/^(\/\/|$)/.test(line) ? line : `${line} // L${index + 1}`)).join('\n');
}

function placesOf(errors: { file: string; line: number }[], dir: string): Set<string> {
  const tree = readTree(dir);
  const nameOf = (file: string, line: number) => /L\d+$/.exec(tree[file].split('\n')[line - 1])?.[0];
  return new Set(errors.map(({ file, line }) => `${file.replace(/\.\w+$/, '')}:${nameOf(file, line)}`));
}

test("a fix that changes an inferred result does not clear Flow's error in another file", async () => {
  const files = {
    '.flowconfig': '',
    'a.js':
      "// @flow\nlet seen: string = '';\nexport function last(all: Array<string>) {\n  return (seen = all.pop());\n}\n",
    'b.js': "// @flow\nimport { last } from './a';\n// $FlowFixMe\nlast([]).trim();\n",
    'c.js': '// @flow\nexport const one = 1;\n',
    'd.js': '// @flow\nexport const two = 2;\n',
  };
  const { errors } = await migrate(flowProject(files, 'flow-bin-0.100'));
  expect(errors.filter(({ file }) => file === 'b.ts')).toMatchObject([{ flow: 'rejected' }]);
});

test.each([
  [1, 'flow-bin-0.100'],
  [2, 'flow-bin-0.142'],
  [3, 'flow-bin'],
  [4, 'flow-bin'],
])('seed %i, %s: no repair clears an error on a line that Flow rejects', async (seed, flow) => {
  const pick = randomFrom(seed * 7919);
  const programs = Array.from({ length: FILES }, (_, index) => [`p${index}.js`, program(pick)]);
  const files = { '.flowconfig': '', ...Object.fromEntries(programs) };
  const [converted, repaired] = [flowProject(files, flow), flowProject(files, flow)];

  const rejected = placesOf((await checkFlow(converted)).errors, converted);
  await convert([converted], { write: true });
  const raised = [...placesOf(tscErrors(converted), converted)];
  const result = await migrate(repaired, { write: true });
  const left = placesOf(result.errors, repaired);

  const shared = raised.filter((place) => rejected.has(place));
  expect(shared.filter((place) => !left.has(place))).toEqual([]);
  // The property would hold of itself with no shared errors, or with no repairs.
  expect(shared.length).toBeGreaterThan(50);
  expect(raised.filter((place) => !left.has(place))).not.toEqual([]);
});
