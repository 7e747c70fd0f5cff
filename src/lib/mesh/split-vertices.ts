/** Engines keep normals and UVs at vertices, so for them a vertex is split where its corners differ. */
import type { Mesh } from './mesh';

export interface SplitVertices {
  /** Into the new vertices. */
  readonly indices: Uint32Array<ArrayBuffer>;
  /** For each new vertex, a corner of the mesh that has it. */
  readonly corners: Uint32Array;
  /** For each new vertex, the mesh's own. */
  readonly vertices: Uint32Array;
}

/** Splits any set of the mesh's triangles, by attributes that have some numbers for each corner. */
export function vertexSplitter(
  mesh: Mesh,
): (triangles: ArrayLike<number>, attributes: readonly Float32Array[]) => SplitVertices {
  const latest = new Int32Array(mesh.positions.length / 3).fill(-1);

  function areAlike(attributes: readonly Float32Array[], one: number, other: number): boolean {
    for (const values of attributes) {
      const width = values.length / mesh.indices.length;
      for (let part = 0; part < width; part++)
        if (values[width * one + part] !== values[width * other + part]) return false;
    }
    return true;
  }

  return (triangles, attributes) => {
    const indices = new Uint32Array(3 * triangles.length);
    const [firstCorners, earlier] = [indices.slice(), new Int32Array(indices.length)];
    let count = 0;
    for (let at = 0; at < indices.length; at++) {
      const corner = 3 * triangles[Math.floor(at / 3)] + (at % 3);
      const vertex = mesh.indices[corner];
      let copy = latest[vertex];
      while (copy >= 0 && !areAlike(attributes, corner, firstCorners[copy])) copy = earlier[copy];
      if (copy < 0) {
        copy = count++;
        firstCorners[copy] = corner;
        earlier[copy] = latest[vertex];
        latest[vertex] = copy;
      }
      indices[at] = copy;
    }
    const corners = firstCorners.subarray(0, count);
    const vertices = corners.map((corner) => mesh.indices[corner]);
    for (const vertex of vertices) latest[vertex] = -1;
    return { indices, corners, vertices };
  };
}

/** The `width` numbers of each of these items, in a row. */
export const gather = (
  values: Float32Array,
  width: number,
  items: Uint32Array,
): Float32Array<ArrayBuffer> =>
  new Float32Array(width * items.length).map(
    (_, at) => values[width * items[Math.floor(at / width)] + (at % width)],
  );
