import { expect, test } from 'vitest';
import { icosphere } from '$lib/mesh/generate';
import {
  edgeFaults,
  findCrossingPairs,
  isFlat,
  trianglesCross,
} from '$lib/mesh/soundness/soundness';
import { randomPoints, seeded } from '../support/brute-force';
import { crossingFaultsOf, expectSound } from '../support/mesh-checks';

const ball = icosphere(1, 2);

test('in a soup of random triangles, some with shared corners, it finds the pairs that pierce each other', () => {
  const random = seeded(1);
  const positions = Float64Array.from(randomPoints(150, 1, random).flat(), Math.fround);
  const indices = Uint32Array.from(
    { length: 180 },
    (_, at) => 50 * (at % 3) + Math.floor(50 * random()),
  );
  const { pierced } = crossingFaultsOf({ positions, indices });
  expect(pierced).toBeGreaterThan(100);
  expect(findCrossingPairs({ positions, indices })).toHaveLength(2 * pierced);
});

test.each([
  ['apart in one plane', [2, 0, 0, 3, 0, 0, 2, 1, 0], [3, 4, 5], false],
  ['overlapping in one plane', [0.2, 0.2, 0, 3, 0.2, 0, 0.2, 3, 0], [3, 4, 5], true],
  ['one within the other', [0.1, 0.1, 0, 0.3, 0.1, 0, 0.1, 0.3, 0], [3, 4, 5], true],
  ['nearer than rounding', [0.2, 0.2, 1e-8, 0, 0, 1, 1, 0, 1], [3, 4, 5], true],
  ['just clear', [0.2, 0.2, 1e-5, 0, 0, 1, 1, 0, 1], [3, 4, 5], false],
  ['in line from one corner', [-1, 0, 0, -1, -1, 0], [0, 3, 4], false],
  ['overlapping from one corner', [2, 1, 0, 1, 2, 0], [0, 3, 4], true],
  ['flat over an edge', [0, -1, 0], [1, 0, 3], false],
  ['at a sharp edge', [0, 1, 0.1], [1, 0, 3], false],
  ['folded over an edge', [0.5, 2, 0], [1, 0, 3], true],
])('triangles %s', (_, more, other, crosses) => {
  const positions = Float64Array.from([0, 0, 0, 1, 0, 0, 0, 1, 0, ...more]);
  expect(trianglesCross(positions, 0, 1, 2, ...other)).toBe(crosses);
  expect(trianglesCross(positions, ...other, 1, 2, 0)).toBe(crosses);
});

test('a ball is sound, also far from the origin, until a vertex is pushed through it', () => {
  expectSound(ball);
  expect(
    findCrossingPairs({ ...ball, positions: ball.positions.map((value) => value + 1e7) }),
  ).toHaveLength(0);
  const dented = {
    ...ball,
    positions: ball.positions.map((value, at) => (at < 3 ? -1.5 * value + 0.03 : value)),
  };
  expect(findCrossingPairs(dented).length).toBeGreaterThan(0);
  expect(crossingFaultsOf(dented).pierced).toBeGreaterThan(0);
});

test('open and overfull edges are counted, and a needle is flat', () => {
  const withIndices = (indices) => edgeFaults({ ...ball, indices: Uint32Array.from(indices) });
  expect(withIndices(ball.indices)).toEqual({ open: 0, nonManifold: 0 });
  expect(withIndices(ball.indices.slice(3))).toEqual({ open: 3, nonManifold: 0 });
  expect(withIndices([...ball.indices, ...ball.indices.slice(0, 3)])).toEqual({
    open: 0,
    nonManifold: 3,
  });
  const needle = (width) => Float64Array.of(0, 0, 0, 1, 0, 0, 0.5, width, 0);
  expect([1e-8, 1e-5].map((width) => isFlat(needle(width), 0, 1, 2))).toEqual([true, false]);
});
