/** Each shader and kernel against its CPU twin. */
import { beforeAll, describe, expect, test } from 'vitest';
import { add, boxCenter, boxSize, clamp, length, scale } from '$lib/core/geometry';
import { extentOf } from '$lib/field/bounds';
import { toUnitMesh } from '$lib/field/octree/unit-mesh';
import { samplerOf } from '$lib/field/sampler';
import { compileFlat } from '$lib/field/shader/compile';
import { buildBvh } from '$lib/mesh/bvh/build';
import { findNearest } from '$lib/mesh/bvh/nearest';
import { icosphere } from '$lib/mesh/generate';
import { DEFAULT_CAMERA, frameBox, rayThrough } from '$lib/scene/camera';
import { EMPTY_SCENE, sceneExtent } from '$lib/scene/scene';
import { BACKENDS } from '../support/browser';
import { randomPoints, seeded } from '../support/brute-force';
import { kindsIn, SAMPLE_FIELDS } from '../support/fields';
import { startHarness } from '../support/harness';
import { runNode } from '../support/nodes';
import { difference, pixelAt, share } from '../support/pixels';
import { randomShape } from '../support/random-expressions';
import { randomTree } from '../support/random-trees';

describe.each(BACKENDS)('on %s', (backend) => {
  let harness;
  beforeAll(async () => (harness = await startHarness(backend)) && harness.close);

  test.each(Object.entries(SAMPLE_FIELDS))('%s has the same distances', async (_, field) => {
    const points = [1, 4].flatMap((reach) => randomPoints(300, reach, seeded(1)));
    const found = await harness.call('sample', field, points);
    const errors = points.flatMap((point, index) =>
      found[index].map((value) => Math.abs(value - samplerOf(field)(...point))),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-3);
  });

  test('seeded random expressions have the same values', async () => {
    for (let seed = 0; seed < 30; seed++) {
      const [field, points] = [randomShape(seed), randomPoints(100, 2, seeded(seed))];
      const found = await harness.call('sampleCompiled', compileFlat(field), points);
      const isOff = (point, index) => {
        const value = samplerOf(field)(...point);
        return !(Math.abs(found[index][0] - value) < 2e-3 * (1 + Math.abs(value)));
      };
      // Single precision may put one point on the other side of a step.
      expect(points.filter(isOff).length, `seed ${seed}`).toBeLessThan(2);
    }
  });

  const TREES = Array.from({ length: 12 }, (_, seed) => [
    seed,
    randomTree(seed, 3, seed % 3 === 0),
  ]);

  test.each(TREES)('pruned lists give the distances of random tree %i', async (seed, field) => {
    const points = [1, 5].flatMap((reach) => randomPoints(900, reach, seeded(seed)));
    const found = await harness.call('sample', field, points, 0.2);
    points.forEach((point, index) => {
      const truth = clamp(samplerOf(field)(...point), -0.2, 0.2);
      for (const value of found[index])
        expect(Math.abs(clamp(value, -0.2, 0.2) - truth)).toBeLessThan(1e-3);
    });
  });

  const viewOf = (field, size) => {
    const scene = { ...EMPTY_SCENE, field };
    return { scene, size, camera: frameBox(DEFAULT_CAMERA, sceneExtent(scene), size[0] / size[1]) };
  };

  test.each([...TREES.slice(0, 3), ['of copies', SAMPLE_FIELDS.scatter]])(
    'pruned and flat pictures of tree %s agree',
    async (_, field) => {
      const flat = await harness.call('draw', viewOf(field, [160, 120]), 1, 'flat');
      expect(share(flat, (...color) => Math.max(...color) > 110)).toBeGreaterThan(0.01);
      expect(
        difference(flat, await harness.call('draw', viewOf(field, [160, 120]), 1, 'pruned')),
      ).toBeLessThan(0.6);
    },
  );

  test('the tiles of a large picture join up, for fields and meshes alike', async () => {
    const view = viewOf(SAMPLE_FIELDS.sphere, [400, 300]);
    const scene = { ...view.scene, meshes: [icosphere(0.4, 0)] };
    const small = await harness.call('draw', { ...view, scene });
    const large = await harness.call('draw', { ...view, scene, size: [1200, 900] });
    const centers = small.data.map(
      (_, at) =>
        large.data[
          4 * (1200 * (3 * Math.floor(at / 1600) + 1) + 3 * ((at >> 2) % 400) + 1) + (at % 4)
        ],
    );
    expect(difference(small, { ...small, data: centers })).toBeLessThan(1.5);
  });

  const EXPORTED = [
    ...TREES.slice(1, 3),
    ['with a mesh', SAMPLE_FIELDS.octree],
    ['with an outline', SAMPLE_FIELDS.extrusion],
    ['with measured distances', SAMPLE_FIELDS['measured shell']],
  ];

  test.each(EXPORTED)('the exported shader of tree %s draws its shape', async (_, field) => {
    const [file, method] =
      backend === 'webgpu' ? ['a.wgsl', 'drawWgsl'] : ['a.glsl', 'drawShadertoy'];
    const side = kindsIn(field).some((kind) => ['octree', 'distanceGrid'].includes(kind)) ? 16 : 48;
    const { files } = await runNode('export/shader', { file }, { field });
    const picture = await harness.call(method, new TextDecoder().decode(files[0].bytes), side);

    const extent = extentOf(field);
    const camera = {
      ...DEFAULT_CAMERA,
      target: boxCenter(extent),
      distance: 1.7 * length(boxSize(extent)),
    };
    const agree = { both: 0, one: 0 };
    for (let pixel = 0; pixel < side * side; pixel++) {
      const [x, y] = [(pixel % side) + 0.5, Math.floor(pixel / side) + 0.5];
      const { origin, direction } = rayThrough(camera, [side, side], x, y);
      let [t, value] = [0, 1];
      for (; value > 1e-3 && t < 3 * camera.distance; t += value / field.lipschitzBound)
        value = samplerOf(field)(...add(origin, scale(direction, t)));
      const isDrawn = pixelAt(picture, x / side, y / side).some(
        (each, channel) => Math.abs(each - [25.5, 28, 33][channel]) > 1.5,
      );
      if (isDrawn || value <= 1e-3) agree[isDrawn && value <= 1e-3 ? 'both' : 'one']++;
    }
    expect(agree.both).toBeGreaterThan(20 * Math.max(agree.one, 1));
  });

  if (backend !== 'webgpu') return;

  test('the nearest-triangle kernel finds what its twin does', async () => {
    const { mesh } = (await runNode('mesh/torus-knot')).outputs;
    const { positions } = toUnitMesh(mesh);
    const points = Float32Array.from(
      [0.15, 0.5].flatMap((reach) => randomPoints(2001, reach, seeded(2), [0.5, 0.5, 0.5])).flat(),
    );
    const found = await harness.call('nearest', positions, mesh.indices, points);
    const { offsets } = findNearest(buildBvh(positions, mesh.indices), points);
    for (let at = 0; at < points.length; at += 3) {
      expect(Math.hypot(...found.subarray(at, at + 3))).toBeCloseTo(
        Math.hypot(...offsets.subarray(at, at + 3)),
        6,
      );
    }
  });
});
