/** Several meshes as one, each looking as it did. */
import { joinArrays } from '$lib/core/arrays';
import { CLAY } from '$lib/core/color';
import { ORIGIN, type Vector } from '$lib/core/geometry';
import { triangleCount, type Mesh, type MeshMaterial } from './mesh';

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
  };
}
