/** What the editor writes on a new Route or Walkable surface, however it was added. */
import { length, subtract, vectorOf, type Vector } from '$lib/core/geometry';
import type { NodeSetup } from '$lib/editor/new-nodes';
import type { Editor } from '$lib/editor/state/editor.svelte';
import { editableValue } from '$lib/editor/parts/values';
import { whenReady } from '$lib/editor/when-ready';
import { findNode, type GraphDocument, type GraphNode, type Json } from '$lib/graph/document';
import { changeNode } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { formatLength, meterIn, unitOf } from '$lib/graph/units';
import type { NavGraph } from '../graph';
import { graphUnder } from '../panels/endpoints';
import { completeRoute, rawGrounds, readyGrounds, withOwnColor } from './add-route';
import { ROUTE, WALKABLE } from './graph-wires';
import { distantEnds, nearestOn } from './route-ends';

export const ENDS = ['start', 'goal'] as const;

/** In links: the least that a route's Snap should be, for its ends to outlast a change of the ground. */
const LEAST_SNAP = 2;

const isSet = ({ params, inputs }: GraphNode, name: string): boolean =>
  name in params || name in inputs;

function endsOfOthers({ nodes }: GraphDocument, id: string): Vector[] {
  return nodes
    .filter((node) => node.type === ROUTE && node.id !== id)
    .flatMap(({ params }) => ENDS.map((name) => params[name]))
    .filter((end) => Array.isArray(end))
    .map((end) => vectorOf((axis) => Number(end[axis])));
}

function valuesOn(
  editor: Editor,
  graph: NavGraph,
  node: GraphNode,
  snapsEnds: boolean,
): Record<string, Json> {
  const values: Record<string, Json> = {};
  const [usual, wanted] = [editableValue(node, 'snap') as number, LEAST_SNAP * graph.spacing];
  if (!isSet(node, 'snap') && wanted > usual) values.snap = Number(wanted.toPrecision(2));
  // A person does not walk along the lines of a lattice.
  if (!isSet(node, 'smooth') && graph.agent && graph.lattice) values.smooth = true;
  const distant = ENDS.every((name) => isSet(node, name))
    ? []
    : distantEnds(graph, endsOfOthers(editor.document, node.id));
  ENDS.forEach((name, end) => {
    if (!isSet(node, name)) values[name] = distant[end];
    if (!snapsEnds || !(name in node.params)) return;
    const point = node.params[name] as Vector;
    const place = (values[name] = nearestOn(graph, point));
    const way = length(subtract(place, point));
    if (graph.agent && way > usual)
      editor.notices.info(
        `The agent cannot stand at the ${name}, so that has moved ${formatLength(way, unitOf(editor.project), 2)} to where it can.`,
      );
  });
  return values;
}

/** Once its graph is worked out, puts the ends that a route lacks on it, and with `snapsEnds` those that it has too. */
export async function placeEnds(
  editor: Editor,
  id: string,
  gesture: symbol,
  snapsEnds = false,
): Promise<void> {
  const first = findNode(editor.document, id)!.params;
  const graph = await whenReady(editor, id, () =>
    graphUnder(editor, findNode(editor.document, id)!),
  );
  if (!graph) return;
  const node = findNode(editor.document, id)!;
  const isUnmoved = ENDS.every((name) => node.params[name] === first[name]);
  const params = { ...node.params, ...valuesOn(editor, graph, node, snapsEnds && isUnmoved) };
  if (JSON.stringify(params) !== JSON.stringify(node.params))
    editor.apply((document) => changeNode(document, id, { params }), gesture);
}

/** One that came with its ends, as a copy does, only gets a colour of its own. */
export const setUpRoute: NodeSetup = async (editor, id, gesture) => {
  const node = findNode(editor.document, id)!;
  if (ENDS.some((name) => isSet(node, name))) {
    if ('color' in node.params) editor.apply((document) => withOwnColor(document, id), gesture);
    return;
  }
  editor.apply((document) => {
    const ready = readyGrounds(document).slice(0, 1);
    return completeRoute(document, id, ready.length > 0 ? ready : rawGrounds(document));
  }, gesture);
  await placeEnds(editor, id, gesture);
};

/** The power of a length in each value whose default is a person's, in metres. */
const PERSON_SIZES = { radius: 1, height: 1, step: 1, cell: 1, smallestArea: 2 };

/** In a project whose unit is not the metre, its agent is still a person. */
export function forUnit(document: GraphDocument, id: string): GraphDocument {
  const meter = meterIn(document);
  if (meter === 1 || Object.keys(findNode(document, id)!.params).length > 0) return document;
  const specs = registry.get(WALKABLE)!.params;
  const sizes = Object.entries(PERSON_SIZES).map(([name, power]): [string, number] => [
    name,
    Number((Number(specs[name].default) * meter ** power).toPrecision(3)),
  ]);
  return changeNode(document, id, { params: Object.fromEntries(sizes) });
}

export const setUpWalkable: NodeSetup = (editor, id, gesture) =>
  editor.apply((document) => forUnit(document, id), gesture);
