import { withCapacity } from '$lib/core/arrays';
import { norm } from '$lib/core/geometry';
import { areaNormal } from '../mesh';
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
import { larger, smaller } from './unbranched';

const LEAF_TRIANGLES = 4;
/** Covers the rounding of a cylinder to single precision, for a mesh inside the unit cube. */
const SLACK = 2e-7;

/**
 * Partitions the triangles by their centroids at the middle of the widest axis, and returns the
 * split.
 */
function partition(centers: Float32Array, order: Uint32Array, start: number, end: number): number {
  let [minX, minY, minZ] = [Infinity, Infinity, Infinity];
  let [maxX, maxY, maxZ] = [-Infinity, -Infinity, -Infinity];
  // A sample finds the widest axis as well as the whole range does.
  const step = 3 * Math.max((end - start) >> 6, 1);
  for (let at = 3 * start; at < 3 * end; at += step) {
    minX = Math.min(minX, centers[at]);
    maxX = Math.max(maxX, centers[at]);
    minY = Math.min(minY, centers[at + 1]);
    maxY = Math.max(maxY, centers[at + 1]);
    minZ = Math.min(minZ, centers[at + 2]);
    maxZ = Math.max(maxZ, centers[at + 2]);
  }
  const widest = Math.max(maxX - minX, maxY - minY, maxZ - minZ);
  const axis = widest === maxX - minX ? 0 : widest === maxY - minY ? 1 : 2;
  const middle = (axis === 0 ? minX : axis === 1 ? minY : minZ) + widest / 2;
  let low = start;
  for (let high = end - 1; ;) {
    while (low <= high && centers[3 * low + axis] < middle) low++;
    while (low < high && centers[3 * high + axis] >= middle) high--;
    if (low >= high) return low;
    for (let component = 0; component < 3; component++) {
      const held = centers[3 * low + component];
      centers[3 * low + component] = centers[3 * high + component];
      centers[3 * high + component] = held;
    }
    const held = order[low];
    order[low] = order[high];
    order[high] = held;
  }
}

