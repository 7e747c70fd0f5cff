import { EMPTY_BOX, isEmpty, norm, radians, type Box } from '$lib/core/geometry';
import { cos, max, sin, vector } from '../expression/expression';
import { createField, defineModifier, type Field } from '../field';
import { radiusOf } from '../planar';

const reachOf = ({ min, max }: Box): number =>
  norm(Math.max(-min[0], max[0]), Math.max(-min[2], max[2]));

const stretchOf = (shear: number): number => (Math.abs(shear) + norm(shear, 2)) / 2;

/**
 * Shear grows without limit away from the axis. So beyond a cylinder round the shape, the field is
 * its value on the cylinder plus the distance to it.
 */
export const twistKind = defineModifier({
  name: 'twist',
  values: { outward: 1, rate: 1, limit: 1 },
  adds: ['outward'],
  point(p, { rate, limit }) {
    const angle = rate.times(p.y).as('angle');
    const { x: cosine, y: sine } = vector(cos(angle), sin(angle))
      .times(limit.over(max(radiusOf(p), limit)))
      .as('turn');
    return vector(
      cosine.times(p.x).minus(sine.times(p.z)),
      p.y,
      sine.times(p.x).plus(cosine.times(p.z)),
    );
  },
  stretch: ({ rate, limit }, center, radius) =>
    stretchOf(rate * Math.min(norm(center[0], center[2]) + radius, limit)),
  distance: (d, p, { outward, limit }) => d.plus(outward.times(max(radiusOf(p).minus(limit), 0))),
  bounds({ limit }, level, child) {
    const box = child(level);
    if (isEmpty(box)) return EMPTY_BOX;
    const radius = reachOf(box) < limit ? reachOf(box) : limit + Math.max(level, 0);
    return { min: [-radius, box.min[1], -radius], max: [radius, box.max[1], radius] };
  },
});

/** About the Y axis, by `angle` degrees over the height of `box`, which holds the field. */
export function twist(field: Field, box: Box, angle: number): Field {
  const rate = radians(angle) / (box.max[1] - box.min[1]);
  const limit = 1.2 * reachOf(box);
  return createField(twistKind, { outward: 1, rate, limit }, [field], {
    lipschitzBound: norm(stretchOf(rate * limit) * field.lipschitzBound, 1),
  });
}
