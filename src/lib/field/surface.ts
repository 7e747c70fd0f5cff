/** What a field looks like at a point. The twin of the shaders' `Surface`. */
import { haveSameItems } from '$lib/core/arrays';
import { CLAY } from '$lib/core/color';
import { clamp, mix, ORIGIN, vectorAt, type Vector } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { blendedMinimum } from './blend';
import { POINT } from './expression/expression';
import { interpreterOf } from './expression/interpreter';
import { scalarsOf } from './expression/scalars';
import { tapeOf } from './expression/tape';
import { valuesOf, type CombinerKind, type Field, type ModifierKind, type Sampler } from './field';
import { kindOf } from './kinds';
import { blendIn, MIX, type BlendValues } from './kinds/combine';
import { paintKind } from './kinds/paint';
import { octreeColor } from './octree/lookup';
import { distanceTapeOf, packedValuesOf } from './program';
import { samplerOf } from './sampler';
import { symbolsOf } from './values';

export interface Surface {
  readonly distance: number;
  readonly color: Vector;
  readonly emission: Vector;
  readonly roughness: number;
  readonly metalness: number;
}

/** Colour, emission, roughness and metalness, in a row. */
const UNPAINTED = [...CLAY, ...ORIGIN, 0.5, 0];

/** How much of the second surface shows, when its distance is `lead` less than the first. */
function shareOf(lead: number, { width, style, showsMaterial }: BlendValues): number {
  const linear = 0.5 + 0.5 * clamp(lead / Math.max(width, 1e-30), -1, 1);
  return style === MIX ? width : showsMaterial * linear * linear * (3 - 2 * linear);
}

/** A sampler that also leaves the material at the point in `shown`, laid out as `UNPAINTED` is. */
interface SurfaceSampler {
  readonly sample: Sampler;
  readonly shown: number[];
}

const surfaceSamplers = new WeakMap<Field, SurfaceSampler>();

function shapeSampler(field: Field): SurfaceSampler {
  const [distanceAt, shown] = [samplerOf(field), [...UNPAINTED]];
  if (!field.octree?.hasColors) return { sample: distanceAt, shown };
  const sample: Sampler = (x, y, z) => {
    shown.splice(0, 3, ...octreeColor(field.octree!, [x, y, z]));
    return distanceAt(x, y, z);
  };
  return { sample, shown };
}

const tintTapeOf = memoize((kind: ModifierKind) =>
  tapeOf(scalarsOf(kind.tint!(POINT, symbolsOf(kind.values)))),
);

function modifierSampler(field: Field, kind: ModifierKind): SurfaceSampler {
  if (kind === paintKind) {
    const { color, emission, roughness, metalness } = valuesOf(paintKind, field);
    return { sample: samplerOf(field), shown: [...color, ...emission, roughness, metalness] };
  }
  // The interpreter can ask the child through its surface sampler, which compiled code cannot.
  const [child, guides] = [surfaceSamplerOf(field.children[0]), field.children.slice(1)];
  const sources = {
    values: packedValuesOf(field),
    inputs: [child.sample, ...guides.map(samplerOf)],
  };
  const run = interpreterOf(distanceTapeOf(kind), sources);
  const distanceAt: Sampler = (x, y, z) => run(x, y, z)[0];
  if (!kind.tint) return { sample: distanceAt, shown: child.shown };
  const tintAt = interpreterOf(tintTapeOf(kind), sources);
  const shown = [...child.shown];
  const sample: Sampler = (x, y, z) => {
    const [distance, tint] = [distanceAt(x, y, z), tintAt(x, y, z)[0]];
    for (let at = 0; at < shown.length; at++)
      shown[at] = at < 3 ? Math.min(tint * child.shown[at], 1) : child.shown[at];
    return distance;
  };
  return { sample, shown };
}

function combinerSampler(field: Field, { sign, otherSign }: CombinerKind): SurfaceSampler {
  const [parts, values] = [field.children.map(surfaceSamplerOf), blendIn(field)];
  const shown = [...parts[0].shown];
  const sample: Sampler = (x, y, z) => {
    let value = sign * parts[0].sample(x, y, z);
    for (let at = 0; at < shown.length; at++) shown[at] = parts[0].shown[at];
    for (let index = 1; index < parts.length; index++) {
      const other = sign * otherSign * parts[index].sample(x, y, z);
      const share = shareOf(value - other, values);
      for (let at = 0; at < shown.length; at++)
        shown[at] = mix(shown[at], parts[index].shown[at], share);
      value = blendedMinimum(value, other, values.width, values.style);
    }
    return sign * value;
  };
  return { sample, shown };
}

function surfaceSamplerOf(field: Field): SurfaceSampler {
  let sampler = surfaceSamplers.get(field);
  if (sampler) return sampler;
  const kind = kindOf(field);
  if (kind.role === 'shape') sampler = shapeSampler(field);
  else if (kind.role === 'modifier') sampler = modifierSampler(field, kind);
  else sampler = combinerSampler(field, kind);
  surfaceSamplers.set(field, sampler);
  return sampler;
}

export function surfaceAt(field: Field, point: Vector): Surface {
  const { sample, shown } = surfaceSamplerOf(field);
  const distance = sample(point[0], point[1], point[2]);
  return {
    distance,
    color: vectorAt(shown, 0),
    emission: vectorAt(shown, 3),
    roughness: shown[6],
    metalness: shown[7],
  };
}

const plainColors = new WeakMap<Field, Vector | undefined>();

function findPlainColor(field: Field): Vector | undefined {
  const kind = kindOf(field);
  if (kind.role === 'shape') return field.octree?.hasColors ? undefined : CLAY;
  if (field.kind === paintKind.name) return valuesOf(paintKind, field).color;
  const first = plainColorOf(field.children[0]);
  if (kind.role === 'modifier') return kind.tint ? undefined : first;
  const isAlike = (child: Field): boolean => haveSameItems(plainColorOf(child) ?? [], first!);
  return first && (blendIn(field).showsMaterial === 0 || field.children.every(isAlike))
    ? first
    : undefined;
}

/** The field's colour, if that is the same everywhere. */
export function plainColorOf(field: Field): Vector | undefined {
  if (!plainColors.has(field)) plainColors.set(field, findPlainColor(field));
  return plainColors.get(field);
}
