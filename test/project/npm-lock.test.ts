import { expect, test } from 'vitest';
import { flagsForLock } from '../../toolchain/npm-lock.ts';

const LEGACY = ['--legacy-peer-deps'];
const plugin = { version: '1.0.0', peerDependencies: { host: '^2' } };
const lock = (packages) => JSON.stringify({ lockfileVersion: 3, packages });

test.each([
  ['is missing', { 'node_modules/plugin': plugin }, LEGACY],
  ['is out of range', { 'node_modules/plugin': plugin, 'node_modules/host': { version: '1.0.0' } }, LEGACY],
  ['is met', { 'node_modules/@a/b/node_modules/plugin': plugin, 'node_modules/host': { version: '2.1.0' } }, []],
  ['is optional', { 'node_modules/plugin': { ...plugin, peerDependenciesMeta: { host: { optional: true } } } }, []],
  ['is missing, while npm added another', { 'node_modules/plugin': plugin, 'node_modules/b': { peer: true } }, []],
])('the flags for a lock file in which a peer %s', (_, packages, flags) => {
  expect(flagsForLock(lock(packages), false)).toEqual(flags);
});

test('overrides explain a peer that is out of range', () => {
  expect(
    flagsForLock(lock({ 'node_modules/plugin': plugin, 'node_modules/host': { version: '1.0.0' } }), true),
  ).toEqual([]);
});

test('the format of npm 6 stays, and a broken file is left to npm', () => {
  expect(flagsForLock('{"lockfileVersion":1}', false)).toEqual([...LEGACY, '--lockfile-version=1']);
  expect(flagsForLock('<<<<<<< HEAD', false)).toEqual([]);
});
