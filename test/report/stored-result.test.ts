import fs from 'node:fs';
import { expect, test } from 'vitest';
import { explain, renderReport } from '../../index.ts';

test('a result that release 0.1.0 stored still renders', () => {
  const result = JSON.parse(fs.readFileSync(new URL('fixtures/result-of-0.1.0.json', import.meta.url), 'utf8'));
  expect(renderReport(result)).toContain('"label":"Run-time proof","value":"1 / 1"');
});

test('a code that no command gives any more is still explained', () => {
  expect(explain('field-declaration')).toMatchObject({ kind: 'rule' });
});
