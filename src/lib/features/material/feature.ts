/** Layered translucent materials. */
import { defineFeature } from '$lib/editor/feature';
import type { ValuesOf } from '$lib/graph/value-type';
import { coatWarnings, numberCoats } from './coat';
import { body, material } from './value-types';

const valueTypes = { material, body };

declare module '$lib/graph/sockets' {
  interface SocketValues extends ValuesOf<typeof valueTypes> {}
}

export default defineFeature({
  families: { material: '#e8a0c8' },
  categories: [
    {
      heading: 'Translucency',
      order: 12,
      nodes:
        'material/translucent material/body material/coat material/layers material/preset material/layer material',
    },
  ],
  valueTypes,
  passes: [
    {
      slot: 'before-meshes',
      isNeeded: ({ scene: { field } }) =>
        field !== undefined && numberCoats(field).coats.length > 0,
      create: async (gpu) => new (await import('./render/coat-pass')).CoatPass(gpu),
      markField: (field) => numberCoats(field).field,
      warnings: ({ field }) => (field ? coatWarnings(field) : []),
    },
  ],
  shelf: () => import('./ready-made/shelf'),
  examples: [
    {
      file: 'jade.json',
      title: 'Jade rabbit',
      summary: 'A translucent figure, lit from behind',
      topic: 'Materials and light',
    },
    {
      file: 'teeth.json',
      title: 'Shades of teeth',
      summary: 'Enamel over dentin, matched to colours',
      topic: 'Materials and light',
    },
    {
      file: 'veneer.json',
      title: 'A veneer',
      summary: 'A piece that scatters as its whole tooth does',
      topic: 'Materials and light',
    },
  ],
});
