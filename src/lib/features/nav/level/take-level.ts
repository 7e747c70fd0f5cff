/** Takes an imported mesh for a level: at its true size, as the triangles that it is, with its walkable surface. */
import { sceneSolids } from '$lib/editor/planes/wiring';
import {
  findNode,
  parseSource,
  sourceIds,
  type GraphDocument,
  type GraphNode,
} from '$lib/graph/document';
import { connect, removeNodes, setParameter } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { takeOver, withUpstream } from '$lib/graph/rewire';
import { addGraph, showInViewer } from './add-route';
import { ROUTE, usersOf, WALKABLE } from './graph-wires';

const IMPORT = 'mesh/import';
/** What a dropped mesh arrives with, in order. */
const ARRIVES_WITH = ['sdf/octree', 'sdf/transform'];

const isFitted = ({ params }: GraphNode): boolean => params.fit === true;

/** The mesh's node, and those that follow it as they do after a drop. */
function chainOf(document: GraphDocument, id: string): string[] {
  const chain = [id];
  for (const type of ARRIVES_WITH) {
    const next = usersOf(document, chain.at(-1)!).find((node) => node.type === type);
    if (!next) break;
    chain.push(next.id);
  }
  return chain;
}

const walkablesOn = (document: GraphDocument, mesh: string): GraphNode[] =>
  document.nodes.filter(
    ({ id, type }) => type === WALKABLE && withUpstream(document, [id]).has(mesh),
  );

/** The imported mesh that a node shows or walks on, if that is not a level yet. */
export function meshToTake(document: GraphDocument, selected: GraphNode): string | undefined {
  const upstream = withUpstream(document, [selected.id]);
  return document.nodes.find((node) => {
    if (node.type !== IMPORT || !upstream.has(node.id)) return false;
    if (selected.type === WALKABLE) return isFitted(node);
    const isLevel = !isFitted(node) && walkablesOn(document, node.id).length > 0;
    return !isLevel && chainOf(document, node.id).includes(selected.id);
  })?.id;
}

/** A Union that only gathers the scene can do without a part, which then stands in the viewer by itself. */
function canLeave(document: GraphDocument, { id, type, params, inputs }: GraphNode): boolean {
  const isPlain =
    type === 'sdf/union' && Object.keys(params).length === 0 && inputs.fields.length > 1;
  return isPlain && sceneSolids(document).includes(id);
}

export interface TakenLevel {
  readonly document: GraphDocument;
  readonly walkable: string;
  /** The routes whose ends were taken off, as they lay on the level at its old size. */
  readonly routes: readonly string[];
  /** Other nodes need the mesh as a field. */
  readonly keepsOctree: boolean;
}

export function takeAsLevel(start: GraphDocument, mesh: string): TakenLevel {
  const [, ...extras] = chainOf(start, mesh);
  const last = extras.at(-1) ?? mesh;
  let document = setParameter(start, mesh, 'fit', undefined);
  const onMesh = extras.reduce((edited, id) => takeOver(edited, registry, id, mesh), document);
  const others = extras
    .flatMap((id) => usersOf(onMesh, id))
    .filter(({ id }) => !extras.includes(id));
  const keepsOctree = !others.every((node) => canLeave(start, node));
  if (!keepsOctree) {
    const wasWalked = walkablesOn(document, last);
    document = removeNodes(onMesh, extras);
    if (!sceneSolids(document).includes(mesh)) document = showInViewer(document, mesh);
    for (const { id } of wasWalked.filter(
      (node) => !sourceIds(findNode(document, node.id)!).includes(mesh),
    ))
      document = connect(document, registry, mesh, { node: id, input: 'geometry' });
  }

  let walkable = walkablesOn(document, mesh).at(0)?.id;
  if (walkable === undefined) {
    const solids = sceneSolids(document);
    const isShown = solids.some((wire) =>
      withUpstream(document, [parseSource(wire).node]).has(mesh),
    );
    [document, walkable] = addGraph(document, isShown ? solids : [mesh]);
    document = showInViewer(document, walkable);
  }
  const routes = document.nodes
    .filter(({ id, type }) => type === ROUTE && withUpstream(document, [id]).has(mesh))
    .filter(() => isFitted(findNode(start, mesh)!))
    .map(({ id }) => id);
  for (const id of routes)
    document = setParameter(setParameter(document, id, 'start', undefined), id, 'goal', undefined);
  return { document, walkable, routes, keepsOctree };
}
