/** A sound mesh is closed and manifold, and no triangle in it is flat or crosses another. Weld it first. */
import { boxCenter, longestSide, type Box } from '$lib/core/geometry';
import { buildBvh } from '../bvh/build';
import { forEachNearPair } from '../bvh/near-pairs';
import { meshBounds, triangleCount, type Mesh } from '../mesh';
import { edgeRings } from '../topology';
import { ROUNDING_SHARE, trianglesCross } from './triangle-pairs';

export { isFlat, trianglesCross } from './triangle-pairs';

/** In its own sides. A mesh that lies further out than this is taken to be moved in before it is rounded. */
const FARTHEST = 4;

/** The clearance that the triangles of a mesh in this box need. */
export function clearanceFor(box: Box): number {
  const reach = Math.max(...[...box.min, ...box.max].map(Math.abs));
  return ROUNDING_SHARE * Math.min(reach, FARTHEST * longestSide(box));
}

/** Two triangles for each pair. */
export function findCrossingPairs(
  mesh: Mesh,
  clearance = clearanceFor(meshBounds(mesh)),
): Uint32Array {
  const { positions, indices } = mesh;
  if (indices.length === 0) return indices;
  const box = meshBounds(mesh);
  const center = boxCenter(box);
  const centered = Float32Array.from(positions, (value, at) => value - center[at % 3]);
  const gap = clearance + 2 * ROUNDING_SHARE * longestSide(box);
  const pairs: number[] = [];
  forEachNearPair(
    buildBvh(centered, indices),
    gap,
    new Int32Array(triangleCount(mesh)),
    true,
    (one, other) => {
      const a = 3 * one;
      const b = 3 * other;
      if (
        trianglesCross(
          positions,
          indices[a],
          indices[a + 1],
          indices[a + 2],
          indices[b],
          indices[b + 1],
          indices[b + 2],
          clearance,
        )
      )
        pairs.push(one, other);
    },
  );
  return Uint32Array.from(pairs);
}

/** How many edges have one face, and how many have more than two. */
export function edgeFaults({ indices }: Mesh): { open: number; nonManifold: number } {
  const rings = edgeRings(indices);
  const isSeen = new Uint8Array(indices.length);
  const faults = { open: 0, nonManifold: 0 };
  for (let start = 0; start < indices.length; start++) {
    let faces = 0;
    for (let corner = start; !isSeen[corner]; corner = rings[corner], faces++) isSeen[corner] = 1;
    if (faces === 1) faults.open++;
    if (faces > 2) faults.nonManifold++;
  }
  return faults;
}
