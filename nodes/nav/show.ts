import { defineNode } from '$lib/graph/define-node';
import { linksOverlay, regionsOverlay } from '$lib/features/nav/draw/overlays';
import type { Overlay } from '$lib/scene/guides';
import { COUNT } from '../shared';

export default defineNode({
  type: 'nav/show',
  title: 'Show graph',
  description: 'Draws a graph’s links, components or costs, or its landmarks’ regions or fields.',
  keywords:
    'navigation view heat map voronoi islands debug unreachable reachable reachability disconnected connectivity isolated stuck heatmap',
  inputs: {
    source: { type: ['graph', 'landmarks'], help: 'Regions and heat maps need landmarks.' },
  },
  outputs: { overlay: { type: 'overlay', help: 'For the Viewer.' } },
  params: {
    show: {
      kind: 'choice',
      options: ['components', 'links', 'costs', 'regions', 'nearest', 'field', 'inverse'],
      default: 'components',
      main: true,
      help: 'The last three are heat maps: of the distance from the nearest landmark, from one landmark, and to it.',
    },
    field: { ...COUNT, default: 1, range: [1, 32], help: 'Which landmark’s field.' },
  },
  async evaluate({ inputs: { source }, params: { show, field } }) {
    const { componentsOverlay, costsOverlay, heatOverlay } =
      await import('$lib/features/nav/draw/analysis');
    function draw(): Overlay {
      const graph = source.type === 'graph' ? source.value : source.value.graph;
      if (show === 'components') return componentsOverlay(graph);
      if (show === 'links') return linksOverlay(graph);
      if (show === 'costs') return costsOverlay(graph);
      if (source.type === 'graph') throw new Error(`To show "${show}", wire in Landmarks.`);
      const { nearest, sources, fieldCount, toLandmark, fromLandmark } = source.value;
      if (show === 'regions') return regionsOverlay(source.value);
      if (show === 'nearest') {
        const all = sources.flatMap((each) => [...each]);
        return heatOverlay(source.value, nearest, all, 'from the nearest landmark');
      }
      if (field > fieldCount)
        throw new Error(`There is no field ${field}; the last is ${fieldCount}.`);
      const [fields, way] = show === 'inverse' ? [toLandmark, 'to'] : [fromLandmark, 'from'];
      return heatOverlay(
        source.value,
        fields[field - 1],
        [...sources[field - 1]],
        `${way} landmark ${field}`,
      );
    }
    return { outputs: { overlay: draw() } };
  },
});
