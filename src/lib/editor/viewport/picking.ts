/** Selects the node behind a click in the viewport. */
import { invert, mapDirection, mapPoint } from '$lib/core/affine';
import { visibleId } from '$lib/graph/groups/scope';
import type { Blocker } from '$lib/scene/blocker';
import type { Ray } from '$lib/scene/camera';
import { descendantsOf, treeOf } from '../parts/part';
import type { Editor } from '../state/editor.svelte';
import type { ViewportClick, ViewportTool } from './tool';

export const toggled = (selection: readonly string[], id: string): string[] =>
  selection.includes(id) ? selection.filter((each) => each !== id) : [...selection, id];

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

/** A group's node stands for every node in it, and a folder's last combiner for all of them. */
function makersOf({ scope }: Editor, origins: readonly string[]): string[] {
  const inner = descendantsOf(treeOf(scope.document)).flatMap(({ part }) =>
    part.combiners.slice(0, -1),
  );
  const ids = new Set(origins.flatMap((id) => visibleId(scope, id) ?? []));
  for (const { id } of inner) ids.delete(id);
  return [...ids];
}

/** Clicking again moves on to the next node there: from a plane to the shape behind it, and downstream. */
export function selectAt(
  editor: Editor,
  { ray, picked, extendsSelection }: ViewportClick,
  tools: readonly ViewportTool[],
): void {
  const planes = editor
    .outputsOfType('blocker')
    .filter(({ value }) => distanceToBlocker(value, ray) < 1.004 * picked.distance);
  const meshes = editor.outputsOfType('mesh').filter(({ value }) => value === picked.what);
  const ids = [
    ...[...planes, ...meshes].map(({ id }) => id),
    ...tools.flatMap((tool) => tool.nodesBehind?.(picked) ?? []),
    ...(Array.isArray(picked.what) ? makersOf(editor, picked.what as string[]) : []),
  ];
  if (extendsSelection) {
    if (ids.length > 0) editor.selection = toggled(editor.selection, ids[0]);
    return;
  }
  const next =
    (editor.selection.length === 1 ? ids.indexOf(editor.selection[0]) + 1 : 0) % ids.length;
  editor.selection = ids.length > 0 ? [ids[next]] : [];
}
