/** What the writers of meshes share. */
import { clamp, type Vector } from '$lib/core/geometry';
import { formatNumber } from '$lib/core/words';
import { cornerColor, hasColors, type Mesh } from '$lib/mesh/mesh';
import type { Rounding } from '../single-precision';

export interface WrittenMesh {
  readonly bytes: Uint8Array;
  readonly warnings?: string[];
  /** What must be added to the file's coordinates to put the mesh back in its place. */
  readonly offset?: Vector;
}

export interface WriteOptions {
  /** An STL file, which cannot say where its origin is, may be moved to keep its shape. */
  readonly recenter: boolean;
}

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Linear RGB for each vertex. Where materials meet at a vertex, the last one colours it. */
export function vertexColors(mesh: Mesh): Float32Array<ArrayBuffer> | undefined {
  if (!hasColors(mesh)) return undefined;
  const colors = new Float32Array(mesh.positions.length);
  mesh.indices.forEach((vertex, corner) => colors.set(cornerColor(mesh, corner), 3 * vertex));
  return colors.map((value) => clamp(value, 0, 1));
}

export const precisionWarnings = ({ isCoarse, error }: Rounding, remedy = 'Export'): string[] =>
  isCoarse
    ? [
        `This format's precision is too low so far from the origin: it moves vertices by up to ${formatNumber(error, 2)}. ` +
          `${remedy} PLY or OBJ to keep the shape.`,
      ]
    : [];
