import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { validateBytes } from 'gltf-validator';
import { MeshoptSimplifier } from 'meshoptimizer';
import { expect, onTestFinished, test } from 'vitest';
import { parseGraph } from '$lib/graph/file-format';
import { cameraAt } from '$lib/scene/camera';
import { dataPath, hasData } from '../support/data';
import { hasFeatures } from '../support/features';
import { evaluate, node, viewer } from '../support/graphs';
import { startHarness } from '../support/harness';
import { fieldOf, loadedFieldOf, runNode } from '../support/nodes';
import { difference } from '../support/pixels';

test.each(['chest', ...(hasFeatures('light') ? ['light-map'] : [])])(
  'the validator passes the GLB of the example %s',
  async (name) => {
    const example = parseGraph(readFileSync(`static/examples/${name}.json`, 'utf8'));
    const file = node('file', 'export/mesh', { file: 'a.glb' }, { mesh: ['lit'] });
    const states = await evaluate(
      name === 'chest' ? example : { ...example, nodes: [...example.nodes, file] },
    );
    expect([...states.values()].filter(({ status }) => status !== 'done')).toEqual([]);
    const { messages } = (await validateBytes(states.get('file').outcome.files[0].bytes)).issues;
    expect(messages.filter(({ severity }) => severity < 2)).toEqual([]);
  },
);

test.each(['webgl2', 'webgpu'])(
  'both tracers show a baked mesh as its field, on %s',
  async (backend) => {
    const ball = [
      node('ball', 'sdf/sphere', { radius: 1, color: '#e08040', roughness: 0.3 }),
      node('field', 'sdf/mottle', {}, { field: 'ball' }),
    ];
    const plain = [...ball, node('mesh', 'sdf/to-mesh', { resolution: 12 }, { field: 'field' })];
    const baked = [
      ...plain,
      node('baked', 'mesh/bake', { size: 128 }, { mesh: 'mesh', field: 'field' }),
    ];
    const harness = await startHarness(backend);
    onTestFinished(() => harness.close());
    for (const mode of ['shaded', 'traced']) {
      const view = { camera: cameraAt([0, 0.5, 2], [0, 0, 0], 35), size: [48, 48], look: { mode } };
      const draw = (nodes) =>
        harness.call('drawNodes', [...nodes, viewer([nodes.at(-1).id])], view, 8);
      const [wanted, coarse, mapped] = [await draw(ball), await draw(plain), await draw(baked)];
      expect(difference(mapped, wanted)).toBeLessThan(difference(coarse, wanted));
    }
  },
);

test.skipIf(!hasData)(
  'in three.js, baking brings 3,000 triangles twice as close to the full mesh',
  async () => {
    const { outputs } = await runNode('mesh/import', { file: dataPath('meshes/spot.obj') });
    const octree = await loadedFieldOf('sdf/octree', { maxDepth: 8 }, outputs);
    const field = fieldOf('sdf/mottle', {}, { field: octree });
    const { mesh: full } = (await runNode('sdf/to-mesh', { resolution: 128 }, { field })).outputs;
    await MeshoptSimplifier.ready;
    const [indices] = MeshoptSimplifier.simplify(
      full.indices,
      Float32Array.from(full.positions),
      3,
      9000,
      1,
    );
    const fewer = { positions: full.positions, colors: full.colors, indices };
    const baked = (await runNode('mesh/bake', { size: 512 }, { mesh: fewer, field })).outputs.mesh;
    const harness = await startHarness('webgl2');
    onTestFinished(() => harness.close());
    const pictures = [];
    for (const mesh of [full, fewer, baked]) {
      const { bytes } = (await runNode('export/mesh', {}, { mesh })).files[0];
      expect((await validateBytes(bytes)).issues.numErrors).toBe(0);
      const png = Buffer.from(
        await harness.call('drawGlb', Buffer.from(bytes).toString('base64'), 400),
        'base64',
      );
      pictures.push(decode(png));
    }
    const [plainError, bakedError] = pictures.slice(1).map((each) => difference(each, pictures[0]));
    expect(bakedError).toBeLessThan(plainError / 2);
  },
);
