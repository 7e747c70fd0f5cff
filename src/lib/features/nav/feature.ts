/** Navigation graphs, landmark fields and path queries. */
import { innerExtension } from '$lib/core/paths';
import { defineFeature } from '$lib/editor/feature';
import { overlay } from '$lib/graph/overlay-type';
import type { ValuesOf } from '$lib/graph/value-type';
import { MAP_EXTENSIONS } from './formats/extensions';
import { graph, landmarks, paths } from './value-types';
import { isWaypoints, type Waypoints } from './waypoints';

const valueTypes = { graph, landmarks, paths, overlay };

declare module '$lib/graph/sockets' {
  interface SocketValues extends ValuesOf<typeof valueTypes> {}
}

declare module '$lib/graph/parameter-kinds' {
  interface StructuredValues {
    waypoints: Waypoints;
  }
}

export default defineFeature({
  families: { nav: '#5bc0e8' },
  categories: [
    {
      heading: 'Routes',
      order: 7,
      nodes:
        'nav/walkable nav/route nav/block nav/landmarks nav/show nav/jump nav/one-way nav/cost-region nav/flying nav/waypoints nav',
    },
  ],
  valueTypes,
  parameterKinds: {
    waypoints: {
      accepts: isWaypoints,
      requirement:
        'points and pairs of their indices, like {"points": [[0, 0, 0], [1, 0, 0]], "links": [[0, 1]]}',
      control: () => import('./panels/WaypointsHint.svelte'),
    },
  },
  importers: [
    {
      extensions: MAP_EXTENSIONS,
      companions: ['co'],
      isShown: true,
      nodes({ files: [file], companions }) {
        const coordinates =
          innerExtension(file) === 'gr' && companions.find((path) => innerExtension(path) === 'co');
        return [{ type: 'nav/import', params: { file, ...(coordinates && { coordinates }) } }];
      },
    },
  ],
  viewportTools: [
    {
      serves: ({ params }) => Object.values(params).some((spec) => 'isHandle' in spec),
      load: () => import('./panels/Endpoints.svelte'),
    },
    {
      serves: ({ params }) => Object.values(params).some(({ kind }) => kind === 'waypoints'),
      load: () => import('./panels/WaypointHandles.svelte'),
    },
  ],
  shelf: () => import('./panels/shelf'),
  newNodes: {
    'nav/route': async () => (await import('./level/new-nodes')).setUpRoute,
    'nav/walkable': async () => (await import('./level/new-nodes')).setUpWalkable,
  },
  afterImport: async (editor, id) => (await import('./level/offer-level')).offerLevel(editor, id),
  planeUse: async () => (await import('./level/plane-use')).planeUse,
  examples: [
    {
      file: 'arena.json',
      title: 'Arena',
      summary: 'Rooms, doorways, stairs and a ramp from the shelf',
      topic: 'Routes and worlds',
    },
    {
      file: 'two-storeys.json',
      title: 'Two storeys',
      summary: 'Drag the route’s ends, or shut the door',
      topic: 'Routes and worlds',
    },
    {
      file: 'maze.json',
      title: 'Maze race',
      summary: 'Three path methods, and what each looks at',
      topic: 'Routes and worlds',
    },
    {
      file: 'town.json',
      title: 'Tolls and shortcuts',
      summary: 'An imported map with a market, a ferry and a one-way bridge',
      topic: 'Routes and worlds',
    },
    {
      file: 'flight.json',
      title: 'Flying and crawling',
      summary: 'Routes through the air and over a mesh',
      topic: 'Routes and worlds',
    },
  ],
});
