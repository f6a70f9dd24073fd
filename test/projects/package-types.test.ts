// Flow's definition of a package, and the package's real types from the registry.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { migrate } from '../../index.ts';
import { faultFiles } from '../support/fixture.ts';
import { makeProject, readTree } from '../support/project.ts';
import { TIMEOUT_MS } from './real-project.ts';

test.each([
  ['connect-type-arguments', ['<Linked size="1" />', '<Linked2 size="1" />']],
  ['styled-component-type', ['<Box wide="no" />']],
  ['redux-store-third-argument', []],
  ['router-props', ['push\\(7']],
  ['navigation-props', ['rejected']],
  ['supertest-requests', ['get\\(404']],
  ['jsx-augmentation-hides-intrinsics', []],
  // Today's Flow has no `ElementConfig`, and rejects that line too.
  ['react-17-node-return', ['ElementConfig|LibraryManagedAttributes']],
])('%s', { timeout: TIMEOUT_MS }, async (name, rejected) => {
  const dir = makeProject(faultFiles(name), { modules: false });
  expect(spawnSync('npm', ['install', '--ignore-scripts', '--prefer-offline'], { cwd: dir }).status).toBe(0);
  const { errors } = await migrate(dir, { write: true });
  const lines = errors.map(({ file, line }) => readTree(dir)[file].split('\n')[line - 1]);
  expect(lines).toEqual(rejected.map((pattern) => expect.stringMatching(pattern)));
});
