import { spawnSync } from 'node:child_process';
import { validateBytes } from 'gltf-validator';
import { describe, expect, test } from 'vitest';
import { chunksOf } from '$lib/field/contour/chunks';
import { contourer } from '$lib/field/contour/contour';
import { latticeOf } from '$lib/field/contour/lattice';
import { planRefinement } from '$lib/field/contour/refinement';
import { untangle } from '$lib/field/contour/untangle';
import { weld } from '$lib/field/contour/weld';
import { pruneOnGrid } from '$lib/field/prune/sampling';
import { samplerOf } from '$lib/field/sampler';
import { cornerColor } from '$lib/mesh/mesh';
import { temporaryFile } from '../support/browser';
import {
  boxTriangles,
  meshOf as soupOf,
  randomPoints,
  seeded,
  trianglesOf,
  volumeOf,
} from '../support/brute-force';
import { expectClosedManifold, expectSound } from '../support/mesh-checks';
import { meshOf, seeds } from '../support/meshing';
import { fieldOf, loadedFieldOf, runNode } from '../support/nodes';

/** Each of `spots` is taken for a thin wall. */
function inChunks(sample, counts, side, spots = []) {
  const contour = contourer(latticeOf(counts, sample));
  const tiles = [...planRefinement(spots, 3, Infinity).tiles].map(([number, tile]) => [
    number,
    contour(tile),
  ]);
  const surface = weld(chunksOf(counts, side).map(contour), new Map(tiles));
  expect(untangle(surface, 1e-5)).toEqual([]);
  return surface;
}

test.each(seeds(2))(
  'pure noise, which has every pattern of corners, is sound too, in chunks of any size and with cells of any (seed %i)',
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
    const [whole, pieced] = [48, 8].map((side) => inChunks(sample, [11, 6, 10], side));
    expectSound(whole);
    expectSound(pieced);
    expect(pieced.indices).toHaveLength(whole.indices.length);
    expect(pieced.positions).toHaveLength(whole.positions.length);
    const spots = [0.2, 0.5, 1].map((thickness) => ({
      point: [0, 1, 2].map((axis) => [11, 6, 10][axis] * random()),
      thickness,
    }));
    const refined = inChunks(sample, [11, 6, 10], 8, spots);
    expectSound(refined);
    expect(refined.indices.length).toBeGreaterThan(1.2 * whole.indices.length);
  },
);

test.each(seeds(12))('the seams between chunks leave a box its corners (seed %i)', (seed) => {
  const [size, position] = [
    [9, 7, 12],
    [10.3, 10.4, 10.5],
  ];
  const [rotation] = randomPoints(1, 180, seeded(seed));
  const sample = samplerOf(fieldOf('sdf/box', { size, position, rotation }));
  const mesh = inChunks(sample, [21, 21, 21], 8);
  expectSound(mesh);
  // Only a box's corners are half its diagonal from its centre.
  const tips = trianglesOf(mesh)
    .flat()
    .map((vertex) => vertex.map((value, axis) => value - position[axis]))
    .filter((arm) => Math.abs(Math.hypot(...arm) - Math.hypot(...size) / 2) < 0.1);
  const isNew = (tip, at) =>
    tips
      .slice(0, at)
      .every((other) => Math.hypot(...other.map((value, axis) => value - tip[axis])) > 2);
  expect(tips.filter(isNew)).toHaveLength(8);
});

test('a solid that fills its lattice is closed at the sides', () => {
  const mesh = inChunks(() => -1, [9, 8, 5], 8);
  expectClosedManifold(mesh);
  // Two for each inner point that has an outermost one beside it.
  expect(mesh.indices.length / 3).toBe(2 * 2 * (8 * 7 + 8 * 4 + 7 * 4));
});

test('blocks far from a surface are skipped, for a formula as for a shape', async () => {
  const formula = await loadedFieldOf('sdf/formula', { formula: 'x^2 + y^2 + z^2 - 1' });
  for (const field of [formula, fieldOf('sdf/sphere', { radius: 1 })]) {
    const layout = { origin: [-1, -1, -1], cellSize: 1 / 8, counts: [16, 16, 16] };
    const { signOfCell } = pruneOnGrid(field, layout, 0.01);
    expect([signOfCell(5, 8, 8), signOfCell(0, 8, 8), signOfCell(0, 0, 0)]).toEqual([-1, 0, 1]);
  }
});

test('an open mesh’s blocks are skipped too, but not those across its hole', async () => {
  const mesh = soupOf(boxTriangles(0.5).slice(2));
  const field = await loadedFieldOf('sdf/octree', { maxDepth: 5 }, { mesh });
  expect(field.jumps).toBe(true);
  const layout = { origin: [-0.77, -0.77, -0.77], cellSize: 0.1, counts: [16, 16, 16] };
  const { signOfCell } = pruneOnGrid(field, layout, 0.01);
  const signs = randomPoints(4000, 0.75, seeded(1)).map((point) => {
    const sign = signOfCell(...point.map((value) => Math.floor((value + 0.77) / 0.1)));
    expect([0, Math.sign(samplerOf(field)(...point))]).toContain(sign);
    return sign;
  });
  expect(signs.filter((sign) => sign < 0).length).toBeGreaterThan(300);
  expect(signs.filter((sign) => sign > 0).length).toBeGreaterThan(2000);
});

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
    await expect(write('a.fbx')).rejects.toThrow(/\.stl, \.obj, \.ply, \.glb or \.3mf/);
  });
});
