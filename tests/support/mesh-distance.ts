/** How far two meshes are apart, by trying points all over each against the other's triangles. */
import { distanceTo, trianglesOf } from './brute-force';

/** Points on a lattice over the triangle, with its corners and edges, at most `spacing` apart. */
function pointsOn([a, b, c], spacing) {
  const sides = [
    [a, b],
    [b, c],
    [c, a],
  ].map(([from, to]) => Math.hypot(...from.map((value, axis) => value - to[axis])));
  const steps = Math.max(2, Math.ceil(Math.max(...sides) / spacing));
  const points = [];
  for (let u = 0; u <= steps; u++)
    for (let v = 0; u + v <= steps; v++)
      points.push(
        a.map((value, axis) => value + (u * (b[axis] - value) + v * (c[axis] - value)) / steps),
      );
  return points;
}

/** A grid only leaves out triangles that are further off than `reach`, so a distance beyond that may be overstated. */
function farthestFrom(from, to, reach, spacing) {
  const size = Math.max(2 * reach, 2 * spacing);
  const cellOf = (value) => Math.floor(value / size);
  const cells = new Map();
  for (const triangle of trianglesOf(to)) {
    const [xs, ys, zs] = [0, 1, 2].map((axis) => {
      const values = triangle.map((corner) => corner[axis]);
      const low = cellOf(Math.min(...values) - reach);
      return Array.from(
        { length: cellOf(Math.max(...values) + reach) - low + 1 },
        (_, at) => low + at,
      );
    });
    for (const key of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => `${x},${y},${z}`))))
      (cells.get(key) ?? cells.set(key, []).get(key)).push(triangle);
  }
  let [most, last] = [0, []];
  for (const triangle of trianglesOf(from)) {
    for (const point of pointsOn(triangle, spacing)) {
      if (distanceTo(last, point) <= most) continue;
      const near = cells.get(point.map(cellOf).join()) ?? [];
      const within = near.find((each) => distanceTo([each], point) <= most);
      if (within) last = [within];
      else most = Math.max(most, distanceTo(near, point));
    }
  }
  return most;
}

export const distanceBothWays = (one, other, reach, spacing) =>
  Math.max(farthestFrom(one, other, reach, spacing), farthestFrom(other, one, reach, spacing));
