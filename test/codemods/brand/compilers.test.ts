// A type-only brand takes a form that the project's own compilers accept, and for which they emit nothing.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { transformFileSync } from '@babel/core';
import { expect, test } from 'vitest';
import { flowshift, makeProject, readTree } from '../../support/project.ts';

const MAIN = `abstract class Id {
  constructor(readonly value: string) {}
}
export class ShelfId extends Id {}
export default class CrateId extends Id {}
const locate = (shelf: ShelfId) => shelf.value;
locate(new CrateId('c'));
`;

test.each([
  [false, 'export default interface CrateId'],
  [true, 'declare protected readonly crateIdBrand'],
])('Babel, with allowDeclareFields: %s', (allowDeclareFields, form) => {
  const config = JSON.stringify({ presets: [['@babel/preset-typescript', { allowDeclareFields }]] });
  const dir = makeProject({ 'main.ts': MAIN, 'babel.config.json': config, 'package.json': '{}' });
  const compile = () => transformFileSync(path.join(dir, 'main.ts'), { cwd: dir, minified: true }).code;
  const before = compile();
  expect(flowshift(['brand', '--write', '--keep-classes'], dir)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("'CrateId'"),
  });
  expect(readTree(dir)['main.ts']).toContain(form);
  expect(compile()).toBe(before);
});

test.each([
  ['3.6.5', /interface ShelfId[^]*@ts-ignore Mix-up: Argument of type 'CrateId'/],
  ['4.9.5', /declare protected readonly shelfIdBrand[^]*@ts-expect-error Mix-up: Argument of type 'CrateId'/],
])('TypeScript %s under ts-node still compiles, with the mix-up marked', (version, form) => {
  const dir = makeProject(
    {
      'main.ts': MAIN,
      'tsconfig.json': JSON.stringify({
        compilerOptions: { target: 'es2017', noUnusedLocals: true, removeComments: true },
      }),
      'package.json': JSON.stringify({ devDependencies: { typescript: version, 'ts-node': '8.10.2' } }),
    },
    { modules: false },
  );
  expect(spawnSync('npm', ['install', '--ignore-scripts', '--prefer-offline'], { cwd: dir }).status).toBe(0);
  const compile = () => {
    const { stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '--outDir', '.out'], {
      cwd: dir,
    });
    return [String(stdout), fs.readFileSync(path.join(dir, '.out/main.js'), 'utf8')];
  };
  const before = compile();
  expect(flowshift(['brand', '--no-suppress', '--keep-classes'], dir).stdout).not.toContain('Mix-up:');
  expect(flowshift(['brand', '--write', '--keep-classes'], dir)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('ts-node'),
  });
  expect(readTree(dir)['main.ts']).toMatch(form);
  expect(compile()).toEqual(['', before[1]]);
});
