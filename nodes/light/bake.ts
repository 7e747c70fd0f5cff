import { defineNode } from '$lib/graph/define-node';
import { MAP_SIZE } from '../shared';
import { LIGHTING_INPUT } from './shared';

/** Of the mesh. Some of it is nearly always buried in another surface. */
const MOST_MISSED = 0.1;

export default defineNode({
  type: 'light/bake',
  title: 'Bake light',
  description: 'Keeps solved light in a light map on a mesh, for a game engine.',
  keywords: 'lightmap texture uv irradiance gi static',
  heavy: true,
  inputs: {
    mesh: { type: 'mesh', help: 'A mesh of the surfaces that were lit, baked or plain.' },
    ...LIGHTING_INPUT,
  },
  outputs: { mesh: { type: 'mesh', help: 'The same mesh, with its light map.' } },
  params: {
    size: {
      ...MAP_SIZE,
      help: 'The width of the light map, in texels. A baked mesh keeps the size of its other maps.',
    },
  },
  async evaluate({ inputs, params, progress }) {
    const [{ bakeLightMap }, { bakeLevels }] = await Promise.all([
      import('$lib/features/light/light-map/light-map'),
      import('$lib/mesh/bake-levels'),
    ]);
    const { mesh, intensity, missed } = await bakeLevels(
      inputs.mesh,
      params.size,
      progress,
      (level, size, report) => bakeLightMap(level, inputs.light.shown, size, report),
    );
    const warning = `No light was solved near ${Math.round(100 * missed)}% of the mesh, which takes the nearest light in its map. Wire all its shapes into Bounced light.`;
    return {
      outputs: { mesh },
      stats: { intensity },
      warnings: missed > MOST_MISSED ? [warning] : [],
    };
  },
});
