/** Field to mesh on thin walls, sharp edges and whole scenes. */
import { expect, test } from 'vitest';
import { mapPoint, placement } from '$lib/core/affine';
import { readMesh } from '$lib/formats/mesh/read-mesh';
import { buildMeshBvh } from '$lib/mesh/bvh/rays';
import { distanceToBvh } from '$lib/mesh/distance';
import { edgeRings, findPatches, nextCorner } from '$lib/mesh/topology';
import { boxTriangles, meshOf as soupOf, trianglesOf, volumeOf } from '../support/brute-force';
import { dataPath, hasData, readFromDisk } from '../support/data';
import { expectSound } from '../support/mesh-checks';
import { meshOf } from '../support/meshing';
import { fieldOf, loadedFieldOf, runNode } from '../support/nodes';

const surfaceCount = ({ indices }) => findPatches(indices, edgeRings(indices)).patches.length;
const volume = (mesh) => volumeOf(trianglesOf(mesh));
const union = (...fields) => fieldOf('sdf/union', {}, { fields });
const rotation = [20, 35, 50];

/** The ball sets the size of the cells. */
const besideBall = (field) =>
  union(field, fieldOf('sdf/sphere', { radius: 0.25, position: [1.25, 0, 0] }));

test.each([
  [0.05, [0, 0, 0]],
  [0.03, [0, 0, 0]],
  [0.05, rotation],
  [0.03, rotation],
  [0.014, rotation],
])('a plate %f thick, turned by %j, comes out whole', async (thickness, turn) => {
  const plate = fieldOf('sdf/box', {
    size: [0.7, thickness, 0.7],
    position: [0, 0.013, 0],
    rotation: turn,
  });
  const { mesh, warnings } = await meshOf(besideBall(plate), 30);
  expectSound(mesh);
  expect([surfaceCount(mesh), warnings]).toEqual([2, []]);
  // A closed surface without holes through it has 4 fewer triangles than twice its vertices.
  expect((2 * mesh.positions.length) / 3 - mesh.indices.length / 3).toBe(2 * 4);
  const ofPlate = trianglesOf(mesh).filter(([[x]]) => x < 0.9);
  expect(volumeOf(ofPlate) / (0.49 * thickness)).toBeCloseTo(1, 2);
});

test('a wire and a narrow gap are kept, and only they get small triangles', async () => {
  const wire = fieldOf('sdf/capsule', {
    radius: 0.012,
    length: 0.5,
    position: [0, 0.7, 0],
    rotation: [10, 0, 20],
  });
  const block = fieldOf('sdf/box', { size: [1, 1, 1] });
  const slit = fieldOf('sdf/box', { size: [0.02, 2, 2], position: [0.31, 0, 0] });
  const plain = (
    await runNode('sdf/to-mesh', { resolution: 24, refine: 0 }, { field: union(block, wire) })
  ).outputs.mesh;
  const { mesh } = await meshOf(union(block, wire), 24);
  expectSound(mesh);
  expect(surfaceCount(mesh)).toBe(1);
  expect(Math.max(...mesh.positions.filter((_, at) => at % 3 === 1))).toBeGreaterThan(0.92);
  const below = (each) => trianglesOf(each).filter(([[, y]]) => y < 0.2).length;
  expect(below(mesh)).toBe(below(plain));
  const parted = (await meshOf(fieldOf('sdf/difference', {}, { fields: [block, slit] }), 16)).mesh;
  expectSound(parted);
  expect([surfaceCount(parted), volume(parted)]).toEqual([2, expect.closeTo(0.98, 3)]);
});

test('a wall that is too thin even so is named, with a resolution that keeps it', async () => {
  const field = besideBall(
    fieldOf('sdf/box', { size: [0.3, 0.005, 0.3], position: [-0.2, 0.1, 0], rotation }),
  );
  const { warnings } = await meshOf(field, 30);
  const [, place, needed] =
    /^Walls as thin as 0\.00[45]\d* .* near \((.*?)\).* Raise Resolution to (\d+)/.exec(
      warnings.join(),
    );
  const [x, y, z] = place.split(', ').map(Number);
  expect(Math.hypot(x + 0.2, y - 0.1, z)).toBeLessThan(0.22);
  const finer = await meshOf(field, Number(needed));
  expect([surfaceCount(finer.mesh), finer.warnings]).toEqual([2, []]);
});

test('shapes that only touch, and a cut that is flush with a face, are not taken for thin walls', async () => {
  const box = (position, size = [1, 1, 1]) => fieldOf('sdf/box', { position, size });
  const stack = union(
    box([0, 0, 0]),
    box([1, 0, 0]),
    fieldOf('sdf/sphere', { radius: 0.4, position: [0, 0.9, 0] }),
  );
  const field = fieldOf(
    'sdf/difference',
    {},
    { fields: [stack, box([1, 0.25, 0], [0.5, 0.5, 1])] },
  );
  const { mesh, warnings } = await meshOf(field, 32);
  expect(warnings).toEqual([]);
  expectSound(mesh);
  expect(volume(mesh)).toBeCloseTo(1.75 + (4 / 3) * Math.PI * 0.4 ** 3, 2);
});

