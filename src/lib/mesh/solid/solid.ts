/** Runs the stages that find the solid which a person sees in a mesh. */
import type { Progress } from '$lib/core/progress';
import type { Bvh } from '../bvh/bvh';
import { boundaryOf, createGapTest } from './boundary';
import { createCappedWinding, type CappedWinding } from './capped-winding';
import { findCavities, type Nesting } from './cavities';
import { addCrossings, type TriangleCrossings } from './crossings';
import { dropDoubles } from './doubles';
import { findExposure } from './exposed';
import { measureFaces } from './faces';
import { faceOutward, senseOf } from './facing';
import { findParts, findPieces } from './pieces';

export interface Mending extends Nesting {
  readonly openEdges: number;
  /** Those that faced against the rest. A mesh that is wholly inside out has none. */
  readonly flippedTriangles: number;
  readonly doubledTriangles: number;
  /** Those that are at least partly inside the solid. */
  readonly buriedTriangles: number;
  /** Those that have no solid on either side. */
  readonly sheetTriangles: number;
}

export interface MendedSolid {
  /** Its surface, and any sheets. `order` gives the mesh's triangle that each came from. */
  readonly boundary: Bvh;
  readonly closed: CappedWinding['closed'];
  readonly caps: CappedWinding['caps'];
  /** Above ½ in the solid, given the count of `closed` along the ray from the point towards +x. */
  readonly solidity: CappedWinding['uncap'];
  readonly mending: Mending;
  /** Whether any face passes through another, or ends on it. */
  readonly hasCrossings: boolean;
}

/** The coordinates are as `QUANTA` describes, and `bvh` is over all the triangles. */
export function findSolid(
  positions: Float32Array,
  indices: Uint32Array,
  bvh: Bvh,
  progress: Progress,
): MendedSolid {
  progress(0, 'Joining faces');
  const faces = dropDoubles(measureFaces(positions, indices));
  const surfaces = { ...faces, ...findPieces(faces, bvh) };
  const { pieces, pieceOf, turns, isCopy, surplus, areas } = surfaces;
  const crossings: TriangleCrossings = new Map();
  let nesting: Nesting = { cavities: 0, enclosedParts: 0, insideOutParts: 0 };
  if (pieces.length > 1) {
    progress(0.2, 'Turning parts outward');
    const parts = findParts(pieces);
    faceOutward(surfaces, parts, bvh);
    addCrossings(crossings, faces, bvh, pieceOf, false);
    nesting = findCavities(surfaces, parts, bvh, crossings);
  }

  const weights = new Int32Array(pieceOf.length);
  for (let at = 0; at < weights.length; at++)
    if (pieceOf[at] >= 0) weights[at] = turns[at] * pieces[pieceOf[at]].weight;
  const winding = createCappedWinding(faces, weights, bvh);
  // Where two cavities overlap the number is −1. With none, that is a lobe turned inside out.
  const least = nesting.cavities > 0 ? 0 : -Infinity;
  const exposure = findExposure(
    surfaces,
    bvh,
    crossings,
    (point) => Math.max(winding.at(point), least),
    (done, label) => progress(0.4 + 0.6 * done, label),
  );
  const isInGap = createGapTest(faces, exposure);

  const sense = senseOf(surfaces, pieces);
  let [flippedTriangles, doubledTriangles] = [0, 0];
  for (let triangle = 0; triangle < weights.length; triangle++) {
    if (sense * weights[triangle] * surplus[triangle] < 0) flippedTriangles++;
    doubledTriangles += isCopy[triangle];
  }
  const isKept = (triangle: number): boolean => pieceOf[triangle] >= 0 && areas[triangle] > 0;
  const isWhole = doubledTriangles === 0 && exposure.buried.size === 0;
  return {
    boundary: isWhole ? bvh : (boundaryOf(faces, weights, isKept, exposure) ?? bvh),
    closed: winding.closed,
    caps: winding.caps,
    solidity(count, x, y, z, ofCaps) {
      const solidity = Math.abs(Math.max(winding.uncap(count, x, y, z, ofCaps), least));
      return solidity <= 0.5 && isInGap?.(x, y, z) ? 1 : solidity;
    },
    mending: {
      openEdges: winding.openEdges,
      flippedTriangles,
      doubledTriangles,
      buriedTriangles: exposure.buried.size,
      sheetTriangles: exposure.sheetTriangles,
      ...nesting,
    },
    hasCrossings: crossings.size > 0,
  };
}
