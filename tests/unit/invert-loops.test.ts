import { expect, test } from 'vitest';
import { invertLoops } from '$lib/gpu/wgsl/invert-loops';

/** The loops here are JavaScript too, but for brackets and a word. */
const run = (code, count) =>
  new Function(
    'count',
    `const seen = []; ${code.replace(/\bvar\b/g, 'let').replace(/(if|while) ([^{]+) \{/g, '$1 ($2) {')}; return seen;`,
  )(count);

const LOOPS = `
for (let row = 0; row < count; row++) { // A comment with a brace }
  let left = row;
  while left > 0 && seen.push('test') {
    left--;
    if left == 2 { break; }
  }
  for (; left < 2;) { seen.push([row, left++]); }
}
for (let each = 0; each < count; each++) {
  if each == 1 { continue; }
  seen.push(each);
}`;

test.each([0, 1, 5])('loops tested at the bottom do the same in %i rounds', (count) => {
  const inverted = invertLoops(LOOPS);
  expect(inverted.match(/if !goesOn/g)).toHaveLength(3);
  expect(inverted.split('\n')).toHaveLength(LOOPS.split('\n').length);
  expect(run(inverted, count)).toEqual(run(LOOPS, count));
});