test.each([40, 47, 53, 64])(
  'steps that touch only along their edges keep their treads at resolution %i',
  async (resolution) => {
    const step = fieldOf('sdf/box', { size: [1.5, 0.25, 0.35] });
    const stairs = fieldOf(
      'sdf/linear-array',
      { count: 10, step: [0, 0.25, -0.35] },
      { field: step },
    );
    const { mesh } = await meshOf(
      union(stairs, fieldOf('sdf/box', { size: [8, 0.4, 8], position: [0, -0.3, -2] })),
      resolution,
    );
    expectSound(mesh);
    const distance = distanceToBvh(buildMeshBvh(mesh));
    for (let index = 0; index < 10; index++)
      for (const along of [-0.15, 0, 0.15])
        expect(distance(0.1, 0.25 * index + 0.125, -0.35 * index + along)).toBeLessThan(0.03);
  },
);

test.each(['sdf/cone', 'sdf/cylinder'])(
  'the rim of a turned %s is kept to a sixth of a cell',
  async (type) => {
    const { mesh, cell } = await meshOf(fieldOf(type, { radius: 0.5, height: 1, rotation }), 40);
    expectSound(mesh);
    const distance = distanceToBvh(buildMeshBvh(mesh));
    for (let turn = 0; turn < 500; turn++) {
      const point = mapPoint(placement([0, 0, 0], rotation), [
        0.5 * Math.cos(turn),
        -0.5,
        0.5 * Math.sin(turn),
      ]);
      expect(distance(...point) / cell).toBeLessThan(1 / 6);
    }
  },
);

test('a hollow mesh with walls of one octree cell keeps its volume, and an open one says that it cannot', async () => {
  const turned = (triangles) =>
    triangles.map((each) => each.map((point) => mapPoint(placement([0, 0, 0], [0, 20, 0]), point)));
  const walls = turned([
    ...boxTriangles(0.5),
    ...boxTriangles(0.46).map((each) => each.toReversed()),
  ]);
  const remesh = async (triangles) =>
    meshOf(await loadedFieldOf('sdf/octree', { maxDepth: 5 }, { mesh: soupOf(triangles) }), 16);
  const { mesh, warnings } = await remesh(walls);
  expectSound(mesh);
  expect([surfaceCount(mesh), warnings]).toEqual([2, []]);
  expect(volume(mesh) / (1 - 0.92 ** 3)).toBeCloseTo(1, 2);
  const sheet = [
    [0, 0, 0],
    [0.1, 0, 0],
    [0, 0.1, 0],
  ];
  expect((await remesh([...walls, sheet])).warnings.join()).toMatch(
    /too thin for the octree's cells.*Max depth/,
  );
});

test.skipIf(!hasData)(
  'fandisk’s edges get sharper with resolution, also past its octree’s',
  async () => {
    const { mesh } = await readMesh(readFromDisk, dataPath('meshes/fandisk.obj'));
    const field = await loadedFieldOf('sdf/octree', { maxDepth: 7 }, { mesh });
    const triangles = trianglesOf(mesh);
    const normals = triangles.map(([a, b, c]) => {
      const normal = [1, 2, 0].map(
        (u) =>
          (b[u] - a[u]) * (c[(u + 1) % 3] - a[(u + 1) % 3]) -
          (b[(u + 1) % 3] - a[(u + 1) % 3]) * (c[u] - a[u]),
      );
      return normal.map((value) => value / Math.hypot(...normal));
    });
    const middles = [...edgeRings(mesh.indices).entries()].flatMap(([corner, other]) => {
      const [one, two] = [corner, other].map((each) => normals[Math.floor(each / 3)]);
      if (one.reduce((sum, value, axis) => sum + value * two[axis], 0) > 0.5) return [];
      const [from, to] = [corner, nextCorner(corner)].map(
        (each) => triangles[Math.floor(each / 3)][each % 3],
      );
      return [from.map((value, axis) => (value + to[axis]) / 2)];
    });
    const errors = [];
    for (const resolution of [64, 128, 256]) {
      const distance = distanceToBvh(buildMeshBvh((await meshOf(field, resolution)).mesh));
      errors.push(
        middles.reduce((sum, point) => sum + distance(...point), 0) / middles.length / 5.24,
      );
    }
    expect(errors).toEqual(errors.toSorted((a, b) => b - a));
    expect(errors[2]).toBeLessThan(1e-4);
  },
);

test('a thin ring meshes at 1,024 cells, which a full grid would need gigabytes for', async () => {
  const { mesh } = await meshOf(
    fieldOf('sdf/torus', { radius: 1, thickness: 0.02, rotation }),
    1024,
  );
  expect(volume(mesh) / (2 * Math.PI ** 2 * 0.02 ** 2)).toBeCloseTo(1, 2);
  expect(mesh.indices.length / 3).toBe((2 * mesh.positions.length) / 3);
});
