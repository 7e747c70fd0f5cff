/** Vertex colours follow each position, and materials go into an MTL file beside it. */
import { linearToSrgb } from '$lib/core/color';
import { clamp, longestSide } from '$lib/core/geometry';
import { siblingPath, stemOf } from '$lib/core/paths';
import { meshBounds, triangleCount, type Mesh } from '$lib/mesh/mesh';
import { materialName, writeMtl } from './mtl';
import { encodeLines, type WriteOptions, type WrittenMesh } from './writer';

/** Eleven, and more as the mesh lies further from the origin than its own size. */
function significantDigits(mesh: Mesh): number {
  const bounds = meshBounds(mesh);
  const reach = Math.max(...[...bounds.min, ...bounds.max].map(Math.abs));
  return clamp(11 + Math.floor(Math.log10(reach / longestSide(bounds)) || 0), 11, 17);
}

/** Yields a line for each different entry among the corners', and fills `numbers` with each corner's, counted from 1. */
function* sharedLines(
  statement: string,
  numbers: Uint32Array,
  entryOf: (corner: number) => number[],
): Generator<string> {
  const known = new Map<string, number>();
  for (let corner = 0; corner < numbers.length; corner++) {
    const text = entryOf(corner)
      .map((value) => Number(value.toFixed(6)))
      .join(' ');
    if (!known.has(text)) {
      known.set(text, known.size + 1);
      yield `${statement} ${text}`;
    }
    numbers[corner] = known.get(text)!;
  }
}

function* objLines(mesh: Mesh, library: string): Generator<string> {
  const { positions, indices, colors, materials, uvs, normals } = mesh;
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
  const [uvNumbers, normalNumbers] = [uvs, normals].map(
    (each) => new Uint32Array(each ? indices.length : 0),
  );
  // OBJ counts from the bottom of a map.
  if (uvs)
    yield* sharedLines('vt', uvNumbers, (corner) => [uvs[2 * corner], 1 - uvs[2 * corner + 1]]);
  if (normals)
    yield* sharedLines('vn', normalNumbers, (corner) => [
      ...normals.subarray(3 * corner, 3 * corner + 3),
    ]);
  const hasNormal = (corner: number): boolean =>
    normals !== undefined && normals.subarray(3 * corner, 3 * corner + 3).some(Boolean);
  function cornerText(corner: number): string {
    const uv = uvs ? uvNumbers[corner] : '';
    if (hasNormal(corner)) return `${indices[corner] + 1}/${uv}/${normalNumbers[corner]}`;
    return uvs ? `${indices[corner] + 1}/${uv}` : String(indices[corner] + 1);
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
    yield `f ${cornerText(at)} ${cornerText(at + 1)} ${cornerText(at + 2)}`;
  }
}

export function writeObj(mesh: Mesh, { name }: WriteOptions): WrittenMesh {
  // To most readers a space ends a name, and # starts a comment.
  const stem = stemOf(name).replace(/[\s#]+/g, '_');
  const library = mesh.materials && writeMtl(mesh.materials.list, stem);
  return {
    bytes: encodeLines(objLines(mesh, `${stem}.mtl`)),
    companions: library?.files.map((file) => ({ ...file, name: siblingPath(name, file.name) })),
    warnings: library?.warnings,
  };
}
