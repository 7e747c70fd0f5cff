/** Something like a fillet, at once: joins are blended and shapes rounded, as far as they can be. */
import type { Field } from '../field';
import { kindOf } from '../kinds';
import { blendIn, ROUND } from '../kinds/combine';

export type Edges = 'inner' | 'outer' | 'both';

/** In radii: the blend that moves a square edge as far as a fillet does. */
const BLEND_WIDTH = 4 * (1 - Math.SQRT1_2);

export function roughFillet(field: Field, radius: number, edges: Edges): Field {
  const seen = new Map<Field, Field>();
  function changesTo(part: Field): Field['values'] {
    const kind = kindOf(part);
    if (kind.role === 'combiner') {
      const isWanted = edges !== (kind.sign > 0 ? 'outer' : 'inner') && blendIn(part).width === 0;
      return isWanted ? { width: BLEND_WIDTH * radius, style: ROUND } : {};
    }
    if (edges === 'inner' || (part.kind !== 'box' && part.kind !== 'cylinder')) return {};
    const { rounding, half, radius: width = radius } = part.values;
    const most = Math.min(radius, ...[half, width].flat());
    return { rounding: Math.max(rounding as number, most) };
  }
  function round(part: Field): Field {
    if (!seen.has(part)) {
      const values = { ...part.values, ...changesTo(part) };
      seen.set(part, { ...part, values, children: part.children.map(round) });
    }
    return seen.get(part)!;
  }
  return round(field);
}
