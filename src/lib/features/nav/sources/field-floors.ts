/** Finds a field's surfaces that face up, by marching down upright lines. */
import { clamp, mix, type Vector } from '$lib/core/geometry';
import type { PrunedField } from '$lib/field/prune/sampling';
import { gradientAt } from '$lib/field/sampler';
import { spotOf, type GroundPoint } from './ground-point';

/**
 * In grains, along X and Z. Modelled faces often lie at round numbers, and a line exactly in one would be
 * neither inside nor outside.
 */
const [ASIDE_X, ASIDE_Z] = [1e-3, 1.3e-3];

/** A height just inside the surface, by false position, with a bisection now and then so that it cannot stall. */
function surfaceBetween(
  valueAt: (y: number) => number,
  top: number,
  topValue: number,
  bottom: number,
  bottomValue: number,
  tolerance: number,
): number {
  let [above, inAir, below, inside] = [top, topValue, bottom, bottomValue];
  for (let round = 1; round < 64 && above - below > tolerance; round++) {
    const guess = mix(below, above, round % 3 === 0 ? 0.5 : inside / (inside - inAir));
    const y = clamp(guess, below + tolerance / 2, above - tolerance / 2);
    const value = valueAt(y);
    if (value > 0) [above, inAir] = [y, value];
    else [below, inside] = [y, value];
  }
  return below;
}

/** It steps by at least a share of `grain`, so a far thinner floor may be missed. */
export class FloorFinder {
  readonly #pruned: PrunedField;
  readonly #lipschitzBound: number;
  readonly #grain: number;

  constructor(pruned: PrunedField, lipschitzBound: number, grain: number) {
    this.#pruned = pruned;
    this.#lipschitzBound = lipschitzBound;
    this.#grain = grain;
  }

  /** The first floor at most `depth` under the point. */
  below(point: Vector, depth: number): GroundPoint | undefined {
    const { sample } = this.#pruned;
    const x = point[0] + ASIDE_X * this.#grain;
    const z = point[2] + ASIDE_Z * this.#grain;
    const bottom = point[1] - depth;
    for (let y = point[1], value = sample(x, y, z); y > bottom;) {
      const next = Math.max(y - this.#stepFor(value), bottom);
      const nextValue = sample(x, next, z);
      const spot = this.#between(point[0], point[2], y, value, next, nextValue);
      if (spot) return spot;
      y = next;
      value = nextValue;
    }
    return undefined;
  }

  /** Every floor on many lines, which go down side by side so that they are sampled in batches. */
  onLines(
    lines: readonly (readonly [x: number, z: number])[],
    top: number,
    bottom: number,
    visit: (line: number, spot: GroundPoint) => void,
  ): void {
    const open = Int32Array.from(lines.keys());
    const points = Float64Array.from(
      lines.flatMap(([x, z]) => [x + ASIDE_X * this.#grain, top, z + ASIDE_Z * this.#grain]),
    );
    // For each line: the height before the present one, and the value there.
    const [heights, valuesAbove, values] = [0, 0, 0].map(() => new Float64Array(lines.length));
    for (let count = lines.length; count > 0;) {
      this.#pruned.samplePoints(points, count, values);
      let left = 0;
      for (let at = 0; at < count; at++) {
        const line = open[at];
        const y = points[3 * at + 1];
        const spot = this.#between(
          lines[line][0],
          lines[line][1],
          heights[line],
          valuesAbove[line],
          y,
          values[at],
        );
        if (spot) visit(line, spot);
        if (y <= bottom) continue;
        heights[line] = y;
        valuesAbove[line] = values[at];
        points[3 * left] = points[3 * at];
        points[3 * left + 1] = Math.max(y - this.#stepFor(values[at]), bottom);
        points[3 * left + 2] = points[3 * at + 2];
        open[left++] = line;
      }
      count = left;
    }
  }

  #stepFor(value: number): number {
    return Math.max(Math.abs(value) / this.#lipschitzBound + 1e-3 * this.#grain, this.#grain / 6);
  }

  /** The floor within one step, if that went from the air into the field. */
  #between(
    lineX: number,
    lineZ: number,
    top: number,
    topValue: number,
    bottom: number,
    bottomValue: number,
  ): GroundPoint | undefined {
    if (topValue <= 0 || bottomValue > 0) return undefined;
    const { sample } = this.#pruned;
    const grain = this.#grain;
    const x = lineX + ASIDE_X * grain;
    const z = lineZ + ASIDE_Z * grain;
    const valueAt = (height: number): number => sample(x, height, z);
    const y = surfaceBetween(valueAt, top, topValue, bottom, bottomValue, 2e-5 * grain);
    // A cut flush with a face leaves a sheet of zeros in the air, with nothing under it.
    if (valueAt(y - 1e-3 * grain) >= 1e-5 * grain) return undefined;
    return spotOf(lineX, y, lineZ, gradientAt(sample, [x, y + 1e-4 * grain, z], 1e-4 * grain));
  }
}
