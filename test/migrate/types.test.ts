// Small inputs whose correct lines were once suppressed, or whose wrong ones passed.
import path from 'node:path';
import { expect, test } from 'vitest';
import { migratedFault } from '../support/fixture.ts';
import { migrated, tscErrors } from '../support/migrated.ts';
import { readTree, REPO } from '../support/project.ts';

/** The text of each line that has an error, suppressed or not. */
const errorLines = ({ result, tree }) => result.errors.map(({ file, line }) => tree[file].split('\n')[line - 1].trim());

test.each(['jsx-pragma-own-factory', 'legacy-decorators'])('%s: only the wrong line is rejected', async (name) => {
  expect(errorLines(await migratedFault(name))).toEqual([expect.stringMatching(/\/\/ rejected$/)]);
});

test('an import in a comment type keeps its meaning', async () => {
  const { tree } = await migratedFault('comment-import-captures-dom-global', { flow: false });
  expect(tree['slot.ts']).toContain("import type { Range } from './range';");
});

test('a module that passes on a global compiles without skipLibCheck', async () => {
  expect(tscErrors((await migratedFault('libdef-typeof-self', { flow: false })).dir)).toEqual([]);
});

const REPAIRED = {
  'a function that gives nothing': [
    'function fail(why: string) {}\nexport const parse = (): ?number => fail("no");',
    'function fail(why: string): undefined {}',
  ],
  'a callback that gives nothing': [
    'type Step = () => number | void;\nfunction log() {}\nexport const step: Step = log;',
    'type Step = () => number | void;',
  ],
  'an array that grows': [
    "export function list(n: number) {\n  const parts = ['size'];\n  parts.push(n);\n  return parts;\n}",
    'const parts: Array<string | number>',
  ],
  'a fold': [
    'export const names = (all: Array<{| name: string |}>): Array<string> =>\n  all.reduce((list, { name }) => list.concat(name), []);',
    'all.reduce<string[]>(',
  ],
  'a lookup table': [
    'const sizes = { small: 1, large: 2 };\nexport const sizeOf = (name: string): number => sizes[name];',
    'const sizes: Record<string, number>',
  ],
  'a search': [
    "type Side = 'left' | 'right' | 'top';\nconst left: 'left' = 'left';\nexport const isLeft = (side: Side): boolean => [left].indexOf(side) >= 0;",
    '([left] as Side[]).indexOf(side)',
  ],
  "an object's keys": [
    'export function sum(box: {| a: number, b: number |}): number {\n  let all = 0;\n  Object.keys(box).forEach((key) => { all += box[key] * box[key]; });\n  return all;\n}',
    '(Object.keys(box) as Array<keyof typeof box>)',
  ],
  'a parameter that only Flow could follow': [
    'const each = (visit) => visit(1);\nconst twice = (n) => n.toFixed();\nexport const run = (): string => each(twice);',
    'const twice = (n: number)',
  ],
  'a bound of Object': [
    'export function stamp<A: Object>(action: A): mixed {\n  return { ...action, kind: action.type };\n}',
    '<A extends Record<string, any>>',
  ],
  'a property of window': [
    'export const isOn = (): boolean => Boolean(window.__FLAGS);\nexport const flags = (): mixed => window.__FLAGS;',
    'window.__FLAGS;',
  ],
};

test('declarations are fixed, and no line is suppressed', async () => {
  const entries = Object.entries(REPAIRED);
  const files = Object.fromEntries(entries.map(([, [code]], index) => [`f${index}.js`, `// @flow\n${code}\n`]));
  const { tree, result } = await migrated(
    { ...files, '.flowconfig': '[options]\ntypes_first=false\n' },
    { flow: true },
  );
  for (const [index, [name, [, expected]]] of entries.entries())
    expect.soft(tree[`f${index}.ts`], name).toContain(expected);
  expect(result.errors).toEqual([]);
});

test('data that Flow took as any gets one declaration, not a suppression at each use', async () => {
  const uses = ['a', 'b', 'c', 'd', 'e'].map((key) => `take(spec.${key});`).join('\n');
  const { tree, result } = await migrated(
    {
      '.flowconfig': '',
      'spec.js': `export default { ${['a', 'b', 'c', 'd', 'e'].map((key) => `${key}: { kind: 'x' }`).join(', ')} };\n`,
      'use.js': `// @flow\nimport spec from './spec';\nconst take = (entry: {| kind: 'x' |}): void => {};\n${uses}\n`,
    },
    { flow: true },
  );
  expect(result).toMatchObject({ suppressions: 0, anysAdded: 1, assertionsAdded: 0 });
  expect(tree['spec.d.ts']).toContain('export default untyped;');
});

test('an added name follows the layout of its import, and comes from the module that declares it', async () => {
  const { tree } = await migrated({
    'shapes/box.js':
      '// @flow\nexport type Box = {| side: number |};\nexport type Ring = {| r: number |};\nexport const box = (): Box => ({ side: 1 });\n',
    'index.js': "// @flow\nexport type { Box } from './shapes/box';\n",
    'use.js':
      "// @flow\nimport { box } from './shapes/box';\nimport type {\n  Ring,\n} from './shapes/box';\nconst side = (one) => one.side;\nexport const size = (ring: Ring): number => side(box());\n",
  });
  expect(tree['use.ts']).toContain("import type {\n  Ring,\n  Box,\n} from './shapes/box';");
});

test('a long reason loses the insides of its types, and no part of a word', async () => {
  const members = Array.from({ length: 9 }, (_, index) => `member${index}: number`).join(', ');
  const { tree } = await migrated({
    'a.js': `// @flow\ndeclare var wide: {| ${members} |};\nexport const text: string = wide;\n`,
  });
  expect(tree['a.ts']).toContain("// @ts-expect-error TS2322: Type '{…}' is not assignable to type 'string'.\n");
});

test('refs and states that start empty are typed by what goes into them', async () => {
  const card = readTree(path.join(REPO, 'test/migrate/fixtures/hooks'))['card.js'];
  const { tree, result, dir } = await migrated({ '.flowconfig': '', 'card.js': card }, { flow: true });
  await expect(tree['card.tsx']).toMatchFileSnapshot('fixtures/hooks/card.tsx');
  expect(result).toMatchObject({ suppressions: 0, anysAdded: 0, assertionsAdded: 0 });
  expect(tscErrors(dir)).toEqual([]);
});

test('in code without semicolons, no cast opens the line after an `if` without braces', async () => {
  const code = [
    '// @flow',
    'export function poke(key: mixed, done: boolean, log: () => void): void {',
    "  if (typeof key !== 'object' || !key) return",
    '  if (done) log()',
    '  key.count',
    "  require('./other').run()",
    '  if (done) log()',
    "  require('./other').run()",
    '}',
    '',
  ].join('\n');
  const other = '// @flow\nexport const run = (): void => {}\n';
  const { result } = await migrated({ '.flowconfig': '', 'a.js': code, 'other.js': other }, { flow: true });
  expect([result.failed, result.diagnostics]).toEqual([[], []]);
  expect(result.proof.same).toBe(2);
});
