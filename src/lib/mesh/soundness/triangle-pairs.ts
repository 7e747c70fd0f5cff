/**
 * Whether two triangles meet anywhere but in what they share. They must keep a clearance, so that
 * rounding them for a file cannot make them meet.
 */

type Positions = Float64Array | Float32Array;

/** Rounding to single precision moves two points together by less than this share of their coordinates. */
export const ROUNDING_SHARE = 2.4e-7;
/** Two triangles that close to within half a degree over their edge lie on each other. */
const FOLDED = Math.cos((0.5 * Math.PI) / 180);

/** From a triangle's first corner: its second and third, and then a segment's two ends or another's corners. */
const arms = new Float64Array(15);

function loadArm(positions: Positions, slot: number, from: number, to: number): void {
  arms[slot] = positions[3 * to] - positions[3 * from];
  arms[slot + 1] = positions[3 * to + 1] - positions[3 * from + 1];
  arms[slot + 2] = positions[3 * to + 2] - positions[3 * from + 2];
}

const along = (slot: number, x: number, y: number, z: number): number =>
  x * arms[slot] + y * arms[slot + 1] + z * arms[slot + 2];

/** Whether the triangle and the segment are more than the clearance apart along a direction. */
function separates(x: number, y: number, z: number, clearance: number): boolean {
  const b = along(0, x, y, z);
  const c = along(3, x, y, z);
  const from = along(6, x, y, z);
  const to = along(9, x, y, z);
  const gap = Math.max(
    Math.min(from, to) - Math.max(0, b, c),
    Math.min(0, b, c) - Math.max(from, to),
  );
  return gap > 0 && gap * gap > clearance * clearance * (x * x + y * y + z * z);
}

/** The same, for the directions square to (x, y, z) and to each of the triangle's edges. */
function separatesByEdges(x: number, y: number, z: number, clearance: number): boolean {
  const bx = y * arms[2] - z * arms[1];
  const by = z * arms[0] - x * arms[2];
  const bz = x * arms[1] - y * arms[0];
  if (separates(bx, by, bz, clearance)) return true;
  const cx = y * arms[5] - z * arms[4];
  const cy = z * arms[3] - x * arms[5];
  const cz = x * arms[4] - y * arms[3];
  return separates(cx, cy, cz, clearance) || separates(cx - bx, cy - by, cz - bz, clearance);
}

/** By the separating axis test. The triangle's arms must be loaded. */
function meetsSegment(
  positions: Positions,
  first: number,
  from: number,
  to: number,
  clearance: number,
): boolean {
  loadArm(positions, 6, first, from);
  loadArm(positions, 9, first, to);
  const nx = arms[1] * arms[5] - arms[2] * arms[4];
  const ny = arms[2] * arms[3] - arms[0] * arms[5];
  const nz = arms[0] * arms[4] - arms[1] * arms[3];
  if (separates(nx, ny, nz, clearance) || separatesByEdges(nx, ny, nz, clearance)) return false;
  const x = arms[9] - arms[6];
  const y = arms[10] - arms[7];
  const z = arms[11] - arms[8];
  return !(
    separates(ny * z - nz * y, nz * x - nx * z, nx * y - ny * x, clearance) ||
    separates(x, y, z, clearance) ||
    separatesByEdges(x, y, z, clearance)
  );
}

/** Whether the triangle (a, b, c) meets an edge of the other that has none of its corners. */
function meetsFreeEdge(
  positions: Positions,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
  f: number,
  clearance: number,
): boolean {
  loadArm(positions, 0, a, b);
  loadArm(positions, 3, a, c);
  const hasD = d === a || d === b || d === c;
  const hasE = e === a || e === b || e === c;
  const hasF = f === a || f === b || f === c;
  return (
    (!hasD && !hasE && meetsSegment(positions, a, d, e, clearance)) ||
    (!hasE && !hasF && meetsSegment(positions, a, e, f, clearance)) ||
    (!hasF && !hasD && meetsSegment(positions, a, f, d, clearance))
  );
}

/**
 * A quick test that clears most pairs that share the corner `apex`. Each triangle has a bisector there, and it
 * tries the plane halfway between those.
 */
function haveOwnWedges(
  positions: Positions,
  apex: number,
  b: number,
  c: number,
  e: number,
  f: number,
  clearance: number,
): boolean {
  loadArm(positions, 0, apex, b);
  loadArm(positions, 3, apex, c);
  loadArm(positions, 6, apex, e);
  loadArm(positions, 9, apex, f);
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 0; at < 12; at += 3) {
    const weight =
      (at < 6 ? -1 : 1) /
      Math.sqrt(arms[at] * arms[at] + arms[at + 1] * arms[at + 1] + arms[at + 2] * arms[at + 2]);
    x += weight * arms[at];
    y += weight * arms[at + 1];
    z += weight * arms[at + 2];
  }
  // The direction is at most 4 long.
  const gap = 4 * clearance;
  return (
    along(0, x, y, z) < -gap &&
    along(3, x, y, z) < -gap &&
    along(6, x, y, z) > gap &&
    along(9, x, y, z) > gap
  );
}

