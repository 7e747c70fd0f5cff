/** A body with a material on it, and the copies of it that a scene holds. */
import { compose, IDENTITY, invert, placement, type Affine } from '$lib/core/affine';
import { defineAttachment } from '$lib/core/attachments';
import { cross, dot, ORIGIN } from '$lib/core/geometry';
import { plural } from '$lib/core/words';
import type { Field } from '$lib/field/field';
import { kindOf } from '$lib/field/kinds';
import { paint, withShadingNumber } from '$lib/field/kinds/paint';
import { toChild, transformKind } from '$lib/field/kinds/transform';
import type { Body } from './body/body';
import type { Stack } from './layer';

/** Scattered light for 92 × 92 pairs of a light's and a viewer's direction. */
export interface Baked {
  readonly resolution: number;
  /** By view, light, row and column: the square roots of half the radiance, in 10 bits each. */
  readonly texels: Uint32Array;
}

export interface Finish {
  readonly wetness: number;
  readonly ridges: number;
  /** In millimetres. */
  readonly ridgeSpacing: number;
  readonly fissures: number;
  /** Grooves with a tighter radius than this many millimetres count as fissures. */
  readonly fissureRadius: number;
  readonly veins: number;
  /** In millimetres. */
  readonly veinSpacing: number;
}

export interface Coat {
  readonly body: Body;
  readonly stack: Stack;
  readonly finish: Finish;
  /** Texels along a side of each pass's map. */
  readonly resolution: number;
  readonly baked?: Baked;
}

export interface PlacedCoat {
  readonly coat: Coat;
  /** From the scene into the body's own space. */
  readonly toBody: Affine;
  /** The body's radius, as large as this copy is. */
  readonly millimetres: number;
}

export const MOST_LAYERS = 4;
export const MOST_COATS = 32;

/** On a paint that stands for translucent layers. */
export const COAT = defineAttachment<Coat>('material/coat');

/** Wherever a coat cannot be drawn or exported, this colour stands for it. */
export function coated(coat: Coat, color: Parameters<typeof paint>[1]['color']): Field {
  const plain = paint(coat.body.surface, { color, roughness: 0.3, metalness: 0, emission: ORIGIN });
  return COAT.on({ ...plain, hasOwnShading: true }, coat);
}

export interface Numbered {
  /** The same field, with each copy of a coat marked by its place in `coats`, counting from 1. */
  readonly field: Field;
  readonly coats: readonly PlacedCoat[];
  /** Copies that show in a plain colour: those past the limit, and those under a twist or the like. */
  readonly plainCount: number;
}

function place(coat: Coat, toCoat: Affine): PlacedCoat {
  const { center, radius, millimetres } = coat.body;
  const toBody = compose(invert(placement(center, ORIGIN, [radius, radius, radius])), toCoat);
  const [x, y, z] = toBody.rows;
  return { coat, toBody, millimetres: millimetres / Math.cbrt(Math.abs(dot(x, cross(y, z)))) };
}

const numbered = new WeakMap<Field, Numbered>();

export function numberCoats(root: Field): Numbered {
  const coats: PlacedCoat[] = [];
  let plainCount = 0;
  function visit(field: Field, toField: Affine | undefined): Field {
    if (!field.hasOwnShading) return field;
    const coat = COAT.of(field);
    if (coat) {
      if (toField && coats.length < MOST_COATS)
        return withShadingNumber(field, coats.push(place(coat, toField)));
      plainCount++;
      return field;
    }
    const kind = kindOf(field);
    const warps = kind.role === 'modifier' && kind.point !== undefined;
    const kept = warps ? undefined : toField;
    const toChildren = kind === transformKind && toField ? compose(toChild(field), toField) : kept;
    return { ...field, children: field.children.map((child) => visit(child, toChildren)) };
  }
  if (!numbered.has(root)) numbered.set(root, { field: visit(root, IDENTITY), coats, plainCount });
  return numbered.get(root)!;
}

export function coatWarnings(root: Field): string[] {
  const { plainCount } = numberCoats(root);
  if (plainCount === 0) return [];
  return [
    `${plural(plainCount, 'coat shows', 'coats show')} in a plain colour. A scene scatters light in ${MOST_COATS} at most, and in none that was twisted, bent or stretched out after its Coat node.`,
  ];
}
