/**
 * The quadratic error function (QEF) of dual contouring: its minimum is where tangent planes meet
 * in an edge or a corner.
 */
import type { Crossings } from './crossings';

/**
 * Regularisation, which holds the solution near its start in directions that the planes hardly
 * constrain.
 */
const DAMPING = 0.01;
/** Solving again from the last answer removes the damping's bias where the planes do constrain. */
const ROUNDS = 3;

/**
 * Moves the point at `place` in `moved` to the least-squares point of the crossings that `chosen` lists from `from` to `to`. Where
 * they leave it free, it stays near where it was.
 */
export function minimizeQef(
  crossings: Crossings,
  chosen: Int32Array,
  from: number,
  to: number,
  moved: Float64Array,
  place: number,
  damping = DAMPING,
): void {
  const { points, normals } = crossings;
  const startX = moved[place];
  const startY = moved[place + 1];
  const startZ = moved[place + 2];
  let xx = damping;
  let yy = damping;
  let zz = damping;
  let xy = 0;
  let xz = 0;
  let yz = 0;
  let pullX = 0;
  let pullY = 0;
  let pullZ = 0;
  for (let each = from; each < to; each++) {
    const at = 3 * chosen[each];
    const x = normals[at];
    const y = normals[at + 1];
    const z = normals[at + 2];
    const gap =
      x * (points[at] - startX) + y * (points[at + 1] - startY) + z * (points[at + 2] - startZ);
    xx += x * x;
    xy += x * y;
    xz += x * z;
    yy += y * y;
    yz += y * z;
    zz += z * z;
    pullX += gap * x;
    pullY += gap * y;
    pullZ += gap * z;
  }
  // The adjugate of the symmetric matrix.
  const a = yy * zz - yz * yz;
  const b = xz * yz - xy * zz;
  const c = xy * yz - xz * yy;
  const d = xx * zz - xz * xz;
  const e = xy * xz - xx * yz;
  const f = xx * yy - xy * xy;
  const inverse = 1 / (xx * a + xy * b + xz * c);
  for (let round = 0; round < ROUNDS; round++) {
    const x = (a * pullX + b * pullY + c * pullZ) * inverse;
    const y = (b * pullX + d * pullY + e * pullZ) * inverse;
    const z = (c * pullX + e * pullY + f * pullZ) * inverse;
    moved[place] += x;
    moved[place + 1] += y;
    moved[place + 2] += z;
    // What the damping held back is all that is left of the pull.
    pullX = damping * x;
    pullY = damping * y;
    pullZ = damping * z;
  }
}

/** Planes that differ by less than about 25° count as one. */
const SAME_SIDE = 0.9;

export const faceAlike = (normals: Float32Array, one: number, other: number): boolean =>
  normals[3 * one] * normals[3 * other] +
    normals[3 * one + 1] * normals[3 * other + 1] +
    normals[3 * one + 2] * normals[3 * other + 2] >=
  SAME_SIDE;

/** The furthest that the point at `place` in `tried` is from any of the chosen crossings' planes. */
export function residualOf(
  { points, normals }: Crossings,
  chosen: Int32Array,
  from: number,
  to: number,
  tried: Float64Array,
  place: number,
): number {
  let most = 0;
  for (let each = from; each < to; each++) {
    let height = 0;
    for (let axis = 0, at = 3 * chosen[each]; axis < 3; axis++, at++)
      height += normals[at] * (tried[place + axis] - points[at]);
    most = Math.max(most, Math.abs(height));
  }
  return most;
}
