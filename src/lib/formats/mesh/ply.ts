/** Stanford PLY: vertices, faces, triangle strips, and the colours of vertices or faces. */
import { srgbToLinear } from '$lib/core/color';
import { ORIGIN, vectorOf, type Vector } from '$lib/core/geometry';
import { formatCount } from '$lib/core/words';
import { MeshBuilder } from '$lib/mesh/builder';
import type { Mesh } from '$lib/mesh/mesh';
import { openPly, type NextValue, type PlyElement, type ScalarType } from './ply-records';
import type { MeshSource } from './source';

type Visit = (scalars: Float64Array, vertices: number[]) => void;

const isVertexList = (name: string): boolean => /^vertex_ind(ex|ices)$/.test(name);

const indexOf = (element: PlyElement, ...names: string[]): number =>
  element.properties.findIndex(({ name }) => names.includes(name));

function forEachRecord(element: PlyElement, next: NextValue, visit?: Visit): void {
  const { properties, count } = element;
  const scalars = new Float64Array(properties.length);
  const wanted = properties.findIndex(({ name }) => isVertexList(name));
  let record = 0;
  const take = (type: ScalarType): number => {
    const value = next(type);
    if (value !== undefined) return value;
    throw new Error(
      `It is cut short: it ends in ${element.name} ${formatCount(record + 1)} of ${formatCount(count)}.`,
    );
  };
  for (; record < count && properties.length > 0; record++) {
    const vertices: number[] = [];
    for (let index = 0; index < properties.length; index++) {
      const { type, lengthType } = properties[index];
      scalars[index] = take(lengthType ?? type);
      for (let item = 0; lengthType && item < scalars[index]; item++) {
        const value = take(type);
        if (index === wanted) vertices.push(value);
      }
    }
    visit?.(scalars, vertices);
  }
}

function colorReader(element: PlyElement): ((scalars: Float64Array) => Vector) | undefined {
  const places = ['red', 'green', 'blue'].map((name) =>
    indexOf(element, name, name[0], `diffuse_${name}`),
  );
  if (places.includes(-1)) return undefined;
  const { white } = element.properties[places[0]].type;
  return (scalars) => vectorOf((channel) => srgbToLinear(scalars[places[channel]] / white) || 0);
}

function vertexVisitor(element: PlyElement, builder: MeshBuilder): Visit {
  const [x, y, z] = ['x', 'y', 'z'].map((name) => indexOf(element, name));
  if (Math.min(x, y, z) < 0) throw new Error('Its vertices lack x, y or z.');
  const colorOf = colorReader(element);
  return (scalars) => {
    const vertex = builder.addVertex(scalars[x], scalars[y], scalars[z]);
    if (colorOf) builder.setColor(vertex, colorOf(scalars));
  };
}

function faceVisitor(element: PlyElement, builder: MeshBuilder, useColors: boolean): Visit {
  const colorOf = useColors ? colorReader(element) : undefined;
  const materials = new Map<string, number>();
  return (scalars, vertices) => {
    const color = colorOf?.(scalars);
    if (color) {
      builder.material =
        materials.get(color.join()) ?? builder.addMaterial({ color, emission: ORIGIN });
      materials.set(color.join(), builder.material);
    }
    builder.addPolygon(vertices);
  };
}

/** A negative index starts a new strip, and every second triangle of a strip runs backwards. */
function stripVisitor(builder: MeshBuilder): Visit {
  return (_, vertices) => {
    let start = 0;
    vertices.forEach((vertex, at) => {
      if (vertex < 0 || vertex === 0xffffffff) start = at + 1;
      if (at < start + 2) return;
      const odd = (at - start) % 2;
      builder.addPolygon([vertices[at - 2 + odd], vertices[at - 1 - odd], vertex]);
    });
  };
}

export function readPly({ bytes }: MeshSource): Mesh {
  const { elements, next } = openPly(bytes);
  const builder = new MeshBuilder();
  const verticesHaveColors = elements.some((each) => each.name === 'vertex' && colorReader(each));
  for (const element of elements) {
    let visit: Visit | undefined;
    if (element.name === 'vertex') visit = vertexVisitor(element, builder);
    if (element.name === 'face') visit = faceVisitor(element, builder, !verticesHaveColors);
    if (element.name === 'tristrips') visit = stripVisitor(builder);
    forEachRecord(element, next, visit);
  }
  return builder.finish();
}
