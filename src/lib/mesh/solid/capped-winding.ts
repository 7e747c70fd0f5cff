/**
 * Generalised winding numbers of weighted faces.
 *
 * With its holes capped the mesh is closed, and its winding number is the signed count of the faces
 * that a ray meets. Taking away the caps' own, from few triangles or none, leaves the mesh's.
 */
import type { Vector } from '$lib/core/geometry';
import { buildBvh } from '../bvh/build';
import { TRIANGLE_WORDS, type Bvh } from '../bvh/bvh';
import { countNearBox } from '../bvh/visit-box';
import { createWinding, type Winding } from '../bvh/winding';
import { boundaryLoops, capLoops } from '../topology';
import { QUANTA, type Faces } from './faces';

export interface WeightedTriangles {
  readonly indices: Uint32Array;
  readonly weights: Int32Array;
}

export interface CappedWinding {
  /** The mesh, and its caps. */
  readonly closed: readonly WeightedTriangles[];
  readonly openEdges: number;
  readonly caps: Bvh | undefined;
  /** The winding number at a point, given the count along the ray from it in the direction of x. The point's value from `createRoughWindings` may be given too. */
  readonly uncap: (count: number, x: number, y: number, z: number, ofCaps?: number) => number;
  readonly at: (point: Vector) => number;
}

/** Which side of an edge a ray passes. A ray exactly through the edge is perturbed symbolically. */
const sideOf = (turn: number, alongY: number, alongZ: number): number =>
  Math.sign(turn || -alongZ || alongY);

/** The x at which `crossAlongX` last met a triangle. */
export const crossedAt = new Float64Array(1);

/**
 * 1 if the line along x leaves through the triangle, −1 if it enters, and 0 if it misses. Exact,
 * because every coordinate is a multiple of 1 / QUANTA: no ray slips between faces.
 */
export function crossAlongX(
  positions: Float32Array,
  indices: Uint32Array,
  triangle: number,
  y: number,
  z: number,
): number {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  const aY = positions[a + 1];
  const bY = positions[b + 1];
  const cY = positions[c + 1];
  const aZ = positions[a + 2];
  const bZ = positions[b + 2];
  const cZ = positions[c + 2];
  const weightA = (cY - bY) * (z - bZ) - (cZ - bZ) * (y - bY);
  const weightB = (aY - cY) * (z - cZ) - (aZ - cZ) * (y - cY);
  const weightC = (bY - aY) * (z - aZ) - (bZ - aZ) * (y - aY);
  const side = sideOf(weightA, cY - bY, cZ - bZ);
  if (side === 0 || side !== sideOf(weightB, aY - cY, aZ - cZ)) return 0;
  if (side !== sideOf(weightC, bY - aY, bZ - aZ)) return 0;
  crossedAt[0] =
    (weightA * positions[a] + weightB * positions[b] + weightC * positions[c]) /
    (weightA + weightB + weightC);
  return side;
}

/**
 * The dipole approximation is accurate to a few hundredths, so it is refined only near the
 * threshold of ½.
 */
const ROUGH_SEPARATION = 2;
const FINE_SEPARATION = 8;
const DOUBTFUL = 0.1;
/** A perturbation that matches the rays', so that both put a point on a cap on the same side. */
const EPSILON = 1e-3 / QUANTA;

const perturbed =
  (winding: Winding): Winding =>
  (x, y, z, separation) =>
    winding(x + EPSILON, y + EPSILON / 32, z + EPSILON / 1024, separation);

/** The caps' own winding numbers. They are most of the work of `uncap`, and can be found on another thread. */
export function createRoughWindings(caps: Bvh): (points: Float32Array) => Float64Array {
  const winding = perturbed(createWinding(caps));
  return (points) => {
    const windings = new Float64Array(points.length / 3);
    for (let point = 0, at = 0; at < points.length; point++, at += 3)
      windings[point] = winding(points[at], points[at + 1], points[at + 2], ROUGH_SEPARATION);
    return windings;
  };
}

export function createCappedWinding(faces: Faces, weights: Int32Array, bvh: Bvh): CappedWinding {
  const { positions, indices, rings } = faces;
  const loops = boundaryLoops(indices, rings, weights);
  const capIndices = capLoops(loops);
  const mesh = { indices, weights };
  const caps = { indices: capIndices, weights: new Int32Array(capIndices.length / 3).fill(1) };
  const capBvh = capIndices.length > 0 ? buildBvh(positions, capIndices) : undefined;
  const capWinding = capBvh && perturbed(createWinding(capBvh));

  function uncap(count: number, x: number, y: number, z: number, ofCaps?: number): number {
    if (!capWinding) return count;
    const rough = count - (ofCaps ?? capWinding(x, y, z, ROUGH_SEPARATION));
    if (Math.abs(Math.abs(rough) - 0.5) >= DOUBTFUL) return rough;
    return count - capWinding(x, y, z, FINE_SEPARATION);
  }

  const ray = new Float64Array([0, 0, 0, 0.5, 0, 0]);
  function countAlong(tree: Bvh, triangles: WeightedTriangles, x: number): number {
    let count = 0;
    countNearBox(tree, ray, (_, at) => {
      const triangle = tree.order[at / TRIANGLE_WORDS];
      const side = crossAlongX(positions, triangles.indices, triangle, ray[1], ray[2]);
      if (side !== 0 && x < crossedAt[0]) count += side * triangles.weights[triangle];
      return false;
    });
    return count;
  }

  return {
    closed: [mesh, caps],
    openEdges: loops.reduce((sum, loop) => sum + loop.length, 0),
    caps: capBvh,
    uncap,
    at([x, y, z]) {
      ray[0] = x + 0.5;
      ray[1] = Math.round(y * QUANTA) / QUANTA;
      ray[2] = Math.round(z * QUANTA) / QUANTA;
      const count = countAlong(bvh, mesh, x) + (capBvh ? countAlong(capBvh, caps, x) : 0);
      return uncap(count, x, ray[1], ray[2]);
    },
  };
}
