/** Triangle meshes and their measures. */
import type { HasAttachments } from '$lib/core/attachments';
import { CLAY } from '$lib/core/color';
import {
  add,
  boxCenter,
  cross,
  longestSide,
  multiply,
  norm,
  normalize,
  ORIGIN,
  scale,
  subtract,
  vectorAt,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { mapColorAt, type MaterialMaps } from './maps';

/** Of a material that gives none. */
export const MESH_ROUGHNESS = 0.5;

/** Linear RGB. */
export interface MeshMaterial {
  readonly color: Vector;
  readonly emission: Vector;
  readonly roughness?: number;
  readonly metalness?: number;
  /** The mesh must have `uvs`, and for a normal map `tangents`. */
  readonly maps?: MaterialMaps;
  /** What white stands for in the light map. */
  readonly lightIntensity?: number;
}

/** Separate pieces that came from one part of the scene. */
export interface MeshPart {
  /** The graph nodes that it could be named after, the fittest first. */
  readonly origins: readonly string[];
}

/** Light that was worked out ahead, as linear RGB for each vertex. */
export interface Prelighting {
  readonly emitted: Float32Array;
  /** All that leaves the vertex. */
  readonly radiance: Float32Array;
  /** If a render pass is to add a part of that for each pixel: the rest. */
  readonly partial?: Float32Array;
}

/**
 * Normals, UVs and tangents belong to corners, which are the places in `indices`. So creases and seams
 * split no vertex, and a closed mesh stays closed.
 */
export interface Mesh extends HasAttachments {
  /** Doubles, because surveyed models lie far from the origin. */
  readonly positions: Float64Array;
  /** Three vertices to a triangle, anticlockwise from outside. */
  readonly indices: Uint32Array;
  /** Linear RGB for each vertex, multiplied with the material's colour. */
  readonly colors?: Float32Array;
  readonly materials?: {
    readonly list: readonly MeshMaterial[];
    readonly byTriangle: Uint32Array;
  };
  /** A unit vector for each corner, or zeros where it has none. */
  readonly normals?: Float32Array;
  /** Two numbers for each corner, from the top left of the maps. */
  readonly uvs?: Float32Array;
  /** For each corner the way that u grows, and then the sign that makes normal × tangent point up the maps. */
  readonly tangents?: Float32Array;
  readonly parts?: {
    readonly list: readonly MeshPart[];
    readonly byTriangle: Uint32Array;
  };
  /** The coarser levels of detail, the finest first. They have no levels of their own. */
  readonly levels?: readonly Mesh[];
  /** With it, the mesh has one side, and a viewer's lamps leave it alone. */
  readonly prelit?: Prelighting;
}

export const triangleCount = (mesh: Mesh): number => mesh.indices.length / 3;

/** The box of the vertices that triangles use. */
export function meshBounds({ positions, indices }: Pick<Mesh, 'positions' | 'indices'>): Box {
  const min = new Float64Array(3).fill(Infinity);
  const max = new Float64Array(3).fill(-Infinity);
  for (let corner = 0; corner < indices.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[3 * indices[corner] + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min: vectorAt(min, 0), max: vectorAt(max, 0) };
}

/** Writes the triangle's normal into `out`, twice as long as the triangle's area. */
export function areaNormal(
  positions: ArrayLike<number>,
  indices: Uint32Array,
  triangle: number,
  out: Float64Array,
): void {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  const abX = positions[b] - positions[a];
  const abY = positions[b + 1] - positions[a + 1];
  const abZ = positions[b + 2] - positions[a + 2];
  const acX = positions[c] - positions[a];
  const acY = positions[c + 1] - positions[a + 1];
  const acZ = positions[c + 2] - positions[a + 2];
  out[0] = abY * acZ - abZ * acY;
  out[1] = abZ * acX - abX * acZ;
  out[2] = abX * acY - abY * acX;
}

function meshArea(mesh: Mesh): number {
  const normal = new Float64Array(3);
  let doubled = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    areaNormal(mesh.positions, mesh.indices, triangle, normal);
    doubled += norm(normal[0], normal[1], normal[2]);
  }
  return doubled / 2;
}

export function meshStats(mesh: Mesh): {
  triangles: number;
  min: Vector;
  max: Vector;
  area: number;
} {
  return { triangles: triangleCount(mesh), ...meshBounds(mesh), area: meshArea(mesh) };
}

export const hasColors = (mesh: Mesh): boolean => Boolean(mesh.colors ?? mesh.materials);

export const materialOf = ({ materials }: Mesh, triangle: number): MeshMaterial | undefined =>
  materials?.list[materials.byTriangle[triangle]];

/** The colour at one corner of a triangle, before any map; `corner` is an index into `mesh.indices`. */
export function unmappedColor(mesh: Mesh, corner: number): Vector {
  const { colors, indices } = mesh;
  const base = materialOf(mesh, Math.floor(corner / 3))?.color;
  if (!colors) return base ?? CLAY;
  return vectorOf((channel) => colors[3 * indices[corner] + channel] * (base?.[channel] ?? 1));
}

/** The same with its colour map. */
export function cornerColor(mesh: Mesh, corner: number): Vector {
  const { uvs } = mesh;
  const color = unmappedColor(mesh, corner);
  const map = uvs && materialOf(mesh, Math.floor(corner / 3))?.maps?.color;
  return map ? multiply(color, mapColorAt(map, uvs[2 * corner], uvs[2 * corner + 1])) : color;
}

export const meshGlows = ({ materials }: Mesh): boolean =>
  materials?.list.some(({ emission }) => Math.max(...emission) > 0) ?? false;

/** The mean over the triangle. */
export function emissionOf(mesh: Mesh, triangle: number): Vector {
  const { prelit, indices, uvs } = mesh;
  const meanOf = (at: (corner: number) => Vector): Vector =>
    scale(add(add(at(3 * triangle), at(3 * triangle + 1)), at(3 * triangle + 2)), 1 / 3);
  if (prelit) return meanOf((corner) => vectorAt(prelit.emitted, 3 * indices[corner]));
  const material = materialOf(mesh, triangle);
  const map = material?.maps?.emission;
  if (!map || !uvs) return material?.emission ?? ORIGIN;
  const [u, v] = meanOf((corner) => [uvs[2 * corner], uvs[2 * corner + 1], 0]);
  const halfWayIn = (corner: number): Vector =>
    mapColorAt(map, (u + uvs[2 * corner]) / 2, (v + uvs[2 * corner + 1]) / 2);
  return multiply(material.emission, meanOf(halfWayIn));
}

/** Normals and tangents as they are once the surface has moved, found from a short step along each axis. */
function movedDirections(mesh: Mesh, move: (point: Vector) => Vector): Partial<Mesh> {
  if (!mesh.normals) return {};
  const [normals, tangents] = [mesh.normals.slice(), mesh.tangents?.slice()];
  const step = 1e-4 * longestSide(meshBounds(mesh));
  mesh.indices.forEach((vertex, corner) => {
    const point = vectorAt(mesh.positions, 3 * vertex);
    const moved = move(point);
    const [x, y, z] = [0, 1, 2].map((along) =>
      subtract(move(vectorOf((axis) => point[axis] + (axis === along ? step : 0))), moved),
    );
    const turn = (values: Float32Array, at: number, [a, b, c]: Vector[]): void => {
      const [first, second, third] = vectorAt(values, at);
      values.set(normalize(add(add(scale(a, first), scale(b, second)), scale(c, third))), at);
    };
    turn(normals, 3 * corner, [cross(y, z), cross(z, x), cross(x, y)]);
    if (tangents) turn(tangents, 4 * corner, [x, y, z]);
  });
  return { normals, ...(tangents && { tangents }) };
}

/** Its normals, tangents and levels of detail go with it. */
export function mapPositions(mesh: Mesh, move: (point: Vector) => Vector): Mesh {
  const positions = new Float64Array(mesh.positions.length);
  for (let at = 0; at < positions.length; at += 3)
    positions.set(move(vectorAt(mesh.positions, at)), at);
  const levels = mesh.levels?.map((level) => mapPositions(level, move));
  return { ...mesh, positions, ...movedDirections(mesh, move), ...(levels && { levels }) };
}

/** Turns the mesh so that the named axis of its file becomes Y. */
export function standUpright(mesh: Mesh, up: 'x' | 'y' | 'z'): Mesh {
  if (up === 'y') return mesh;
  return mapPositions(mesh, ([x, y, z]) => (up === 'z' ? [x, z, -y] : [-y, x, z]));
}

/** Scales the longest side to `size`, and stands the mesh on the ground at the origin. */
export function fitMesh(mesh: Mesh, size: number): Mesh {
  const bounds = meshBounds(mesh);
  const factor = size / (longestSide(bounds) || size);
  const [centerX, , centerZ] = boxCenter(bounds);
  const foot = [centerX, bounds.min[1], centerZ];
  return mapPositions(mesh, (point) => vectorOf((axis) => (point[axis] - foot[axis]) * factor));
}
