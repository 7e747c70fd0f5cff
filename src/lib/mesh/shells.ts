/** A shell is a set of triangles that hang together by their vertices. */
import { boxCenter } from '$lib/core/geometry';
import { meshBounds, type Mesh } from './mesh';
import { edgeRings, nextCorner, weld } from './topology';

/** Indices in which open edges at the same place are joined. Closed shells that only touch stay apart. */
export function weldOpenEdges(mesh: Mesh): Uint32Array {
  const { positions, indices } = mesh;
  const isOpen = new Uint8Array(positions.length / 3);
  edgeRings(indices).forEach((other, corner) => {
    if (other === corner) isOpen[indices[corner]] = isOpen[indices[nextCorner(corner)]] = 1;
  });
  if (!isOpen.includes(1)) return indices;
  const center = boxCenter(meshBounds(mesh));
  // Adding zero turns −0 into 0, which has other bits.
  const places = new Float32Array(positions.length).map((_, at) =>
    isOpen[Math.floor(at / 3)] ? positions[at] - center[at % 3] + 0 : Infinity,
  );
  return weld(places, indices).map((vertex, corner) =>
    isOpen[indices[corner]] ? vertex : indices[corner],
  );
}

/** Whether two of the triangle's corners are one vertex. */
export function isCollapsed(indices: Uint32Array, triangle: number): boolean {
  const a = indices[3 * triangle];
  const b = indices[3 * triangle + 1];
  const c = indices[3 * triangle + 2];
  return a === b || b === c || c === a;
}

/** Of an array with three numbers for each triangle, those of the given triangles. */
export function cornersOf(corners: Uint32Array, triangles: Uint32Array): Uint32Array {
  const picked = new Uint32Array(3 * triangles.length);
  for (let at = 0; at < triangles.length; at++)
    for (let corner = 0; corner < 3; corner++)
      picked[3 * at + corner] = corners[3 * triangles[at] + corner];
  return picked;
}

/** The triangles that pass, by their numbers. */
export function trianglesWhere(count: number, passes: (triangle: number) => boolean): Uint32Array {
  const triangles = new Uint32Array(count);
  let found = 0;
  for (let triangle = 0; triangle < count; triangle++)
    if (passes(triangle)) triangles[found++] = triangle;
  return triangles.subarray(0, found);
}

/** Each triangle's shell, numbered from 0. */
export function findShells({ positions, indices }: Mesh): { shellOf: Uint32Array; count: number } {
  const parents = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  function rootOf(start: number): number {
    let vertex = start;
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  }
  for (let corner = 0; corner < indices.length; corner++)
    if (corner % 3 > 0) parents[rootOf(indices[corner])] = rootOf(indices[corner - 1]);
  const numbers = new Int32Array(parents.length).fill(-1);
  let count = 0;
  const shellOf = new Uint32Array(indices.length / 3).map((_, triangle) => {
    const root = rootOf(indices[3 * triangle]);
    if (numbers[root] < 0) numbers[root] = count++;
    return numbers[root];
  });
  return { shellOf, count };
}
