/** Flattens a glTF scene into one mesh in world space. */
import { Primitive, type Document, type Material, type Node } from '@gltf-transform/core';
import type { EmissiveStrength, InstancedMesh } from '@gltf-transform/extensions';
import { mat4, vec3 } from 'gl-matrix';
import { scale, vectorAt } from '$lib/core/geometry';
import { MeshBuilder } from '$lib/mesh/builder';
import type { Mesh, MeshMaterial } from '$lib/mesh/mesh';
import { openGltf } from './gltf-container';
import type { MeshSource } from './source';

/** The node's world matrix, once for each of its instances. */
function placements(node: Node): mat4[] {
  const world = node.getWorldMatrix();
  const instances = node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');
  const count = instances?.listAttributes()[0]?.getCount();
  if (!instances || count === undefined) return [world];
  return Array.from({ length: count }, (_, instance) => {
    const read = (name: string, fallback: number[]): number[] =>
      instances.getAttribute(name)?.getElement(instance, []) ?? fallback;
    const [turn, move] = [read('ROTATION', [0, 0, 0, 1]), read('TRANSLATION', [0, 0, 0])];
    const own = mat4.fromRotationTranslationScale([], turn, move, read('SCALE', [1, 1, 1]));
    return mat4.multiply([], world, own);
  });
}

/** Where in the primitive's index list the corners of its n-th triangle are. */
const CORNERS_BY_MODE: Partial<Record<number, (triangle: number) => number[]>> = {
  [Primitive.Mode.TRIANGLES]: (n) => [3 * n, 3 * n + 1, 3 * n + 2],
  [Primitive.Mode.TRIANGLE_STRIP]: (n) => [n + (n % 2), n + 1 - (n % 2), n + 2],
  [Primitive.Mode.TRIANGLE_FAN]: (n) => [0, n + 1, n + 2],
};

function addPrimitive(builder: MeshBuilder, primitive: Primitive, matrix: mat4): void {
  const cornersOf = CORNERS_BY_MODE[primitive.getMode()];
  const positions = primitive.getAttribute('POSITION');
  if (!cornersOf || !positions) return;
  const colors = primitive.getAttribute('COLOR_0');
  const first = builder.vertexCount;
  for (let vertex = 0; vertex < positions.getCount(); vertex++) {
    const point = vec3.transformMat4([], positions.getElement(vertex, []), matrix);
    builder.addVertex(point[0], point[1], point[2]);
    if (colors) builder.setColor(first + vertex, vectorAt(colors.getElement(vertex, []), 0));
  }

  const indices = primitive.getIndices();
  const count = (indices ?? positions).getCount();
  const isMirrored = mat4.determinant(matrix) < 0;
  for (let triangle = 0; ; triangle++) {
    const corners = cornersOf(triangle);
    if (corners[2] >= count) return;
    const vertices = corners.map((corner) => indices?.getScalar(corner) ?? corner);
    if (Math.max(...vertices) >= positions.getCount()) {
      throw new Error('A triangle uses a vertex that its mesh lacks. The file is damaged.');
    }
    builder.addPolygon(
      (isMirrored ? vertices.reverse() : vertices).map((vertex) => first + vertex),
    );
  }
}

function describe(material: Material): MeshMaterial {
  const strength = material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength');
  return {
    color: vectorAt(material.getBaseColorFactor(), 0),
    emission: scale(material.getEmissiveFactor(), strength?.getEmissiveStrength() ?? 1),
  };
}

/** The nodes of the scene that the file opens on, or of the whole file if it has no scene. */
function shownNodes(document: Document): Node[] {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes().at(0);
  const nodes = new Set(scene?.listChildren() ?? root.listNodes());
  for (const node of nodes) for (const child of node.listChildren()) nodes.add(child);
  for (const node of nodes) {
    let depth = 0;
    for (let above: Node | null = node; above; above = above.getParentNode()) {
      if (depth++ > nodes.size) throw new Error('Its nodes contain each other in a cycle.');
    }
  }
  if (nodes.size > 0) return [...nodes];
  return root.listMeshes().map((mesh) => document.createNode().setMesh(mesh));
}

export async function readGltf(source: MeshSource): Promise<Mesh> {
  const document = await openGltf(source);
  const builder = new MeshBuilder();
  const materials = new Map<Material | null, number>(
    document
      .getRoot()
      .listMaterials()
      .map((each) => [each, builder.addMaterial(describe(each))]),
  );
  for (const node of shownNodes(document)) {
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      builder.material = materials.get(primitive.getMaterial()) ?? 0;
      for (const matrix of placements(node)) addPrimitive(builder, primitive, matrix);
    }
  }
  return builder.finish();
}
