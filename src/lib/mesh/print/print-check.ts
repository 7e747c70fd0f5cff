/** What would go wrong in a print. */
import { add, boxCenter, longestSide, norm, type Vector } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { areaNormal, meshBounds, triangleCount, type Mesh } from '../mesh';
import { cornersOf, isCollapsed, trianglesWhere, weldOpenEdges } from '../shells';
import { clearanceFor, edgeFaults, findCrossingPairs } from '../soundness/soundness';
import { edgeRings, findFlipped } from '../topology';
import { findBodies } from './bodies';
import { AMPLE, paintWalls } from './paint';
import { subdivide } from './subdivide';
import { centerOf, measureWalls } from './walls';

export interface PrintFindings {
  /** The same surface in smaller triangles, coloured by its thickness, with a legend. */
  readonly painted: Mesh;
  readonly openEdges: number;
  readonly nonManifoldEdges: number;
  readonly crossingPairs: number;
  /** The triangles that face inward. */
  readonly flipped: number;
  readonly pieces: number;
  /** A point on each sealed cavity. */
  readonly cavities: readonly Vector[];
  /** Only a closed mesh has one. */
  readonly volume?: number;
  /** A lone sheet has none. */
  readonly thinnest?: { readonly thickness: number; readonly point: Vector };
  /** The share of the area that is on walls thinner than the least. */
  readonly thinShare: number;
}

/** The walls are measured at least this often along the longest side. */
const MEASURES = 96;
/** A wall that was made at the least thickness must pass, though its facets are a little nearer together. */
const ALLOWANCE = 0.98;

function turn(indices: Uint32Array, isTurned: Uint8Array): void {
  isTurned.forEach((is, triangle) => {
    if (is) indices.subarray(3 * triangle, 3 * triangle + 3).reverse();
  });
}

function shareThinnerThan(mesh: Mesh, thicknesses: Float32Array, least: number): number {
  const normal = new Float64Array(3);
  let [thin, all] = [0, 0];
  thicknesses.forEach((thickness, triangle) => {
    areaNormal(mesh.positions, mesh.indices, triangle, normal);
    const area = norm(normal[0], normal[1], normal[2]);
    all += area;
    if (thickness < least) thin += area;
  });
  return thin / all || 0;
}

const openVerticesOf = ({ indices }: Mesh): number[] => {
  const rings = edgeRings(indices);
  return Array.from(indices.filter((_, corner) => rings[corner] === corner));
};

/** `least` is the thinnest that a wall may be, in the mesh's own lengths. */
export function checkPrint(
  input: Mesh,
  least: number,
  progress: Progress = () => {},
): PrintFindings {
  progress(0, 'Finding holes and pieces');
  const welded = weldOpenEdges(input);
  const indices = cornersOf(
    welded,
    trianglesWhere(triangleCount(input), (triangle) => !isCollapsed(welded, triangle)),
  );
  if (indices.length === 0) throw new Error('The mesh has no triangles with an area.');
  const box = meshBounds(input);
  const center = boxCenter(box);
  const solid = { positions: input.positions.map((value, at) => value - center[at % 3]), indices };

  const { open, nonManifold } = edgeFaults(solid);
  const crossing = findCrossingPairs(solid, clearanceFor(box) / 4);
  const isFlipped = findFlipped(new Float32Array(solid.positions), indices, edgeRings(indices));
  turn(indices, isFlipped);
  const bodies = findBodies(solid, crossing, open === 0);
  turn(indices, bodies.isInsideOut);

  const fine = subdivide(solid, longestSide(box) / MEASURES);
  const thicknesses = measureWalls(solid, fine, AMPLE * least, bodies.hasBuriedFaces, (fraction) =>
    progress(0.4 + 0.6 * fraction, 'Measuring walls'),
  );
  const thinnest = thicknesses.reduce(
    (best, each, at) => (each < thicknesses[best] ? at : best),
    0,
  );
  const placed = { ...fine, positions: fine.positions.map((value, at) => value + center[at % 3]) };
  return {
    painted: paintWalls(placed, thicknesses, least, open > 0 ? openVerticesOf(fine) : []),
    openEdges: open,
    nonManifoldEdges: nonManifold,
    crossingPairs: crossing.length / 2,
    flipped: isFlipped.filter((is, triangle) => is !== bodies.isInsideOut[triangle]).length,
    pieces: bodies.pieces,
    cavities: bodies.cavities.map((point) => add(point, center)),
    ...(open === 0 && { volume: bodies.volume }),
    ...(thicknesses[thinnest] < Infinity && {
      thinnest: { thickness: thicknesses[thinnest], point: centerOf(placed, thinnest) },
    }),
    thinShare: shareThinnerThan(fine, thicknesses, ALLOWANCE * least),
  };
}
