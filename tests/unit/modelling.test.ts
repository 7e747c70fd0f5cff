/** Shapes, operators and values against closed forms and brute force. */
import { describe, expect, test } from 'vitest';
import { placement } from '$lib/core/affine';
import { anglesOf } from '$lib/core/rotation';
import { cellsBelow, cornersOf, rootCell } from '$lib/field/octree/cells';
import { samplerOf } from '$lib/field/sampler';
import { surfaceAt } from '$lib/field/surface';
import { icosphere } from '$lib/mesh/generate';
import { registry } from '$nodes/registry';
import {
  boxTriangles,
  distanceTo,
  meshOf,
  randomPoints,
  seeded,
  toSegment,
} from '../support/brute-force';
import { fieldOf, runNode } from '../support/nodes';

const at = (field, ...point) => samplerOf(field)(...point);
const POINTS = randomPoints(400, 1, seeded(1));
const outline = (type, params) => runNode(`outline/${type}`, params).outputs;
const change = (type, field, params) => fieldOf(`sdf/${type}`, params, { field });
const ball = (radius, position = [0, 0, 0]) => fieldOf('sdf/sphere', { radius, position });

function expectSame(field, other) {
  const truth = typeof other === 'function' ? other : samplerOf(other);
  for (const point of POINTS) expect(at(field, ...point)).toBeCloseTo(truth(...point), 6);
}

describe('shapes', () => {
  test('a capsule is the points near a segment', () => {
    expectSame(
      fieldOf('sdf/capsule', { radius: 0.2, length: 0.8 }),
      (...point) => toSegment(point, [0, -0.4, 0], [0, 0.4, 0]) - 0.2,
    );
  });

  test('revolving gives the cylinder, the cone and the torus', () => {
    const revolved = (points) => fieldOf('sdf/revolve', {}, outline('path', { points }));
    expectSame(
      fieldOf('sdf/cylinder', { radius: 0.4 }),
      revolved([
        [0, -0.5],
        [0.4, -0.5],
        [0.4, 0.5],
        [0, 0.5],
      ]),
    );
    expectSame(
      fieldOf('sdf/cone', { topRadius: 0.1 }),
      revolved([
        [0, -0.5],
        [0.5, -0.5],
        [0.1, 0.5],
        [0, 0.5],
      ]),
    );
    expectSame(
      fieldOf('sdf/torus'),
      fieldOf('sdf/revolve', { radius: 0.5 }, outline('circle', { radius: 0.15 })),
    );
  });

  test('an extruded rectangle and a four-sided prism are boxes', () => {
    const box = fieldOf('sdf/box', { size: [1, 0.6, 1], rounding: 0.1 });
    expectSame(
      fieldOf('sdf/extrude', { depth: 1, rounding: 0.1 }, outline('rectangle', { rounding: 0.1 })),
      box,
    );
    expectSame(
      fieldOf('sdf/prism', { sides: 4, radius: Math.SQRT1_2, height: 0.6, rounding: 0.1 }),
      box,
    );
  });

  test('an ellipsoid is as far as the nearest point of its surface', () => {
    const radii = [0.9, 0.2, 0.5];
    const field = fieldOf('sdf/ellipsoid', { radii });
    for (const direction of POINTS) {
      const point = direction.map(
        (value, axis) => (radii[axis] * value) / Math.hypot(...direction),
      );
      const normal = point.map((value, axis) => value / radii[axis] ** 2);
      for (const away of [-0.04, 0.01, 2]) {
        expect(
          at(
            field,
            ...point.map((value, axis) => value + (away * normal[axis]) / Math.hypot(...normal)),
          ),
        ).toBeCloseTo(away, away < 0 ? 3 : 4);
      }
    }
  });

  test('the sponge is what the base-three digits of a point say', () => {
    const sponge = fieldOf('sdf/fractal', { size: 2, iterations: 3 });
    for (const point of POINTS) {
      const isHole = [3, 9, 27].some(
        (scale) =>
          point.filter((value) => Math.floor((scale * (value + 1)) / 2) % 3 === 1).length > 1,
      );
      expect(at(sponge, ...point) > 0).toBe(isHole);
    }
  });
});

