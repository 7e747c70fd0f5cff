import { expect } from 'vitest';
import { trianglesOf, volumeOf } from './brute-force';

/**
 * Welds by position in single precision, as a reader of an STL file would. Then every edge must have
 * one face on each side, the faces round each vertex must make one fan, and the volume must be positive.
 */
export function expectClosedManifold(mesh) {
  const triangles = trianglesOf(mesh);
  const numbers = new Map();
  const numberOf = (point) => {
    const key = point.map(Math.fround).join();
    return numbers.get(key) ?? numbers.set(key, numbers.size).get(key);
  };
  const fans = [];
  const faults = { repeated: 0, unpaired: 0, pinched: 0 };
  for (const corners of triangles.map((each) => each.map(numberOf))) {
    corners.forEach((vertex, at) => {
      const fan = (fans[vertex] ??= new Map());
      if (fan.has(corners[(at + 1) % 3]) || vertex === corners[(at + 1) % 3]) faults.repeated++;
      fan.set(corners[(at + 1) % 3], corners[(at + 2) % 3]);
    });
  }
  fans.forEach((fan, vertex) => {
    for (const neighbor of fan.keys()) if (!fans[neighbor].has(vertex)) faults.unpaired++;
    const [start] = fan.keys();
    let steps = 1;
    for (let at = fan.get(start); at !== start && steps <= fan.size; at = fan.get(at)) steps++;
    if (steps !== fan.size) faults.pinched++;
  });
  expect(faults).toEqual({ repeated: 0, unpaired: 0, pinched: 0 });
  expect(volumeOf(triangles)).toBeGreaterThan(0);
}

/** Six times the signed volume of four points. */
function orientation(a, b, c, d) {
  const [ux, uy, uz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const [vx, vy, vz] = [c[0] - a[0], c[1] - a[1], c[2] - a[2]];
  const [wx, wy, wz] = [d[0] - a[0], d[1] - a[1], d[2] - a[2]];
  return wx * (uy * vz - uz * vy) + wy * (uz * vx - ux * vz) + wz * (ux * vy - uy * vx);
}

/** Whether a segment passes through a triangle's inside. Volumes up to `noise` count as none. */
export function pierces(from, to, [a, b, c], noise = 0) {
  const [above, below] = [orientation(a, b, c, from), orientation(a, b, c, to)];
  if (above * below >= 0 || Math.min(Math.abs(above), Math.abs(below)) <= noise) return false;
  const turns = [
    orientation(from, to, a, b),
    orientation(from, to, b, c),
    orientation(from, to, c, a),
  ];
  return Math.min(...turns) > noise || Math.max(...turns) < -noise;
}

/** In single precision: the triangles without area, the pairs that pierce each other, and those that lie on each other over an edge. */
export function crossingFaultsOf({ positions, indices }) {
  const points = Array.from({ length: positions.length / 3 }, (_, vertex) =>
    [0, 1, 2].map((axis) => Math.fround(positions[3 * vertex + axis])),
  );
  const faces = Array.from({ length: indices.length / 3 }, (_, face) => {
    const numbers = [indices[3 * face], indices[3 * face + 1], indices[3 * face + 2]];
    const [a, b, c] = numbers.map((vertex) => points[vertex]);
    const normal = [1, 2, 0].map((u) => {
      const v = (u + 1) % 3;
      return (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
    });
    const [min, max] = [Math.min, Math.max].map((pick) =>
      a.map((value, axis) => pick(value, b[axis], c[axis])),
    );
    return { numbers, corners: [a, b, c], normal, area: Math.hypot(...normal), min, max };
  });
  const faults = { flat: faces.filter(({ area }) => area === 0).length, pierced: 0, folded: 0 };
  const goesThrough = (one, other) =>
    one.numbers.some(
      (from, at) =>
        !other.numbers.includes(from) &&
        !other.numbers.includes(one.numbers[(at + 1) % 3]) &&
        pierces(
          one.corners[at],
          one.corners[(at + 1) % 3],
          other.corners,
          1e-12 * other.area ** 1.5,
        ),
    );
  function check(one, other) {
    const facing = one.normal.reduce((sum, value, axis) => sum + value * other.normal[axis], 0);
    if (one.numbers.filter((vertex) => other.numbers.includes(vertex)).length < 2)
      faults.pierced += Number(goesThrough(one, other) || goesThrough(other, one));
    else faults.folded += Number(facing < -0.999999 * one.area * other.area);
  }
  // Strips along Y, each swept along X. A pair belongs to the strip in which its overlap starts.
  const height = 2 * Math.sqrt(faces.reduce((sum, { area }) => sum + area, 0) / faces.length) || 1;
  const strips = new Map();
  for (const face of faces.sort((a, b) => a.min[0] - b.min[0]))
    for (let strip = Math.floor(face.min[1] / height); strip <= face.max[1] / height; strip++)
      (strips.get(strip) ?? strips.set(strip, []).get(strip)).push(face);
  for (const [strip, list] of strips) {
    list.forEach((one, at) => {
      for (let next = at + 1; next < list.length && list[next].min[0] <= one.max[0]; next++) {
        const other = list[next];
        if (other.min[2] > one.max[2] || one.min[2] > other.max[2]) continue;
        const start = Math.max(one.min[1], other.min[1]);
        if (start <= Math.min(one.max[1], other.max[1]) && Math.floor(start / height) === strip)
          check(one, other);
      }
    });
  }
  return faults;
}

/** For a mesh whose triangles share their vertices. */
export function expectSound(mesh) {
  expectClosedManifold(mesh);
  expect(crossingFaultsOf(mesh)).toEqual({ flat: 0, pierced: 0, folded: 0 });
}
