import { linearToSrgb } from '$lib/core/color';
import { clamp, dot, normalize, scale, type Vector } from '$lib/core/geometry';

const TO_LIGHT = normalize([-0.25, 0.8, 0.55]);

/** A small square picture with a depth for each pixel. Points are in pixels, with their depth third. */
export class Raster {
  readonly side: number;
  readonly pixels: Uint32Array<ArrayBuffer>;
  readonly #depths: Float32Array;

  constructor(side: number) {
    this.side = side;
    this.pixels = new Uint32Array(side * side);
    this.#depths = new Float32Array(side * side).fill(Infinity);
  }

  plot(x: number, y: number, depth: number, color: number): void {
    const at = Math.floor(y) * this.side + Math.floor(x);
    if (x < 0 || x >= this.side || !(depth > 0 && depth < this.#depths[at])) return;
    this.#depths[at] = depth;
    this.pixels[at] = color;
  }

  line(from: Vector, to: Vector, color: number, width: number): void {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const steps = clamp(Math.ceil(length), 1, 2 * this.side);
    for (let step = 0; step <= steps; step++) {
      const [x, y, depth] = from.map((start, axis) => start + ((to[axis] - start) * step) / steps);
      for (let pixel = 0; pixel < width * width; pixel++)
        this.plot(x + (pixel % width), y + Math.floor(pixel / width), depth, color);
    }
  }

  /** The colour is asked for only if the triangle covers a pixel, which few of a large mesh's do. */
  triangle(a: Vector, b: Vector, c: Vector, colorOf: () => number): void {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const first = (axis: number): number =>
      Math.max(Math.ceil(Math.min(a[axis], b[axis], c[axis]) - 0.5), 0) + 0.5;
    const last = (axis: number): number => Math.min(Math.max(a[axis], b[axis], c[axis]), this.side);
    let color: number | undefined;
    for (let y = first(1); y <= last(1); y++) {
      for (let x = first(0); x <= last(0); x++) {
        const ofB = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / area;
        const ofC = ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / area;
        if (ofB >= 0 && ofC >= 0 && ofB + ofC <= 1)
          this.plot(x, y, a[2] + ofB * (b[2] - a[2]) + ofC * (c[2] - a[2]), (color ??= colorOf()));
      }
    }
  }
}

/** An opaque pixel of a linear colour. */
export function pixelOf(color: Vector): number {
  const [red, green, blue] = color.map((part) => 255 * linearToSrgb(clamp(part, 0, 1)));
  return red | (green << 8) | (blue << 16) | (255 << 24);
}

/** The same under a soft light from above. */
export const shade = (color: Vector, normal: Vector): number =>
  pixelOf(scale(color, 0.14 + 0.95 * (0.5 + 0.5 * dot(normal, TO_LIGHT)) ** 3));
