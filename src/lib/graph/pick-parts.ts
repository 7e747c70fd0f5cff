/** A scene with only some of its parts. */
import type { Field } from '$lib/field/field';
import { keepParts } from '$lib/field/keep-parts';
import { union } from '$lib/field/kinds/combine';
import type { Scene } from '$lib/scene/scene';
import { withoutSolvedLight } from '$lib/scene/solids';
import { valuesOfType, type Tagged } from './sockets';
import { assembleScene } from './value-types';

/** A field that a node hands on unchanged keeps its origins, and gains that node's. */
const comesFrom = (part: Field, { origins }: Field): boolean =>
  origins?.every((id, index) => part.origins?.[index] === id) ?? false;

export interface PickedParts {
  readonly scene: Scene;
  /** How many fields the scene does not hold. They stand where their own nodes put them. */
  readonly strayCount: number;
}

/** Fields are moved and cut as they are in the scene, whose lights and camera stay. */
export function pickParts(scene: Scene, parts: readonly Tagged[]): PickedParts {
  const whole = withoutSolvedLight(scene).field;
  const fields = valuesOfType(parts, 'field');
  const keep = (wanted: readonly Field[]): Field | undefined =>
    whole && keepParts(whole, (part) => wanted.some((each) => comesFrom(part, each)));
  const strays = fields.filter((field) => !keep([field]));
  const { field, meshes, models, overlays, unlit } = assembleScene(
    parts.filter(({ type }) => type !== 'field'),
  );
  const kept = [keep(fields), ...strays, field].filter((each) => each !== undefined);
  return {
    scene: {
      ...scene,
      field: kept.length > 0 ? union(kept) : undefined,
      meshes,
      models,
      overlays,
      unlit,
    },
    strayCount: strays.length,
  };
}
