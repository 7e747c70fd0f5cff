/**
 * A thumbnail of a scene, drawn on the CPU. On the GPU each node's field would compile a shader of its
 * own, and hold up the viewport.
 */
import {
  add,
  boxCenter,
  cross,
  dot,
  growBox,
  longestSide,
  normalize,
  scale,
  subtract,
  vectorAt,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { wordsOf, type Picture } from '$lib/core/picture';
import type { Sliced } from '$lib/core/slices';
import type { Field } from '$lib/field/field';
import { pruneForSampling } from '$lib/field/prune/sampling';
import { gradientAt, samplerOf } from '$lib/field/sampler';
import { safeStepsAlong } from '$lib/field/steep-regions';
import { surfaceAt } from '$lib/field/surface';
import { cornerColor, type Mesh } from '$lib/mesh/mesh';
import { cameraFrame, DEFAULT_CAMERA, frameBox, rayThrough, type Camera } from '$lib/scene/camera';
import type { Overlay } from '$lib/scene/guides';
import { sceneExtent, type Scene } from '$lib/scene/scene';
import { pixelOf, Raster, shade } from './raster';

const MOST_STEPS = 96;
const FEW_SHAPES = 12;
const PRUNING_CELLS = 4096;
const BETWEEN_PAUSES = 1024;
const OPAQUE = 255 << 24;

type Projection = (point: Vector) => Vector;

function projectionOf(camera: Camera, side: number): Projection {
  const { eye, right, up, forward, spread } = cameraFrame(camera);
  return (point) => {
    const offset = subtract(point, eye);
    const depth = dot(offset, forward);
    const pixels = side / (2 * spread * depth);
    return [side / 2 + dot(offset, right) * pixels, side / 2 - dot(offset, up) * pixels, depth];
  };
}

function* traceField(raster: Raster, camera: Camera, field: Field, extent: Box): Sliced<void> {
  const { side } = raster;
  const size = longestSide(extent);
  const box = growBox(extent, size / 20);
  const { sample, fieldNear } =
    field.shapeCount > FEW_SHAPES
      ? pruneForSampling(field, box, size / 16, PRUNING_CELLS)
      : { sample: samplerOf(field), fieldNear: () => field };
  const near = size / side / 4;
  for (let pixel = 0; pixel < side * side; pixel++) {
    const [x, y] = [(pixel % side) + 0.5, Math.floor(pixel / side) + 0.5];
    const { origin, direction } = rayThrough(camera, [side, side], x, y);
    const spans = origin.map((start, axis) =>
      [box.min, box.max].map((corner) => (corner[axis] - start) / direction[axis]),
    );
    const leave = Math.min(...spans.map((span) => Math.max(...span)));
    let way = Math.max(...spans.map((span) => Math.min(...span))) + near;
    const safeStep = safeStepsAlong(field, origin, direction);
    for (let step = 0; step < MOST_STEPS && way < leave - near; step++) {
      const point = add(origin, scale(direction, way));
      const distance = sample(point[0], point[1], point[2]);
      way += Math.sign(distance) * safeStep(way, distance);
      if (distance > near) continue;
      const normal = normalize(gradientAt(sample, point, near));
      raster.plot(x, y, way, shade(surfaceAt(fieldNear(point), point).color, normal));
      break;
    }
    yield;
  }
}

function* drawMesh(raster: Raster, camera: Camera, mesh: Mesh): Sliced<void> {
  const project = projectionOf(camera, raster.side);
  const { forward } = cameraFrame(camera);
  const cornerAt = (corner: number): Vector => vectorAt(mesh.positions, 3 * mesh.indices[corner]);
  for (let corner = 0; corner < mesh.indices.length; corner += 3) {
    const [a, b, c] = [cornerAt(corner), cornerAt(corner + 1), cornerAt(corner + 2)];
    const ends = [project(a), project(b), project(c)] as const;
    if (corner % BETWEEN_PAUSES === 0) yield;
    if (mesh.prelit && cross(subtract(ends[1], ends[0]), subtract(ends[2], ends[0]))[2] > 0)
      continue;
    raster.triangle(...ends, () => {
      if (mesh.prelit) return pixelOf(vectorAt(mesh.prelit.radiance, 3 * mesh.indices[corner]));
      const normal = normalize(cross(subtract(b, a), subtract(c, a)));
      return shade(cornerColor(mesh, corner), scale(normal, -Math.sign(dot(normal, forward))));
    });
  }
}

function* drawOverlay(raster: Raster, camera: Camera, overlay: Overlay): Sliced<void> {
  const project = projectionOf(camera, raster.side);
  const pointsOf = (words: Uint32Array): ((texel: number) => Vector) => {
    const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
    return (texel) => vectorAt(floats, 4 * texel);
  };
  const { sheet, triangles, lines, strokes } = overlay;
  const [low, high] = [0, 1].map(pointsOf(sheet));
  for (let pixel = 0; sheet.length > 0 && pixel < raster.side ** 2; pixel++) {
    const [x, y] = [(pixel % raster.side) + 0.5, Math.floor(pixel / raster.side) + 0.5];
    const { origin, direction } = rayThrough(camera, [raster.side, raster.side], x, y);
    const point = add(origin, scale(direction, (low[1] - origin[1]) / direction[1]));
    const [across, down] = [0, 2].map(
      (axis) => (point[axis] - low[axis]) / (high[axis] - low[axis]),
    );
    const color = sheet[8 + Math.floor(down * sheet[7]) * sheet[3] + Math.floor(across * sheet[3])];
    if (Math.min(across, down) >= 0 && across < 1 && color >>> 24)
      raster.plot(x, y, 1.05 * project(point)[2], color | OPAQUE);
  }
  const corners = pointsOf(triangles);
  for (let texel = 0; 4 * texel < triangles.length; texel += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => project(corners(texel + corner)));
    raster.triangle(a, b, c, () => triangles[4 * texel + 3] | OPAQUE);
    if (texel % BETWEEN_PAUSES === 0) yield;
  }
  // Strokes, such as a route, show on top of everything.
  for (const [words, width, nearer] of [
    [lines, 1, overlay.showThrough === 1 ? 0.1 : 0.99],
    [strokes, 3, 0.1],
  ] as const) {
    const ends = pointsOf(words);
    for (let texel = 0; 4 * texel < words.length; texel += 2) {
      const [from, to] = [0, 1].map((end): Vector => {
        const [x, y, depth] = project(ends(texel + end));
        return [x, y, nearer * depth];
      });
      raster.line(from, to, words[4 * texel + 3] | OPAQUE, width);
      if (texel % BETWEEN_PAUSES === 0) yield;
    }
  }
}

