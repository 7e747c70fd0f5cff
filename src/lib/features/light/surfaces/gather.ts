/** One set of surfaces from a scene's meshes and its field. */
import { joinArrays } from '$lib/core/arrays';
import { boxCenter, longestSide } from '$lib/core/geometry';
import { hashBytes, hashText } from '$lib/core/hash';
import type { Progress } from '$lib/core/progress';
import { formatCount } from '$lib/core/words';
import { atlasWordsOf, type Field } from '$lib/field/field';
import { paintKind } from '$lib/field/kinds/paint';
import { areaNormal, meshBounds, type Mesh } from '$lib/mesh/mesh';
import { weld } from '$lib/mesh/topology';
import { cleanFaces, trianglesOf, type Cleaned, type Face } from './clean';
import { createSurfaces, FIELD, type Surfaces, type Triangles } from './surfaces';

export interface Solids {
  readonly meshes: readonly Mesh[];
  readonly field?: Field;
  /** Coated shapes. The last mesh stands in for them, and a viewer draws them in its place. */
  readonly coated?: Field;
}

const MAX_TRIANGLES = 1_000_000;

const hashArray = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Promise<string> =>
  hashBytes(new Uint8Array(buffer, byteOffset, byteLength));

/** Equal for solids of the same shape, whatever their colours. */
export async function shapeKey({ meshes, field }: Solids): Promise<string> {
  const numbers = new Map<Field, number>();
  const parts: unknown[] = [];
  const arrays = meshes.flatMap(({ positions, indices, materials }) => [
    positions,
    indices,
    materials?.byTriangle ?? new Uint8Array(),
  ]);
  function visit(each: Field): number {
    if (each.kind === paintKind.name) return visit(each.children[0]);
    if (!numbers.has(each)) {
      numbers.set(
        each,
        parts.push([each.formula ?? each.kind, each.values, each.children.map(visit)]),
      );
      const words = atlasWordsOf(each);
      if (words) arrays.push(words);
    }
    return numbers.get(each)!;
  }
  if (field) visit(field);
  return hashText(JSON.stringify([parts, await Promise.all(arrays.map(hashArray))]));
}

export async function gatherSurfaces(
  { meshes, field }: Solids,
  progress: Progress,
): Promise<Omit<Cleaned, 'faces'> & { surfaces: Surfaces }> {
  const contoured = field && (await (await import('./contour')).contourField(field, progress));
  const parts: (Triangles & Pick<Mesh, 'materials'>)[] = [
    ...meshes,
    ...(contoured ? [contoured] : []),
  ];
  const count = parts.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  if (count > MAX_TRIANGLES)
    throw new Error(
      `The scene has ${formatCount(count)} triangles, and light is solved for up to ${formatCount(MAX_TRIANGLES)}. Pass a large mesh through an Octree node first.`,
    );

  progress(1, 'Cleaning the meshes');
  const positions = joinArrays(parts.map((part) => part.positions));
  let first = 0;
  const unwelded = joinArrays(
    parts.map((part) => {
      first += part.positions.length / 3;
      return part.indices.map((vertex) => vertex + first - part.positions.length / 3);
    }),
  );
  const box = meshBounds({ positions, indices: unwelded });
  const [center, size] = [boxCenter(box), longestSide(box)];
  const unit = Float32Array.from(positions, (value, at) => (value - center[at % 3]) / size + 1);
  const indices = weld(unit, unwelded);

  const faces: Face[] = [];
  const normal = new Float64Array(3);
  let number = 0;
  parts.forEach((part, index) => {
    for (let triangle = 0; triangle < part.indices.length / 3; triangle++, number++) {
      areaNormal(unit, indices, number, normal);
      if (!(Math.hypot(...normal) > 1e-14)) continue;
      const source = {
        mesh: part === contoured ? FIELD : index,
        triangle,
        material: part.materials?.byTriangle[triangle] ?? 0,
      };
      faces.push({ corners: [...indices.subarray(3 * number, 3 * number + 3)], source });
    }
  });
  if (faces.length === 0) throw new Error('The scene has no surface with any area.');
  const { faces: cleaned, repairs, warnings } = cleanFaces(positions, unit, faces);
  return {
    surfaces: createSurfaces(
      trianglesOf(positions, cleaned),
      cleaned.map(({ source }) => source),
    ),
    repairs,
    warnings: [...(contoured?.warnings ?? []), ...warnings],
  };
}
