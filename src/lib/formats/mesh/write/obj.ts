/** Vertex colours follow each position, and materials go into an MTL file beside it. */
import { linearToSrgb } from '$lib/core/color';
import { clamp, longestSide, type Vector } from '$lib/core/geometry';
import { siblingPath, stemOf } from '$lib/core/paths';
import { meshBounds, triangleCount, type Mesh, type MeshMaterial } from '$lib/mesh/mesh';
import { encodeLines, type WriteOptions, type WrittenMesh } from './writer';

/** Eleven, and more as the mesh lies further from the origin than its own size. */
function significantDigits(mesh: Mesh): number {
  const bounds = meshBounds(mesh);
  const reach = Math.max(...[...bounds.min, ...bounds.max].map(Math.abs));
  return clamp(11 + Math.floor(Math.log10(reach / longestSide(bounds)) || 0), 11, 17);
}

const materialName = (index: number): string => `material${index + 1}`;

const colorText = (color: Vector): string =>
  color.map((part) => Number(part.toPrecision(6))).join(' ');

function* mtlLines(materials: readonly MeshMaterial[]): Generator<string> {
  yield '# From Fieldwork';
  for (const [index, { color, emission }] of materials.entries()) {
    yield `\nnewmtl ${materialName(index)}`;
    yield `Kd ${colorText(color)}`;
    if (Math.max(...emission) > 0) yield `Ke ${colorText(emission)}`;
  }
}

function* objLines(mesh: Mesh, library: string): Generator<string> {
  const { positions, indices, colors, materials } = mesh;
  const digits = significantDigits(mesh);
  yield '# From Fieldwork';
  if (materials) yield `mtllib ${library}`;
  for (let at = 0; at < positions.length; at += 3) {
    const place = [...positions.subarray(at, at + 3)].map((value) =>
      Number(value.toPrecision(digits)),
    );
    const color = [...(colors?.subarray(at, at + 3) ?? [])].map((value) =>
      linearToSrgb(clamp(value, 0, 1)).toFixed(4),
    );
    yield ['v', ...place, ...color].join(' ');
  }
  const order = Uint32Array.from({ length: triangleCount(mesh) }, (_, triangle) => triangle);
  // Some readers start a new mesh at every change of material.
  if (materials) order.sort((a, b) => materials.byTriangle[a] - materials.byTriangle[b] || a - b);
  let material: number | undefined;
  for (const triangle of order) {
    if (materials && materials.byTriangle[triangle] !== material) {
      material = materials.byTriangle[triangle];
      yield `usemtl ${materialName(material)}`;
    }
    const at = 3 * triangle;
    yield `f ${indices[at] + 1} ${indices[at + 1] + 1} ${indices[at + 2] + 1}`;
  }
}

export function writeObj(mesh: Mesh, { name }: WriteOptions): WrittenMesh {
  // To most readers a space ends a name, and # starts a comment.
  const library = `${stemOf(name).replace(/[\s#]+/g, '_')}.mtl`;
  return {
    bytes: encodeLines(objLines(mesh, library)),
    companions: mesh.materials && [
      { name: siblingPath(name, library), bytes: encodeLines(mtlLines(mesh.materials.list)) },
    ],
  };
}