/** RGBA, clear where there is nothing. Models show only by their stand-ins. */
export function* sketch(scene: Scene, side: number): Sliced<Uint8ClampedArray<ArrayBuffer>> {
  const raster = new Raster(side);
  const extent = sceneExtent(scene);
  const camera = frameBox({ ...DEFAULT_CAMERA, target: boxCenter(extent) }, extent, 1);
  if (scene.field) yield* traceField(raster, camera, scene.field, extent);
  for (const mesh of scene.meshes) yield* drawMesh(raster, camera, mesh);
  for (const overlay of scene.overlays) yield* drawOverlay(raster, camera, overlay);
  return new Uint8ClampedArray(raster.pixels.buffer);
}

/** A disc from the middle of a picture. */
export function shrink(picture: Picture, side: number): Uint8ClampedArray<ArrayBuffer> {
  const { width, height } = picture;
  const words = wordsOf(picture);
  const along = (size: number, index: number): number =>
    Math.floor(size / 2 + ((index + 0.5) / side - 0.5) * Math.min(width, height));
  const small = new Uint32Array(side * side).map((_, at) => {
    const [x, y] = [at % side, Math.floor(at / side)];
    const isInside = Math.hypot(x - side / 2, y - side / 2) < 0.42 * side;
    return isInside ? words[along(height, y) * width + along(width, x)] : 0;
  });
  return new Uint8ClampedArray(small.buffer);
}
