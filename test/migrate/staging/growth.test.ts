import { expect, test } from 'vitest';
import { status } from '../../../index.ts';
import { change, commit, git, startHistory } from '../../support/history.ts';
import { flowshift, makeProject } from '../../support/project.ts';

const PARSE = `export function parse(text: any): number {
  // @ts-expect-error
  return text.size();
}
`;

function project() {
  const files = {
    'web/package.json': '{}',
    'web/.flowconfig': '',
    'web/src/parse.ts': PARSE,
    'web/src/cart.js': '// @flow\nexport const total: number = 1;\n',
    'web/src/plain.js': 'export const plain = 1;\n',
  };
  return startHistory(makeProject(files, { modules: false }));
}

test('it names each new place, committed or not, and exits 1', () => {
  const dir = project();
  commit(dir, 'Loosen', { 'web/src/parse.ts': ['export function', 'let cache: any;\nexport function'] });
  change(dir, {
    'web/src/plain.js': '// @flow\nexport const plain = 1;\n',
    'web/src/a, b.ts': "// @ts-nocheck\nexport const words = 'any // @ts-ignore';\n",
  });
  expect(flowshift(['status', 'web', '--since', 'HEAD~1'], dir)).toMatchObject({
    status: 1,
    stdout: `Since HEAD~1: 1 more suppression, 1 more \`any\` and 1 more Flow file.

New suppressions
  src/a, b.ts:1  // @ts-nocheck

New \`any\`s
  src/parse.ts:1  let cache: any;

New Flow files
  src/plain.js
`,
  });
  expect(flowshift(['status', 'web', '--since', 'HEAD', '--format', 'github'], dir).stdout.split('\n')).toEqual([
    '::error file=web/src/a%2C b.ts,line=1::This suppression is new since HEAD.',
    '::error file=web/src/plain.js,line=1::This Flow file is new since HEAD.',
    'Since HEAD: 1 more suppression and 1 more Flow file.',
    '',
  ]);
});

test('what moves, is renamed or is edited is not new', () => {
  const dir = project();
  git(dir, 'mv', 'web/src/cart.js', 'web/src/basket.js');
  change(dir, {
    'web/src/parse.ts': 'export const read = (source: any) => 1;\n',
    'web/src/b.ts': '// @ts-expect-error\n1();\n',
  });
  expect(flowshift(['status', 'web', '--since', 'HEAD'], dir)).toMatchObject({
    status: 0,
    stdout: 'Since HEAD: as many suppressions, `any`s and Flow files.\n',
  });
});

test('of two lines that read alike it names the new one, and one kind does not pay for another', () => {
  const dir = project();
  change(dir, { 'web/src/parse.ts': `// @ts-expect-error\n1();\n${PARSE}`, 'web/src/cart.js': null });
  expect(status(`${dir}/web`, { since: 'HEAD' }).since).toMatchObject({
    change: { suppressions: 1, anys: 0, flowFiles: -1 },
    places: [{ kind: 'suppressions', file: 'src/parse.ts', line: 1 }],
  });
});

test('an unknown commit is refused', () => {
  expect(() => status(project(), { since: '--all' })).toThrow('git knows no commit --all');
});
