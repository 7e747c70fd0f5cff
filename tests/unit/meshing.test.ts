import { spawnSync } from 'node:child_process';
import { validateBytes } from 'gltf-validator';
import { describe, expect, test } from 'vitest';
import { findCrossings } from '$lib/field/contour/crossings';
import { connectFaces } from '$lib/field/contour/faces';
import { gradientAt, samplerOf } from '$lib/field/sampler';
import { cornerColor } from '$lib/mesh/mesh';
import { temporaryFile } from '../support/browser';
import { randomPoints, seeded, trianglesOf, volumeOf } from '../support/brute-force';
import { expectClosedManifold } from '../support/mesh-checks';
import { fieldOf, runNode } from '../support/nodes';
import { randomTree } from '../support/random-trees';

async function meshOf(field, resolution) {
  const { outputs, stats, warnings } = await runNode('sdf/to-mesh', { resolution }, { field });
  return { mesh: outputs.mesh, cell: stats.cellSize, warnings };
}
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

test.each(seeds(24))(
  'random tree %i gives a closed, manifold mesh that faces outward',
  async (seed) => {
    const field = randomTree(seed, 3, seed % 6 === 0);
    const { mesh, cell } = await meshOf(field, 40);
    expectClosedManifold(mesh);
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
  },
);

test.each(seeds(5))(
  'pure noise, which has every pattern of corners, is manifold too (seed %i)',
  (seed) => {
    const random = seeded(seed);
    const values = Array.from({ length: 16 ** 3 }, () => random() - 0.5);
    const sample = (...point) =>
      seeds(8).reduce((sum, corner) => {
        const at = point.map((value, axis) => Math.floor(value) + ((corner >> axis) & 1));
        const weight = at.reduce(
          (product, value, axis) => product * (1 - Math.abs(value - point[axis])),
          1,
        );
        return (
          sum +
          weight *
            (at.every((value) => value > 0 && value < 14)
              ? values[at[0] + 16 * at[1] + 256 * at[2]]
              : 1)
        );
      }, 0);
    const lattice = { counts: [14, 14, 14], sample };
    const { positions, indices } = connectFaces(
      lattice,
      findCrossings(lattice, () => {}),
    );
    expectClosedManifold({ positions: positions.flat(), indices });
  },
);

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
    expectClosedManifold(mesh);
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

test('nothing to mesh is an error that says why, and an endless field is cut with a warning', async () => {
  const ball = fieldOf('sdf/sphere');
  await expect(meshOf(fieldOf('sdf/plane'), 16)).rejects.toThrow(/endless/);
  await expect(meshOf(fieldOf('sdf/difference', {}, { fields: [ball, ball] }), 16)).rejects.toThrow(
    /No surface/,
  );
  expect(
    (await meshOf(fieldOf('sdf/union', {}, { fields: [ball, fieldOf('sdf/plane')] }), 16)).warnings,
  ).toHaveLength(1);
});

describe('exports', async () => {
  const red = fieldOf('sdf/sphere', { color: '#ff0000', position: [-0.4, 0, 0] });
  const { mesh } = await meshOf(
    fieldOf(
      'sdf/union',
      { blend: 0.1 },
      { fields: [red, fieldOf('sdf/box', { color: '#0000ff', position: [0.4, 0, 0] })] },
    ),
    32,
  );
  const write = async (file, params) =>
    (await runNode('export/mesh', { file, ...params }, { mesh })).files[0].bytes;
  const readBack = async (file, bytes, params) =>
    (await runNode('mesh/import', { file, ...params }, {}, async () => bytes)).outputs.mesh;
  const FORMATS = ['a.stl', 'a.obj', 'a.ply', 'a.GLB'];

  test.each(FORMATS)('%s reads back closed, with its volume and colours', async (file) => {
    const copy = await readBack(file, await write(file));
    expectClosedManifold(copy);
    expect(volumeOf(trianglesOf(copy))).toBeCloseTo(volumeOf(trianglesOf(mesh)), 5);
    for (const [corner, [x]] of file === 'a.stl' ? [] : trianglesOf(copy).flat().entries()) {
      if (Math.abs(x + 0.1) > 0.3)
        expect(cornerColor(copy, corner)).toEqual(
          (x < 0 ? [1, 0, 0] : [0, 0, 1]).map((each) => expect.closeTo(each, 3)),
        );
    }
  });

  const hasAssimp = !spawnSync('assimp', ['version']).error;
  if (!hasAssimp) console.warn('assimp is not installed, so it does not check the exports.');

  test.skipIf(!hasAssimp).each(FORMATS)('assimp reads %s', async (file) => {
    const { stdout } = spawnSync(
      'assimp',
      ['info', temporaryFile(file, await write(file)), '--raw'],
      { encoding: 'utf8' },
    );
    expect(Number(/Faces:\s+(\d+)/.exec(stdout)[1])).toBe(mesh.indices.length / 3);
    expect(Number(/Maximum point\s+\((\S+)/.exec(stdout)[1])).toBeCloseTo(0.9, 2);
  });

  test('the Khronos validator passes the GLB', async () => {
    expect((await validateBytes(await write('a.glb'))).issues).toMatchObject({
      numErrors: 0,
      numWarnings: 0,
    });
  });

  test('Z up is undone by importing with Z up, and another extension is refused', async () => {
    expect(
      trianglesOf(
        await readBack('a.obj', await write('a.obj', { up: 'z' }), { up: 'z' }),
      )[0].flat(),
    ).toEqual(
      trianglesOf(mesh)[0]
        .flat()
        .map((value) => expect.closeTo(value, 8)),
    );
    await expect(write('a.fbx')).rejects.toThrow(/\.stl, \.obj, \.ply or \.glb/);
  });
});
