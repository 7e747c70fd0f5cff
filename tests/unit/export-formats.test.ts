import { decode } from 'fast-png';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { cornerColor, emissionOf, mapPositions, meshBounds } from '$lib/mesh/mesh';
import { trianglesOf, volumeOf } from '../support/brute-force';
import { expectClosedManifold } from '../support/mesh-checks';
import { fieldOf, importFrom, runNode } from '../support/nodes';

/** From (1, 2, 3), with sides of 4, 5 and 6 along X, Y and Z. */
const WEDGE = {
  positions: Float64Array.of(1, 2, 3, 5, 2, 3, 1, 7, 3, 1, 2, 9),
  indices: Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3),
};

const write = (file, params, mesh = WEDGE) => runNode('export/mesh', { file, ...params }, { mesh });

const readBack = async ({ files }, params) =>
  (
    await importFrom(
      'mesh/import',
      Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
      params,
    )
  ).outputs.mesh;

const modelIn = ({ files }) => strFromU8(unzipSync(files[0].bytes)['3D/3dmodel.model']);

const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));

function sizeOf(mesh) {
  const { min, max } = meshBounds(mesh);
  return max.map((high, axis) => high - min[axis]);
}

describe('units and axes', () => {
  test.each([
    ['a.glb', {}, [4, 5, 6]],
    ['a.stl', {}, [4, 5, 6]],
    ['a.3mf', {}, [4, 5, 6]],
    ['a.glb', { unit: 'cm', up: 'auto' }, [0.04, 0.05, 0.06]],
    ['a.stl', { unit: 'in', up: 'auto' }, [101.6, 152.4, 127]],
    ['a.3mf', { unit: 'ft', up: 'auto' }, [1219.2, 1828.8, 1524]],
    ['a.3mf', { unit: 'm', scale: 0.01 }, [40, 50, 60]],
    ['a.3mf', { unit: 'km', scale: 1e-5 }, [40, 50, 60]],
    ['a.obj', { unit: 'mm', up: 'auto', scale: 2 }, [8, 10, 12]],
    ['a.ply', { unit: 'mm', up: 'z' }, [4, 6, 5]],
  ])('%s with %o has the size %o in its reader’s unit', async (file, params, size) => {
    const mesh = await readBack(await write(file, params), { unit: 'millimetres' });
    expect(sizeOf(mesh)).toEqual(near(size, 3));
    expectClosedManifold(mesh);
  });
});

describe('3MF', () => {
  test('states its unit, and stands on the corner of the plate, from where `offset` puts it back', async () => {
    const written = await write('a <b>.3mf', { unit: 'cm', up: 'z' });
    expect(modelIn(written)).toContain('<model unit="centimeter"');
    const mesh = await readBack(written);
    expect(meshBounds(mesh)).toEqual({ min: [0, 0, 0], max: [4, 6, 5] });
    expect(written.stats.offset).toEqual([1, -9, 2]);
    expect(volumeOf(trianglesOf(mesh))).toBeCloseTo(20, 6);
  });

  test('keeps the colour of each corner, from vertices or from materials', async () => {
    const colors = Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0.2, 0.2, 0.2);
    const list = [
      [1, 0, 0],
      [0, 0.5, 1],
    ].map((color) => ({ color, emission: [0, 0, 0] }));
    for (const paint of [
      { colors },
      { materials: { list, byTriangle: Uint32Array.of(0, 1, 1, 0) } },
    ]) {
      const mesh = { ...WEDGE, ...paint };
      const copy = await readBack(await write('a.3mf', {}, mesh));
      for (let corner = 0; corner < 12; corner++)
        expect(cornerColor(copy, corner)).toEqual(near(cornerColor(mesh, corner), 2));
    }
  });

  test('joins loose triangles, since a slicer does not, and drops those that are lines', async () => {
    const corners = [...WEDGE.indices, 0, 0, 1];
    const loose = {
      positions: Float64Array.from(
        corners.flatMap((vertex) => [...WEDGE.positions.subarray(3 * vertex, 3 * vertex + 3)]),
      ),
      indices: Uint32Array.from(corners.keys()),
    };
    const model = modelIn(await write('a.3mf', {}, loose));
    expect(['<vertex ', '<triangle '].map((tag) => model.split(tag).length - 1)).toEqual([4, 4]);
  });

  test('keeps the shape of a mesh at a survey’s coordinates', async () => {
    const positions = WEDGE.positions.map((value) => 0.01 * value + 5e6);
    expect(sizeOf(await readBack(await write('a.3mf', {}, { ...WEDGE, positions })))).toEqual(
      near([0.04, 0.05, 0.06], 6),
    );
  });
});

test('joined meshes keep their colours and their glow through an OBJ and its MTL', async () => {
  const list = [{ color: [0, 0.5, 1], emission: [2, 0, 0] }];
  const meshes = [
    { ...WEDGE, colors: Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0.2, 0.2, 0.2) },
    {
      ...mapPositions(WEDGE, ([x, y, z]) => [x + 10, y, z]),
      materials: { list, byTriangle: new Uint32Array(4) },
    },
    mapPositions(WEDGE, ([x, y, z]) => [x + 20, y, z]),
  ];
  const { mesh } = (await runNode('mesh/join', {}, { meshes })).outputs;
  const written = await write('out/a b.obj', {}, mesh);
  expect(written.files.map(({ name }) => name)).toEqual(['out/a b.obj', 'out/a_b.mtl']);
  const copy = await readBack(written);
  expect(trianglesOf(copy)).toEqual(meshes.flatMap(trianglesOf));
  for (let corner = 0; corner < 36; corner++)
    expect(cornerColor(copy, corner)).toEqual(
      near(cornerColor(meshes[Math.floor(corner / 12)], corner % 12), 3),
    );
  expect([0, 4].map((triangle) => emissionOf(copy, triangle))).toEqual([
    [0, 0, 0],
    [2, 0, 0],
  ]);
});

