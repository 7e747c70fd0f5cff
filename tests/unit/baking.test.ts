import { WebIO } from '@gltf-transform/core';
import { validateBytes } from 'gltf-validator';
import { expect, test } from 'vitest';
import { add, cross, dot, normalize, scale, vectorAt } from '$lib/core/geometry';
import { evaluate, graphOf, node } from '../support/graphs';
import { fieldOf, runNode } from '../support/nodes';

const meshOf = async (field, resolution) =>
  (await runNode('sdf/to-mesh', { resolution }, { field })).outputs.mesh;

async function validGlb(bytes) {
  const { messages } = (await validateBytes(bytes)).issues;
  expect(messages.filter(({ severity }) => severity < 2)).toEqual([]);
  return (await new WebIO().binaryToJSON(bytes)).json;
}

test('a coarse ball gets the true normals and its paint, and each level its own scene', async () => {
  const field = fieldOf('sdf/sphere', {
    radius: 1,
    color: '#ff8000',
    roughness: 0.2,
    metalness: 1,
  });
  const plain = { ...(await meshOf(field, 6)), levels: [await meshOf(field, 4)] };
  const { outputs, warnings } = await runNode(
    'mesh/bake',
    { size: 128, creaseAngle: 0 },
    { mesh: plain, field },
  );
  const { positions, indices, normals, tangents, uvs, materials } = outputs.mesh;
  expect([warnings, indices]).toEqual([[], plain.indices]);
  const { maps } = materials.list[0];
  const errors = [];
  for (let first = 0; first < indices.length; first += 3) {
    const mean = (at) => scale([first, first + 1, first + 2].map(at).reduce(add), 1 / 3);
    const [u, v] = mean((corner) => [uvs[2 * corner], uvs[2 * corner + 1], 0]);
    const texel = (map) =>
      vectorAt(map.pixels, 4 * (128 * Math.floor(128 * v) + Math.floor(128 * u)));
    expect([texel(maps.color), texel(maps.finish)]).toEqual([
      [255, 128, 0],
      [255, 51, 255],
    ]);
    const [normal, tangent] = [vectorAt(normals, 3 * first), vectorAt(tangents, 4 * first)];
    const axes = [tangent, scale(cross(normal, tangent), tangents[4 * first + 3]), normal];
    const shown = texel(maps.normal)
      .map((byte, at) => scale(axes[at], byte / 127.5 - 1))
      .reduce(add);
    const center = mean((corner) => vectorAt(positions, 3 * indices[corner]));
    errors.push(Math.acos(Math.min(dot(normalize(shown), normalize(center)), 1)));
  }
  expect(errors.reduce((sum, each) => sum + each) / errors.length).toBeLessThan(0.05);

  const json = await validGlb(
    (await runNode('export/mesh', { file: 'ball.glb' }, outputs)).files[0].bytes,
  );
  expect(json.scenes.map(({ nodes }) => nodes.map((at) => json.nodes[at].name))).toEqual([
    ['ball_LOD0'],
    ['ball_LOD1'],
  ]);
  expect(json.nodes[0].extensions.MSFT_lod.ids).toEqual([1]);
});

test('separate pieces are named as their parts are', async () => {
  const states = await evaluate(
    graphOf([
      { ...node('a', 'sdf/sphere', { position: [-2, 0, 0] }), label: 'Moon' },
      node('b', 'sdf/box', { position: [2, 0, 0] }),
      node('both', 'sdf/union', {}, { fields: ['a', 'b'] }),
      node('mesh', 'sdf/to-mesh', { resolution: 16 }, { field: 'both' }),
      node('out', 'export/mesh', {}, { mesh: 'mesh' }),
    ]),
  );
  const { meshes, accessors } = await validGlb(states.get('out').outcome.files[0].bytes);
  const sides = meshes.map(({ name, primitives }) => [
    name,
    Math.sign(accessors[primitives[0].attributes.POSITION].min[0]),
  ]);
  expect(Object.fromEntries(sides)).toEqual({ Moon: -1, Box: 1 });
});
