/** Dual contouring (Ju et al. 2002), with a vertex for each sheet in a cell. Each stage samples in batches. */
import type { Vector } from '$lib/core/geometry';
import type { Mesh } from '$lib/mesh/mesh';
import type { Chunk } from './chunks';
import { CrossedEdges } from './crossed-edges';
import { CrossingLocator } from './crossings';
import { EvenEdgeFinder } from './even-edges';
import { FaceMaker } from './faces';
import { FineSamples } from './fine-samples';
import type { ContourLattice } from './lattice';
import type { DraftSurface, ChunkPiece } from './piece';
import { PieceWriter } from './piece-writer';
import { ChunkSamples } from './samples';
import { ThinSpotFinder } from './thin-spots';
import { UnevenEdgeFinder } from './uneven-edges';
import { VertexPlacer } from './vertices';

/** The stages keep their arrays from chunk to chunk. */
export function contourer(
  lattice: ContourLattice,
  seeksThinSpots = false,
): (chunk: Chunk) => ChunkPiece {
  const [samples, found] = [new ChunkSamples(lattice), new CrossedEdges()];
  const even = new EvenEdgeFinder(samples, found);
  const uneven = new UnevenEdgeFinder(new FineSamples(lattice, samples), found);
  const crossings = new CrossingLocator(lattice, found);
  const vertices = new VertexPlacer(lattice, found, crossings);
  const writer = new PieceWriter(lattice.counts, found);
  const faces = new FaceMaker(lattice, found, crossings, vertices, writer);
  const thin = new ThinSpotFinder(lattice, samples);
  return (chunk) => {
    found.clear();
    const mayHaveSurface = samples.take(chunk);
    if (mayHaveSurface) (chunk.levels ? uneven : even).find(chunk);
    crossings.locate();
    vertices.place();
    writer.begin(chunk, vertices);
    faces.make(chunk);
    const isSought = seeksThinSpots && mayHaveSurface && !chunk.levels;
    return { ...writer.finish(), thinSpots: isSought ? thin.find(chunk, found, crossings) : [] };
  };
}

/** The lattice's first point stands at `origin`. The mesh takes over the surface's arrays. */
export function placeInWorld(
  { positions, indices, colors }: DraftSurface,
  origin: Vector,
  cellSize: number,
): Mesh {
  for (let at = 0; at < positions.length; at += 3) {
    positions[at] = origin[0] + cellSize * positions[at];
    positions[at + 1] = origin[1] + cellSize * positions[at + 1];
    positions[at + 2] = origin[2] + cellSize * positions[at + 2];
  }
  return { positions, indices, colors };
}
