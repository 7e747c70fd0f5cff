/** A GLB with a named node for each part, and a scene for each level of detail. */
import { Document, WebIO, type Node, type Primitive } from '@gltf-transform/core';
import { clamp } from '$lib/core/geometry';
import { stemOf } from '$lib/core/paths';
import { materialOf, triangleCount, type Mesh } from '$lib/mesh/mesh';
import { withNormals } from '$lib/mesh/normals';
import { gather, vertexSplitter } from '$lib/mesh/split-vertices';
import { roundAbout, roundKeepingShape } from '../single-precision';
import { LevelsOfDetail } from './glb-levels';
import { GlbMaterials } from './glb-materials';
import { precisionWarnings, type WriteOptions, type WrittenMesh } from './writer';

/** The last of the 65,536 short indices is reserved. */
const MOST_SHORT_INDICES = 65_535;

function groupBy<Key>(triangles: Iterable<number>, keyOf: (at: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const triangle of triangles) {
    const key = keyOf(triangle);
    if (!groups.get(key)?.push(triangle)) groups.set(key, [triangle]);
  }
  return groups;
}

/** The triangles of each part, by its name. What came from no known part is named after the file. */
function partsOf(mesh: Mesh, { name, names = {} }: WriteOptions): Map<string, number[]> {
  const known = mesh.parts?.list.map(({ origins }) =>
    origins.find((id) => Object.hasOwn(names, id)),
  );
  const stem = stemOf(name);
  return groupBy(new Uint8Array(triangleCount(mesh)).keys(), (triangle) => {
    const id = known?.[mesh.parts!.byTriangle[triangle]];
    return id === undefined ? stem : names[id];
  });
}

/** Makes a primitive of any of the mesh's triangles that share a material. */
function primitiveMaker(
  document: Document,
  materials: GlbMaterials,
  mesh: Mesh & { readonly normals: Float32Array },
  positions: Float32Array,
): (triangles: readonly number[]) => Primitive {
  const [buffer] = document.getRoot().listBuffers();
  const split = vertexSplitter(mesh);
  const colors = mesh.colors?.map((value) => clamp(value, 0, 1));
  return (triangles) => {
    const material = materialOf(mesh, triangles[0]);
    const uvs = material?.maps && mesh.uvs;
    const tangents = material?.maps?.normal && mesh.tangents;
    const attributes = [mesh.normals, uvs, tangents].filter((each) => each !== undefined);
    const { indices, corners, vertices } = split(triangles, attributes);
    const narrowed = vertices.length <= MOST_SHORT_INDICES ? Uint16Array.from(indices) : indices;
    const primitive = document
      .createPrimitive()
      .setIndices(document.createAccessor('', buffer).setArray(narrowed))
      .setMaterial(materials.of(material));
    function write(
      name: string,
      width: 2 | 3 | 4,
      items: Uint32Array,
      values?: Float32Array,
    ): void {
      if (!values) return;
      const accessor = document.createAccessor('', buffer).setType(`VEC${width}`);
      primitive.setAttribute(name, accessor.setArray(gather(values, width, items)));
    }
    write('POSITION', 3, vertices, positions);
    write('COLOR_0', 3, vertices, colors);
    write('NORMAL', 3, corners, mesh.normals);
    write('TANGENT', 4, corners, tangents);
    write('TEXCOORD_0', 2, corners, uvs);
    // Engines look for a light map's UVs in the second set.
    write('TEXCOORD_1', 2, corners, material?.maps?.light && uvs);
    return primitive;
  };
}

export async function writeGlb(mesh: Mesh, options: WriteOptions): Promise<WrittenMesh> {
  const rounding = roundKeepingShape(mesh);
  const document = new Document();
  document.createBuffer();
  const materials = new GlbMaterials(document, options.name);
  const levels = [mesh, ...(mesh.levels ?? []).filter(({ indices }) => indices.length > 0)];
  const roots: Node[] = [];

  for (const [index, level] of levels.entries()) {
    const suffix = levels.length > 1 ? `_LOD${index}` : '';
    const { positions } = index === 0 ? rounding : roundAbout(level, rounding.offset);
    const primitiveOf = primitiveMaker(document, materials, await withNormals(level), positions);
    const nodes = [...partsOf(level, options)].map(([name, triangles]) => {
      const part = document.createMesh(name + suffix);
      for (const some of groupBy(triangles, (triangle) => materialOf(level, triangle)).values())
        part.addPrimitive(primitiveOf(some));
      return document.createNode(name + suffix).setMesh(part);
    });
    const root = nodes.length === 1 ? nodes[0] : document.createNode(stemOf(options.name) + suffix);
    if (nodes.length > 1) for (const node of nodes) root.addChild(node);
    // The node's place is written as text, with every digit.
    roots.push(root.setTranslation([...rounding.offset]));
    document.createScene(levels.length > 1 ? `LOD${index}` : 'Scene').addChild(root);
  }
  document.getRoot().setDefaultScene(document.getRoot().listScenes()[0]);
  if (roots.length > 1) document.createExtension(LevelsOfDetail).roots = roots;

  const io = new WebIO().registerExtensions([LevelsOfDetail, ...GlbMaterials.EXTENSIONS]);
  return {
    bytes: await io.writeBinary(document),
    companions: materials.lightMaps,
    warnings: [...precisionWarnings(rounding), ...materials.warnings],
  };
}
