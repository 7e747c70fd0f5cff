/** The separate closed surfaces of a mesh, and the lowest point of each. */
import {
  cross,
  dot,
  length,
  scale,
  subtract,
  vectorAt,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import type { Mesh } from '$lib/mesh/mesh';
import { edgeRings, findPatches } from '$lib/mesh/topology';

export interface ClosedSurface {
  /** Negative for one that faces inward. */
  readonly volume: number;
  /** Of a flat bottom, the middle. */
  readonly lowest: Vector;
  readonly triangles: Uint32Array;
}

function lowestOf(corners: readonly Vector[], tolerance: number): Vector {
  const bottom = corners.reduce((least, [, y]) => Math.min(least, y), Infinity);
  const floor = corners.filter(([, y]) => y <= bottom + tolerance);
  const sum = vectorOf((axis) => floor.reduce((total, corner) => total + corner[axis], 0));
  const middle = scale(sum, 1 / floor.length);
  const away = (corner: Vector): number => length(subtract(corner, middle));
  return floor.reduce((best, corner) => (away(corner) < away(best) ? corner : best));
}

/** Points within `tolerance` of the lowest count as level with it. */
export function closedSurfacesOf({ positions, indices }: Mesh, tolerance: number): ClosedSurface[] {
  return findPatches(indices, edgeRings(indices)).patches.map((triangles) => {
    const cornerOf = (triangle: number, corner: number): Vector =>
      vectorAt(positions, 3 * indices[3 * triangle + corner]);
    const apex = cornerOf(triangles[0], 0);
    const corners: Vector[] = [];
    let volume = 0;
    for (const triangle of triangles) {
      const [a, b, c] = [0, 1, 2].map((corner) => cornerOf(triangle, corner));
      volume += dot(subtract(a, apex), cross(subtract(b, apex), subtract(c, apex))) / 6;
      corners.push(a, b, c);
    }
    return { volume, lowest: lowestOf(corners, tolerance), triangles };
  });
}
