/** Puts a route's ends where the user clicks. */
import {
  boxCenter,
  boxSize,
  growBox,
  joinBoxes,
  length,
  longestSide,
  subtract,
  type Vector,
} from '$lib/core/geometry';
import { addToScene } from '$lib/editor/parts/add';
import type { Editor } from '$lib/editor/state/editor.svelte';
import type { Aim, Spot } from '$lib/editor/viewport/building/shelf-item';
import { roundedFor, tidy } from '$lib/editor/viewport/places';
import { whenReady } from '$lib/editor/when-ready';
import type { GraphDocument } from '$lib/graph/document';
import { addNode, freeId } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { meterIn } from '$lib/graph/units';
import { typeOfSource } from '$lib/graph/wiring';
import { GuideWriter, type Guides } from '$lib/scene/guides';
import { isBlank, sceneExtent, type Scene } from '$lib/scene/scene';
import { drawDot, MARK } from '../draw/marks';
import type { NavGraph } from '../graph';
import { graphOn, type EndpointHandle } from '../panels/endpoints';
import { onGraph } from '../panels/on-graph';
import { completeRoute, rawGrounds, readyGrounds } from './add-route';
import { ROUTE } from './graph-wires';
import { placeEnds } from './new-nodes';
import { relayLevelWarning } from './offer-level';
import { nearestOn, tidyOn } from './route-ends';

/** In metres: how far a new floor reaches beyond the scene, and how thick it is. */
const FLOOR = { margin: 2, thickness: 0.2 };

const isOnSolid = ({ on }: Spot): boolean => on !== 'ground' && on !== 'air';

/** A map is only drawn, so a click does not hit it, and its place is found along the ray. */
function placeAt(graph: NavGraph | undefined, spot: Spot): Vector {
  if (!graph) return tidy(spot.point);
  return isOnSolid(spot) ? nearestOn(graph, spot.point) : tidyOn(graph, onGraph(graph, spot.ray));
}

function marks(...points: Vector[]): Guides {
  const writer = new GuideWriter();
  writer.stroke(points[0], points.at(-1)!, MARK, 1.5);
  for (const point of points) drawDot(writer, point, MARK, 8);
  return writer.finish(0.6);
}

interface Ground {
  readonly source?: string;
  /** Once it is worked out. */
  readonly graph?: NavGraph;
}

/** Of the graphs that there are, the first of those that come nearest. */
function groundAt(editor: Editor, spot: Spot): Ground {
  const grounds = readyGrounds(editor.document).map((source) => ({
    source,
    graph: graphOn(editor, source),
  }));
  const distanceTo = ({ graph }: Ground): number =>
    graph ? length(subtract(placeAt(graph, spot), spot.point)) : Number.MAX_VALUE;
  return grounds.sort((a, b) => distanceTo(a) - distanceTo(b)).at(0) ?? {};
}

/** The viewer's ground is only a picture, so to walk on it takes a floor under the scene and these points. */
function withFloor(
  start: GraphDocument,
  scene: Scene,
  points: readonly Vector[],
  level: number,
): GraphDocument {
  const meter = meterIn(start);
  const boxes = [
    ...points.map((point) => ({ min: point, max: point })),
    ...(isBlank(scene) ? [] : [sceneExtent(scene)]),
  ];
  const box = growBox(boxes.reduce(joinBoxes), FLOOR.margin * meter);
  const round = (value: number): number => roundedFor(10 * longestSide(box), value);
  const [[width, , depth], [x, , z], thickness] = [
    boxSize(box).map(round),
    boxCenter(box).map(round),
    FLOOR.thickness * meter,
  ];
  const id = freeId(start, 'sdf/floor');
  const params = {
    size: tidy([width, thickness, depth]),
    position: tidy([x, level - thickness / 2, z]),
  };
  return addToScene(addNode(start, { id, type: 'sdf/box', label: 'Floor', params }), id);
}

function addRoute(editor: Editor, { source, graph }: Ground, spots: readonly Spot[]): void {
  const [id, gesture] = [freeId(editor.document, ROUTE), Symbol('route')];
  const [start, goal] = spots.map((spot) => placeAt(graph, spot));
  const groundsIn = (document: GraphDocument): string[] =>
    source === undefined ? rawGrounds(document, spots[0].on === 'model') : [source];
  const isSolid = (wire: string): boolean =>
    ['field', 'mesh'].includes(typeOfSource(editor.document, registry, wire)!);
  const onGround = groundsIn(editor.document).every(isSolid)
    ? spots.find(({ on }) => on === 'ground')
    : undefined;
  if (!onGround && groundsIn(editor.document).length === 0)
    return editor.notices.error(
      'There is nothing to walk on. Put a Room or a Box in the scene first.',
    );
  const isAdded = editor.apply((before) => {
    const document = onGround
      ? withFloor(before, editor.scene, [start, goal], onGround.point[1])
      : before;
    const route = { id, type: ROUTE, params: { start, goal } };
    return completeRoute(addNode(document, route), id, groundsIn(document));
  }, gesture);
  if (!isAdded) return;
  editor.selection = [id];
  if (onGround)
    editor.notices.info('The grid is not part of the scene, so a floor was added to walk on.');
  void editor.notices.attempt(() => placeEnds(editor, id, gesture, !graph));
  if (!graph)
    void whenReady(editor, id, () => editor.isSettled || undefined).then(() =>
      relayLevelWarning(editor, id),
    );
}

export function drawRoute(editor: Editor): Aim {
  function toGoal(first: Spot): Aim {
    const ground = groundAt(editor, first);
    const start = placeAt(ground.graph, first);
    return {
      prompt: 'Click where the route ends',
      guides: (spot) => marks(start, placeAt(ground.graph, spot)),
      click: (spot) => addRoute(editor, ground, [first, spot]),
    };
  }
  return {
    prompt: 'Click where the route starts',
    guides: (spot) => marks(placeAt(groundAt(editor, spot).graph, spot)),
    click: toGoal,
  };
}

export const moveEnd = (editor: Editor, { label, graph, moveTo }: EndpointHandle): Aim => ({
  prompt: `Click the new place for “${label}”`,
  guides: (spot) => marks(placeAt(graph, spot)),
  click: (spot) => void editor.apply((document) => moveTo(document, placeAt(graph, spot))),
});
