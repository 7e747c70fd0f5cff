import { expect, test } from 'vitest';
import { Engine } from '$lib/engine/engine';
import { foreseeScene } from '$lib/engine/foresight';
import { sceneOf } from '$lib/engine/shown-scene';
import { compileFlat } from '$lib/field/shader/compile';
import { parseGraph } from '$lib/graph/file-format';
import { registry } from '$nodes/registry';
import { graphText } from '../support/graphs';

test('the shader of a scene is known before its mesh and octree are', async () => {
  const document = parseGraph(
    graphText([
      { id: 'mesh', type: 'mesh/torus-knot', params: { segments: 16, sides: 4 } },
      { id: 'octree', type: 'sdf/octree', params: { maxDepth: 3 }, inputs: { mesh: 'mesh' } },
      { id: 'grown', type: 'sdf/offset', inputs: { field: 'octree' } },
      { id: 'ball', type: 'sdf/sphere' },
      { id: 'viewer', type: 'output/viewer', inputs: { items: ['grown', 'ball'] } },
    ]),
  );
  const stuck = new Engine({ registry, files: {}, runHeavy: () => new Promise(() => {}) });
  stuck.update(document);
  expect(stuck.states.get('viewer').status).toBe('waiting');
  const foreseen = foreseeScene(stuck.states, stuck.graph);

  const real = sceneOf(
    (await new Engine({ registry, files: {} }).evaluate(document)).get('viewer'),
  );
  expect(compileFlat(foreseen.field).code).toBe(compileFlat(real.field).code);
});
