import type { Mesh } from '$lib/mesh/mesh';
import { roundKeepingShape } from '../single-precision';
import { precisionWarnings, vertexColors, type WrittenMesh } from './writer';

export async function writeGlb(mesh: Mesh): Promise<WrittenMesh> {
  const rounding = roundKeepingShape(mesh);
  const { Document, WebIO } = await import('@gltf-transform/core');
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (
    type: 'VEC3' | 'SCALAR',
    array: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>,
  ) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', rounding.positions))
    .setIndices(accessor('SCALAR', mesh.indices.slice()))
    .setMaterial(document.createMaterial().setMetallicFactor(0).setRoughnessFactor(0.5));
  const colors = vertexColors(mesh);
  if (colors) primitive.setAttribute('COLOR_0', accessor('VEC3', colors));
  const node = document
    .createNode('Shape')
    // The node's place is written as text, with every digit.
    .setTranslation([...rounding.offset])
    .setMesh(document.createMesh('Shape').addPrimitive(primitive));
  document.getRoot().setDefaultScene(document.createScene().addChild(node));
  return { bytes: await new WebIO().writeBinary(document), warnings: precisionWarnings(rounding) };
}
