/** Dual contouring (Ju et al. 2002), with a vertex for each sheet in a cell. Each stage samples in batches. */
import type { Vector } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { locateCrossings } from './crossings';
import { findCrossedEdges } from './edges';
import { connectFaces, type ContourSurface } from './faces';
import type { ContourLattice } from './lattice';
import { placeVertices } from './vertices';

/** The lattice's first point stands at `origin`. The surface may have no triangles. */
export function contour(
  lattice: ContourLattice,
  origin: Vector,
  cellSize: number,
  progress?: Progress,
): ContourSurface {
  const found = findCrossedEdges(lattice, (done) => progress?.(0.5 * done, 'Finding the surface'));
  const crossings = locateCrossings(lattice, found);
  progress?.(0.7, 'Placing vertices');
  const surface = connectFaces(lattice, found, crossings, placeVertices(lattice, found, crossings));
  const { positions } = surface;
  for (let at = 0; at < positions.length; at++)
    positions[at] = origin[at % 3] + cellSize * positions[at];
  return surface;
}
