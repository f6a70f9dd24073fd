import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digits } from '../../report/count.ts';

test('numbers are grouped as in English', () => {
  const tenths = fc.integer().map((amount) => amount / 10);
  fc.assert(
    fc.property(
      fc.oneof(fc.maxSafeInteger(), tenths),
      (amount) => void expect(digits(amount)).toBe(amount.toLocaleString('en-US')),
    ),
  );
});
