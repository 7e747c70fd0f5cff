import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculate } from '$lib/core/arithmetic';

test.each([
  ['1,5', 1.5],
  [' ,5 + .25', 0.75],
  ['0.1+0.2', 0.3],
  ['2 + 3 * 4', 14],
  ['(2 + 3) × 4', 20],
  ['10 - 4 - 3', 3],
  ['360 / 6 / 4', 15],
  ['-2^2', -4],
  ['2**3^2', 512],
  ['2^-1', 0.5],
  ['−1E-3', -0.001],
  ['2*PI/π', 2],
])('%s is %d', (text, value) => expect(calculate(text)).toBe(value));

test.each(['', '1 2', '1,234.5', '2 +', '(1', '1)', 'x^0', '0x10', 'alert(1)', '('.repeat(1e5)])(
  'what is no expression gives no number: %#',
  (text) => expect(calculate(text)).toBeNaN(),
);

test('a number that a field shows reads back as itself', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(finite, (value) => calculate(String(value)) === value),
    { seed: 1 },
  );
});
