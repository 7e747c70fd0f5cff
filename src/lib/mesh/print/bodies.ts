/** Tells a mesh's shells apart: pieces, cavities, and those that are buried or inside out. */
import { cross, dot, normalize, subtract, vectorAt, type Vector } from '$lib/core/geometry';
import { buildMeshBvh, Rays } from '../bvh/rays';
import type { Mesh } from '../mesh';
import { findShells } from '../shells';
import { crossingsAlong } from './crossings';

export interface Bodies {
  /** Shells that pass through each other are one piece. */
  readonly pieces: number;
  /** A point on each. */
  readonly cavities: readonly Vector[];
  /** Where pieces overlap, it counts both. */
  readonly volume: number;
  /** Whether some faces are inside the solid. */
  readonly hasBuriedFaces: boolean;
  /** For each triangle, 1 if its whole shell faces the wrong way. */
  readonly isInsideOut: Uint8Array;
}

/** Along no axis and no diagonal. */
const ASKEW = normalize([0.5377, 0.7193, 0.4399]);
const NONE = -1;

/** Only a closed mesh has an inside, so an open one has neither cavities nor shells that are inside out. */
export function findBodies(mesh: Mesh, crossingPairs: Uint32Array, isClosed: boolean): Bodies {
  const { positions, indices } = mesh;
  const { shellOf, count } = findShells(mesh);
  const points: Vector[] = [];
  const volumes = new Float64Array(count);
  shellOf.forEach((shell, triangle) => {
    const [a, b, c] = [0, 1, 2].map((corner) =>
      vectorAt(positions, 3 * indices[3 * triangle + corner]),
    );
    points[shell] ??= a;
    volumes[shell] += dot(subtract(a, points[shell]), cross(subtract(b, a), subtract(c, a))) / 6;
  });

  const groups = Array.from(volumes.keys());
  function groupOf(start: number): number {
    let shell = start;
    while (groups[shell] !== shell) shell = groups[shell] = groups[groups[shell]];
    return shell;
  }
  for (let at = 0; at < crossingPairs.length; at += 2)
    groups[groupOf(shellOf[crossingPairs[at]])] = groupOf(shellOf[crossingPairs[at + 1]]);

  const rays = isClosed && count > 1 ? new Rays(buildMeshBvh(mesh)) : undefined;
  const sizeOf = (shell: number): number => Math.abs(volumes[shell]);
  /** The smallest shell that holds this one whole. */
  function holderOf(shell: number): number {
    const windings = new Map<number, number>();
    for (const { triangle, sign } of rays ? crossingsAlong(mesh, rays, points[shell], ASKEW) : [])
      windings.set(shellOf[triangle], (windings.get(shellOf[triangle]) ?? 0) + sign);
    const holders = [...windings.keys()].filter(
      (other) =>
        windings.get(other) !== 0 &&
        groupOf(other) !== groupOf(shell) &&
        sizeOf(other) > sizeOf(shell),
    );
    return holders.sort((a, b) => sizeOf(a) - sizeOf(b)).at(0) ?? NONE;
  }

  const facings = new Int8Array(count);
  const isSolid = (shell: number): boolean => facings[shell] * volumes[shell] >= 0 || !isClosed;
  const pieces = new Set<number>();
  const cavities = new Map<number, Vector>();
  let volume = 0;
  let hasBuriedFaces = crossingPairs.length > 0;
  for (const shell of Array.from(volumes.keys()).sort((a, b) => sizeOf(b) - sizeOf(a))) {
    const holder = holderOf(shell);
    const isInSolid = holder !== NONE && isSolid(holder);
    facings[shell] = isInSolid ? facings[holder] : isClosed && volumes[shell] < 0 ? -1 : 1;
    if (isInSolid && isSolid(shell)) {
      hasBuriedFaces = true;
      continue;
    }
    volume += facings[shell] * volumes[shell];
    if (isInSolid) cavities.set(groupOf(shell), points[shell]);
    else pieces.add(groupOf(shell));
  }
  return {
    pieces: pieces.size,
    cavities: [...cavities.values()],
    volume,
    hasBuriedFaces,
    isInsideOut: Uint8Array.from(shellOf, (shell) => Number(facings[shell] < 0)),
  };
}
