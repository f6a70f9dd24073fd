import { expect, test } from 'vitest';
import { migrateSummary } from '../../report/migration.ts';
import { migrated } from '../support/migrated.ts';

const many = (make) => Array.from({ length: 60 }, (_, index) => make(`src/file${index}.ts`, index));

test('however much there is to say, the summary fits a screen, and --verbose keeps all', async () => {
  const { result } = await migrated({ 'a.js': "// @flow\nexport const a: number = 'one';\n" });
  const large = {
    ...result,
    manualSteps: many((file) => ({ file, line: 1, why: `step in ${file}`, edit: 'do it' })),
    causes: many((file, index) => ({ cause: `cause in ${file}`, count: 60 - index, example: `${file}:1` })),
    left: many((file) => ({ file, reason: `left for ${file}` })),
    unraised: many((file) => ({ file, line: 1, kind: 'expected', message: `unraised in ${file}` })),
    diagnostics: many((file) => ({ file, line: 1, column: 1, code: 'guard-lost', severity: 'warning', message: file })),
    settings: many((file) => ({ file, line: 1, text: 'flow' })),
    packages: { ...result.packages, status: 'installed', added: many((name) => ({ name, range: '1', why: 'types' })) },
  };
  const brief = migrateSummary(large);
  expect(brief.trimEnd().split('\n').length).toBeLessThanOrEqual(50);
  expect(brief).toMatch(/Migrated 1 file[^]*step in src\/file0[^]*And \d+ more[^]*60 errors, first at[^]*--verbose/);
  expect(brief).toMatch(/60 warnings[^]*Next steps/);
  const verbose = migrateSummary(large, true);
  for (const words of ['step in', 'cause in', 'left for', 'unraised in', '+'])
    expect(verbose).toContain(`${words} src/file59.ts`);
  expect(migrateSummary(result)).not.toContain('--verbose');
});
