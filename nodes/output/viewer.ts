import '$lib/registry/features';
import { defineNode } from '$lib/graph/define-node';
import { assembleScene, sceneItemTypes } from '$lib/graph/value-types';
import { drawingWarnings } from '$lib/render/feature-passes';
import { MAX_LAMPS } from '$lib/scene/lights';

export default defineNode({
  type: 'output/viewer',
  title: 'Viewer',
  description: 'Shows what is wired into it in the viewport.',
  keywords: 'output display render scene viewport exposure preview result',
  inputs: {
    items: {
      type: sceneItemTypes(),
      list: true,
      optional: true,
      tolerant: true,
      help: 'Everything to show.',
    },
  },
  outputs: { scene: { type: 'scene', help: 'All of it together.' } },
  params: {
    ground: { kind: 'boolean', default: true, help: 'Show a floor with a grid under the scene.' },
    exposure: {
      kind: 'number',
      default: 0,
      min: -20,
      max: 20,
      range: [-3, 3],
      unit: 'stops',
      help: 'Each stop doubles the brightness.',
    },
  },
  evaluate({ inputs: { items }, params }) {
    const scene = { ...assembleScene(items), ...params };
    const hasTooMany = scene.lights.filter(({ kind }) => kind !== 'sky').length > MAX_LAMPS;
    const warnings = hasTooMany ? [`Only the first ${MAX_LAMPS} suns and point lights shine.`] : [];
    return { outputs: { scene }, warnings: [...warnings, ...drawingWarnings(scene)] };
  },
});
