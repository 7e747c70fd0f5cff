/** Meshes with normals and maps in one data texture, for shaders/render/maps.wgsl. */
import { joinArrays } from '$lib/core/arrays';
import { packColor } from '$lib/core/color';
import { ORIGIN } from '$lib/core/geometry';
import { wordsOf, type Picture } from '$lib/core/picture';
import type { Texture } from '$lib/gpu/backend';
import type { DataTexture } from '$lib/gpu/data-texture';
import { f32, packInto, u32, vec2f, vec3f, vec4f } from '$lib/gpu/wgsl/layout';
import { declareRecord, inTexels } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import { MESH_ROUGHNESS, unmappedColor, type Mesh, type MeshMaterial } from '$lib/mesh/mesh';
import mapsCode from '$shaders/render/maps.wgsl?raw';
import { isMapped } from '../mesh-layer';
import { MAX_NUMBERED_MESHES } from '../pickable';

const CORNER = defineStruct('MappedCorner', {
  position: vec3f,
  /** Packed, under its mesh's number. */
  color: u32,
  normal: vec3f,
  /** The texel at which it starts. */
  material: u32,
  tangent: vec4f,
  uv: vec2f,
});

const MATERIAL = defineStruct('MappedMaterial', {
  emission: vec3f,
  roughness: f32,
  metalness: f32,
  lightIntensity: f32,
  /** Each is the word at which the map starts, or zero. */
  colorMap: u32,
  emissionMap: u32,
  finishMap: u32,
  normalMap: u32,
  lightMap: u32,
});

export const MAPS_CODE = [
  declareRecord(CORNER, 'mapTexel'),
  declareRecord(MATERIAL, 'mapTexel'),
  mapsCode,
].join('\n');

const HEAD_WORDS = 4;
/** A wider map is shown at a mipmap, since four of 4,096 texels would not fit in the texture. */
const WIDEST = 2048;
const PLAIN: MeshMaterial = { color: ORIGIN, emission: ORIGIN };

function halved({ name, width, height, pixels }: Picture): Picture {
  const [across, down] = [Math.max(width >> 1, 1), Math.max(height >> 1, 1)];
  const [right, below] = [width > 1 ? 4 : 0, height > 1 ? 4 * width : 0];
  const half = new Uint8Array(4 * across * down);
  for (let row = 0, to = 0; row < down; row++) {
    for (let part = 0; part < 4 * across; part++) {
      const at = 8 * row * width + 2 * part - (part & 3);
      half[to++] =
        (pixels[at] + pixels[at + right] + pixels[at + below] + pixels[at + below + right] + 2) >>
        2;
    }
  }
  return { name, width: across, height: down, pixels: half };
}

/** A word with its width and height, and then each of its mipmaps. */
function mapWords(map: Picture): Uint32Array {
  let level = map;
  while (Math.max(level.width, level.height) > WIDEST) level = halved(level);
  const parts = [Uint32Array.of(level.width | (level.height << 16)), wordsOf(level)];
  while (level.width * level.height > 1) parts.push(wordsOf((level = halved(level))));
  return joinArrays(parts);
}

function cornerWords(mesh: Mesh, number: number, firstMaterial: number): Uint32Array {
  const { words: stride, offsets } = CORNER;
  const { positions, indices, normals, tangents, uvs, materials } = mesh;
  const words = new Uint32Array(stride * indices.length);
  const numbers = new Float32Array(words.buffer);
  function copy(to: number, width: number, item: number, values?: ArrayLike<number>): void {
    for (let part = 0; values && part < width; part++)
      numbers[to + part] = values[width * item + part];
  }
  indices.forEach((vertex, corner) => {
    const at = stride * corner;
    copy(at + offsets.position, 3, vertex, positions);
    copy(at + offsets.normal, 3, corner, normals);
    copy(at + offsets.tangent, 4, corner, tangents);
    copy(at + offsets.uv, 2, corner, uvs);
    const material = firstMaterial + (materials?.byTriangle[Math.floor(corner / 3)] ?? 0);
    words[at + offsets.material] = inTexels(HEAD_WORDS + MATERIAL.words * material);
    words[at + offsets.color] = packColor(unmappedColor(mesh, corner)) | (number << 24);
  });
  return words;
}

/** The texel of the first corner, then the materials, the corners of the meshes that are mapped, and the maps. */
function packMapped(meshes: readonly Mesh[]): Uint32Array {
  const materials: MeshMaterial[] = [];
  const corners = meshes.flatMap((mesh, index) => {
    if (!isMapped(mesh)) return [];
    const first = materials.length;
    for (const material of mesh.materials?.list ?? [PLAIN]) materials.push(material);
    return [cornerWords(mesh, index % MAX_NUMBERED_MESHES, first)];
  });
  const head = new Uint32Array(HEAD_WORDS + MATERIAL.words * materials.length);
  head[0] = inTexels(head.length);
  const parts = [head, ...corners];
  const starts = new Map<Picture | undefined, number>([[undefined, 0]]);
  function startOf(map: Picture | undefined): number {
    if (map && !starts.has(map)) {
      const used = parts.reduce((sum, part) => sum + part.length, 0);
      starts.set(map, used);
      parts.push(mapWords(map));
    }
    return starts.get(map)!;
  }
  materials.forEach(({ emission, roughness, metalness, lightIntensity, maps }, index) =>
    packInto(head, HEAD_WORDS + MATERIAL.words * index, MATERIAL, {
      emission,
      roughness: roughness ?? MESH_ROUGHNESS,
      metalness: metalness ?? 0,
      lightIntensity: lightIntensity ?? 1,
      colorMap: startOf(maps?.color),
      emissionMap: startOf(maps?.emission),
      finishMap: startOf(maps?.finish),
      normalMap: startOf(maps?.normal),
      lightMap: startOf(maps?.light),
    }),
  );
  return joinArrays(parts);
}

/** What to bind as `maps`, given all of a scene's meshes. */
export const mapsOf = (meshes: readonly Mesh[], texture: DataTexture): Texture =>
  texture.holding(meshes, (_, index) => (index === 0 ? packMapped(meshes) : new Uint32Array()));
