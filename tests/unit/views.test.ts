/** Cameras of both projections, sections, and the parts that a selection stands for. */
import { describe, expect, test } from 'vitest';
import { add, dot, length, scale, subtract } from '$lib/core/geometry';
import { mirror } from '$lib/field/copies';
import { box } from '$lib/field/kinds/box';
import { combine, differenceKind } from '$lib/field/kinds/combine';
import { sphere } from '$lib/field/kinds/sphere';
import { transform } from '$lib/field/kinds/transform';
import { partsFrom } from '$lib/field/parts-from';
import { samplerOf } from '$lib/field/sampler';
import { capOf } from '$lib/mesh/cap';
import { icosphere } from '$lib/mesh/generate';
import { meshStats } from '$lib/mesh/mesh';
import { undivided } from '$lib/render/panels';
import {
  AXIS_VIEW_NAMES,
  AXIS_VIEWS,
  axisViewOf,
  fromBehind,
  lookFrom,
} from '$lib/scene/axis-views';
import {
  DEFAULT_CAMERA,
  frameBox,
  pan,
  pixelSize,
  project,
  rayThrough,
  zoom,
} from '$lib/scene/camera';
import { openingHeight } from '$lib/scene/opening-height';
import { EMPTY_SCENE, setbackFor } from '$lib/scene/scene';
import { checkCamera } from '$lib/storage/stored-camera';
import { boxTriangles, flipped, meshOf, randomPoints, seeded } from '../support/brute-force';
import { blocksField, blocksMesh, ROOM } from '../support/rooms';

const SIZE = [800, 500];
const PARALLEL = { ...DEFAULT_CAMERA, isOrthographic: true, setback: 40 };
const POINTS = randomPoints(20, 2, seeded(1));

describe.each([
  ['perspective', DEFAULT_CAMERA],
  ['orthographic', PARALLEL],
])('in %s', (_, camera) => {
  test('the ray through a point’s pixel meets it, and the next pixel’s passes a pixel’s size away', () => {
    for (const point of POINTS) {
      const [x, y, depth] = project(camera, SIZE, point);
      const { direction: forward } = rayThrough(camera, SIZE, 400, 250);
      const [here, next] = [x, x + 1].map((across) => {
        const { origin, direction } = rayThrough(camera, SIZE, across, y);
        return add(origin, scale(direction, depth / dot(direction, forward)));
      });
      expect(length(subtract(here, point))).toBeLessThan(1e-9);
      expect(length(subtract(next, here))).toBeCloseTo(pixelSize(camera, SIZE, point), 9);
    }
  });

  test('the target follows a pan', () => {
    const [x, y] = project(pan(camera, 0.2, -0.1), SIZE, camera.target);
    expect([x, y]).toEqual([expect.closeTo(500), expect.closeTo(200)]);
  });

  test('a framed box just fits', () => {
    const framed = frameBox(camera, { min: [0, 0, 0], max: [1, 2, 9] }, 1.6);
    const reaches = Array.from({ length: 8 }, (_, corner) => {
      const [x, y] = project(
        framed,
        SIZE,
        [1, 2, 9].map((side, axis) => side * ((corner >> axis) & 1)),
      );
      return Math.max(Math.abs(x / 400 - 1), Math.abs(y / 250 - 1));
    });
    expect(Math.max(...reaches)).toBeCloseTo(1 / 1.04);
  });

  test('it is stored whole', () => {
    expect(checkCamera(JSON.parse(JSON.stringify(camera)))).toEqual(camera);
    expect(checkCamera({ ...camera, isOrthographic: 'yes' })).toBeUndefined();
  });
});

test('parallel rays start clear of the scene, however far the view is zoomed in', () => {
  const close = zoom(PARALLEL, 1e-4);
  const camera = {
    ...close,
    setback: setbackFor(close, { ...EMPTY_SCENE, field: box([200, 200, 200]) }),
  };
  const [a, b] = [0, 800].map((x) => rayThrough(camera, SIZE, x, 0));
  expect(a.direction).toEqual(b.direction);
  expect(length(a.origin)).toBeGreaterThan(100 * Math.sqrt(3));
});

