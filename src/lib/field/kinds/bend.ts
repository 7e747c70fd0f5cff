import {
  clamp,
  EMPTY_BOX,
  ENDLESS_BOX,
  growBox,
  isEmpty,
  isFiniteBox,
  joinBoxes,
  norm,
  radians,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import {
  atan2,
  clamp as clamped,
  cos,
  expressionOf,
  negate,
  sin,
  vector,
} from '../expression/expression';
import { createField, defineModifier, type Field } from '../field';

/** Where the bend takes a point of the straight shape. */
function bentPoint(curvature: number, limit: number, [x, y, z]: Vector): Vector {
  const angle = clamp(curvature * x, -limit, limit);
  const [beyond, radius] = [x - angle / curvature, 1 / curvature - y];
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  return [radius * sine + beyond * cosine, 1 / curvature - radius * cosine + beyond * sine, z];
}

const BOUND_STEPS = 32;

/** Wraps the X axis round a circle above it, keeping its length. Past the ends it runs straight on. */
export const bendKind = defineModifier({
  name: 'bend',
  values: { curvature: 1, limit: 1 },
  // It is discontinuous on the far side of the circle, where the two ends would meet.
  jumps: true,
  point(p, { curvature, limit }) {
    const around = atan2(curvature.times(p.x), expressionOf(1).minus(curvature.times(p.y)));
    const angle = clamped(around, negate(limit), limit).as('angle');
    const [sine, cosine] = [sin(angle).as('sine'), cos(angle).as('cosine')];
    // Twice its square is 1 − cos, without the cancellation at small angles.
    const halfSine = sin(angle.times(0.5)).as('halfSine');
    return vector(
      angle.minus(sine).over(curvature).plus(cosine.times(p.x)).plus(sine.times(p.y)),
      halfSine
        .times(halfSine)
        .times(2)
        .over(curvature)
        .plus(cosine.times(p.y))
        .minus(sine.times(p.x)),
      p.z,
    );
  },
  bounds({ curvature, limit }, level, child) {
    const box = child(level);
    if (!isFiniteBox(box)) return isEmpty(box) ? EMPTY_BOX : ENDLESS_BOX;
    const arc = [box.min[0], box.max[0]].map((x) =>
      clamp(x, -limit / Math.abs(curvature), limit / Math.abs(curvature)),
    );
    const stops = Array.from(
      { length: BOUND_STEPS + 1 },
      (_, step) => arc[0] + ((arc[1] - arc[0]) * step) / BOUND_STEPS,
    );
    const corners = [box.min[0], ...stops, box.max[0]].flatMap((x) =>
      [box.min, box.max].map(([, y, z]) => bentPoint(curvature, limit, [x, y, z])),
    );
    const outerRadius = 1 / Math.abs(curvature) + Math.max(-box.min[1], box.max[1]);
    const bulge = outerRadius * (1 - Math.cos(limit / BOUND_STEPS));
    return growBox(corners.map((point) => ({ min: point, max: point })).reduce(joinBoxes), bulge);
  },
});

/** The inner side is never taken to be nearer the circle's centre than this share of its radius. */
const TIGHTEST = 0.1;

/** By `angle` degrees over the width of `box`, which holds the field and is centred on the origin. */
export function bend(field: Field, box: Box, angle: number): { field: Field; isFolded: boolean } {
  const half = Math.abs(radians(angle)) / 2;
  // With no angle the limit is zero and nothing moves, whatever the curvature.
  const curvature = half < 1e-3 ? 1 / box.max[0] : (Math.sign(angle) * half) / box.max[0];
  const innerShare = half < 1e-3 ? 1 : 1 - Math.abs(curvature) * box.max[1];
  // The inner side is compressed, and the shortest way from there to a surface is a chord and not
  // the arc.
  const lipschitzBound = (field.lipschitzBound * norm(1, half)) / Math.max(innerShare, TIGHTEST);
  const values = { curvature, limit: half < 1e-3 ? 0 : half };
  return {
    field: createField(bendKind, values, [field], { lipschitzBound }),
    isFolded: innerShare < TIGHTEST,
  };
}
