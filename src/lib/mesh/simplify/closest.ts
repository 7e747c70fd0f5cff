/** The weights of the second and third corners at the closest point that was last found. */
export const closestWeights = new Float64Array(2);

/**
 * From the point that starts at `at` to the triangle of the vertices a, b and c, in doubles. It finds the
 * Voronoi region of the point (Ericson 2005).
 */
export function squaredDistance(
  points: Float64Array,
  at: number,
  positions: Float64Array,
  a: number,
  b: number,
  c: number,
): number {
  const x = points[at] - positions[3 * a];
  const y = points[at + 1] - positions[3 * a + 1];
  const z = points[at + 2] - positions[3 * a + 2];
  const bx = positions[3 * b] - positions[3 * a];
  const by = positions[3 * b + 1] - positions[3 * a + 1];
  const bz = positions[3 * b + 2] - positions[3 * a + 2];
  const cx = positions[3 * c] - positions[3 * a];
  const cy = positions[3 * c + 1] - positions[3 * a + 1];
  const cz = positions[3 * c + 2] - positions[3 * a + 2];
  const bb = bx * bx + by * by + bz * bz;
  const bc = bx * cx + by * cy + bz * cz;
  const cc = cx * cx + cy * cy + cz * cz;
  const alongB = x * bx + y * by + z * bz;
  const alongC = x * cx + y * cy + z * cz;
  const area = bb * cc - bc * bc;
  let u = cc * alongB - bc * alongC;
  let v = bb * alongC - bc * alongB;
  if (u > 0 && v > 0 && u + v < area) {
    u /= area;
    v /= area;
  } else if (v <= 0 && alongB > 0 && (alongB < bb || alongC - bc <= alongB - bb)) {
    u = alongB < bb ? alongB / bb : 1;
    v = 0;
  } else if (u <= 0 && alongC > 0 && (alongC < cc || alongB - bc <= alongC - cc)) {
    u = 0;
    v = alongC < cc ? alongC / cc : 1;
  } else if (alongB <= 0 && alongC <= 0) {
    u = v = 0;
  } else {
    const along = alongC - alongB + bb - bc;
    const size = bb + cc - 2 * bc;
    v = along <= 0 ? 0 : along >= size ? 1 : along / size;
    u = 1 - v;
  }
  closestWeights[0] = u;
  closestWeights[1] = v;
  const offsetX = x - u * bx - v * cx;
  const offsetY = y - u * by - v * cy;
  const offsetZ = z - u * bz - v * cz;
  return offsetX * offsetX + offsetY * offsetY + offsetZ * offsetZ;
}
