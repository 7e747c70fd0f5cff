/** Tests of one triangle for `countNearBox`. */
import { EDGE_B, EDGE_C, NORMAL } from './bvh';

/** The corners a, b and c, relative to the box's centre. */
const corners = new Float64Array(9);

function loadCorners(triangles: Float32Array, at: number, box: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    corners[axis] = triangles[at + axis] - box[axis];
    corners[3 + axis] = corners[axis] + triangles[at + EDGE_B + axis];
    corners[6 + axis] = corners[axis] + triangles[at + EDGE_C + axis];
  }
}

function separates(x: number, y: number, z: number, box: Float64Array): boolean {
  const reach = Math.abs(x) * box[3] + Math.abs(y) * box[4] + Math.abs(z) * box[5];
  const a = x * corners[0] + y * corners[1] + z * corners[2];
  const b = x * corners[3] + y * corners[4] + z * corners[5];
  const c = x * corners[6] + y * corners[7] + z * corners[8];
  return (a > reach && b > reach && c > reach) || (a < -reach && b < -reach && c < -reach);
}

/** A bit for each of the box's faces that a corner is beyond. */
const sidesOf = (corner: number, box: Float64Array): number =>
  +(corners[corner] > box[3]) |
  (+(corners[corner] < -box[3]) << 1) |
  (+(corners[corner + 1] > box[4]) << 2) |
  (+(corners[corner + 1] < -box[4]) << 3) |
  (+(corners[corner + 2] > box[5]) << 4) |
  (+(corners[corner + 2] < -box[5]) << 5);

/** Whether the triangle overlaps the box, by the separating axis test on thirteen axes. */
export function touchesBox(triangles: Float32Array, at: number, box: Float64Array): boolean {
  loadCorners(triangles, at, box);
  const a = sidesOf(0, box);
  const b = sidesOf(3, box);
  const c = sidesOf(6, box);
  if ((a & b & c) !== 0) return false;
  if (a === 0 || b === 0 || c === 0) return true;
  if (
    separates(triangles[at + NORMAL], triangles[at + NORMAL + 1], triangles[at + NORMAL + 2], box)
  ) {
    return false;
  }
  for (let from = 0; from < 9; from += 3) {
    const to = (from + 3) % 9;
    const x = corners[to] - corners[from];
    const y = corners[to + 1] - corners[from + 1];
    const z = corners[to + 2] - corners[from + 2];
    if (separates(0, -z, y, box) || separates(z, 0, -x, box) || separates(-y, x, 0, box))
      return false;
  }
  return true;
}

/**
 * Whether the triangle crosses the box's diagonal, from its centre minus its signed half size to
 * its centre plus that.
 */
export function crossesDiagonal(triangles: Float32Array, at: number, box: Float64Array): boolean {
  loadCorners(triangles, at, box);
  let height = 0;
  let rise = 0;
  for (let axis = 0; axis < 3; axis++) {
    height += corners[axis] * triangles[at + NORMAL + axis];
    rise += box[3 + axis] * triangles[at + NORMAL + axis];
  }
  if (height < rise === height < -rise) return false;
  let leftTurns = 0;
  for (let from = 0; from < 9; from += 3) {
    const to = (from + 3) % 9;
    const turn =
      box[3] * (corners[from + 1] * corners[to + 2] - corners[from + 2] * corners[to + 1]) +
      box[4] * (corners[from + 2] * corners[to] - corners[from] * corners[to + 2]) +
      box[5] * (corners[from] * corners[to + 1] - corners[from + 1] * corners[to]);
    if (turn > 0) leftTurns++;
  }
  return leftTurns % 3 === 0;
}
