/** Cuts large triangles up, so that a measure and its colour can vary across a flat face. */
import { norm } from '$lib/core/geometry';
import type { Mesh } from '../mesh';

/** About how many triangles it may add. */
const MOST_ADDED = 200_000;
/** Halving a sliver's longest edge again and again makes about this power of its length in pieces. */
const SLIVER_GROWTH = 1.7;

/** Halves every edge that is longer than `wanted`, or than what the limit allows. Neighbours do so alike, so no crack opens. */
export function subdivide(mesh: Mesh, wanted: number): Mesh {
  const positions = Array.from(mesh.positions);
  const indices: number[] = [];
  const lengthOf = (a: number, b: number): number =>
    norm(
      positions[3 * a] - positions[3 * b],
      positions[3 * a + 1] - positions[3 * b + 1],
      positions[3 * a + 2] - positions[3 * b + 2],
    );
  function forEachTriangle(visit: (a: number, b: number, c: number) => void): void {
    for (let at = 0; at < mesh.indices.length; at += 3)
      visit(mesh.indices[at], mesh.indices[at + 1], mesh.indices[at + 2]);
  }

  let added = 0;
  forEachTriangle((a, b, c) => {
    const parts = Math.max(lengthOf(a, b), lengthOf(b, c), lengthOf(c, a)) / wanted;
    if (parts > 1) added += 2 * parts ** SLIVER_GROWTH;
  });
  if (added === 0) return mesh;
  const longest = wanted * Math.max(1, added / MOST_ADDED) ** (1 / SLIVER_GROWTH);

  const middles = new Map<number, number>();
  function middleOf(a: number, b: number): number {
    const key = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    if (!middles.has(key)) {
      middles.set(key, positions.length / 3);
      for (let axis = 0; axis < 3; axis++)
        positions.push((positions[3 * a + axis] + positions[3 * b + axis]) / 2);
    }
    return middles.get(key)!;
  }
  function split(a: number, b: number, c: number): void {
    const first = lengthOf(a, b);
    if (first < lengthOf(b, c) || first < lengthOf(c, a)) return split(b, c, a);
    if (first <= longest) return void indices.push(a, b, c);
    const middle = middleOf(a, b);
    split(a, middle, c);
    split(middle, b, c);
  }
  forEachTriangle(split);
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}
