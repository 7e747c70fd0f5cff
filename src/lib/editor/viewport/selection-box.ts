/** Where the selection is, for framing it. */
import { EMPTY_BOX, isFiniteBox, joinBoxes, type Box } from '$lib/core/geometry';
import { extentOf } from '$lib/field/bounds';
import { partsFrom } from '$lib/field/parts-from';
import type { Tagged } from '$lib/graph/sockets';
import { previewScene, valueTypeOf } from '$lib/graph/value-types';
import { blockerBox } from '$lib/scene/blocker';
import { isBlank, sceneExtent } from '$lib/scene/scene';
import type { Editor } from '../state/editor.svelte';

/** A field's own box would leave out the transforms after it, so that is found in the scene. */
function boxOf(output: Tagged): Box {
  if (output.type === 'blocker') return blockerBox(output.value);
  const { scene } = valueTypeOf(output.type);
  if (!scene) return EMPTY_BOX;
  const alone = previewScene(output);
  return alone.field || isBlank(alone) ? EMPTY_BOX : sceneExtent(alone);
}

export function selectionBox(editor: Editor): Box | undefined {
  const { selection, scene } = editor;
  const ids = new Set(selection.map((id) => editor.fullId(id)));
  const part = scene.field && partsFrom(scene.field, ids);
  const box = selection
    .flatMap((id) => editor.outputsOf(id).slice(0, 1))
    .map(boxOf)
    .reduce(joinBoxes, part ? extentOf(part.field) : EMPTY_BOX);
  return isFiniteBox(box) ? box : undefined;
}
