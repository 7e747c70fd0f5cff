/**
 * Finds the triangles that might cross others. While all vertices are in their own cells, two quads can cross only if they
 * share one. They do not if each keeps to its envelope (Ju and Udeshi 2006), nor if all the quads round that vertex lie flat.
 */
import { BULGING, LEANING, STRAY, SUSPECT, TAME, type DraftSurface } from './piece';

/** 1 for each vertex whose quads may not lie flat. */
function roughVertices({ indices, marks, freedoms }: DraftSurface): Uint8Array {
  const isRough = freedoms.map((freedom) => Number(freedom !== TAME));
  for (let triangle = 0; triangle < marks.length; triangle++) {
    if ((marks[triangle] & LEANING) === 0) continue;
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
      isRough[indices[corner]] = 1;
  }
  return isRough;
}

/** It marks them too. */
export function findSuspects(surface: DraftSurface): number[] {
  const { indices, marks, freedoms } = surface;
  const isRough = roughVertices(surface);
  const suspects: number[] = [];
  for (let triangle = 0; triangle < marks.length; triangle++) {
    const a = indices[3 * triangle];
    const b = indices[3 * triangle + 1];
    const c = indices[3 * triangle + 2];
    if ((isRough[a] | isRough[b] | isRough[c]) === 0) continue;
    if (
      (marks[triangle] & BULGING) === 0 &&
      Math.max(freedoms[a], freedoms[b], freedoms[c]) < STRAY
    )
      continue;
    marks[triangle] |= SUSPECT;
    suspects.push(triangle);
  }
  return suspects;
}
