/** What the writers of meshes share. */
import { joinArrays } from '$lib/core/arrays';
import { clamp, type Vector } from '$lib/core/geometry';
import { formatNumber } from '$lib/core/words';
import { cornerColor, hasColors, type Mesh } from '$lib/mesh/mesh';
import type { Rounding } from '../single-precision';

export interface WrittenMesh {
  readonly bytes: Uint8Array;
  /** The files that it refers to. */
  readonly companions?: readonly { readonly name: string; readonly bytes: Uint8Array }[];
  readonly warnings?: string[];
  /** What must be added to the file's coordinates to put the mesh back in its place. */
  readonly offset?: Vector;
}

export interface WriteOptions {
  /** Of the file. */
  readonly name: string;
  /** By id, the names of the nodes that the mesh's parts came from. */
  readonly names?: Readonly<Record<string, string>>;
  /** What a length of 1 stands for, if that is known. */
  readonly meters?: number;
  /** An STL file, which cannot say where its origin is, may be moved to keep its shape. */
  readonly recenter: boolean;
}

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

const LINES_AT_ONCE = 10_000;

/** In pieces, since a large mesh's text can be longer than a string may be. */
export function encodeLines(lines: Iterable<string>): Uint8Array {
  const pieces: Uint8Array[] = [];
  let batch: string[] = [];
  for (const line of lines) {
    if (batch.push(`${line}\n`) < LINES_AT_ONCE) continue;
    pieces.push(encode(batch.join('')));
    batch = [];
  }
  return joinArrays([...pieces, encode(batch.join(''))]);
}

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
