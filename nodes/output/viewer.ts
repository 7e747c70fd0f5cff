import { union } from '$lib/field/kinds/combine';
import { defineNode } from '$lib/graph/define-node';
import { valuesOfType } from '$lib/graph/sockets';

export default defineNode({
  type: 'output/viewer',
  title: 'Viewer',
  description: 'Shows what is wired into it in the viewport.',
  keywords: 'output display render scene',
  inputs: {
    items: {
      type: ['field', 'mesh'],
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
    const fields = valuesOfType(items, 'field');
    const field = fields.length > 0 ? union(fields) : undefined;
    return { outputs: { scene: { field, meshes: valuesOfType(items, 'mesh'), ...params } } };
  },
});
