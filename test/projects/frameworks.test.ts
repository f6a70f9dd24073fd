// Applications whose framework brings the compiler and the lint, with the real framework.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { installedFault, TIMEOUT_MS } from './real-project.ts';

vi.setConfig({ testTimeout: TIMEOUT_MS });

function migrated(name: string, { hasTypeScript = true, files = {} } = {}) {
  const project = installedFault(`toolchains/${name}`, { files });
  // npm installs it as a peer, and Yarn does not.
  if (!hasTypeScript) fs.rmSync(path.join(project.dir, 'node_modules/typescript'), { recursive: true });
  const result = JSON.parse(project.migrate('--write', '--install', '--format', 'json').stdout);
  expect([result.failed, result.manualSteps, result.proof.unproved]).toEqual([[], [], []]);
  return { ...project, result, added: result.packages.added.map((added) => added.name) };
}

test('create-react-app 5 keeps its build, lint and tests, with the TypeScript support that it brings', () => {
  const { succeeds, read, result, added } = migrated('cra5-eslint-plugin-twice', { hasTypeScript: false });
  expect(added).toEqual(['@types/node', '@types/react', '@types/react-dom', 'typescript']);
  // unit.js stays, and its own `@ts-check` takes effect.
  expect(result.errors).toContainEqual(expect.objectContaining({ file: 'src/unit.js', isSuppressed: true }));
  expect(result.proof.method).toMatch(/^by Babel [\d.]+ as configured$/);
  expect(read('src/parts/Score.tsx')).toContain(
    'export default interface Score {\n  // Set once it is shown.\n  timer: number | null | undefined;\n}',
  );
  // Its peer range leaves TypeScript 5 out.
  expect(result.changedSettings).toMatchObject([{ name: 'overrides.react-scripts.typescript' }]);
  succeeds('npm', 'ci', '--dry-run', '--ignore-scripts');
  succeeds('npm', 'run', 'lint', '--', '--max-warnings=0');
  succeeds('npm', 'test', '--', '--watchAll=false');
  // This checks the types too, and resolves by the baseUrl that stood in jsconfig.json.
  succeeds('npm', 'run', 'build');
});

test('ESLint settings that suit TypeScript already are left as they are', () => {
  const files = { '.eslintrc': '{ "extends": "react-app" }\n' };
  const { migrate } = installedFault('toolchains/cra5-eslint-plugin-twice', { files });
  const changed = JSON.parse(migrate('--format', 'json').stdout).changes.map((change) => change.newPath);
  expect(changed).toContain('src/parts/Score.tsx');
  expect(changed).not.toContain('.eslintrc');
});

test('under next/babel a field with only a type stays out of the run-time code', () => {
  const { succeeds, read } = migrated('next-typed-field-becomes-runtime');
  expect(read('lib/books.ts')).toContain('declare books: Array<Book>;');
  succeeds('npm', 'test');
});

test('a Next.js whose Babel cannot parse `import type` gets plain imports', () => {
  const manifest = {
    private: true,
    dependencies: { next: '9.3.2', react: '16.13.1', 'react-dom': '16.13.1' },
    devDependencies: { '@babel/plugin-transform-flow-strip-types': '7.7.4' },
  };
  const files = {
    'package.json': JSON.stringify(manifest),
    '.npmrc': 'legacy-peer-deps=true\n',
    '__tests__/books.test.js': '',
  };
  const { succeeds, read } = migrated('next-typed-field-becomes-runtime', { files });
  expect(read('components/Row.tsx')).toContain("import { Book } from '../lib/books';");
  expect(read('pages/index.tsx')).toContain("import { all, Book } from '../lib/books';");
  succeeds('npx', 'tsc');
});

test("React Native's stock lint passes on generated declarations, and a stray TypeScript 7 leaves nothing to do", () => {
  const { succeeds, read, result } = migrated('generated-declarations-fail-lint');
  expect(read('flowshift-dependencies.d.ts')).toContain("declare module 'react-native/Libraries/NewAppScreen'");
  expect(result.lint).toEqual({ disabled: {}, unchecked: [] });
  // ESLint 7's cache of compiled code cannot load Prettier 3.
  succeeds('env', 'DISABLE_V8_COMPILE_CACHE=1', 'npm', 'run', 'lint', '--', '--max-warnings=0');
});
