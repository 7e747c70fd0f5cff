/** Several meshes as one, each looking as it did. */
import { joinArrays } from '$lib/core/arrays';
import { CLAY } from '$lib/core/color';
import { ORIGIN, type Vector } from '$lib/core/geometry';
import { triangleCount, type Mesh, type MeshMaterial, type MeshPart } from './mesh';

const WHITE: Vector = [1, 1, 1];

function joinMaterials(meshes: readonly Mesh[]): Mesh['materials'] {
  const list: MeshMaterial[] = [];
  const byTriangle = meshes.map((mesh) => {
    const first = list.length;
    const plain = { color: mesh.colors ? WHITE : CLAY, emission: ORIGIN };
    for (const material of mesh.materials?.list ?? [plain]) list.push(material);
    const own = mesh.materials?.byTriangle ?? new Uint32Array(triangleCount(mesh));
    return own.map((material) => first + material);
  });
  return { list, byTriangle: joinArrays(byTriangle) };
}

const joinColors = (meshes: readonly Mesh[], plain: Vector): Float32Array =>
  joinArrays(
    meshes.map(
      ({ colors, positions }) => colors ?? Float32Array.from(positions, (_, at) => plain[at % 3]),
    ),
  );

function joinParts(meshes: readonly Mesh[]): Mesh['parts'] {
  const list: MeshPart[] = [];
  const byTriangle = meshes.map((mesh) => {
    const first = list.length;
    for (const part of mesh.parts?.list ?? [{ origins: [] }]) list.push(part);
    const own = mesh.parts?.byTriangle ?? new Uint32Array(triangleCount(mesh));
    return own.map((part) => first + part);
  });
  return { list, byTriangle: joinArrays(byTriangle) };
}

/** With zeros for the meshes that have none. */
function joinCorners(
  meshes: readonly Mesh[],
  name: 'normals' | 'uvs' | 'tangents',
  width: number,
): Partial<Mesh> {
  if (!meshes.some((mesh) => mesh[name])) return {};
  const each = meshes.map((mesh) => mesh[name] ?? new Float32Array(width * mesh.indices.length));
  return { [name]: joinArrays(each) };
}

/** A mesh that runs out of levels stays at its coarsest. */
function joinLevels(meshes: readonly Mesh[]): Partial<Mesh> {
  const length = meshes.reduce((most, { levels = [] }) => Math.max(most, levels.length), 0);
  const levels = Array.from({ length }, (_, level) =>
    joinMeshes(meshes.map((mesh) => mesh.levels?.[level] ?? mesh.levels?.at(-1) ?? mesh)),
  );
  return length > 0 ? { levels } : {};
}

export function joinMeshes(all: readonly Mesh[]): Mesh {
  const meshes = all.filter(({ indices }) => indices.length > 0);
  if (meshes.length < 2)
    return meshes.at(0) ?? { positions: new Float64Array(), indices: new Uint32Array() };
  let vertexCount = 0;
  const indices = meshes.map((mesh) => {
    const first = vertexCount;
    vertexCount += mesh.positions.length / 3;
    return mesh.indices.map((vertex) => first + vertex);
  });
  const hasMaterials = meshes.some(({ materials }) => materials);
  return {
    positions: joinArrays(meshes.map(({ positions }) => positions)),
    indices: joinArrays(indices),
    ...(meshes.some(({ colors }) => colors) && {
      colors: joinColors(meshes, hasMaterials ? WHITE : CLAY),
    }),
    ...(hasMaterials && { materials: joinMaterials(meshes) }),
    ...(meshes.some(({ parts }) => parts) && { parts: joinParts(meshes) }),
    ...joinCorners(meshes, 'normals', 3),
    ...joinCorners(meshes, 'uvs', 2),
    ...joinCorners(meshes, 'tangents', 4),
    ...joinLevels(meshes),
  };
}
