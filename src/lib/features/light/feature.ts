/** Bounced light, solved by antiradiance. */
import { defineFeature } from '$lib/editor/feature';
import type { ValuesOf } from '$lib/graph/value-type';
import { drawsRealTime } from '$lib/render/view';
import { PATCH_LIGHTS } from './display/lit-mesh';
import { lighting } from './value-types';

const valueTypes = { lighting };

declare module '$lib/graph/sockets' {
  interface SocketValues extends ValuesOf<typeof valueTypes> {}
}

export default defineFeature({
  families: { light: '#f0dc78' },
  categories: [
    {
      heading: 'Light',
      order: 5,
      nodes: 'light/sun light/point light/sky light/solve light/display light',
    },
  ],
  valueTypes,
  passes: [
    {
      slot: 'after-meshes',
      isNeeded: ({ scene, look }) =>
        drawsRealTime(look) && scene.meshes.some((mesh) => PATCH_LIGHTS.of(mesh)),
      create: async (gpu) => new (await import('./render/shooting-pass')).ShootingPass(gpu),
    },
  ],
  viewportTools: [
    {
      serves: ({ outputs }) => Object.values(outputs).some(({ type }) => type === 'lighting'),
      load: () => import('./panels/LightTool.svelte'),
    },
  ],
  examples: [
    {
      file: 'bleeding.json',
      title: 'Colour bleeding',
      summary: 'Light that bounces from wall to wall',
      topic: 'Materials and light',
    },
    {
      file: 'light-map.json',
      title: 'Light map',
      summary: 'Bounced light, baked for a game engine',
      topic: 'Materials and light',
    },
    {
      file: 'three-rooms.json',
      title: 'Three rooms',
      summary: 'Planes that block light and routes alike',
      topic: 'Materials and light',
    },
  ],
});
