/** How thick the solid is under each triangle, along a ray from its centre. */
import {
  add,
  dot,
  length,
  longestSide,
  normalize,
  scale,
  subtract,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { buildMeshBvh, Rays } from '../bvh/rays';
import { meshBounds, triangleCount, type Mesh } from '../mesh';
import { crossingsAlong, normalOf, type Crossing } from './crossings';

/** Sides that open wider than 30° may be those of an edge, and not of a wall. Their normals then sum to this length. */
const OPENING = 2 * Math.sin(Math.PI / 12);
/** Of the longest side: how far under its triangle a ray starts. */
const DEPTH = 2e-6;
const REPORT_EVERY = 4096;

export const centerOf = ({ positions, indices }: Mesh, triangle: number): Vector =>
  vectorOf(
    (axis) =>
      (positions[3 * indices[3 * triangle] + axis] +
        positions[3 * indices[3 * triangle + 1] + axis] +
        positions[3 * indices[3 * triangle + 2] + axis]) /
      3,
  );

/**
 * For each triangle of `fine`, which is `solid` cut up. It is infinite for one with no other side, and may be for one that is
 * neither the thinnest nor thinner than `reach`.
 */
export function measureWalls(
  solid: Mesh,
  fine: Mesh,
  reach: number,
  hasBuriedFaces: boolean,
  report: (fraction: number) => void,
): Float32Array {
  const rays = new Rays(buildMeshBvh(solid));
  const depth = DEPTH * longestSide(meshBounds(solid));
  let thinnest = Infinity;

  /** Where the ray leaves the solid, if it starts just inside one shell. */
  function exitOf(from: Vector, direction: Vector): Omit<Crossing, 'sign'> | undefined {
    if (!hasBuriedFaces) {
      const triangle = rays.aim(from, direction).findNearest(Math.max(reach, thinnest));
      const isExit = triangle >= 0 && dot(normalOf(solid, triangle), direction) > 0;
      return isExit ? { triangle, distance: rays.distances[0] } : undefined;
    }
    const crossings = crossingsAlong(solid, rays, from, direction);
    if (crossings.reduce((sum, { sign }) => sum + sign, 0) > 1) return undefined;
    let winding = 1;
    return crossings.find(({ sign, distance }, at) => {
      winding -= sign;
      // Two shells that lie face to face are one solid.
      return winding <= 0 && (crossings.at(at + 1)?.distance ?? Infinity) > distance + depth;
    });
  }

  function thicknessAt(triangle: number): number {
    let direction = scale(normalOf(fine, triangle), -1);
    let from = add(centerOf(fine, triangle), scale(direction, depth));
    let away = direction;
    let thickness = 0;
    // Behind an edge or a corner the solid goes on, away from the faces that form it. In a thin rod it does not.
    for (let faces = 1; faces <= 3; faces++) {
      const exit = exitOf(from, direction);
      if (!exit) return Infinity;
      thickness = Math.max(thickness, exit.distance + depth);
      away = subtract(away, normalOf(solid, exit.triangle));
      if (length(away) < OPENING) break;
      from = add(from, scale(direction, exit.distance / 2));
      direction = normalize(away);
    }
    return thickness;
  }

  return new Float32Array(triangleCount(fine)).map((_, triangle) => {
    if (triangle % REPORT_EVERY === 0) report(triangle / triangleCount(fine));
    const thickness = thicknessAt(triangle);
    thinnest = Math.min(thinnest, thickness);
    return thickness;
  });
}
