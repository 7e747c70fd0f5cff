/** Gives a route all that it needs, from what the document has and what it lacks. */
import { connectOrConvert, converterFor } from '$lib/editor/converters';
import { sceneSolids } from '$lib/editor/planes/wiring';
import { findViewer, VIEWER_TYPE } from '$lib/engine/shown-scene';
import { isPort } from '$lib/graph/definitions';
import { findNode, parseSource, sourceIds, type GraphDocument } from '$lib/graph/document';
import { addNode, connect, freeId, setParameter } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { withUpstream } from '$lib/graph/rewire';
import { socketTypes, valueTypeOf } from '$lib/graph/value-types';
import { typeOfSource } from '$lib/graph/wiring';
import { ROUTE_COLOR_NAMES } from '../draw/route-colors';
import { respectPlanes } from './blocking';
import {
  finishedGraphs,
  isForRepair,
  ROUTE,
  sourcesOfType,
  usersOf,
  WALKABLE,
} from './graph-wires';

/** What a new route could run on as it is: landmarks, and then graphs that have none. */
export function readyGrounds(document: GraphDocument): string[] {
  const landmarks = sourcesOfType(document, 'landmarks').filter(
    (source) => !isForRepair(document, parseSource(source).node),
  );
  const used = withUpstream(
    document,
    landmarks.map((source) => parseSource(source).node),
  );
  return [
    ...landmarks,
    ...finishedGraphs(document).filter((source) => !used.has(parseSource(source).node)),
  ];
}

/** What a graph could be made from: networks such as roads, else the scene's fields and meshes, else a terrain. */
export function rawGrounds(document: GraphDocument, prefersTerrain = false): string[] {
  const others = socketTypes().filter(
    (type) => !['field', 'mesh'].includes(type) && converterFor(type, ['graph'])?.isDirect,
  );
  const [networks, terrains] = [false, true].map((isSurface) =>
    others
      .filter((type) => Boolean(valueTypeOf(type).isSurface) === isSurface)
      .flatMap((type) => sourcesOfType(document, type)),
  );
  const surfaces = [sceneSolids(document), terrains.slice(-1)];
  const inOrder = [networks, ...(prefersTerrain ? surfaces.toReversed() : surfaces)];
  return inOrder.find(({ length }) => length > 0) ?? [];
}

/** Makes a graph of all these sources, and returns its node's id too. */
export function addGraph(
  start: GraphDocument,
  sources: readonly string[],
): [GraphDocument, string] {
  const { type, input } = converterFor(typeOfSource(start, registry, sources[0]), ['graph'])!;
  const id = freeId(start, type);
  const wire = (document: GraphDocument, source: string): GraphDocument =>
    connect(document, registry, source, { node: id, input });
  return [sources.reduce(wire, addNode(start, { id, type })), id];
}

export function showInViewer(document: GraphDocument, id: string): GraphDocument {
  const viewer = findViewer(document);
  if (viewer) {
    return sourceIds(viewer).includes(id)
      ? document
      : connect(document, registry, id, { node: viewer.id, input: 'items' });
  }
  if (document.nodes.some(isPort)) return document;
  const inputs = { items: [id] };
  return addNode(document, { id: freeId(document, VIEWER_TYPE), type: VIEWER_TYPE, inputs });
}

/** The first route on a graph brings it into view, unless roads or a terrain stand for it there. */
function showGround(document: GraphDocument, route: string): GraphDocument {
  const upstream = withUpstream(document, [route]);
  const graphs = sourcesOfType(document, 'graph').filter((source) => upstream.has(source));
  const isPlain = (id: string): boolean => {
    const node = findNode(document, id)!;
    return node.type === WALKABLE || sourceIds(node).length === 0;
  };
  const isSeen = (id: string): boolean =>
    usersOf(document, id).some(
      (user) => user.type === VIEWER_TYPE || (user.type === ROUTE && user.id !== route),
    );
  const last = finishedGraphs(document).find((source) => graphs.includes(source));
  const isKnown = [...graphs, ...sourcesOfType(document, 'landmarks')].some(
    (id) => upstream.has(id) && isSeen(id),
  );
  return last && graphs.some(isPlain) && !isKnown ? showInViewer(document, last) : document;
}

/** A colour that no other route has been given, while there is one. */
export function withOwnColor(document: GraphDocument, id: string): GraphDocument {
  const taken = document.nodes
    .filter((node) => node.type === ROUTE && node.id !== id)
    .map(({ params }) => params.color);
  const { color } = findNode(document, id)!.params;
  if (color !== undefined && !taken.includes(color)) return document;
  return setParameter(
    document,
    id,
    'color',
    ROUTE_COLOR_NAMES.find((name) => !taken.includes(name)),
  );
}

/** `ground` is for a route that has no landmarks yet: one ready source, or any number of raw ones. */
export function completeRoute(
  start: GraphDocument,
  id: string,
  ground: readonly string[],
): GraphDocument {
  let document = start;
  if (!findNode(document, id)!.inputs.landmarks && ground.length > 0) {
    let [source] = ground;
    if (!readyGrounds(document).includes(source)) [document, source] = addGraph(document, ground);
    document = connectOrConvert(document, source, { node: id, input: 'landmarks' });
  }
  return withOwnColor(showInViewer(showGround(respectPlanes(document, id), id), id), id);
}
