/** Dual contouring (Ju et al. 2002), with a vertex for each sheet in a cell. Each stage samples in batches. */
import type { Vector } from '$lib/core/geometry';
import type { Chunk } from './chunks';
import { CrossingLocator } from './crossings';
import { EdgeFinder } from './edges';
import { FaceWriter } from './faces';
import type { ContourLattice } from './lattice';
import type { Piece } from './piece';
import { VertexPlacer } from './vertices';

function placeInWorld(positions: Float64Array, origin: Vector, cellSize: number): void {
  for (let at = 0; at < positions.length; at += 3) {
    positions[at] = origin[0] + cellSize * positions[at];
    positions[at + 1] = origin[1] + cellSize * positions[at + 1];
    positions[at + 2] = origin[2] + cellSize * positions[at + 2];
  }
}

/** The lattice's first point stands at `origin`. The stages keep their arrays from chunk to chunk. */
export function contourer(
  lattice: ContourLattice,
  origin: Vector,
  cellSize: number,
): (chunk: Chunk) => Piece {
  const found = new EdgeFinder(lattice);
  const crossings = new CrossingLocator(lattice, found);
  const vertices = new VertexPlacer(lattice, found, crossings);
  const faces = new FaceWriter(lattice, found, crossings, vertices);
  return (chunk) => {
    found.find(chunk);
    crossings.locate();
    vertices.place();
    const piece = faces.write(chunk);
    placeInWorld(piece.positions, origin, cellSize);
    return piece;
  };
}
