// Small projects whose tools a migration once broke, with those tools.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { flowshift, makeProject, readTree } from '../support/project.ts';
import { FIXTURES, installedFault, realProject, TIMEOUT_MS } from './real-project.ts';

vi.setConfig({ testTimeout: TIMEOUT_MS });

test('what is created passes the lint and the format check, the journal included', () => {
  const { migrate, succeeds } = installedFault('toolchains/created-files-fail-checks');
  expect(migrate('--write', '--install').stdout).toMatch(/disabled on 1 line: no-undef/);
  expect(succeeds('npm', 'test')).toContain('1 passing');
});

const STRICTER = {
  parser: 'hermes-eslint',
  reportUnusedDisableDirectives: true,
  rules: { 'no-unused-vars': 'error', 'no-undef': 'error', 'no-var': 'warn', 'max-len': ['error', 100] },
  overrides: [
    {
      files: ['*.ts', '*.tsx'],
      parser: '@typescript-eslint/parser',
      rules: {
        'no-restricted-syntax': ['error', 'TSAnyKeyword'],
        quotes: ['error', 'double'],
        // Its fix changes the run-time code.
        'no-implicit-coercion': 'error',
      },
    },
  ],
};
const STRICTLY_LINTED = `// @flow
export var old: any = 1;
export type Side = 'left';
export const isSet = (text: string): boolean => !!text;
// eslint-disable-next-line no-undef
export const port: string = NOT_DECLARED_ANYWHERE_AND_SO_WITH_A_LONG_MESSAGE_FROM_TYPESCRIPT;
export const view = (
  <p>
    {(old: any)}
  </p>
);
`;

test("an override for TypeScript gets the rule swaps, and the result gets ESLint's fixes or a directive", () => {
  const files = { '.eslintrc.json': JSON.stringify(STRICTER), 'b.js': STRICTLY_LINTED };
  const { migrate, succeeds, read } = installedFault('toolchains/existing-ts-override-keeps-core-rule', { files });
  const result = JSON.parse(migrate('--write', '--install', '--format', 'json').stdout);
  expect(read('a.ts')).toBe('export type Listener = (event: string) => void;\n');
  expect(read('b.tsx')).toMatchInlineSnapshot(`
    "// eslint-disable-next-line no-restricted-syntax
    export var old: any = 1;
    export type Side = "left";
    // eslint-disable-next-line no-implicit-coercion
    export const isSet = (text: string): boolean => !!text;
    // eslint-disable-next-line max-len
    // @ts-expect-error TS2304: Cannot find name 'NOT_DECLARED_ANYWHERE_AND_SO_WITH_A_LONG_MESSAGE_FROM_TYPESCRIPT'.
    export const port: string = NOT_DECLARED_ANYWHERE_AND_SO_WITH_A_LONG_MESSAGE_FROM_TYPESCRIPT;
    export const view = (
      // eslint-disable-next-line max-len
      // @ts-expect-error TS7026: JSX element implicitly has type 'any' because no interface 'JSX.IntrinsicElements' exists.
      <p>
        {/* eslint-disable-next-line no-restricted-syntax */}
        {old as any}
      {/* eslint-disable-next-line max-len */}
      {/* @ts-expect-error TS7026: JSX element implicitly has type 'any' because no interface 'JSX.IntrinsicElements' exists. */}
      </p>
    );
    "
  `);
  expect(result.lint).toMatchInlineSnapshot(`
    {
      "disabled": {
        "max-len": 3,
        "no-implicit-coercion": 1,
        "no-restricted-syntax": 2,
      },
      "unchecked": [],
    }
  `);
  // The warning about `var` was there before.
  succeeds('npm', 'run', 'lint', '--', '--max-warnings=1');
  succeeds('npx', 'tsc');
});

test("each of Jest's projects maps the extensions", () => {
  const { migrate, succeeds } = installedFault('toolchains/jest-projects');
  migrate('--write', '--install');
  expect(JSON.parse(succeeds('npx', 'jest', '--json')).numPassedTests).toBe(1);
});

test('lint-staged checks the types of the project, and still stops a mistake', () => {
  const { migrate, succeeds, dir } = installedFault('toolchains/lint-staged-tsc');
  migrate('--write', '--install');
  succeeds('git', 'add', 'src');
  succeeds('npx', 'lint-staged', '--no-stash');
  fs.appendFileSync(path.join(dir, 'src/last.ts'), 'has(1);\n');
  succeeds('git', 'add', 'src');
  expect(() => succeeds('npx', 'lint-staged', '--no-stash')).toThrow(/TS2345/);
});

test("Babel 8 with React's preset compiles a generic arrow function", () => {
  const { migrate, read } = installedFault('toolchains/babel-8-generic-arrow');
  expect(migrate('--write', '--install').stdout).toMatch(/proved the same in 2 files, by Babel 8/);
  expect(read('src/pick.ts')).toContain('<T,>(all');
});

test('Babel 6 is refused before anything is written, unless the configuration is left alone', () => {
  const name = 'faults/toolchains/babel6-named-but-not-listed';
  const { dir } = realProject(name);
  expect(flowshift(['migrate', '--write', '--no-flow'], dir)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('First upgrade to Babel 7'),
  });
  const before = readTree(path.join(FIXTURES, name));
  expect(readTree(dir)).toEqual(before);
  expect(flowshift(['migrate', '--write', '--no-flow', '--no-configs'], dir).status).toBe(0);
  expect(readTree(dir)).toMatchObject({ '.babelrc': before['.babelrc'], 'src/index.ts': expect.any(String) });
});

test.each([
  ['babel src -d lib', { 'babel-cli': '^6.26.0', '@babel/core': '^7.12.0' }, 'Babel 6 cannot'],
  ['react-scripts build', { 'react-scripts': '3.4.0' }, 'react-scripts 3.4.0 cannot'],
])('a build by `%s` that cannot read TypeScript is refused', (build, devDependencies, words) => {
  const files = {
    'package.json': JSON.stringify({ scripts: { build }, devDependencies }),
    'src/a.js': '// @flow\nexport const a: 1 = 1;\n',
  };
  const dir = makeProject(files, { modules: false });
  expect(flowshift(['migrate', '--no-flow'], dir)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test('without its flow-bin a project gets the bundled Flow, or with --install the one that it names', () => {
  const { dir } = realProject('faults/toolchains/bundled-flow-rejects-old-flowconfig');
  fs.mkdirSync(path.join(dir, 'out'));
  fs.writeFileSync(path.join(dir, 'out/ignored.js'), '// @flow\nconst size: number = "";\n');
  fs.appendFileSync(path.join(dir, '.flowconfig'), '[options]\nesproposal.decorators=ignore\nbuiltin_lib=core-only\n');
  const migrate = (...flags: string[]) =>
    JSON.parse(flowshift(['migrate', 'src', '--format=json', ...flags], dir).stdout);
  // Only today's Flow knows that `pop` may give nothing.
  expect(migrate().flow).toMatchObject({ version: '0.336.0', errors: [{ file: 'src/index.js', line: 2 }] });

  fs.writeFileSync(path.join(dir, '.flowconfig'), '[ignore]\n<PROJECT_ROOT>/out/.*\n[version]\n^0.66.0\n');
  fs.writeFileSync(path.join(dir, 'package.json'), '{}');
  expect(migrate('--install')).toMatchObject({ flow: { version: '0.66.0', errors: [] }, suppressions: 0 });
});
