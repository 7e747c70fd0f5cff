/** Where each texel of a square map lies on an unwrapped mesh, for whatever bakes one. */
import { joinArrays } from '$lib/core/arrays';
import { linearToSrgb } from '$lib/core/color';
import { clamp, mix, norm, vectorOf, type Vector } from '$lib/core/geometry';
import type { Picture } from '$lib/core/picture';
import { meshStats, type Mesh } from './mesh';

type MeshWithUvs = Mesh & { readonly uvs: Float32Array };

/** In texels. Bilinear filtering reads no further from a triangle. */
const FILTER_REACH = 1.42;
const TEXELS_A_BAND = 2048;

/** A triangle as it lies in the map, in texels. */
class FlatTriangle {
  readonly xs = new Float64Array(3);
  readonly ys = new Float64Array(3);
  /** Of its corners, at the last point that `distanceTo` found. */
  readonly weights = new Float64Array(3);
  /** Twice its area, with a sign. */
  span = 0;

  moveTo(uvs: Float32Array, triangle: number, size: number): void {
    const { xs, ys } = this;
    for (let corner = 0; corner < 3; corner++) {
      xs[corner] = size * uvs[6 * triangle + 2 * corner];
      ys[corner] = size * uvs[6 * triangle + 2 * corner + 1];
    }
    this.span = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
  }

  distanceTo(x: number, y: number): number {
    const { xs, ys, weights, span } = this;
    weights[1] = ((x - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (y - ys[0])) / span;
    weights[2] = ((xs[1] - xs[0]) * (y - ys[0]) - (x - xs[0]) * (ys[1] - ys[0])) / span;
    weights[0] = 1 - weights[1] - weights[2];
    if (weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0) return 0;
    let least = Infinity;
    for (let from = 0; from < 3; from++) {
      const to = (from + 1) % 3;
      const alongX = xs[to] - xs[from];
      const alongY = ys[to] - ys[from];
      const reached = (x - xs[from]) * alongX + (y - ys[from]) * alongY;
      const share = clamp(reached / (alongX * alongX + alongY * alongY), 0, 1);
      const distance = norm(xs[from] + share * alongX - x, ys[from] + share * alongY - y);
      if (distance >= least) continue;
      least = distance;
      weights[from] = 1 - share;
      weights[to] = share;
      weights[3 - from - to] = 0;
    }
    return least;
  }
}

/** For each texel, the nearest triangle if filtering could read it from there, and else −1. */
export function ownersOfTexels(uvs: Float32Array, size: number): Int32Array {
  const owners = new Int32Array(size * size).fill(-1);
  const distances = new Float32Array(size * size).fill(FILTER_REACH);
  const flat = new FlatTriangle();
  const rangeOf = (places: Float64Array): number[] => [
    Math.max(Math.floor(Math.min(...places) - 1), 0),
    Math.min(Math.ceil(Math.max(...places) + 1), size),
  ];
  for (let triangle = 0; triangle < uvs.length / 6; triangle++) {
    flat.moveTo(uvs, triangle, size);
    if (flat.span === 0) continue;
    const [[left, right], [top, bottom]] = [rangeOf(flat.xs), rangeOf(flat.ys)];
    for (let row = top; row < bottom; row++) {
      for (let column = left, texel = row * size + left; column < right; column++, texel++) {
        if (distances[texel] === 0) continue;
        const distance = flat.distanceTo(column + 0.5, row + 0.5);
        if (distance >= distances[texel]) continue;
        distances[texel] = distance;
        owners[texel] = triangle;
      }
    }
  }
  return owners;
}

/** The share of the maps that triangles cover. */
export function coverageOf(uvs: Float32Array): number {
  const flat = new FlatTriangle();
  let covered = 0;
  for (let triangle = 0; triangle < uvs.length / 6; triangle++) {
    flat.moveTo(uvs, triangle, 1);
    covered += Math.abs(flat.span) / 2;
  }
  return covered;
}

/** The side of a texel on the mesh. */
export const texelSizeOf = (mesh: MeshWithUvs, size: number): number =>
  Math.sqrt(meshStats(mesh).area / coverageOf(mesh.uvs)) / size;

/** Some rows of a map, as a share of a task. */
export interface TexelBand {
  readonly top: number;
  readonly owners: Int32Array;
}

/** Each is a whole number of `multiple` rows high. */
export function bandsOf(owners: Int32Array, size: number, multiple = 1): TexelBand[] {
  const rows = multiple * Math.ceil(TEXELS_A_BAND / size / multiple);
  return Array.from({ length: Math.ceil(size / rows) }, (_, band) => ({
    top: band * rows,
    owners: owners.slice(band * rows * size, (band + 1) * rows * size),
  }));
}

/** The place on the mesh that a texel shows. */
export interface TexelPlace {
  readonly position: Vector;
  /** Interpolates the first three of the `width` numbers that each corner has. */
  blend(values: Float32Array, width: number): Vector;
}

/** Visits the band's texels that have a triangle, numbered from the band's first. */
export function forEachTexel(
  { positions, indices, uvs }: MeshWithUvs,
  size: number,
  { top, owners }: TexelBand,
  visit: (texel: number, place: TexelPlace) => void,
): void {
  const flat = new FlatTriangle();
  const { xs, ys, weights } = flat;
  const weigh = (values: ArrayLike<number>, a: number, b: number, c: number): Vector =>
    vectorOf(
      (axis) =>
        weights[0] * values[a + axis] +
        weights[1] * values[b + axis] +
        weights[2] * values[c + axis],
    );
  owners.forEach((triangle, texel) => {
    if (triangle < 0) return;
    flat.moveTo(uvs, triangle, size);
    const [x, y] = [(texel % size) + 0.5, top + Math.floor(texel / size) + 0.5];
    if (flat.distanceTo(x, y) > 0) {
      // The very edge may be a crease, which belongs to neither face, so it steps a little way in.
      const toMiddle = norm((xs[0] + xs[1] + xs[2]) / 3 - x, (ys[0] + ys[1] + ys[2]) / 3 - y);
      for (let corner = 0; corner < 3; corner++)
        weights[corner] = mix(weights[corner], 1 / 3, Math.min(0.7 / toMiddle, 1));
    }
    const at = 3 * triangle;
    visit(texel, {
      position: weigh(positions, 3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]),
      blend: (values, width) => weigh(values, width * at, width * (at + 1), width * (at + 2)),
    });
  });
}

