/** All of a scene's triangles in one hierarchy, laid out for shaders/path/meshes.wgsl. */
import { joinArrays } from '$lib/core/arrays';
import { packColor } from '$lib/core/color';
import { boxCenter, joinBoxes, longestSide, ORIGIN, vectorAt } from '$lib/core/geometry';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { f32, u32, vec3f } from '$lib/gpu/wgsl/layout';
import { declareRecord, inTexels } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import { buildBvh } from '$lib/mesh/bvh/build';
import {
  COUNT,
  EDGE_B,
  EDGE_C,
  FIRST,
  MAX,
  MIN,
  NODE_WORDS,
  TRIANGLE_WORDS,
} from '$lib/mesh/bvh/bvh';
import {
  areaNormal,
  cornerColor,
  emissionOf,
  materialOf,
  MESH_ROUGHNESS,
  meshBounds,
  triangleCount,
  type Mesh,
} from '$lib/mesh/mesh';
import { isMapped } from '../mesh-layer';
import { MAX_NUMBERED_MESHES } from '../pickable';

/** A prelit triangle is matt and one-sided. A mapped one adds the number of its first corner among the mapped. */
const [PLAIN, PRELIT, FIRST_MAPPED] = [0, 1, 2];
/** Glowing triangles are listed this many times in all, each in proportion to its power. */
const GLOW_SLOTS = 4096;

const HEAD = defineStruct('TracingHead', {
  /** The cube that all else is scaled to. */
  origin: vec3f,
  size: f32,
  /** Of all that glows. */
  power: f32,
});

const NODE = defineStruct('TracingNode', {
  low: vec3f,
  /** The texel of the node after its subtree, or zero. */
  skip: u32,
  high: vec3f,
  /** So many triangles follow it, or with none, its children. */
  count: u32,
});

const TRIANGLE = defineStruct('TracingTriangle', {
  a: vec3f,
  /** Each colour is packed, under its mesh's number. */
  colorA: u32,
  edgeB: vec3f,
  colorB: u32,
  edgeC: vec3f,
  colorC: u32,
  emission: vec3f,
  shading: u32,
});

const FIRST_NODE = HEAD.words + GLOW_SLOTS;

export const TRACING_DECLARATIONS = [
  declareRecord(HEAD, 'meshTexel'),
  declareRecord(NODE, 'meshTexel'),
  declareRecord(TRIANGLE, 'meshTexel'),
  declareConstants('u32', { GLOW_SLOTS, PRELIT, FIRST_MAPPED, ROOT: inTexels(FIRST_NODE) }),
  declareConstants('f32', { MESH_ROUGHNESS }),
].join('\n');

/** The head, then the list of glowing triangles, and then the hierarchy, depth first. A cap has its mesh's number. */
export function packForTracing(whole: readonly Mesh[], caps: readonly Mesh[] = []): Uint32Array {
  const meshes = [...whole, ...caps];
  const box = meshes.map(meshBounds).reduce(joinBoxes);
  const size = 2 * longestSide(box) || 1;
  const origin = boxCenter(box).map((middle) => middle - size / 2);
  const corners = joinArrays(
    meshes.map(({ positions, indices }) =>
      new Float32Array(3 * indices.length).map(
        (_, at) => (positions[3 * indices[Math.floor(at / 3)] + (at % 3)] - origin[at % 3]) / size,
      ),
    ),
  );
  const { nodes, links, triangles, order } = buildBvh(
    corners,
    new Uint32Array(corners.length / 3).map((_, at) => at),
  );
  const owners = joinArrays(
    meshes.map((mesh, index) => new Uint32Array(triangleCount(mesh)).fill(index)),
  );
  const firsts = meshes.map((_, index) => owners.indexOf(index));
  const mappedFirsts = [FIRST_MAPPED];
  for (const mesh of meshes)
    mappedFirsts.push(mappedFirsts.at(-1)! + (isMapped(mesh) ? mesh.indices.length : 0));

  const words = new Uint32Array(
    FIRST_NODE + (NODE.words * nodes.length) / NODE_WORDS + TRIANGLE.words * order.length,
  );
  const view = new DataView(words.buffer);
  let used = FIRST_NODE;
  const glowing: { texel: number; power: number }[] = [];
  const normal = new Float64Array(3);
  function writeTriangle(place: number): void {
    const owner = owners[order[place]];
    const [mesh, triangle] = [meshes[owner], order[place] - firsts[owner]];
    const colorOf = (corner: number): number =>
      packColor(cornerColor(mesh, 3 * triangle + corner)) |
      (((owner % whole.length) % MAX_NUMBERED_MESHES) << 24);
    // A map's glow varies within a triangle, so it is left for paths to come upon, as a field's is.
    const emission = materialOf(mesh, triangle)?.maps?.emission
      ? ORIGIN
      : emissionOf(mesh, triangle);
    const unmapped = mesh.prelit ? PRELIT : PLAIN;
    TRIANGLE.write(view, used, {
      a: vectorAt(triangles, TRIANGLE_WORDS * place),
      edgeB: vectorAt(triangles, TRIANGLE_WORDS * place + EDGE_B),
      edgeC: vectorAt(triangles, TRIANGLE_WORDS * place + EDGE_C),
      colorA: colorOf(0),
      colorB: colorOf(1),
      colorC: colorOf(2),
      emission,
      shading: isMapped(mesh) ? mappedFirsts[owner] + 3 * triangle : unmapped,
    });
    areaNormal(mesh.positions, mesh.indices, triangle, normal);
    const power = ((emission[0] + emission[1] + emission[2]) * Math.hypot(...normal)) / 2;
    if (power > 0) glowing.push({ texel: inTexels(used), power });
    used += TRIANGLE.words;
  }
  function writeNode(node: number): void {
    const [at, own] = [NODE_WORDS * node, used];
    const [first, count] = [links[at + FIRST], links[at + COUNT]];
    used += NODE.words;
    for (let index = 0; index < count; index++) writeTriangle(first + index);
    if (count === 0) [first, first + 1].forEach(writeNode);
    NODE.write(view, own, {
      low: vectorAt(nodes, at + MIN),
      high: vectorAt(nodes, at + MAX),
      skip: used < words.length ? inTexels(used) : 0,
      count,
    });
  }
  writeNode(0);

  const total = glowing.reduce((sum, { power }) => sum + power, 0);
  HEAD.write(view, 0, { origin, size, power: total });
  const slots = words.subarray(HEAD.words, FIRST_NODE);
  let filled = 0;
  for (const { texel, power } of glowing)
    slots.fill(texel, Math.round(filled), Math.round((filled += (GLOW_SLOTS * power) / total)));
  return words;
}
