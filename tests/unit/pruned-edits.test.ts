import { expect, test } from 'vitest';
import { runToEnd } from '$lib/core/slices';
import { blendedMinimum } from '$lib/field/blend';
import { linearArray } from '$lib/field/copies';
import { combine, differenceKind, intersectionKind, union } from '$lib/field/kinds/combine';
import { sphere } from '$lib/field/kinds/sphere';
import { transform } from '$lib/field/kinds/transform';
import { samplerOf } from '$lib/field/sampler';
import { PrunedCompiler } from '$lib/field/shader/compile-pruned';
import { randomPoints, seeded } from '../support/brute-force';

const PRUNING = { band: 0.1, cellCount: 12 ** 3, caution: 1 };
const [NEGATE, PUSH, CLOSE, POP, LAST] = [1, 2, 4, 8, 16];

/** What pruned.wgsl does, for spheres that are all transformed or all bare. */
function throughLists({ numbers, pruning: { grid, lists } }, point, isTransformed) {
  const floats = new Float32Array(lists.buffer);
  const cell = point.map((value, axis) => Math.floor((value - grid[axis]) * grid[3]));
  if (cell.some((place, axis) => place < 0 || place >= grid[4 + axis])) return grid[7];
  const index = (cell[2] * grid[5] + cell[1]) * grid[4] + cell[0];
  if (lists[index] & 1) return floats[index];
  const ball = (p, at) =>
    Math.hypot(...p.map((x, axis) => x - numbers[at + axis])) - numbers[at + 3];
  const row = (at) => point.reduce((sum, x, axis) => sum + x * numbers[at + axis], numbers[at + 3]);
  const leaf = (at) =>
    isTransformed
      ? ball([row(at), row(at + 4), row(at + 8)], at + 16) * numbers[at + 12]
      : ball(point, at);
  const stack = [];
  for (let at = 2 * lists[index], total = 1e30; ; at += 4) {
    const flags = lists[at + 1];
    const value = flags & CLOSE ? total : leaf(4 * lists[at]);
    if (flags & PUSH) stack.push(total);
    if (flags & (CLOSE | PUSH)) total = flags & POP ? stack.pop() : 1e30;
    total = blendedMinimum(
      total,
      flags & NEGATE ? -value : value,
      floats[at + 2],
      lists[at + 3] & 3,
    );
    if (flags & LAST) return total;
  }
}

const blend = { width: 0.04 };
const SCENES = {
  'a blend': (balls) => union(balls, blend),
  'a difference': (balls) => combine(differenceKind, [sphere(1.4, [0, 0, 0]), ...balls], blend),
  'an intersection': (balls) =>
    combine(intersectionKind, [union(balls.slice(0, 9)), union(balls.slice(9), blend)]),
  'a transformed array': (balls) =>
    transform(linearArray(union(balls, blend), 2, [0.3, 0, 0], blend), [0.1, 0, 0], [0, 30, 10]),
};

test.each(Object.keys(SCENES))('lists follow %s through random edits', (name) => {
  const random = seeded(name.length);
  const ball = (reach) => sphere(0.1 + 0.2 * random(), randomPoints(1, reach, random)[0]);
  const history = [Array.from({ length: 30 }, () => ball(1.3))];
  const compiler = new PrunedCompiler();
  const sizes = [];
  let [worst, overstep] = [0, 0];
  for (let step = 0; step < 100; step++) {
    const balls = history.at(-1);
    const at = Math.floor(random() * balls.length);
    const edits = [
      balls.with(at, ball(step % 25 === 0 ? 2 : 1.3)),
      balls.toSpliced(at, 0, ball(1.3)),
      balls.toSpliced(at, 1),
      history.at(-2) ?? balls,
    ];
    history.push(edits[balls.length < 20 ? 1 : Math.floor(4 * random())]);
    const field = SCENES[name](history.at(-1));
    const compiled = runToEnd(compiler.compile(field, PRUNING));
    sizes.push(compiled.pruning.lists.length);
    const whole = samplerOf(field);
    for (const point of randomPoints(80, 1.7, random)) {
      const exact = whole(...point);
      const listed = throughLists(compiled, point, name.includes('transformed'));
      if (Math.abs(exact) < PRUNING.band) worst = Math.max(worst, Math.abs(listed - exact));
      else if (name === 'a blend') overstep = Math.max(overstep, listed - exact);
      if (listed * exact < 0) worst = Infinity;
    }
  }
  expect(worst).toBeLessThan(1e-5);
  expect(overstep).toBeLessThan(blend.width);
  expect(Math.max(...sizes)).toBeLessThan(8 * sizes[0]);
});

test('an edit to one shape of many writes few lists, and the numbers of that shape alone', () => {
  const balls = randomPoints(400, 2, seeded(1)).map((center) => sphere(0.15, center));
  const compiler = new PrunedCompiler();
  const compile = (all) =>
    runToEnd(compiler.compile(union(all, blend), { ...PRUNING, cellCount: 24 ** 3 }));
  const before = compile([...balls, sphere(0.15, [0, 0, 0])]);
  const after = compile([...balls, sphere(0.2, [0.1, 0, 0])]);
  expect(after.numbers.length - before.numbers.length).toBe(4);
  expect(after.shapes).toHaveLength(401);
  expect(after.pruning.lists.length / before.pruning.lists.length).toBeLessThan(1.15);
});
