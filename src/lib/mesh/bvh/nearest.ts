/** The exact nearest triangle to each of many points. Its twins are shaders/mesh/nearest.wgsl and field/octree/search. */
import {
  NODE_WORDS,
  MIN,
  MAX,
  FIRST,
  COUNT,
  CENTER,
  RADIUS,
  AXIS,
  HALF_HEIGHT,
  TRIANGLE_WORDS,
  EDGE_B,
  EDGE_C,
  NORMAL,
  MAX_DEPTH,
  type Bvh,
} from './bvh';

export interface Nearest {
  /** The vector to each point from its closest point on the mesh. */
  readonly offsets: Float32Array;
  /** The closest triangles, numbered in the BVH's order. */
  readonly triangles: Uint32Array;
}

/** The point, the best squared distance so far, and its offset. Doubles in an array are never boxed. */
const query = new Float64Array(7);
const BEST = 3;
const OFFSET = 4;
const pendingNodes = new Int32Array(MAX_DEPTH);
const pendingBounds = new Float64Array(MAX_DEPTH);

function tryOffset(x: number, y: number, z: number): void {
  const squared = x * x + y * y + z * z;
  if (squared >= query[BEST]) return;
  query[BEST] = squared;
  query[OFFSET] = x;
  query[OFFSET + 1] = y;
  query[OFFSET + 2] = z;
}

/** Tests the segment from the origin to `edge`. */
function tryEdge(
  x: number,
  y: number,
  z: number,
  edgeX: number,
  edgeY: number,
  edgeZ: number,
): void {
  const along = x * edgeX + y * edgeY + z * edgeZ;
  const size = edgeX * edgeX + edgeY * edgeY + edgeZ * edgeZ;
  const share = along <= 0 ? 0 : along >= size ? 1 : along / size;
  tryOffset(x - share * edgeX, y - share * edgeY, z - share * edgeZ);
}

/** Lowers the best distance if this triangle is nearer, and says whether it was. */
function tryTriangle(triangles: Float32Array, at: number): boolean {
  const x = query[0] - triangles[at];
  const y = query[1] - triangles[at + 1];
  const z = query[2] - triangles[at + 2];
  const height =
    x * triangles[at + NORMAL] + y * triangles[at + NORMAL + 1] + z * triangles[at + NORMAL + 2];
  if (height * height >= query[BEST]) return false;

  const bX = triangles[at + EDGE_B];
  const bY = triangles[at + EDGE_B + 1];
  const bZ = triangles[at + EDGE_B + 2];
  const cX = triangles[at + EDGE_C];
  const cY = triangles[at + EDGE_C + 1];
  const cZ = triangles[at + EDGE_C + 2];
  const bb = bX * bX + bY * bY + bZ * bZ;
  const bc = bX * cX + bY * cY + bZ * cZ;
  const cc = cX * cX + cY * cY + cZ * cZ;
  const alongB = x * bX + y * bY + z * bZ;
  const alongC = x * cX + y * cY + z * cZ;
  const area = bb * cc - bc * bc;
  const weightB = cc * alongB - bc * alongC;
  const weightC = bb * alongC - bc * alongB;
  const isSliver = area <= 1e-12 * bb * cc;

  // The closest point lies on an edge that has the query on its outer side, or else inside the
  // triangle.
  const before = query[BEST];
  if (isSliver || weightC < 0) tryEdge(x, y, z, bX, bY, bZ);
  if (isSliver || weightB < 0) tryEdge(x, y, z, cX, cY, cZ);
  if (isSliver || weightB + weightC > area)
    tryEdge(x - bX, y - bY, z - bZ, cX - bX, cY - bY, cZ - bZ);
  else if (weightB >= 0 && weightC >= 0) {
    tryOffset(
      height * triangles[at + NORMAL],
      height * triangles[at + NORMAL + 1],
      height * triangles[at + NORMAL + 2],
    );
  }
  return query[BEST] < before;
}

/** max(value, 0) without a branch, which would be mispredicted half the time. */
const positive = (value: number): number => 0.5 * (value + Math.abs(value));

/** Puts the node on the stack, with a bound on its distance, unless it cannot hold anything nearer. */
function pushIfNear(nodes: Float32Array, at: number, pending: number): number {
  const outX = positive(nodes[at + MIN] - query[0]) + positive(query[0] - nodes[at + MAX]);
  const outY = positive(nodes[at + MIN + 1] - query[1]) + positive(query[1] - nodes[at + MAX + 1]);
  const outZ = positive(nodes[at + MIN + 2] - query[2]) + positive(query[2] - nodes[at + MAX + 2]);
  const toBox = outX * outX + outY * outY + outZ * outZ;
  if (toBox >= query[BEST]) return pending;
  const x = query[0] - nodes[at + CENTER];
  const y = query[1] - nodes[at + CENTER + 1];
  const z = query[2] - nodes[at + CENTER + 2];
  const height = x * nodes[at + AXIS] + y * nodes[at + AXIS + 1] + z * nodes[at + AXIS + 2];
  const above = positive(Math.abs(height) - nodes[at + HALF_HEIGHT]);
  const beside = positive(
    Math.sqrt(Math.abs(x * x + y * y + z * z - height * height)) - nodes[at + RADIUS],
  );
  const toCylinder = above * above + beside * beside;
  pendingNodes[pending] = at;
  pendingBounds[pending] = toCylinder;
  return pending + Number(toCylinder < query[BEST]);
}

