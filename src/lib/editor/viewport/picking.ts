/** Selects the node behind a click in the viewport. */
import { invert, mapDirection, mapPoint } from '$lib/core/affine';
import type { Size } from '$lib/gpu/backend';
import { visibleId } from '$lib/graph/groups/scope';
import type { Viewport } from '$lib/render/viewport';
import type { Blocker } from '$lib/scene/blocker';
import { rayThrough, type Ray } from '$lib/scene/camera';
import type { Editor } from '../state/editor.svelte';

function distanceToBlocker({ frame, width, height }: Blocker, ray: Ray): number {
  const [origin, direction] = [
    mapPoint(invert(frame), ray.origin),
    mapDirection(invert(frame), ray.direction),
  ];
  const t = -origin[2] / direction[2];
  const isWithin = [width, height].every(
    (side, axis) => Math.abs(origin[axis] + t * direction[axis]) <= side / 2,
  );
  return t > 0 && isWithin ? t : Infinity;
}

/** A group's node stands for every node in it. */
const makersOf = ({ scope }: Editor, origins: readonly string[]): string[] => [
  ...new Set(origins.flatMap((id) => visibleId(scope, id) ?? [])),
];

/** Clicking again moves on to the next node there: from a plane to the shape behind it, and downstream. */
export async function selectAt(
  editor: Editor,
  viewport: Viewport,
  size: Size,
  x: number,
  y: number,
): Promise<void> {
  const pick = await viewport.pick(x / size[0], y / size[1]);
  if (!pick) return;
  const ray = rayThrough(editor.camera, size, x, y);
  const planes = editor
    .outputsOfType('blocker')
    .filter(({ value }) => distanceToBlocker(value, ray) < 1.004 * pick.distance);
  const meshes = editor.outputsOfType('mesh').filter(({ value }) => value === pick.what);
  const solved = editor.outputsOfType('lighting').filter(({ value }) => value.shown === pick.what);
  // Whichever node of that light is selected stays so, and shows the patch.
  const inspected = editor.lightInspection.lighting;
  if (
    inspected &&
    solved.some(
      ({ value }) => value.layout.patches.leafCount === inspected.layout.patches.leafCount,
    )
  )
    return editor.lightInspection.click(ray);
  const ids = [
    ...[...planes, ...meshes, ...solved].map(({ id }) => id),
    ...(Array.isArray(pick.what) ? makersOf(editor, pick.what as string[]) : []),
  ];
  const next = (ids.indexOf(editor.selection[0]) + 1) % ids.length;
  editor.selection = ids.length > 0 ? [ids[next]] : [];
}
