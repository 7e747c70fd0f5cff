import { expect, test } from 'vitest';
import { LEGENDS } from '$lib/core/legend';
import { boxTriangles, flipped, meshOf } from '../support/brute-force';
import { runNode } from '../support/nodes';

/** A mote far off makes the model small in its box, so that few triangles are painted. It is one more piece. */
const MOTE = boxTriangles(0.25, [-12, 0, 0]);
const check = (triangles, thickness = 0.02) =>
  runNode('mesh/print-check', { thickness }, { mesh: meshOf([...triangles, ...MOTE]) });
const stretched = (triangles, factors) =>
  triangles.map((each) => each.map((point) => point.map((value, axis) => value * factors[axis])));
const PIECES = expect.stringMatching(/^It would print as 2 separate pieces/);

test.each([false, true])(
  'a hollow box has a cavity and its walls’ volume (inside out: %s)',
  async (isInsideOut) => {
    const walls = [...boxTriangles(0.5), ...flipped(boxTriangles(0.4, [0.05, 0, 0]))];
    const { stats, warnings } = await check(isInsideOut ? flipped(walls) : walls);
    expect(stats).toMatchObject({
      closed: 'yes',
      pieces: 2,
      cavities: 1,
      volume: expect.closeTo(1.125 - 0.512, 9),
      thinnestWall: expect.closeTo(0.05, 5),
      thinArea: 0,
    });
    expect(stats.thinnestAt[0]).toBeGreaterThan(0.44);
    expect(warnings).toEqual([
      ...(isInsideOut ? [expect.stringMatching(/^24 triangles face inward/)] : []),
      PIECES,
      expect.stringMatching(/^It has 1 sealed cavity/),
    ]);
  },
);

test('a thin plate is painted red, with a legend, and what is thick is not', async () => {
  const { outputs, stats, warnings } = await check(stretched(boxTriangles(0.5), [1, 0.01, 1]));
  expect(stats.thinArea).toBeCloseTo((100 * 2) / (2.04 + 1.5), 4);
  expect(warnings[1]).toMatch(/^Walls are too thin on 56% .* has 50% of the least thickness/);
  const { positions, indices, colors } = outputs.mesh;
  const isRed = (at) => colors[at] > 4 * colors[at + 1];
  const vertices = Array.from(indices, (vertex) => 3 * vertex);
  expect(
    vertices.filter(
      (at) => Math.abs(positions[at + 1]) > 0.004 && isRed(at) !== positions[at] > -1,
    ),
  ).toEqual([]);
  expect(LEGENDS.of(outputs.mesh)[0].ramp).toMatchObject({
    marks: [0, 0.02, 0.04, 0.06],
    unit: 'length',
  });
});

test('a sharp edge is no thin wall, but a thin rod with such edges is', async () => {
  const [a, b, c, d] = [
    [1, 1, 1],
    [1, -1, -1],
    [-1, 1, -1],
    [-1, -1, 1],
  ];
  const tetrahedron = [
    [a, b, c],
    [a, c, d],
    [a, d, b],
    [b, d, c],
  ];
  expect((await check(stretched(tetrahedron, [0.5, 0.5, 0.5]), 0.2)).warnings).toEqual([PIECES]);
  expect(
    (await check(stretched(tetrahedron, [0.02, 0.02, 0.02]), 0.2)).stats.thinArea,
  ).toBeGreaterThan(0);
});

test('parts that overlap or are buried are one piece, and as thick as they are together', async () => {
  const { stats, warnings } = await check(
    [...boxTriangles(0.2), ...boxTriangles(0.19, [0.3, 0, 0]), ...boxTriangles(0.005)],
    0.005,
  );
  expect(stats).toMatchObject({ pieces: 2, cavities: 0, thinnestWall: expect.closeTo(0.38, 4) });
  expect(warnings).toEqual([expect.stringMatching(/^The surface crosses itself/), PIECES]);
});

test('an open box has no volume', async () => {
  const { stats, warnings } = await check(boxTriangles(0.25).slice(2));
  expect([stats.closed, stats.volume]).toEqual(['no', undefined]);
  expect(warnings[0]).toMatch('it has 4 open edges');
});