describe('a slice atlas', () => {
  const CENTER = [10, 20, -30];
  const field = fieldOf(
    'sdf/union',
    {},
    {
      fields: [
        fieldOf('sdf/sphere', { radius: 4, position: CENTER }),
        fieldOf('sdf/sphere', { radius: 2, position: [17, 24, -25] }),
      ],
    },
  );
  const distance = ([x, y, z]) =>
    Math.min(Math.hypot(x - 10, y - 20, z + 30) - 4, Math.hypot(x - 17, y - 24, z + 25) - 2);

  /** Each texel's place and distance, by the JSON file alone. */
  async function texelsOf(params) {
    const { files } = await runNode(
      'export/atlas',
      { file: 'out/a.png', resolution: 21, ...params },
      { field },
    );
    expect(files.map(({ name }) => name)).toEqual(['out/a.png', 'out/a.json']);
    const layout = JSON.parse(strFromU8(files[1].bytes));
    const { size, columns, rows, min, max, range, bits } = layout;
    const { data, width, height, depth } = decode(files[0].bytes);
    expect([width, height, columns * rows, depth]).toEqual([
      columns * size[0],
      rows * size[1],
      size[2],
      bits,
    ]);
    const texels = Array.from(data, (value, at) => {
      const [column, row] = [at % width, Math.floor(at / width)];
      const slice = Math.floor(row / size[1]) * columns + Math.floor(column / size[0]);
      const point = [column % size[0], size[1] - 1 - (row % size[1]), slice].map(
        (index, axis) => min[axis] + ((index + 0.5) / size[axis]) * (max[axis] - min[axis]),
      );
      return { point, distance: ((2 * value) / (2 ** bits - 1) - 1) * range };
    });
    return { layout, texels };
  }

  const worst = (errors) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);

  test('holds the distance at each texel, in metres, with room round the shape', async () => {
    const { layout, texels } = await texelsOf({ unit: 'cm' });
    expect(
      worst(
        texels.map(
          (texel) => 100 * texel.distance - distance(texel.point.map((part) => 100 * part)),
        ),
      ),
    ).toBeLessThan(1e-3);
    expect(layout).toMatchObject({ image: 'a.png', unit: 'm' });
    expect(layout.size[0]).toBe(21);
    [6, 16, -34].forEach((low, axis) => expect(100 * layout.min[axis]).toBeLessThan(low - 1));
    [19, 26, -23].forEach((high, axis) => expect(100 * layout.max[axis]).toBeGreaterThan(high + 1));
  });

  test('spends 8 bits on the range that is asked for', async () => {
    const { texels } = await texelsOf({ precise: false, range: 1 });
    expect(
      worst(
        texels.map((texel) => texel.distance - Math.max(-1, Math.min(1, distance(texel.point)))),
      ),
    ).toBeLessThan(1.01 / 255);
  });
});

test('an OBJ has a mesh’s UVs and normals by corner, and its MTL names the maps', async () => {
  const picture = (...pixels) => ({
    name: 'map',
    width: 1,
    height: 2,
    pixels: Uint8Array.from(pixels),
  });
  const maps = {
    color: picture(255, 0, 0, 255, 0, 0, 255, 255),
    finish: picture(1, 2, 3, 255, 4, 5, 6, 255),
  };
  const mesh = {
    positions: Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
    uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0, 0.25),
    normals: Float32Array.from({ length: 18 }, (_, at) => Number(at % 3 === 2)),
    materials: {
      list: [{ color: [1, 1, 1], emission: [0, 0, 0], maps }],
      byTriangle: new Uint32Array(2),
    },
  };
  const { files, warnings } = await write('a.obj', {}, mesh);
  const bytesOf = (file) => files.find(({ name }) => name === file).bytes;
  const lines = (file) => new TextDecoder().decode(bytesOf(file)).split('\n');
  expect(lines('a.obj').filter((line) => /^(vt|vn|f) /.test(line))).toEqual([
    ...['vt 0 0', 'vt 1 0', 'vt 1 1', 'vt 0 0.75', 'vn 0 0 1'],
    ...['f 1/1/1 2/2/1 3/3/1', 'f 1/1/1 3/3/1 4/4/1'],
  ]);
  expect(lines('a.mtl')).toEqual(
    expect.arrayContaining(['map_Kd a-color.png', 'map_Pr a-roughness.png']),
  );
  expect([...decode(bytesOf('a-color.png')).data]).toEqual([255, 0, 0, 0, 0, 255]);
  expect([...decode(bytesOf('a-roughness.png')).data]).toEqual([2, 5]);
  expect(warnings).toEqual([expect.stringContaining('a-occlusion.png')]);
});
