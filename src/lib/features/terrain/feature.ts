/** Height fields, and roads draped over them. */
import { defineFeature } from '$lib/editor/feature';
import type { ArrivingNode } from '$lib/graph/importers';
import { overlay } from '$lib/graph/overlay-type';
import type { ValuesOf } from '$lib/graph/value-type';
import { drawsRealTime } from '$lib/render/view';
import { ROAD_EXTENSIONS, SIDECAR_EXTENSIONS, TERRAIN_EXTENSIONS } from './formats/extensions';
import { centerLines, drapingsIn } from './roads/roads';
import { terrainsIn } from './terrain';
import { roads, terrain } from './value-types';

const valueTypes = { terrain, roads, overlay };

declare module '$lib/graph/sockets' {
  interface SocketValues extends ValuesOf<typeof valueTypes> {}
}

export default defineFeature({
  families: { terrain: '#b5c96a' },
  categories: [
    {
      heading: 'Terrain',
      order: 13,
      nodes:
        'terrain/noise terrain/import terrain/field terrain/mesh terrain/walkable terrain/roads terrain/drape terrain',
    },
  ],
  valueTypes,
  importers: [
    {
      extensions: TERRAIN_EXTENSIONS,
      companions: SIDECAR_EXTENSIONS,
      isShown: true,
      nodes: ({ files: [file] }) => [{ type: 'terrain/import', params: { file } }],
    },
    {
      extensions: ROAD_EXTENSIONS,
      companions: [],
      isShown: true,
      arrivesLast: true,
      nodes({ files: [file], document }): ArrivingNode[] {
        const newest = document.nodes.findLast(({ type }) => type === 'terrain/import');
        return [
          { type: 'terrain/roads', params: { file }, wires: newest && { terrain: newest.id } },
          { type: 'terrain/drape', params: {}, wires: newest && { ground: newest.id } },
        ];
      },
    },
  ],
  passes: [
    {
      slot: 'before-meshes',
      isNeeded: ({ scene, look }) => drawsRealTime(look) && terrainsIn(scene).length > 0,
      create: async (gpu) => new (await import('./render/terrain-pass')).TerrainPass(gpu),
      async standIns(scene, detail) {
        const meshes = terrainsIn(scene).map(async (each) =>
          (await import('./to-mesh')).terrainMesh(each, detail),
        );
        return { meshes: await Promise.all(meshes) };
      },
    },
    {
      slot: 'under-guides',
      isNeeded: ({ decor }) => drapingsIn(decor.guides).length > 0,
      create: async (gpu) => new (await import('./render/road-pass')).RoadPass(gpu),
      standIns: async ({ overlays }) => ({ overlays: drapingsIn(overlays).map(centerLines) }),
    },
  ],
  examples: [
    {
      file: 'mountain-roads.json',
      title: 'Mountain roads',
      summary: 'Roads that find the passes, and a drive on them',
      topic: 'Routes and worlds',
    },
    {
      file: 'survey.json',
      title: 'Surveyed hills',
      summary: 'Heights and roads from files',
      topic: 'Routes and worlds',
    },
  ],
});
