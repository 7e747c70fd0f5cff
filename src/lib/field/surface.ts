/** What a field looks like at a point. The twin of the shaders' `Surface`. */
import { CLAY } from '$lib/core/color';
import { clamp, mix, ORIGIN, vectorAt, vectorOf, type Vector } from '$lib/core/geometry';
import type { Field } from './field';
import { kindOf } from './kinds';
import { blendedMinimum, MIX } from './kinds/combine';
import { paintKind } from './kinds/paint';
import { octreeColor } from './octree/lookup';

import { samplerOf } from './sampler';

export interface Surface {
  readonly distance: number;
  readonly color: Vector;
  readonly emission: Vector;
}

/** How much of the second surface shows, when it is `lead` nearer than the first. */
function shareOf(lead: number, [width, style, showsMaterial]: readonly number[]): number {
  const linear = 0.5 + 0.5 * clamp(lead / Math.max(width, 1e-30), -1, 1);
  return style === MIX ? width : showsMaterial * linear * linear * (3 - 2 * linear);
}

export function surfaceAt(field: Field, point: Vector): Surface {
  const kind = kindOf(field);
  if (kind.role === 'shape') {
    const color = field.octree?.hasColors ? octreeColor(field.octree, point) : CLAY;
    return { distance: samplerOf(field)(...point), color, emission: ORIGIN };
  }
  if (kind.role === 'modifier') {
    let found: Surface = { distance: 0, color: CLAY, emission: ORIGIN };
    const distance = kind.sampler(
      field,
      (...inner) => (found = surfaceAt(field.children[0], inner)).distance,
    )(...point);
    return kind === paintKind
      ? { distance, color: vectorAt(field.values, 0), emission: vectorAt(field.values, 4) }
      : { ...found, distance };
  }
  const [width, style] = field.values;
  return field.children
    .map((child) => surfaceAt(child, point))
    .reduce((first, second) => {
      const [a, b] = [kind.sign * first.distance, kind.sign * kind.otherSign * second.distance];
      const share = shareOf(a - b, field.values);
      const mixed = (part: 'color' | 'emission'): Vector =>
        vectorOf((channel) => mix(first[part][channel], second[part][channel], share));
      const distance = kind.sign * blendedMinimum(a, b, width, style);
      return { distance, color: mixed('color'), emission: mixed('emission') };
    });
}
