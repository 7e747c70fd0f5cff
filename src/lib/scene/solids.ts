/** The part of a scene that a file of a mesh can hold, and what that leaves out. */
import type { Field } from '$lib/field/field';
import { union } from '$lib/field/kinds/combine';
import type { Scene } from './scene';

/** With the surfaces that solved light fell on, in place of the patches that show it. */
export function withoutSolvedLight(scene: Scene): Scene {
  const { field, meshes, unlit = [] } = scene;
  if (unlit.length === 0) return scene;
  const fields: Field[] = [...(field ? [field] : []), ...unlit.flatMap((each) => each.fields)];
  return {
    ...scene,
    field: fields.length > 0 ? union(fields) : undefined,
    meshes: [...meshes.filter(({ prelit }) => !prelit), ...unlit.flatMap((each) => each.meshes)],
    unlit: [],
  };
}

export interface SolidContents {
  readonly hasField: boolean;
  readonly hasMeshes: boolean;
}

export function contentsOf(scene: Scene): SolidContents {
  const { field, meshes, models } = withoutSolvedLight(scene);
  return { hasField: field !== undefined, hasMeshes: meshes.length + models.length > 0 };
}

/** Sentences that say how its solids differ from what a viewer shows. */
export function lossesOf({ field, models, overlays, unlit = [] }: Scene): string[] {
  const kinds = [...new Set(models.map(({ kind }) => kind))];
  return [
    ...kinds.map((kind) => `The ${kind} became still triangles, as fine as Detail allows.`),
    ...(field?.hasOwnShading ? ['Translucent materials have a plain colour in a mesh.'] : []),
    ...(unlit.length > 0
      ? ['Bounced light is left out, and the surfaces have their own colours.']
      : []),
    ...(overlays.length > 0
      ? ['Lines and pictures, such as routes, roads and graphs, are no solids and are left out.']
      : []),
  ];
}