/** A quick test that clears most pairs that share nothing: the second lies beyond one of the first's edges, or beside its plane. */
function areBesideAnEdge(
  positions: Positions,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
  f: number,
  clearance: number,
): boolean {
  loadArm(positions, 0, a, b);
  loadArm(positions, 3, a, c);
  loadArm(positions, 6, a, d);
  loadArm(positions, 9, a, e);
  loadArm(positions, 12, a, f);
  const nx = arms[1] * arms[5] - arms[2] * arms[4];
  const ny = arms[2] * arms[3] - arms[0] * arms[5];
  const nz = arms[0] * arms[4] - arms[1] * arms[3];
  const bx = arms[1] * nz - arms[2] * ny;
  const by = arms[2] * nx - arms[0] * nz;
  const bz = arms[0] * ny - arms[1] * nx;
  const cx = ny * arms[5] - nz * arms[4];
  const cy = nz * arms[3] - nx * arms[5];
  const cz = nx * arms[4] - ny * arms[3];
  return (
    liesBeyond(bx, by, bz, 0, clearance) ||
    liesBeyond(cx, cy, cz, 0, clearance) ||
    liesBeyond(-bx - cx, -by - cy, -bz - cz, nx * nx + ny * ny + nz * nz, clearance) ||
    liesBeyond(nx, ny, nz, 0, clearance) ||
    liesBeyond(-nx, -ny, -nz, 0, clearance)
  );
}

/** Whether the second triangle is further than `level` along a direction, by the clearance. */
function liesBeyond(x: number, y: number, z: number, level: number, clearance: number): boolean {
  const first = along(6, x, y, z);
  if (first <= level) return false;
  const gap = Math.min(first, along(9, x, y, z), along(12, x, y, z)) - level;
  return gap > 0 && gap * gap > clearance * clearance * (x * x + y * y + z * z);
}

/** For two triangles on the edge from `from` to `to`, with the tips `one` and `other`. */
function areFolded(
  positions: Positions,
  from: number,
  to: number,
  one: number,
  other: number,
  clearance: number,
): boolean {
  loadArm(positions, 0, from, to);
  loadArm(positions, 3, from, one);
  loadArm(positions, 6, from, other);
  const ax = arms[1] * arms[5] - arms[2] * arms[4];
  const ay = arms[2] * arms[3] - arms[0] * arms[5];
  const az = arms[0] * arms[4] - arms[1] * arms[3];
  const bx = arms[1] * arms[8] - arms[2] * arms[7];
  const by = arms[2] * arms[6] - arms[0] * arms[8];
  const bz = arms[0] * arms[7] - arms[1] * arms[6];
  const facing = ax * bx + ay * by + az * bz;
  if (facing <= 0) return false;
  const first = ax * ax + ay * ay + az * az;
  const second = bx * bx + by * by + bz * bz;
  const volume = ax * arms[6] + ay * arms[7] + az * arms[8];
  return (
    facing * facing > FOLDED * FOLDED * first * second ||
    volume * volume < clearance * clearance * Math.max(first, second)
  );
}

const reachOf = (positions: Positions, vertex: number): number =>
  Math.max(
    Math.abs(positions[3 * vertex]),
    Math.abs(positions[3 * vertex + 1]),
    Math.abs(positions[3 * vertex + 2]),
  );

/** For a mesh near the origin. One that lies far out is moved before it is rounded, so give it `clearanceFor`. */
const clearanceAt = (positions: Positions, a: number, b: number, c: number): number =>
  ROUNDING_SHARE * Math.max(reachOf(positions, a), reachOf(positions, b), reachOf(positions, c));

/** The triangles are (a, b, c) and (d, e, f). They share a vertex only where they have the same number. */
export function trianglesCross(
  positions: Positions,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
  f: number,
  clearance = clearanceAt(positions, a, b, c),
): boolean {
  const hasA = a === d || a === e || a === f;
  const hasB = b === d || b === e || b === f;
  const hasC = c === d || c === e || c === f;
  if (hasA && hasB) return hasC || areFolded(positions, a, b, c, d + e + f - a - b, clearance);
  if (hasB && hasC) return areFolded(positions, b, c, a, d + e + f - b - c, clearance);
  if (hasC && hasA) return areFolded(positions, c, a, b, d + e + f - c - a, clearance);
  if (
    hasA
      ? haveOwnWedges(positions, a, b, c, d === a ? e : d, f === a ? e : f, clearance)
      : hasB
        ? haveOwnWedges(positions, b, c, a, d === b ? e : d, f === b ? e : f, clearance)
        : hasC
          ? haveOwnWedges(positions, c, a, b, d === c ? e : d, f === c ? e : f, clearance)
          : areBesideAnEdge(positions, a, b, c, d, e, f, clearance)
  )
    return false;
  return (
    meetsFreeEdge(positions, a, b, c, d, e, f, clearance) ||
    meetsFreeEdge(positions, d, e, f, a, b, c, clearance)
  );
}

/** Whether a triangle is so narrow that rounding could leave it no area. */
export function isFlat(
  positions: Positions,
  a: number,
  b: number,
  c: number,
  clearance = clearanceAt(positions, a, b, c),
): boolean {
  loadArm(positions, 0, a, b);
  loadArm(positions, 3, a, c);
  loadArm(positions, 6, b, c);
  let longest = 0;
  for (let at = 0; at < 9; at += 3)
    longest = Math.max(longest, arms[at] ** 2 + arms[at + 1] ** 2 + arms[at + 2] ** 2);
  const x = arms[1] * arms[5] - arms[2] * arms[4];
  const y = arms[2] * arms[3] - arms[0] * arms[5];
  const z = arms[0] * arms[4] - arms[1] * arms[3];
  return !(x * x + y * y + z * z > clearance * clearance * longest);
}
