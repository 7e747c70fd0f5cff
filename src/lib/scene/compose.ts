/** Puts a scene together from what each value adds to it. */
import { haveSameItems } from '$lib/core/arrays';
import type { Field } from '$lib/field/field';
import { union } from '$lib/field/kinds/combine';
import type { Mesh } from '$lib/mesh/mesh';
import { cutByBlockers, type Blocker } from './blocker';
import type { Camera } from './camera';
import type { Overlay } from './guides';
import type { Light } from './lights';
import { EMPTY_SCENE, type Model, type Scene, type Unlit } from './scene';

export interface ScenePart {
  readonly fields?: readonly Field[];
  readonly meshes?: readonly Mesh[];
  readonly models?: readonly Model[];
  readonly overlays?: readonly Overlay[];
  readonly unlit?: readonly Unlit[];
  readonly blockers?: readonly Blocker[];
  readonly cameras?: readonly Camera[];
  readonly lights?: readonly Light[];
  /** Lights that came with something else. One that is among the scene's own too shines once. */
  readonly impliedLights?: readonly Light[];
}

const joined = new WeakMap<Field, { parts: readonly object[]; field: Field }>();

/** The same object for the same parts, so that the viewport can tell when only an overlay changed. */
function joinFields(fields: readonly Field[], blockers: readonly Blocker[]): Field {
  const parts = [...fields, ...blockers.filter(({ blocks }) => blocks.geometry)];
  const last = joined.get(fields[0]);
  if (last && haveSameItems(last.parts, parts)) return last.field;
  const field = cutByBlockers(union(fields), blockers);
  joined.set(fields[0], { parts, field });
  return field;
}

const joinLights = (own: readonly Light[], implied: readonly Light[]): Light[] => [
  ...own,
  ...implied.filter((light) =>
    own.every((other) => JSON.stringify(other) !== JSON.stringify(light)),
  ),
];

export function composeScene(parts: readonly ScenePart[]): Scene {
  const all = <Item>(pick: (part: ScenePart) => readonly Item[] | undefined): Item[] =>
    parts.flatMap((part) => pick(part) ?? []);
  const fields = all((part) => part.fields);
  const blockers = all((part) => part.blockers);
  return {
    ...EMPTY_SCENE,
    field: fields.length > 0 ? joinFields(fields, blockers) : undefined,
    meshes: all((part) => part.meshes).filter(({ indices }) => indices.length > 0),
    models: all((part) => part.models),
    lights: joinLights(
      all((part) => part.lights),
      all((part) => part.impliedLights),
    ),
    camera: all((part) => part.cameras).at(0),
    overlays: all((part) => part.overlays),
    unlit: all((part) => part.unlit),
  };
}