describe('operators', () => {
  test('shell, morph and elongate on spheres have closed forms', () => {
    expectSame(
      change('shell', ball(0.6), { thickness: 0.2 }),
      (...point) => Math.abs(Math.hypot(...point) - 0.5) - 0.1,
    );
    expectSame(
      fieldOf('sdf/morph', { amount: 0.25 }, { from: ball(0.4), to: ball(0.8) }),
      ball(0.5),
    );
    expectSame(change('elongate', ball(0.25), { lengths: [0, 0.7, 0] }), fieldOf('sdf/capsule'));
  });

  test.each([
    [
      'mirror',
      { center: 0.1 },
      [
        [-0.3, 0, 0],
        [0.5, 0, 0],
      ],
    ],
    [
      'linear-array',
      { count: 3, step: [0.2, 0.1, 0] },
      [
        [-0.3, 0, 0],
        [-0.1, 0.1, 0],
        [0.1, 0.2, 0],
      ],
    ],
    [
      'grid-array',
      { counts: [1, 2, 2], spacing: [1, 0.4, 1] },
      [-0.2, 0.2].flatMap((y) => [
        [-0.3, y, -0.5],
        [-0.3, y, 0.5],
      ]),
    ],
    [
      'radial-array',
      { count: 4, radius: 0.8 },
      [
        [0.5, 0, 0],
        [0, 0, 0.5],
        [-0.5, 0, 0],
        [0, 0, -0.5],
      ],
    ],
  ])('%s puts whole copies in their places', (type, params, centers) => {
    expectSame(
      change(type, ball(0.25, [-0.3, 0, 0]), params),
      fieldOf('sdf/union', {}, { fields: centers.map((center) => ball(0.25, center)) }),
    );
  });

  test('a twist turns each end by half its angle, wherever the field is', () => {
    const slab = change('twist', fieldOf('sdf/box', { size: [1, 2, 0.1], position: [5, 0, 0] }), {
      angle: 90,
    });
    expect(
      [at(slab, 5.3, 0.99, -0.3), at(slab, 5.3, 0, 0), at(slab, 5.3, -0.99, 0.3)].map(Math.sign),
    ).toEqual([-1, -1, -1]);
    expect(at(slab, 5.3, 0.99, 0.3)).toBeGreaterThan(0.3);
  });

  test('a rod bent by 180° is half a circle of its own length', () => {
    const rod = fieldOf('sdf/box', { size: [Math.PI, 0.2, 0.2] });
    const bent = change('bend', rod, { angle: 180 });
    for (const angle of [-1.4, -0.5, 0, 1.4])
      expect(at(bent, Math.sin(angle), 1 - Math.cos(angle), 0)).toBeCloseTo(-0.1, 9);
    expectSame(change('bend', rod, { angle: 0 }), rod);
  });

  test('noise moves the surface by up to its amount, differently for each seed', () => {
    const shifts = (seed) =>
      POINTS.map(
        (point) =>
          at(change('displace', ball(1), { amount: 0.1, seed }), ...point) - at(ball(1), ...point),
      );
    expect(Math.max(...shifts(1).map(Math.abs))).toSatisfy((most) => most > 0.04 && most <= 0.1);
    expect(shifts(1)).not.toEqual(shifts(2));
  });

  test('colours blend across a join, and a cut keeps its colour unless told to take the cutter’s', () => {
    const fields = [
      [-0.4, '#ff0000'],
      [0.4, '#0000ff'],
    ].map(([x, color]) => fieldOf('sdf/sphere', { position: [x, 0, 0], color }));
    const colorOf = (type, params, point) =>
      surfaceAt(fieldOf(type, params, { fields }), point).color;
    expect(colorOf('sdf/union', { blend: 0.2 }, [0, 0.35, 0])).toEqual([0.5, 0, 0.5]);
    expect(
      [false, true].map((paintCut) => colorOf('sdf/difference', { paintCut }, [-0.1, 0, 0])),
    ).toEqual([
      [1, 0, 0],
      [0, 0, 1],
    ]);
  });

  test('a blocking plane cuts in front of its rectangle, and only if it blocks geometry', () => {
    const cut = (geometry) => {
      const { plane } = runNode('scene/blocking-plane', {
        geometry,
        width: 0.5,
        rotation: [0, 90, 0],
      }).outputs;
      return runNode('sdf/cut', {}, { field: ball(1), planes: [plane] });
    };
    expect(
      [
        [0.3, 0, 0],
        [-0.3, 0, 0],
        [0.3, 0, 0.4],
      ].map((point) => Math.sign(at(cut(true).outputs.field, ...point))),
    ).toEqual([1, -1, -1]);
    expectSame(cut(false).outputs.field, ball(1));
    expect(cut(false).warnings).toHaveLength(1);
  });
});