test.each(AXIS_VIEW_NAMES)(
  'the %s view looks along its axis, and turns into its opposite',
  (view) => {
    const camera = lookFrom(PARALLEL, view);
    expect(dot(rayThrough(camera, SIZE, 5, 5).direction, AXIS_VIEWS[view].side)).toBeCloseTo(
      -1,
      12,
    );
    expect(dot(AXIS_VIEWS[axisViewOf(fromBehind(camera))].side, AXIS_VIEWS[view].side)).toBe(-1);
  },
);

test('the same place in each panel of a comparison is one place of the camera’s picture', () => {
  expect([20, 120, 220].map((x) => undivided(300, 3, x))).toEqual([120, 120, 120]);
  expect(undivided(300, 1, 20)).toBe(20);
});

describe('a cap', () => {
  const areaAt = (mesh, normal, offset) => meshStats(capOf(mesh, normal, offset, 0.01)).area;

  test('of a sphere is a disc in the plane', () => {
    const normal = [0.6, 0, -0.8];
    expect(areaAt(icosphere(1, 4), normal, 0.6)).toBeCloseTo(Math.PI * 0.64, 1);
    const { positions } = capOf(icosphere(1, 2), normal, 0.6, 0.01);
    expect(dot([...positions.subarray(0, 3)], normal)).toBeCloseTo(0.6);
  });

  test('leaves a hollow open, and fills what stands in it', () => {
    const nested = meshOf([...boxTriangles(3), ...flipped(boxTriangles(2)), ...boxTriangles(1)]);
    expect(areaAt(nested, [0, 1, 0], 0.3)).toBeCloseTo(36 - 16 + 4);
  });

  test('fills blocks that share faces', () => {
    const pair = meshOf([...boxTriangles(1), ...boxTriangles(1, [2, 0, 0])]);
    expect(areaAt(pair, [0, -1, 0], 0)).toBeCloseTo(8);
  });

  test('of walls with no thickness is a line along them', () => {
    expect(areaAt(meshOf(flipped(boxTriangles(1))), [0, 1, 0], 0.3)).toBeCloseTo(8 * 0.01);
    expect(areaAt(meshOf(boxTriangles(1).slice(2)), [0, 1, 0], 0.3)).toBeCloseTo(6 * 0.01);
  });
});

describe.each([
  ['field', (blocks) => ({ ...EMPTY_SCENE, field: blocksField(blocks) })],
  ['mesh', (blocks) => ({ ...EMPTY_SCENE, meshes: [blocksMesh(blocks)] })],
])('a section of a %s starts', (_, sceneOf) => {
  const raised = (blocks, rise) =>
    blocks.map((block) => block.map(([x, y, z]) => [x, y + rise, z]));
  const table = [
    [-1, 0.6, -1],
    [1, 0.8, 1],
  ];

  test.each([
    ['one storey', ROOM],
    ['a room with a table', [...ROOM, table]],
    ['three storeys', [0, 2.9, 5.8].flatMap((rise) => raised(ROOM, rise))],
  ])('a little under the lowest ceiling of %s', (_, blocks) => {
    const height = openingHeight(sceneOf(blocks));
    expect(height).toBeGreaterThan(1.4);
    expect(height).toBeLessThan(2);
  });

  test('half way up what has no roof', () => {
    expect(openingHeight(sceneOf(ROOM.toSpliced(1, 1)))).toBeCloseTo(1.15);
  });
});

test('a node’s part of a field has its every copy, where the operators above put it', () => {
  const cutter = { ...sphere(0.5, [1, 0, 0]), origins: ['cutter'] };
  const carved = combine(differenceKind, [{ ...box([3, 3, 3]), origins: ['block'] }, cutter]);
  const whole = transform(mirror(carved, 'x', 0, { width: 0 }), [0, 5, 0], [0, 0, 0]);
  const { field, isSubtracted } = partsFrom(whole, new Set(['cutter']));
  for (const [x, y, z] of POINTS)
    expect(samplerOf(field)(x, y, z)).toBeCloseTo(Math.hypot(Math.abs(x) - 1, y - 5, z) - 0.5);
  expect([isSubtracted, partsFrom(whole, new Set(['block'])).isSubtracted]).toEqual([true, false]);
  expect(partsFrom(whole, new Set(['other']))).toBeUndefined();
});