const byteOf = (value: number): number => Math.round(255 * clamp(value, 0, 1));

/** An opaque texel. One that is zero has not been baked. */
export const linearTexel = (red: number, green: number, blue: number): number =>
  byteOf(red) | (byteOf(green) << 8) | (byteOf(blue) << 16) | (255 << 24);

export const srgbTexel = ([red, green, blue]: Vector): number =>
  linearTexel(linearToSrgb(red), linearToSrgb(green), linearToSrgb(blue));

/** Joins the bands, and gives every other texel the nearest baked one, so that no mipmap shows a seam. */
export function paddedMap(name: string, size: number, bands: readonly Uint32Array[]): Picture {
  const words = joinArrays(bands);
  const queue = new Uint32Array(words.length);
  let end = 0;
  for (let texel = 0; texel < words.length; texel++) if (words[texel] !== 0) queue[end++] = texel;
  function spread(from: number, to: number): void {
    if (words[to] !== 0) return;
    words[to] = words[from];
    queue[end++] = to;
  }
  for (let at = 0; at < end; at++) {
    const texel = queue[at];
    if (texel % size > 0) spread(texel, texel - 1);
    if (texel % size < size - 1) spread(texel, texel + 1);
    if (texel >= size) spread(texel, texel - size);
    if (texel + size < words.length) spread(texel, texel + size);
  }
  return { name, width: size, height: size, pixels: new Uint8Array(words.buffer) };
}
