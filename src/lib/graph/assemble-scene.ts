import { union } from '$lib/field/kinds/combine';
import { cutByBlockers } from '$lib/scene/blocker';
import { EMPTY_SCENE, type Scene } from '$lib/scene/scene';
import { valuesOfType, type Tagged } from './sockets';

export const SCENE_ITEMS = ['field', 'mesh', 'light', 'camera', 'blocker'] as const;

/** Puts values from wires together as a viewer shows them. */
export function assembleScene(items: readonly Tagged[]): Scene {
  const fields = valuesOfType(items, 'field');
  return {
    ...EMPTY_SCENE,
    field:
      fields.length > 0 ? cutByBlockers(union(fields), valuesOfType(items, 'blocker')) : undefined,
    meshes: valuesOfType(items, 'mesh'),
    lights: valuesOfType(items, 'light'),
    camera: valuesOfType(items, 'camera').at(0),
  };
}
