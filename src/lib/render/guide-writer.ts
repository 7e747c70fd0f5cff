import { withCapacity } from '$lib/core/arrays';
import type { Vector } from '$lib/core/geometry';
import type { Guides } from './view';

/** From `#rrggbb` and an opacity from 0 to 1. */
export function guideColor(hex: string, opacity = 1): number {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return (red | (green << 8) | (blue << 16) | (Math.round(255 * opacity) << 24)) >>> 0;
}

class Vertices {
  #words = new Uint32Array(256);
  #floats = new Float32Array(this.#words.buffer);
  #used = 0;

  get words(): Uint32Array {
    return this.#words.subarray(0, this.#used);
  }

  add(point: Vector, color: number): void {
    if (this.#used === this.#words.length) {
      this.#words = withCapacity(this.#words, 2 * this.#used);
      this.#floats = new Float32Array(this.#words.buffer);
    }
    for (const value of point) this.#floats[this.#used++] = value;
    this.#words[this.#used++] = color;
  }
}

export class GuideWriter {
  readonly #lines = new Vertices();
  readonly #triangles = new Vertices();

  get guides(): Guides {
    return { lines: this.#lines.words, triangles: this.#triangles.words };
  }

  line(from: Vector, to: Vector, color: number, endColor = color): void {
    this.#lines.add(from, color);
    this.#lines.add(to, endColor);
  }

  loop(points: readonly Vector[], color: number): void {
    points.forEach((point, index) => this.line(point, points[(index + 1) % points.length], color));
  }

  /** A convex polygon. */
  face(points: readonly Vector[], color: number): void {
    for (let index = 2; index < points.length; index++) {
      for (const corner of [0, index - 1, index]) this.#triangles.add(points[corner], color);
    }
  }
}
