/** Draws a blocking plane with two clicks on the floor. */
import Fence from '@lucide/svelte/icons/fence';
import { placement } from '$lib/core/affine';
import { add, normalize, scale, type Vector } from '$lib/core/geometry';
import { addNode, freeId } from '$lib/graph/edits';
import { formatLength, meterIn, unitOf } from '$lib/graph/units';
import type { Editor } from '../state/editor.svelte';
import { blockerGuides } from '../viewport/blocker-guides';
import { canCastInto, castRay } from '../viewport/building/cast';
import type { Aim, Shelf, Spot } from '../viewport/building/shelf-item';
import { onPlane } from '../viewport/places';
import { asParams, planeBetween } from './new-plane';
import { loadPlaneUses, type PlaneUse } from './plane-use';
import { widthBetween } from './shapes';
import { PLANE_TYPE, wirePlane } from './wiring';

/** In pixels. A second click nearer than this to the first is a slip. */
const LEAST_WIDTH = 4;

/** An end that is this near to a wall reaches it, or a route would slip through the gap. */
const WALL = { pixels: 12, meters: 0.6, height: 0.5 };

function toWall({ scene, project }: Editor, end: Vector, other: Vector, { pixel }: Spot): Vector {
  if (!canCastInto(scene)) return end;
  const meter = meterIn(project);
  const direction = normalize([end[0] - other[0], 0, end[2] - other[2]]);
  const hit = castRay(
    scene,
    { origin: add(end, [0, WALL.height * meter, 0]), direction },
    undefined,
    pixel / 10,
  );
  const isNear = hit && hit.distance < Math.max(WALL.pixels * pixel, WALL.meters * meter);
  return isNear ? add(end, scale(direction, hit.distance)) : end;
}

function secondEnd(editor: Editor, uses: readonly PlaneUse[], from: Vector): Aim {
  // Past the edge of a floor there may be nothing to hit, or only the ground far below.
  const endAt = ({ on, point, ray }: Spot): Vector =>
    on === 'air' || on === 'ground' ? onPlane(ray, from, [0, 1, 0]) : point;
  const valuesAt = (spot: Spot) =>
    widthBetween(from, endAt(spot)) > LEAST_WIDTH * spot.pixel
      ? planeBetween(
          editor,
          uses,
          toWall(editor, from, endAt(spot), spot),
          toWall(editor, endAt(spot), from, spot),
        )
      : undefined;
  const aim: Aim = {
    prompt: 'Click the floor at its other end',
    caption: (spot) => formatLength(widthBetween(from, endAt(spot)), unitOf(editor.project), 3),
    guides(spot) {
      const values = valuesAt(spot);
      if (!values) return undefined;
      const { position, rotation, width, height, depth = 1, geometry = false } = values;
      const blocks = { geometry, routes: true, light: true };
      return blockerGuides(
        { frame: placement(position, rotation), width, height, depth, blocks },
        true,
      );
    },
    click(spot) {
      const values = valuesAt(spot);
      if (!values) return aim;
      const id = freeId(editor.document, PLANE_TYPE);
      const node = { id, type: PLANE_TYPE, params: asParams(values) };
      if (editor.apply((document) => wirePlane(addNode(document, node), id, uses)))
        editor.selection = [id];
      return undefined;
    },
  };
  return aim;
}

export async function planeShelf(): Promise<Shelf> {
  const uses = await loadPlaneUses();
  const start = (editor: Editor): Aim => {
    const next = ({ point }: Spot): Aim => secondEnd(editor, uses, point);
    return { prompt: 'Click the floor at one end of the plane', click: next, drag: next };
  };
  const hint = 'Two clicks on the floor. It shuts the way to routes, or else cuts the scene open';
  return { items: [{ label: 'Blocking plane', icon: Fence, section: 'Level', hint, start }] };
}
