import { centeredBox, growBox, norm } from '$lib/core/geometry';
import {
  abs,
  atan2,
  clamp,
  cos,
  floor,
  ifLess,
  length,
  negate,
  sin,
  vector,
} from '../expression/expression';
import { createField, defineShape, type Field } from '../field';
import { edgeDistance } from '../planar';

export const prismKind = defineShape({
  name: 'prism',
  values: { apothem: 1, halfSide: 1, sector: 1, half: 1, rounding: 1 },
  distance(p, { apothem, halfSide, sector, half, rounding }) {
    // Turned so that the nearest side faces along the first axis. A GPU has no angle for (0, 0).
    const angle = sector
      .times(floor(atan2(p.x, p.z.plus(1e-20)).over(sector).plus(0.5)))
      .as('angle');
    const [sine, cosine] = [sin(angle).as('sine'), cos(angle).as('cosine')];
    const outward = p.z.times(cosine).plus(p.x.times(sine)).minus(apothem).as('outward');
    const along = p.x.times(cosine).minus(p.z.times(sine)).as('along');
    const away = length(vector(outward, along.minus(clamp(along, negate(halfSide), halfSide)))).as(
      'away',
    );
    const toSide = ifLess(outward, 0, negate(away), away).as('toSide');
    return edgeDistance(toSide.minus(rounding), abs(p.y).minus(half), rounding);
  },
  bounds({ apothem, halfSide, half, rounding }, level) {
    const radius = norm(apothem, halfSide) + rounding;
    return growBox(centeredBox([radius, half, radius]), level);
  },
});

/** Upright, with a side facing +Z. `radius` reaches the corners before they are rounded. */
export function prism(sides: number, radius: number, height: number, rounding = 0): Field {
  const halfSector = Math.PI / sides;
  const round = Math.min(rounding, radius * Math.cos(halfSector), height / 2);
  const apothem = radius * Math.cos(halfSector) - round;
  return createField(prismKind, {
    apothem,
    halfSide: apothem * Math.tan(halfSector),
    sector: 2 * halfSector,
    half: height / 2,
    rounding: round,
  });
}
