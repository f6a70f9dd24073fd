// Migrated projects, broken in ways that every command survives with exit 0. None may end "Verified".
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { listProject } from '../../project/find-files.ts';
import { ScratchCopy } from '../../project/scratch.ts';
import { Verifier } from '../../proof/verify/index.ts';
import { CLI, makeProject } from '../support/project.ts';
import { environment, realProject, TIMEOUT_MS } from './real-project.ts';

const SEED = 24;
vi.setConfig({ testTimeout: TIMEOUT_MS });

const replacing = (file, from, to) => (texts) => ({ [file]: texts(file).replace(from, to) });
const inManifest = (change) => (texts) => {
  const manifest = JSON.parse(texts('package.json'));
  change(manifest);
  return { 'package.json': JSON.stringify(manifest) };
};
const afterBuild = (line) => inManifest(({ scripts }) => (scripts.build += ` && ${line}`));
const oneOf = (...items) => fc.sample(fc.constantFrom(...items), { seed: SEED, numRuns: 1 })[0];

const PROJECTS = {
  'node-commonjs': {
    'a test file is dropped': ['tests', () => ({ [oneOf('test/ledger.ts', 'test/options.ts')]: null })],
    'a test is skipped': ['tests', replacing(oneOf('test/options.ts', 'test/ledger.ts'), /\bit\(/, 'it.skip(')],
    "the tests' glob is stale": ['unread', replacing('package.json', "'test/*.{js,ts}'", "'test/*.js' 'test/l*.ts'")],
    'the build passes TypeScript by': ['unbuilt', replacing('package.json', '--extensions .js,.ts', '')],
    'the build keeps the new extension': [
      'built',
      replacing('package.json', '--quiet', '--quiet --keep-file-extension'),
    ],
    'a built module is emptied': ['emptied', afterBuild(`: > lib/${oneOf('rates', 'report', 'options')}.js`)],
    'an entry point is lost': ['entry', inManifest((manifest) => (manifest.main = 'lib/ledger.ts'))],
    'the build is no longer packed': ['unpacked', inManifest((manifest) => (manifest.files = ['bin']))],
    'the tests are packed': ['packed', inManifest((manifest) => manifest.files.push('test'))],
  },
  'webpack-react-app': {
    'the bundle is emptied': ['emptied', afterBuild(': > dist/server.js')],
    'an asset is lost': ['unbuilt', afterBuild('rm dist/ferry.svg')],
    'a setting changes the bundle': ['content', replacing('webpack.config.js', '/static/', '/public/')],
    'a module is left out of the bundle': [
      'unread',
      replacing(
        'webpack.config.js',
        'optimization:',
        'externals: /timetable/, externalsType: "commonjs", optimization:',
      ),
    ],
  },
};

/** Migrates a project once. `verify` then verifies that migration, with further changes on top. */
function migrated(name: string) {
  const { dir, run } = realProject(name);
  // It is published, so that its tarball counts.
  const manifest = path.join(dir, 'package.json');
  fs.writeFileSync(
    manifest,
    fs.readFileSync(manifest, 'utf8').replace('"private": true', '"files": ["bin", "lib", "dist"]'),
  );
  run('npm', 'uninstall', '--ignore-scripts', 'flow-bin');
  const original = path.join(makeProject({}, { modules: false }), path.basename(dir));
  fs.cpSync(dir, original, { recursive: true, verbatimSymlinks: true });
  const flags = ['--write', '--install', '--no-flow', '--format', 'json'];
  const { changes } = JSON.parse(run(process.execPath, CLI, 'migrate', ...flags));

  const reader = (root) => (file) => fs.readFileSync(path.join(root, file), 'utf8');
  const verifier = new Verifier({
    project: original,
    original,
    files: { paths: listProject(original).files, textOf: reader(original) },
    commands: [
      { line: 'npm run build', role: 'build' },
      { line: 'npm run test', role: 'test' },
    ],
    timeoutMs: TIMEOUT_MS,
    progress() {},
  });
  return (breaking = (_texts) => ({})) => {
    const texts = breaking(reader(dir));
    const broken = changes.map((change) => ({
      ...change,
      after: change.newPath in texts ? texts[change.newPath] : change.after,
    }));
    return verifier.verify({ changes: broken, installed: new ScratchCopy(dir, 'copy') });
  };
}

describe.each(Object.entries(PROJECTS))('%s', (name, breaks) => {
  let verify;
  test('is verified as it is migrated', async () => {
    for (const [variable, value] of Object.entries({ ...environment(), NODE_ENV: undefined }))
      vi.stubEnv(variable, value);
    verify = migrated(name);
    expect((await verify()).verification).toMatchObject({ status: 'same' });
  });

  test.each(Object.entries(breaks))('is not verified if %s', async (_, [kind, breaking]) => {
    const { verification, differences } = await verify(breaking);
    expect(verification.commands.map(({ after }) => after.exitCode)).toEqual([0, 0]);
    expect([verification.status, differences.map((difference) => difference.kind)]).toEqual([
      'different',
      expect.arrayContaining([kind]),
    ]);
  });
});
