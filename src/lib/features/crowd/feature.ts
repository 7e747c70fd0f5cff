/** Crowds that walk in formation. */
import { defineFeature } from '$lib/editor/feature';
import type { ValuesOf } from '$lib/graph/value-type';
import { drawsRealTime } from '$lib/render/view';
import { figuresIn } from './figures-in-scene';
import { crowd, figures, walkers } from './value-types';

const valueTypes = { walkers, crowd, figures };

declare module '$lib/graph/sockets' {
  interface SocketValues extends ValuesOf<typeof valueTypes> {}
}

export default defineFeature({
  families: { crowd: '#f59a7a' },
  categories: [
    { heading: 'Crowds', order: 14, nodes: 'crowd/group crowd/simulate crowd/figures crowd' },
  ],
  valueTypes,
  passes: [
    {
      slot: 'before-meshes',
      isNeeded: ({ scene, look }) => drawsRealTime(look) && figuresIn(scene).length > 0,
      create: async (gpu) => new (await import('./render/figure-pass')).FigurePass(gpu),
      async standIns(scene, detail) {
        const meshes = figuresIn(scene).map(async (each) =>
          (await import('./figures')).figuresMesh(each, 2 * detail ** 2),
        );
        return { meshes: await Promise.all(meshes) };
      },
    },
  ],
  examples: [
    {
      file: 'gate.json',
      title: 'Through the gate',
      summary: 'A crowd that marches in step; press play',
      topic: 'Routes and worlds',
    },
  ],
});