/** The last answer, and the leaf that holds it. */
const found = new Int32Array(2);
const TRIANGLE = 0;
const LEAF = 1;

/** Empties the stack, nearer children first. */
function descend({ nodes, links, triangles }: Bvh, waiting: number): void {
  for (let pending = waiting; pending > 0;) {
    if (pendingBounds[--pending] >= query[BEST]) continue;
    const node = pendingNodes[pending];
    const first = links[node + FIRST] | 0;
    const count = links[node + COUNT] | 0;
    for (let triangle = first; triangle < first + count; triangle++) {
      if (!tryTriangle(triangles, TRIANGLE_WORDS * triangle)) continue;
      found[TRIANGLE] = triangle;
      found[LEAF] = node / NODE_WORDS;
    }
    if (count > 0) continue;
    const below = pending;
    pending = pushIfNear(nodes, NODE_WORDS * first, pending);
    pending = pushIfNear(nodes, NODE_WORDS * (first + 1), pending);
    if (pending === below + 2 && pendingBounds[below] < pendingBounds[below + 1]) {
      const nearer = pendingBounds[below];
      pendingBounds[below] = pendingBounds[below + 1];
      pendingBounds[below + 1] = nearer;
      pendingNodes[below] += NODE_WORDS;
      pendingNodes[below + 1] -= NODE_WORDS;
    }
  }
}

/** Searches bottom up from the leaf of the previous answer, which saves the descent from the root. */
function searchFrom(bvh: Bvh, leaf: number): void {
  const { nodes, parents } = bvh;
  query[BEST] = Infinity;
  found[LEAF] = leaf;
  pendingNodes[0] = NODE_WORDS * leaf;
  pendingBounds[0] = 0;
  descend(bvh, 1);
  for (let node = leaf; node > 0; node = parents[node]) {
    const sibling = ((node + 1) ^ 1) - 1;
    if (pushIfNear(nodes, NODE_WORDS * sibling, 0) > 0) descend(bvh, 1);
  }
}

/** Fastest when each point lies near the one before. */
export function findNearest(bvh: Bvh, points: Float32Array): Nearest {
  const offsets = new Float32Array(points.length);
  const triangles = new Uint32Array(points.length / 3);
  for (let point = 0; point < triangles.length; point++) {
    for (let axis = 0; axis < 3; axis++) query[axis] = points[3 * point + axis];
    searchFrom(bvh, point === 0 ? 0 : found[LEAF]);
    for (let axis = 0; axis < 3; axis++) offsets[3 * point + axis] = query[OFFSET + axis];
    triangles[point] = found[TRIANGLE];
  }
  return { offsets, triangles };
}

/** The vector to each point from its closest point on the triangle that is given for it. */
export function offsetsFrom(bvh: Bvh, points: Float32Array, triangles: Uint32Array): Float32Array {
  const offsets = new Float32Array(points.length);
  for (let point = 0; point < triangles.length; point++) {
    for (let axis = 0; axis < 3; axis++) query[axis] = points[3 * point + axis];
    query[BEST] = Infinity;
    tryTriangle(bvh.triangles, TRIANGLE_WORDS * triangles[point]);
    for (let axis = 0; axis < 3; axis++) offsets[3 * point + axis] = query[OFFSET + axis];
  }
  return offsets;
}

/** The same search, for a caller whose next point depends on the last answer. */
export function nearestDistances(bvh: Bvh): (x: number, y: number, z: number) => number {
  let leaf = 0;
  return (x, y, z) => {
    query[0] = x;
    query[1] = y;
    query[2] = z;
    searchFrom(bvh, leaf);
    leaf = found[LEAF];
    return Math.sqrt(query[BEST]);
  };
}

/** The same, giving the nearest triangle's number in the mesh. The point is three numbers from `at`. */
export function nearestTriangles(bvh: Bvh): (points: Float64Array, at: number) => number {
  let leaf = 0;
  return (points, at) => {
    for (let axis = 0; axis < 3; axis++) query[axis] = points[at + axis];
    searchFrom(bvh, leaf);
    leaf = found[LEAF];
    return bvh.order[found[TRIANGLE]];
  };
}