describe('scattering', () => {
  const scatter = (type, value, params, copy = ball(0.01)) =>
    runNode(
      'sdf/scatter',
      { count: 200, minScale: 1, ...params },
      { fields: [copy], over: { type, value } },
    );
  // A copy's map takes its place to the origin, and its rows are a rotation.
  const placesOf = ({ outputs }) =>
    outputs.field.children.map(({ values }) =>
      [0, 1, 2].map(
        (axis) =>
          -[...'XYZ'].reduce(
            (sum, row) => sum + values[`row${row}`][axis] * values[`shift${row}`],
            0,
          ),
      ),
    );

  test('is on the surface or evenly inside, and the same for the same seed', async () => {
    const onBall = placesOf(await scatter('field', ball(1), {}));
    for (const place of onBall) expect(Math.hypot(...place)).toBeCloseTo(1, 3);
    expect(placesOf(await scatter('field', ball(1), { count: 300 })).slice(0, 200)).toEqual(onBall);
    expect(placesOf(await scatter('field', ball(1), { seed: 2 }))).not.toEqual(onBall);
    const cubes = placesOf(await scatter('field', ball(1), { region: 'volume', count: 2000 })).map(
      (place) => Math.hypot(...place) ** 3,
    );
    expect(Math.max(...cubes)).toBeLessThan(1);
    expect(cubes.reduce((a, b) => a + b) / 2000).toBeCloseTo(0.5, 1.3);
    for (const place of placesOf(await scatter('mesh', meshOf(boxTriangles(1)), {})))
      expect(distanceTo(boxTriangles(1), place)).toBeCloseTo(0, 9);
  });

  test('keeps its spacing, and says when there is no more room', async () => {
    const result = await scatter('field', ball(1), { spacing: 0.5 });
    const places = placesOf(result);
    for (const a of places)
      expect(places.filter((b) => toSegment(a, b, b) < 0.4999)).toHaveLength(1);
    expect(result.warnings).toEqual([expect.stringContaining(`only ${places.length} copies`)]);
  });

  test('stands copies along the normals of a table', async () => {
    const columns = Object.entries({ x: 1, y: 2, z: 3, nx: 1, ny: 0, nz: 0 }).map(
      ([name, value]) => ({ name, cells: [String(value)] }),
    );
    expect(
      at(
        (await scatter('table', { columns, rowCount: 1 }, {}, ball(0.1, [0, 1, 0]))).outputs.field,
        2,
        2,
        3,
      ),
    ).toBeCloseTo(-0.1, 9);
  });
});

test('value nodes work out what they say', () => {
  const math = (operation, a, b = 0) => runNode('value/math', { operation, a, b }).outputs.value;
  expect([math('power', 2, 5), math('remainder', -1, 3), math('sine', 30)]).toEqual([
    32,
    2,
    expect.closeTo(0.5),
  ]);
  expect(() => math('divide', 1, 0)).toThrow(/"divide" gives no number for 1 and 0/);
  expect(runNode('value/split', { vector: [2, 3, 6] }).outputs).toEqual({
    x: 2,
    y: 3,
    z: 6,
    length: 7,
  });
  expect(
    runNode('value/vector-math', { operation: 'cross', a: [1, 0, 0], b: [0, 1, 0] }).outputs.vector,
  ).toEqual([0, 0, 1]);
  const draws = Array.from(
    { length: 2000 },
    (_, seed) => runNode('value/random', { seed, min: 2, max: 4 }).outputs.value,
  );
  expect([Math.min(...draws), Math.max(...draws), draws.reduce((a, b) => a + b) / 2000]).toEqual(
    [2, 4, 3].map((each) => expect.closeTo(each, 1)),
  );
  const params = { speed: 2, start: 1, period: 8, low: 3, high: 5 };
  expect(registry.get('value/time').evaluate({ params, time: 3 }).outputs).toEqual({
    time: 8,
    wave: 5,
  });
});

test.each([
  [10, 20, 30],
  [-170, 89, 100],
  [30, 90, 20],
  [30, -90, 20],
])('the angles found for %d, %d, %d give the same rotation', (...angles) => {
  const rowsOf = (each) => placement([0, 0, 0], each).rows;
  expect(rowsOf(anglesOf(rowsOf(angles))).flat()).toEqual(
    rowsOf(angles)
      .flat()
      .map((value) => expect.closeTo(value, 9)),
  );
});

test('walking an octree finds all its cells, with the field’s values at their corners', async () => {
  const { outputs, stats } = await runNode(
    'sdf/octree',
    { maxDepth: 3 },
    { mesh: icosphere(1, 1) },
  );
  const { octree } = outputs.field;
  const { cells } = cellsBelow(octree, rootCell(octree), Infinity, 1e6);
  expect(cells).toHaveLength(stats.branches + stats.leaves);
  for (const { point, distance, confidence } of cells.flatMap((cell) => cornersOf(octree, cell))) {
    expect([distance, confidence]).toEqual([
      expect.closeTo(at(outputs.field, ...point), 5),
      expect.toBeOneOf([1, -1]),
    ]);
  }
  expect(cellsBelow(octree, rootCell(octree), Infinity, 20)).toMatchObject({
    cells: { length: 9 },
    isComplete: false,
  });
});
