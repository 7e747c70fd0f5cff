/** Normals and tangents for each corner. */
import { MeshoptTangents } from 'meshoptimizer/tangents';
import {
  boxCenter,
  dot,
  length,
  longestSide,
  normalize,
  radians,
  scale,
  subtract,
  tangentsOf,
  vectorAt,
} from '$lib/core/geometry';
import { areaNormal, meshBounds, type Mesh } from './mesh';

/** In degrees. A chamfer's 45 is a crease, and the sides of a ten-sided rod are not. */
const CREASE_ANGLE = 40;

/** About its middle and with this longest side, so that single precision is enough. */
export function centeredPositions(mesh: Mesh, side = 1): Float32Array {
  const bounds = meshBounds(mesh);
  const [center, factor] = [boxCenter(bounds), side / (longestSide(bounds) || 1)];
  return new Float32Array(mesh.positions.length).map(
    (_, at) => (mesh.positions[at] - center[at % 3]) * factor,
  );
}

const isZeroAt = (values: Float32Array, at: number): boolean =>
  values[at] === 0 && values[at + 1] === 0 && values[at + 2] === 0;

/** Smooth, but where faces meet at more than the angle. Any normals that it has already stay. */
export async function withNormals(
  mesh: Mesh,
  creaseAngle = CREASE_ANGLE,
): Promise<Mesh & { readonly normals: Float32Array }> {
  await MeshoptTangents.ready;
  const { indices, normals: given } = mesh;
  const positions = centeredPositions(mesh);
  const normals = MeshoptTangents.generateNormals(indices, positions, 3, radians(creaseAngle));
  const flat = new Float64Array(3);
  for (let at = 0; at < normals.length; at += 3) {
    if (given && !isZeroAt(given, at)) normals.set(given.subarray(at, at + 3), at);
    if (!isZeroAt(normals, at)) continue;
    areaNormal(mesh.positions, indices, Math.floor(at / 9), flat);
    normals.set(flat.some(Boolean) ? normalize(vectorAt(flat, 0)) : [0, 1, 0], at);
  }
  return { ...mesh, normals };
}

/** MikkTSpace's, which engines work out again if they drop a file's own. */
export async function tangentsFor(
  mesh: Mesh,
  normals: Float32Array,
  uvs: Float32Array,
): Promise<Float32Array> {
  await MeshoptTangents.ready;
  const shared = centeredPositions(mesh);
  const positions = normals.map((_, at) => shared[3 * mesh.indices[Math.floor(at / 3)] + (at % 3)]);
  const upward = uvs.map((value, at) => (at % 2 === 0 ? value : 1 - value));
  const tangents = MeshoptTangents.generateTangents(null, positions, 3, normals, 3, upward, 2, [
    'Compatible',
  ]);
  // A triangle with no area in the maps gets any tangent, and that may lie along its normal.
  for (let corner = 0; corner < mesh.indices.length; corner++) {
    const [normal, tangent] = [vectorAt(normals, 3 * corner), vectorAt(tangents, 4 * corner)];
    const across = subtract(tangent, scale(normal, dot(normal, tangent)));
    tangents.set(length(across) > 0.01 ? normalize(across) : tangentsOf(normal)[0], 4 * corner);
  }
  return tangents;
}
