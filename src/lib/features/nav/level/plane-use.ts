import type { PlaneUse } from '$lib/editor/planes/plane-use';
import { valueOn } from '$lib/editor/when-ready';
import { valuesOfType } from '$lib/graph/sockets';
import { blockRoutes } from './blocking';
import { sourcesOfType } from './graph-wires';
import { spanOver } from './plane-span';

export const planeUse: PlaneUse = {
  hasAgents: (document) => sourcesOfType(document, 'graph').length > 0,
  spanOver(editor, from, to) {
    const items = sourcesOfType(editor.document, 'graph').flatMap(
      (source) => valueOn(editor, source) ?? [],
    );
    // An edit of a graph keeps its nodes, so one of them will do for all.
    const graphs = new Map(
      valuesOfType(items, 'graph')
        .toReversed()
        .map((graph) => [graph.positions, graph]),
    );
    const spans = [...graphs.values()].flatMap((graph) => spanOver(graph, from, to) ?? []);
    if (spans.length === 0) return undefined;
    return {
      bottom: Math.min(...spans.map(({ bottom }) => bottom)),
      top: Math.max(...spans.map(({ top }) => top)),
    };
  },
  wire: (document, plane) => blockRoutes(document, plane),
};