function buildLinks(
  positions: Float32Array,
  indices: Uint32Array,
  order: Uint32Array,
): Uint32Array {
  const centers = new Float32Array(indices.length);
  for (let at = 0; at < indices.length; at += 3) {
    for (let corner = at; corner < at + 3; corner++) {
      for (let axis = 0; axis < 3; axis++)
        centers[at + axis] += positions[3 * indices[corner] + axis];
    }
  }
  let links = new Uint32Array(NODE_WORDS * Math.ceil(0.75 * order.length));
  let nodeCount = 1;
  function split(node: number, start: number, end: number, depth: number): void {
    const at = NODE_WORDS * node;
    if (end - start <= LEAF_TRIANGLES) {
      links[at + FIRST] = start;
      links[at + COUNT] = end - start;
      return;
    }
    let middle = depth < MAX_DEPTH / 2 ? partition(centers, order, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >>> 1;
    const child = nodeCount;
    nodeCount += 2;
    if (NODE_WORDS * nodeCount > links.length) links = withCapacity(links, NODE_WORDS * nodeCount);
    links[at + FIRST] = child;
    split(child, start, middle, depth + 1);
    split(child + 1, middle, end, depth + 1);
  }
  split(0, 0, order.length, 0);
  return links.subarray(0, NODE_WORDS * nodeCount);
}

function packTriangles(
  positions: Float32Array,
  indices: Uint32Array,
  order: Uint32Array,
): Float32Array {
  const triangles = new Float32Array(TRIANGLE_WORDS * order.length);
  const normal = new Float64Array(3);
  for (let index = 0; index < order.length; index++) {
    const triangle = order[index];
    areaNormal(positions, indices, triangle, normal);
    const size = norm(normal[0], normal[1], normal[2]) || 1;
    for (let axis = 0; axis < 3; axis++) {
      const at = TRIANGLE_WORDS * index + axis;
      triangles[at] = positions[3 * indices[3 * triangle] + axis];
      triangles[at + EDGE_B] = positions[3 * indices[3 * triangle + 1] + axis] - triangles[at];
      triangles[at + EDGE_C] = positions[3 * indices[3 * triangle + 2] + axis] - triangles[at];
      triangles[at + NORMAL] = normal[axis] / size;
    }
  }
  return triangles;
}

/**
 * Fits the node's cylinder through its box's centre. Its axis is the sum of normals that `fitNode`
 * stored.
 */
function fitCylinder({ nodes, triangles }: Bvh, node: number, start: number, end: number): void {
  const size = norm(nodes[node + AXIS], nodes[node + AXIS + 1], nodes[node + AXIS + 2]);
  const hasAxis = size > 1e-6;
  const axisX = hasAxis ? nodes[node + AXIS] / size : 1;
  const axisY = hasAxis ? nodes[node + AXIS + 1] / size : 0;
  const axisZ = hasAxis ? nodes[node + AXIS + 2] / size : 0;
  const centerX = (nodes[node + MIN] + nodes[node + MAX]) / 2;
  const centerY = (nodes[node + MIN + 1] + nodes[node + MAX + 1]) / 2;
  const centerZ = (nodes[node + MIN + 2] + nodes[node + MAX + 2]) / 2;
  let low = Infinity;
  let high = -Infinity;
  let widest = 0;
  for (let at = TRIANGLE_WORDS * start; at < TRIANGLE_WORDS * end; at += TRIANGLE_WORDS) {
    const aX = triangles[at] - centerX;
    const aY = triangles[at + 1] - centerY;
    const aZ = triangles[at + 2] - centerZ;
    const bX = aX + triangles[at + EDGE_B];
    const bY = aY + triangles[at + EDGE_B + 1];
    const bZ = aZ + triangles[at + EDGE_B + 2];
    const cX = aX + triangles[at + EDGE_C];
    const cY = aY + triangles[at + EDGE_C + 1];
    const cZ = aZ + triangles[at + EDGE_C + 2];
    const a = aX * axisX + aY * axisY + aZ * axisZ;
    const b = bX * axisX + bY * axisY + bZ * axisZ;
    const c = cX * axisX + cY * axisY + cZ * axisZ;
    const lowest = smaller(smaller(a, b), c);
    const highest = larger(larger(a, b), c);
    const sideways = larger(
      larger(aX * aX + aY * aY + aZ * aZ - a * a, bX * bX + bY * bY + bZ * bZ - b * b),
      cX * cX + cY * cY + cZ * cZ - c * c,
    );
    if (lowest < low) low = lowest;
    if (highest > high) high = highest;
    if (sideways > widest) widest = sideways;
  }
  const shift = (low + high) / 2;
  nodes[node + CENTER] = centerX + shift * axisX;
  nodes[node + CENTER + 1] = centerY + shift * axisY;
  nodes[node + CENTER + 2] = centerZ + shift * axisZ;
  nodes[node + RADIUS] = Math.sqrt(widest) + SLACK;
  nodes[node + AXIS] = axisX;
  nodes[node + AXIS + 1] = axisY;
  nodes[node + AXIS + 2] = axisZ;
  nodes[node + HALF_HEIGHT] = (high - low) / 2 + SLACK;
}

/** Bounds a node whose triangles begin at `start`, children first, and returns where they end. */
function fitNode(bvh: Bvh, node: number, start: number): number {
  const { nodes, links, triangles } = bvh;
  const count = links[node + COUNT];
  const left = NODE_WORDS * links[node + FIRST];
  const right = left + NODE_WORDS;
  const middle = count > 0 ? start : fitNode(bvh, left, start);
  const end = count > 0 ? start + count : fitNode(bvh, right, middle);
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    let normal = 0;
    if (count === 0) {
      low = Math.min(nodes[left + MIN + axis], nodes[right + MIN + axis]);
      high = Math.max(nodes[left + MAX + axis], nodes[right + MAX + axis]);
      normal =
        nodes[left + AXIS + axis] * (middle - start) + nodes[right + AXIS + axis] * (end - middle);
    }
    for (let triangle = start; triangle < start + count; triangle++) {
      const at = TRIANGLE_WORDS * triangle + axis;
      const b = triangles[at + EDGE_B];
      const c = triangles[at + EDGE_C];
      low = Math.min(low, triangles[at] + smaller(0, smaller(b, c)));
      high = Math.max(high, triangles[at] + larger(0, larger(b, c)));
      normal += triangles[at + NORMAL];
    }
    nodes[node + MIN + axis] = low;
    nodes[node + MAX + axis] = high;
    nodes[node + AXIS + axis] = normal;
  }
  fitCylinder(bvh, node, start, end);
  return end;
}

/** The mesh must have at least one triangle, and lie inside the unit cube. */
export function buildBvh(positions: Float32Array, indices: Uint32Array): Bvh {
  const order = new Uint32Array(indices.length / 3);
  for (let triangle = 0; triangle < order.length; triangle++) order[triangle] = triangle;
  const links = buildLinks(positions, indices, order);
  const nodes = new Float32Array(links.buffer, 0, links.length);
  const parents = new Int32Array(links.length / NODE_WORDS);
  for (let node = 0; node < parents.length; node++) {
    const child = links[NODE_WORDS * node + FIRST];
    if (links[NODE_WORDS * node + COUNT] === 0) parents[child] = parents[child + 1] = node;
  }
  const bvh = { nodes, links, parents, triangles: packTriangles(positions, indices, order), order };
  fitNode(bvh, 0, 0);
  return bvh;
}
