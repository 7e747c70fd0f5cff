import { expect, test } from 'vitest';
import { gradientAt, samplerOf } from '$lib/field/sampler';
import { randomPoints, seeded, trianglesOf, volumeOf } from '../support/brute-force';
import { expectSound } from '../support/mesh-checks';
import { meshOf, seeds } from '../support/meshing';
import { fieldOf } from '../support/nodes';
import { randomTree } from '../support/random-trees';

test.each(seeds(24))('random tree %i gives a sound mesh that faces outward', async (seed) => {
  const field = randomTree(seed, 3, seed % 6 === 0);
  const { mesh, cell } = await meshOf(field, 40);
  expectSound(mesh);
  let [against, total] = [0, 0];
  for (const [a, b, c] of trianglesOf(mesh)) {
    const normal = [0, 1, 2].map((axis) => {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      return (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
    });
    const slope = gradientAt(
      samplerOf(field),
      a.map((value, axis) => (value + b[axis] + c[axis]) / 3),
      cell / 100,
    );
    total += Math.hypot(...normal);
    if (normal.reduce((sum, value, axis) => sum + value * slope[axis], 0) < 0)
      against += Math.hypot(...normal);
  }
  // With a plane, the walls of the box that it is cut to face where the field says nothing.
  if (seed % 6 !== 0) expect(against / total).toBeLessThan(0.03);
});

test('a sphere at resolution 128 has its volume', async () => {
  const { mesh } = await meshOf(fieldOf('sdf/sphere', { radius: 0.7 }), 128);
  expect(Math.abs(volumeOf(trianglesOf(mesh)) / ((4 / 3) * Math.PI * 0.7 ** 3) - 1)).toBeLessThan(
    0.005,
  );
});

test.each(seeds(60))(
  'a box at random angle %i keeps its corners to a tenth of a cell',
  async (seed) => {
    const rotation =
      [
        [0, 0, 0],
        [45, 0, 0],
        [30, 45, 0],
      ][seed] ?? randomPoints(1, 180, seeded(seed))[0];
    const size = [1, 0.7, 1.3];
    const field = fieldOf('sdf/box', { size, rotation });
    const { mesh, cell } = await meshOf(field, 24);
    expectSound(mesh);
    const vertices = trianglesOf(mesh).flat();
    const turn = (point, axis) => {
      const [u, v, angle] = [(axis + 1) % 3, (axis + 2) % 3, (rotation[axis] * Math.PI) / 180];
      return point
        .with(u, point[u] * Math.cos(angle) - point[v] * Math.sin(angle))
        .with(v, point[u] * Math.sin(angle) + point[v] * Math.cos(angle));
    };
    for (const corner of seeds(8)) {
      const point = [0, 1, 2].reduce(
        turn,
        size.map((side, axis) => side * (((corner >> axis) & 1) - 0.5)),
      );
      const nearest = Math.min(
        ...vertices.map((vertex) =>
          Math.hypot(...vertex.map((value, axis) => value - point[axis])),
        ),
      );
      expect(nearest / cell).toBeLessThan(0.1);
    }
    expect(volumeOf(trianglesOf(mesh)) / (1 * 0.7 * 1.3)).toBeCloseTo(1, 2);
  },
);
