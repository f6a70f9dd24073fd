import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CONVERT_RULES, CONVERT_WARNINGS, REPAIR_RULES } from '../../codemods/catalogue/defined.ts';
import { FAILURES } from '../../codemods/catalogue/failures.ts';
import { convertText, type FileChange } from '../../index.ts';
import { convertFile } from '../../migrate/stages/convert/convert-file.ts';
import { migrated, tscErrors } from '../support/migrated.ts';
import { REPO } from '../support/project.ts';

test('the catalogue has every rule that a file defines', () => {
  const folder = path.join(REPO, 'codemods');
  const defined = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [...fs.readFileSync(path.join(folder, file), 'utf8').matchAll(/= define\w+\('([\w-]+)'/g)])
    .map(([, code]) => code);
  const listed = Object.keys({ ...CONVERT_RULES, ...CONVERT_WARNINGS, ...REPAIR_RULES });
  expect(listed.toSorted()).toEqual(defined.toSorted());
});

test.each(Object.entries(CONVERT_RULES))('the example of %s is what the converter does', (rule, { before, after }) => {
  const outcome = convertFile({
    file: rule === 'codegen-spec' ? 'DialNativeComponent.js' : 'example.js',
    text: `${before}\n`,
    role: rule === 'libdef' ? 'libdef' : 'module',
  });
  expect(outcome).toMatchObject({
    converted: { text: `${after}\n`, rules: expect.arrayContaining([expect.objectContaining({ rule })]) },
  });
});

test.each(Object.entries({ ...CONVERT_WARNINGS, ...FAILURES }).filter(([, entry]) => 'before' in entry))(
  'the example of %s draws it, and the fixed one nothing',
  (code, { before, after }) => {
    expect(convertText(before).diagnostics).toMatchObject([
      { code, file: 'input.js', line: expect.any(Number), column: expect.any(Number) },
    ]);
    expect(convertText(after).diagnostics).toEqual([]);
  },
);

describe('repairs', () => {
  let dir: string;
  let changes: FileChange[];
  beforeAll(async () => {
    const {
      'optional-property.js': tested,
      'mocked-function.js': mocked,
      ...files
    } = Object.fromEntries(
      Object.entries(REPAIR_RULES).map(([rule, { before }]) => [
        `${rule === 'ambient-class' ? 'flow-typed/' : ''}${rule}.js`,
        `${before}\n`,
      ]),
    );
    const oldFiles = {
      'optional-property.js': tested,
      'mocked-function.js': mocked,
      'flow-typed/console.js': 'declare var console: any;\n',
      '.flowconfig': '[options]\nall=true\n',
      'node_modules/@types/jest/package.json': '{}',
      'node_modules/@types/jest/index.d.ts':
        'declare namespace jest {\n  type MockedFunction<T> = T & { mock: { calls: unknown[] } };\n}\n',
    };
    const oldRun = await migrated(oldFiles, { flow: true }, 'flow-bin-0.100');
    const run = await migrated(
      {
        ...files,
        '.flowconfig': '[options]\nall=true\ntypes_first=false\n',
        'uses-definition.js': 'export type Counts = Tally;\n',
        'flow-typed/typed-package.js':
          "declare module 'typed-package' {\n  declare export type Shade = 'dark';\n  declare export type Shelf<T> = { top: T };\n}\n",
        'node_modules/typed-package/package.json': '{}',
        'node_modules/typed-package/index.d.ts':
          'export const size: number;\nexport interface Shelf<Extra = {}> { width: number }\n',
        'node_modules/untyped-package/index.js': 'module.exports = 1;\n',
      },
      { flow: true },
    );
    dir = run.dir;
    changes = [...run.result.changes, ...oldRun.result.changes];
  });

  test.each(Object.entries(REPAIR_RULES))('the example of %s is what a migration does', (rule, { after }) => {
    expect(changes.find(({ path }) => path.replace('flow-typed/', '').startsWith(`${rule}.`))?.after).toBe(
      `${after}\n`,
    );
    // An augmentation stands in a file of its own.
    const changed = changes.find(({ path }) =>
      new RegExp(rule === 'augmentation' ? '-augmentations' : `(^|/)${rule}\\.`).test(path),
    );
    expect(changed?.rules).toContainEqual(expect.objectContaining({ rule }));
  });

  test('the examples compile', () => {
    expect(tscErrors(dir)).toEqual([]);
  });
});
