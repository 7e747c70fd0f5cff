import '$lib/registry/features';
import { plural } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { sceneItemTypes } from '$lib/graph/value-types';

export default defineNode({
  type: 'scene/pick',
  title: 'Pick from scene',
  description: 'Keeps some parts of a scene, each moved, painted and cut as the viewer shows it.',
  keywords: 'selection isolate only export',
  inputs: {
    scene: { type: 'scene', help: 'From a Viewer.' },
    parts: { type: sceneItemTypes(), list: true, help: 'Those to keep.' },
  },
  outputs: { scene: { type: 'scene', help: 'The parts alone.' } },
  params: {},
  async evaluate({ inputs }) {
    const { pickParts } = await import('$lib/graph/pick-parts');
    const { scene, strayCount } = pickParts(inputs.scene, inputs.parts);
    const stray = `The scene does not hold ${plural(strayCount, 'part')} as it is wired here, so nothing there moves or cuts it.`;
    return { outputs: { scene }, warnings: strayCount > 0 ? [stray] : [] };
  },
});
