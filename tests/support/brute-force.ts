/** Slow, plain answers to check the product's against. They share no code with it. */

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The same numbers for the same seed, from 0 up to 1. */
export function seeded(seed) {
  let state = seed * 7919 + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  next();
  return next;
}

export const randomPoints = (count, reach, random, center = [0, 0, 0]) =>
  Array.from({ length: count }, () => center.map((middle) => middle + reach * (2 * random() - 1)));

export const trianglesOf = ({ positions, indices }) =>
  Array.from({ length: indices.length / 3 }, (_, triangle) =>
    [0, 1, 2].map((corner) =>
      [0, 1, 2].map((axis) => positions[3 * indices[3 * triangle + corner] + axis]),
    ),
  );

export const meshOf = (triangles) => ({
  positions: Float64Array.from(triangles.flat(2)),
  indices: Uint32Array.from(triangles.flat().keys()),
});

export const flipped = (triangles) => triangles.map((corners) => corners.toReversed());

/** Twelve triangles facing outward: two for each of −x, +x, −y, +y, −z and +z. */
export function boxTriangles(half, center = [0, 0, 0]) {
  return [0, 1, 2].flatMap((axis) =>
    [-1, 1].flatMap((side) => {
      const [a, b, c, d] = [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].map(([u, v]) =>
        center.map((middle, each) => middle + half * [side, u * side, v][(each - axis + 3) % 3]),
      );
      return [
        [a, b, c],
        [a, c, d],
      ];
    }),
  );
}

export function toSegment(point, a, b) {
  const [edge, offset] = [minus(b, a), minus(point, a)];
  const share = Math.min(Math.max(dot(offset, edge) / dot(edge, edge) || 0, 0), 1);
  return Math.hypot(...offset.map((value, axis) => value - share * edge[axis]));
}

function toTriangle(point, [a, b, c]) {
  const normal = cross(minus(b, a), minus(c, a));
  const edges = [
    [a, b],
    [b, c],
    [c, a],
  ];
  const isAbove = edges.every(
    ([from, to]) => dot(cross(minus(to, from), minus(point, from)), normal) > 0,
  );
  if (isAbove) return Math.abs(dot(minus(point, a), normal)) / Math.hypot(...normal);
  return Math.min(...edges.map(([from, to]) => toSegment(point, from, to)));
}

export const distanceTo = (triangles, point) =>
  triangles.reduce((least, triangle) => Math.min(least, toTriangle(point, triangle)), Infinity);

/** By the spherical excess of each triangle as seen from the point. */
export function windingAt(triangles, point) {
  let total = 0;
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((corner) => minus(corner, point));
    const angleAt = (u, v, w) =>
      Math.atan2(Math.hypot(...cross(cross(u, v), cross(u, w))), dot(cross(u, v), cross(u, w)));
    total +=
      Math.sign(dot(a, cross(b, c))) *
      (angleAt(a, b, c) + angleAt(b, c, a) + angleAt(c, a, b) - Math.PI);
  }
  return total / (4 * Math.PI);
}

export const volumeOf = (triangles) =>
  triangles.reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
