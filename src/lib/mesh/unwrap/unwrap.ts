/** Cuts a mesh into charts that lie flat, and packs them into a square. */
import { boxSize, pointBounds } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { shareOut } from '$lib/core/tasks';
import { plural } from '$lib/core/words';
import { meshStats, triangleCount, type Mesh } from '../mesh';
import { centeredPositions, tangentsFor, withNormals } from '../normals';
import { gather, vertexSplitter } from '../split-vertices';
import { layoutIn, usingAtlas, type ChartLayout } from './atlas';
import chartsTask from './charts.task';

export type UnwrappedMesh = Mesh & Required<Pick<Mesh, 'normals' | 'uvs' | 'tangents'>>;

export interface Unwrapping {
  readonly mesh: UnwrappedMesh;
  /** For each triangle. */
  readonly charts: Int32Array;
  readonly chartCount: number;
}

/** xatlas's time grows faster than its triangles, so it is given no more than this at once. */
const CLUSTER_TRIANGLES = 4096;
/** Its tolerances are absolute, so the mesh is given this longest side. */
const WORKING_SIDE = 1000;
/** Packing takes longer as the square grows, and gains nothing beyond this. */
const LARGEST_PACKING = 1024;
/** The share of the square that the first try hopes to fill. */
const FIRST_FILL = 0.72;
const MOST_TRIES = 12;

/** Halves the triangles across their longest side until each set is small enough. */
function clustersOf(mesh: Mesh, triangles: Uint32Array): Uint32Array[] {
  if (triangles.length <= CLUSTER_TRIANGLES) return [triangles];
  const placeOf = (triangle: number, axis: number): number =>
    mesh.positions[3 * mesh.indices[3 * triangle] + axis];
  const places = new Float64Array(3 * triangles.length).map((_, at) =>
    placeOf(triangles[Math.floor(at / 3)], at % 3),
  );
  const sides = boxSize(pointBounds(places));
  const axis = sides.indexOf(Math.max(...sides));
  triangles.sort((one, other) => placeOf(one, axis) - placeOf(other, axis));
  const half = triangles.length >> 1;
  return [triangles.subarray(0, half), triangles.subarray(half)].flatMap((each) =>
    clustersOf(mesh, each),
  );
}

/** With UVs from 0 to 1, and the charts as large as will fit. */
function pack(layouts: readonly ChartLayout[], area: number, size: number): ChartLayout[] {
  const side = Math.min(size, LARGEST_PACKING);
  const padding = Math.max(Math.round(side / 256), 1);
  return usingAtlas((atlas) => {
    for (const { uvs, indices } of layouts) {
      atlas.addUvMesh({
        vertexUvData: uvs,
        vertexStride: 8,
        vertexCount: uvs.length / 2,
        indexData: indices,
        indexCount: indices.length,
      });
    }
    atlas.computeCharts({});
    const resolution = side - 2 * padding;
    let texelsPerUnit = resolution * Math.sqrt(FIRST_FILL / area);
    for (let tries = 1; tries <= MOST_TRIES; tries++) {
      atlas.packCharts({ resolution, texelsPerUnit, padding });
      if (atlas.atlasCount <= 1) {
        return layouts.map((_, index) => {
          const { uvs, ...layout } = layoutIn(atlas, index);
          return { ...layout, uvs: uvs.map((value) => (value + padding) / side) };
        });
      }
      texelsPerUnit *= 0.96 ** tries / Math.sqrt(atlas.atlasCount - 1);
    }
    throw new Error(
      `The mesh unwraps into ${plural(atlas.chartCount, 'chart')}, which do not fit in maps of ${size} texels. Simplify it first${size < LARGEST_PACKING ? ', or raise Size' : ''}.`,
    );
  });
}

/** For maps that are `size` texels wide. Its triangles and vertices stay as they are. */
export async function unwrap(
  plain: Mesh,
  size: number,
  progress: Progress,
  creaseAngle?: number,
): Promise<Unwrapping> {
  const positions = centeredPositions(plain, WORKING_SIDE);
  const { area } = meshStats({ positions: Float64Array.from(positions), indices: plain.indices });
  if (!(area > 0)) throw new Error('The mesh has no surface to bake on.');
  progress(0, 'Unwrapping');
  const mesh = await withNormals(plain, creaseAngle);
  const all = new Uint32Array(triangleCount(mesh)).map((_, triangle) => triangle);
  const [sets, split] = [clustersOf(mesh, all), vertexSplitter(mesh)];
  const clusters = sets.map((triangles) => {
    const { indices, corners, vertices } = split(triangles, [mesh.normals]);
    const normals = gather(mesh.normals, 3, corners);
    return { indices, normals, positions: gather(positions, 3, vertices) };
  });
  const layouts = await shareOut(chartsTask, undefined, clusters, (done) =>
    progress(0.7 * done, 'Unwrapping'),
  );

  const uvs = new Float32Array(2 * mesh.indices.length);
  const charts = new Int32Array(all.length).fill(-1);
  const [placeOfVertex, flatCorners] = [new Float32Array(positions.length), [] as number[]];
  let chartCount = 0;
  pack(layouts, area, size).forEach((layout, index) => {
    layout.indices.forEach((vertex, at) => {
      const triangle = sets[index][Math.floor(at / 3)];
      const corner = 3 * triangle + (at % 3);
      if (layout.charts[vertex] < 0) return void flatCorners.push(corner);
      const place = layout.uvs.subarray(2 * vertex, 2 * vertex + 2);
      uvs.set(place, 2 * corner);
      placeOfVertex.set(place, 2 * mesh.indices[corner]);
      charts[triangle] = chartCount + layout.charts[vertex];
    });
    chartCount += layout.charts.reduce((most, chart) => Math.max(most, chart), -1) + 1;
  });
  // A triangle that is in no chart takes one texel of a neighbour's.
  for (const flat of flatCorners) {
    const first = flat - (flat % 3);
    const at = 2 * mesh.indices[first];
    charts[first / 3] = -1;
    for (let corner = first; corner < first + 3; corner++)
      uvs.set(placeOfVertex.subarray(at, at + 2), 2 * corner);
  }
  const tangents = await tangentsFor(mesh, mesh.normals, uvs);
  return { mesh: { ...mesh, uvs, tangents }, charts, chartCount };
}
