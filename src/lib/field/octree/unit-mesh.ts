import { boxCenter, longestSide, vectorOf, type Box, type Vector } from '$lib/core/geometry';
import { meshBounds, type Mesh } from '$lib/mesh/mesh';
import { MODEL_SHARE, QUANTA } from '$lib/mesh/solid/faces';

/**
 * The mesh in the root cube's coordinates, which makes the build independent of its size and
 * position.
 */
export interface UnitMesh {
  /** Multiples of 1 / QUANTA: exact in single precision, and exact in products as doubles. */
  readonly positions: Float32Array;
  readonly origin: Vector;
  readonly size: number;
  readonly bounds: Box;
  readonly radius: number;
}

/**
 * The levels above the model's own cube. This margin costs few cells, gives offsets true distances
 * all round, and confines the estimate beyond the root to where it is accurate.
 */
export const MARGIN_LEVELS = -Math.log2(MODEL_SHARE);

/** Keeps corners off the flat faces and planes of symmetry that modelled shapes have. */
const NUDGE: Vector = [0.000_61, 0.000_83, 0.001_13];

function quantize(given: Mesh['positions'], origin: Vector, size: number): Float32Array {
  const positions = new Float32Array(given.length);
  for (let axis = 0; axis < 3; axis++) {
    for (let at = axis; at < positions.length; at += 3)
      positions[at] = Math.floor(((given[at] - origin[axis]) / size) * QUANTA + 0.5) / QUANTA;
  }
  return positions;
}

function radiusOf(positions: Float32Array, indices: Uint32Array): number {
  let squared = 0;
  for (let corner = 0; corner < indices.length; corner++) {
    const x = positions[3 * indices[corner]] - 0.5;
    const y = positions[3 * indices[corner] + 1] - 0.5;
    const z = positions[3 * indices[corner] + 2] - 0.5;
    squared = Math.max(squared, x * x + y * y + z * z);
  }
  return Math.sqrt(squared);
}

export function toUnitMesh(mesh: Mesh): UnitMesh {
  const bounds = meshBounds(mesh);
  const size = longestSide(bounds) / MODEL_SHARE;
  if (!(size > 0)) throw new Error('The mesh has no size: all its vertices are at one point.');
  const origin = vectorOf((axis) => boxCenter(bounds)[axis] - size * (0.5 + NUDGE[axis]));
  const positions = quantize(mesh.positions, origin, size);
  const radius = radiusOf(positions, mesh.indices);
  return { positions, origin, size, bounds, radius: radius * size };
}
