/** The faces that close a mesh where a plane cuts it. */
import earcut from 'earcut';
import { add, dot, scale, tangentsOf, vectorAt, type Vector } from '$lib/core/geometry';
import type { Mesh } from './mesh';

/** In the plane. */
type Point = readonly [number, number];
/** With the solid on its left, as seen from the side that is cut away. */
type Segment = readonly [Point, Point];

interface Loop {
  readonly points: readonly Point[];
  /** Negative for one that runs clockwise, round a hollow. */
  readonly area: number;
}

function cutSegments({ positions, indices }: Mesh, normal: Vector, offset: number): Segment[] {
  const tangents = tangentsOf(normal);
  const heights = new Float64Array(positions.length / 3).map(
    (_, vertex) => dot(vectorAt(positions, 3 * vertex), normal) - offset,
  );
  // Always from the kept end, so that both triangles of an edge get the very same point.
  function crossing(kept: number, lost: number): Point {
    const share = heights[kept] / (heights[kept] - heights[lost]);
    const [x, y] = tangents.map((tangent) => {
      const from = dot(vectorAt(positions, 3 * kept), tangent);
      return from + share * (dot(vectorAt(positions, 3 * lost), tangent) - from);
    });
    return [x, y];
  }
  const segments: Segment[] = [];
  for (let first = 0; first < indices.length; first += 3) {
    let start: Point | undefined;
    let end: Point | undefined;
    for (let corner = 0; corner < 3; corner++) {
      const from = indices[first + corner];
      const to = indices[first + ((corner + 1) % 3)];
      if (heights[from] > 0 && heights[to] <= 0) start = crossing(to, from);
      if (heights[from] <= 0 && heights[to] > 0) end = crossing(from, to);
    }
    if (start && end) segments.push([start, end]);
  }
  return segments;
}

const edgesOf = (points: readonly Point[]): Segment[] =>
  points.map((point, index) => [point, points[(index + 1) % points.length]]);

function loopOf(points: readonly Point[]): Loop {
  const [x, y] = points[0];
  const doubled = edgesOf(points).reduce(
    (sum, [a, b]) => sum + (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x),
    0,
  );
  return { points, area: doubled / 2 };
}

/** Joins segments by their ends' places, since many files share no vertices. */
function chain(segments: readonly Segment[]): { loops: Loop[]; loose: Segment[] } {
  const onward = new Map<string, Point[]>();
  for (const [start, end] of segments)
    onward.set(String(start), [...(onward.get(String(start)) ?? []), end]);
  const loops: Loop[] = [];
  const loose: Segment[] = [];
  for (const [start] of segments) {
    const path = [start];
    const places = new Map([[String(start), 0]]);
    while (path.length > 0) {
      const next = onward.get(String(path.at(-1)))?.pop();
      const place = next && places.get(String(next));
      if (!next) {
        const end = path.pop()!;
        places.delete(String(end));
        if (path.length > 0) loose.push([path.at(-1)!, end]);
      } else if (place === undefined) {
        places.set(String(next), path.push(next) - 1);
      } else {
        const rest = path.splice(place + 1);
        for (const point of rest) places.delete(String(point));
        loops.push(loopOf([next, ...rest]));
      }
    }
  }
  return { loops, loose };
}

function encloses({ points }: Loop, [x, y]: Point): boolean {
  let isInside = false;
  for (let at = 0, last = points.length - 1; at < points.length; last = at++) {
    const [a, b] = [points[last], points[at]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
      isInside = !isInside;
  }
  return isInside;
}

function fill(outer: Loop, holes: readonly Loop[]): Point[] {
  const points = [outer, ...holes].flatMap((loop) => loop.points);
  let start = 0;
  const holeStarts = holes.map((_, index) => (start += (holes[index - 1] ?? outer).points.length));
  return earcut(points.flat(), holeStarts).map((index) => points[index]);
}

function ribbon([from, to]: Segment, width: number): Point[] {
  const factor = width / 2 / (Math.hypot(to[0] - from[0], to[1] - from[1]) || 1);
  const [x, y] = [factor * (from[1] - to[1]), factor * (to[0] - from[0])];
  const beside = (point: Point, side: number): Point => [point[0] + side * x, point[1] + side * y];
  const [a, b, c, d] = [beside(from, -1), beside(to, -1), beside(to, 1), beside(from, 1)];
  return [a, b, c, a, c, d];
}

/**
 * Fills what the mesh encloses in the plane of points whose dot product with `normal` is `offset`.
 * A wall with no thickness, as of a room that is seen only from inside, gets a line of this width.
 */
export function capOf(mesh: Mesh, normal: Vector, offset: number, lineWidth: number): Mesh {
  const { loops, loose } = chain(cutSegments(mesh, normal, offset));
  const solids = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const holes = new Map(solids.map((solid): [Loop, Loop[]] => [solid, []]));
  const thin: Loop[] = [];
  for (const hollow of loops.filter(({ area }) => area <= 0)) {
    const around = solids.find(
      (solid) => solid.area > -hollow.area && encloses(solid, hollow.points[0]),
    );
    (around ? holes.get(around)! : thin).push(hollow);
  }
  const lines = [...loose, ...thin.flatMap(({ points }) => edgesOf(points))];
  const corners = [
    ...solids.flatMap((solid) => fill(solid, holes.get(solid)!)),
    ...lines.flatMap((line) => ribbon(line, lineWidth)),
  ];
  const [first, second] = tangentsOf(normal);
  const inSpace = ([x, y]: Point): Vector =>
    add(scale(normal, offset), add(scale(first, x), scale(second, y)));
  return {
    positions: Float64Array.from(corners.flatMap(inSpace)),
    indices: Uint32Array.from(corners.keys()),
  };
}
