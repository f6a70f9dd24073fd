import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkFlow } from '../../checkers/flow.ts';
import { migrate } from '../../index.ts';
import { faultFiles, migratedFault } from '../support/fixture.ts';
import { flowProject, migrated } from '../support/migrated.ts';
import { readTree, REPO } from '../support/project.ts';

const FLOW = '// @flow\nexport const a: ?number = 1;\n';

/** The real command, on the project's own tsconfig. */
function tsc(dir: string, ...args: string[]) {
  const { status, stdout } = spawnSync(
    process.execPath,
    [path.join(REPO, 'node_modules/typescript/bin/tsc'), ...args],
    { cwd: dir, encoding: 'utf8' },
  );
  return { status, stdout };
}
const PASSES = { status: 0, stdout: '' };

describe('what stays JavaScript', () => {
  test('configuration, bin scripts, generated and built files stay, and paths follow the rest', async () => {
    const { result, tree } = await migratedFault('config-files-renamed');
    expect(Object.fromEntries(result.left.map(({ file, reason }) => [file, reason]))).toEqual({
      '.eslintrc.js': 'a configuration file',
      'babel.config.js': 'a configuration file',
      'metro.config.js': 'a configuration file',
      'webpack.config.js': 'a configuration file',
      'lib/index.js.flow': 'output of the build',
      'src/__generated__/Q.graphql.js': 'a generated file',
      'src/cli.js': 'a bin script, which Node loads',
    });
    expect(tree['src/index.ts']).toMatch(/new URL\('\.\/worker\.ts'[^]*require\.resolve\('\.\/worker'\)/);
    expect(tree['webpack.config.js']).toContain("entry: './src/index.ts'");
  });

  test('--include overrides each reason', async () => {
    const files = {
      '.flowconfig': '[ignore]\n.*/old/.*\n',
      'old/a.js': FLOW,
      'test/fixtures/b.js': FLOW,
      'c.js': FLOW,
    };
    expect(Object.keys((await migrated(files)).tree)).toEqual(
      expect.arrayContaining(['old/a.js', 'test/fixtures/b.js', '.flowconfig']),
    );
    const { tree, result } = await migrated(files, { include: ['old', '**/fixtures/*.js'] });
    expect([Object.keys(tree).toSorted(), result.left]).toEqual([
      ['c.ts', 'old/a.ts', 'test/fixtures/b.ts', 'tsconfig.json'],
      [],
    ]);
  });

  test('a package with tools of its own is another project', async () => {
    const site = { 'site/package.json': '{ "scripts": {}, "dependencies": { "a": "1" } }', 'site/page.js': FLOW };
    const { dir, result } = await migrated({ 'package.json': '{}', 'a.js': FLOW, ...site });
    expect(result.left).toEqual([{ file: 'site/page.js', reason: 'part of the separate package site' }]);
    expect((await migrate(path.join(dir, 'site'), { flow: false })).changes[0].newPath).toBe('page.ts');
  });

  test.each([
    "const header = '// @flow\\n';",
    'const header = `\n/* @flow */`;',
    'const header = "a" + "/* @flow */";',
  ])('%j holds no pragma', async (text) => {
    expect((await migrated({ 'a.js': text })).result.changes).toEqual([]);
  });

  test('a file of type tests does not become a test that runs', async () => {
    expect(Object.keys((await migratedFault('js-flow-becomes-test')).tree)).toContain('test-d.ts');
  });

  test('platform siblings and mocks share one extension, or stay together', async () => {
    const { tree, result } = await migrated({
      'package.json': '{ "devDependencies": { "jest": "29" } }',
      '.flowconfig': '[ignore]\n.*[.]android.js\n',
      'src/view.ios.js': '// @flow\nexport default <b />;\n',
      'src/view.android.js': '// @flow\nexport default <T>(value: T): T => value;\n',
      'src/store.js': FLOW,
      'src/__mocks__/store.js': 'export const a = 2;\n',
      'src/broken.js': FLOW,
      'src/broken.web.js': '// @flow\nlet a: = 1;\n',
    });
    expect(
      Object.keys(tree)
        .filter((file) => file.startsWith('src/'))
        .toSorted(),
    ).toEqual([
      'src/__mocks__/store.ts',
      'src/broken.js',
      'src/broken.web.js',
      'src/store.ts',
      'src/view.android.tsx',
      'src/view.ios.tsx',
    ]);
    expect(tree['src/view.android.tsx']).toContain('<T,>');
    expect(result.diagnostics.map(({ code }) => code)).toEqual(['sibling-failed', 'parse-error']);
  });
});

describe("the project's tsconfig", () => {
  test.each(['tsconfig-references', 'tsconfig-not-strict', 'tsconfig-excludes-sources'])(
    '%s checks the new files strictly',
    async (name) => {
      const { dir, result } = await migratedFault(name);
      expect(result.errors.map(({ file, code }) => `${file} ${code}`)).toEqual(['src/b.ts 2322', 'src/b.ts 18049']);
      // An unused suppression would fail this, so it passes only if both errors are seen.
      expect(tsc(dir, '--build')).toEqual(PASSES);
      expect(tsc(dir, '--build', '--force', '--listFiles').stdout).toContain('src/b.ts');
    },
  );

  test('baseUrl is used, and calls for a TypeScript that has it', async () => {
    const files = {
      ...faultFiles('baseurl-refused'),
      'src/b.js': "// @flow\nimport { a } from 'a';\nexport const b: string = a;\n",
    };
    const { result } = await migrated(files);
    expect(result.errors).toMatchObject([{ file: 'src/b.ts', code: 2322 }]);
    expect(result.packages.added).toMatchObject([{ name: 'typescript', range: '~5.9.3' }]);
  });

  test('hand-written declarations and published Flow types go on working', async () => {
    const { dir, tree } = await migratedFault('own-dts-beside-js-flow');
    const original = faultFiles('own-dts-beside-js-flow');
    for (const file of ['index.d.ts', 'index.js.flow', 'check.ts']) expect(tree[file]).toBe(original[file]);
    expect(tree['ids.js.flow']).toContain('export type Id = number;');
    expect(tsc(dir)).toEqual(PASSES);
    expect((await checkFlow(dir)).errors).toEqual([]);
  });
});

describe('modules resolve as they did for Flow', () => {
  test.each([
    ['resolution', '.'],
    ['nested-flowconfig', '.'],
    ['workspace-root-flowconfig', 'packages/core'],
  ])('%s', async (name, place) => {
    const { dir, result } = await migratedFault(name, { place, flowPackage: 'flow-bin-0.142' });
    expect(result).toMatchObject({ errors: [], flow: { status: 'ran' } });
    expect(tsc(dir)).toEqual(PASSES);
  });

  test('Haste', async () => {
    const { result } = await migrated({
      '.flowconfig': '[options]\nmodule.system=haste\n',
      'model/deep/Size.js': FLOW,
      'view/Box.js': "// @flow\nimport { a } from 'Size';\nexport const b: string = a;\n",
    });
    expect(result.errors).toMatchObject([{ file: 'view/Box.ts', code: 2322 }]);
  });
});

test("Flow's lint comments go, and the others stay", async () => {
  const { tree } = await migratedFault('flow-lint-comments');
  expect(tree['lint-comments.ts']).not.toMatch(/flowtype|ft-flow|flowlint/);
  expect(tree['lint-comments.ts']).toMatch(
    /^\/\* eslint-disable no-console \*\/\n[^]*eslint-disable-next-line no-undef/,
  );
});

test("React Native's codegen reads the same schema", async () => {
  const require = createRequire(import.meta.url);
  const { FlowParser } = require('@react-native/codegen/lib/parsers/flow/parser');
  const { TypeScriptParser } = require('@react-native/codegen/lib/parsers/typescript/parser');
  const events = `// @flow
type Turn = $ReadOnly<{| angle: Double, kind: 'left' | 'right' |}>;
type Shared = $ReadOnly<{| tags?: ?$ReadOnlyArray<string> |}>;
type Props = $ReadOnly<{| ...ViewProps, ...Shared, onTurn?: ?DirectEventHandler<Turn>, onEnd: BubblingEventHandler<null> |}>;
interface NativeCommands { +reset: (view: React.ElementRef<HostComponent<Props>>, hard: boolean) => void; }
export const Commands: NativeCommands = codegenNativeCommands<NativeCommands>({ supportedCommands: ['reset'] });
export default (codegenNativeComponent<Props>('Knob'): HostComponent<Props>);
`;
  const constants = `// @flow
export interface Spec extends TurboModule {
  +getConstants: () => {||};
  +read: (keys: Array<string>, done: (error: ?Object) => void, limit?: number) => {[string]: number};
}
export default (TurboModuleRegistry.get<Spec>('Keys'): ?Spec);
`;
  const files = { ...faultFiles('rn-codegen-spec'), 'KnobNativeComponent.js': events, 'NativeKeys.js': constants };
  const dir = flowProject(files);
  await migrate(dir, { write: true });
  const tree = readTree(dir);
  for (const name of ['NativeStore', 'NativeKeys', 'DialNativeComponent', 'KnobNativeComponent']) {
    const schema = new FlowParser().parseString(files[`${name}.js`], `${name}.js`);
    expect(Object.keys(schema.modules)).toHaveLength(1);
    expect(new TypeScriptParser().parseString(tree[`${name}.ts`], `${name}.ts`)).toEqual(schema);
  }
});
