/** Where a foot can go. It follows the geometry itself, so its answers do not depend on the cell. */
import { clamp, mix, norm, radians } from '$lib/core/geometry';
import type { GroundPoint } from '../ground-point';
import type { Solid } from '../solid';

export interface Agent {
  readonly radius: number;
  readonly height: number;
  readonly step: number;
  /** In degrees. */
  readonly slope: number;
}

/** A step, slope or width of exactly the limit is within it. */
export const LENIENCE = 1.001;

/** As shares of the agent's height: 26 cm and 5 cm for a person. */
const FOOT = 0.15;
const SEAM = 0.03;
/** The ground is probed at most this many times a cell, except to find an edge. */
const MOST_STRIDES = 8;
const MOST_PROBES_OF_A_RISE = 6;

/** One of each opposite pair of neighbours on a lattice. */
export const ONWARD = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
] as const;

/** The height of the spot's tangent plane. */
const heightNear = (spot: GroundPoint, x: number, z: number): number =>
  spot.y + spot.gradeX * (x - spot.x) + spot.gradeZ * (z - spot.z);

/** How far a spot lies above the tangent plane of another: the step between them, apart from any slope. */
const stepUp = (from: GroundPoint, to: GroundPoint): number => to.y - heightNear(from, to.x, to.z);

const leveled = ({ x, y, z }: GroundPoint): GroundPoint => ({ x, y, z, gradeX: 0, gradeZ: 0 });

export class Ground {
  /** The longest way that is taken without probing the ground. No wider gap is crossed. */
  readonly stride: number;
  /** No narrower gap is noticed. */
  readonly seam: number;
  /** Edges are found to within this. */
  readonly precision: number;
  /** The highest step. It is never quite 0, or the foot of a ramp would count as one. */
  readonly climb: number;
  readonly #solid: Solid;
  readonly #steepest: number;

  constructor(solid: Solid, { radius, height, step, slope }: Agent, cell: number) {
    this.#solid = solid;
    this.#steepest = LENIENCE * Math.tan(radians(slope)) + 1e-4;
    this.stride = clamp(FOOT * height, cell / MOST_STRIDES, cell);
    this.seam = SEAM * Math.max(height, 2 * radius);
    this.precision = this.stride / 64;
    this.climb = Math.max(LENIENCE * step, 2 * this.precision * Math.max(this.#steepest, 0.5));
  }

  /** The spot as a foot finds it: a steep one counts as level if it is part of a step, and otherwise not at all. */
  footingOn(spot: GroundPoint | undefined): GroundPoint | undefined {
    if (!spot || this.#isGentle(spot)) return spot;
    return this.#isPartOfStep(spot) ? leveled(spot) : undefined;
  }

  /** The footing over a seam at this point, if there is ground on two opposite sides of it. */
  overSeam(near: GroundPoint, x: number, z: number): GroundPoint | undefined {
    let best: GroundPoint | undefined;
    for (const [across, along] of ONWARD) {
      const [asideX, asideZ] = [across * this.seam, along * this.seam];
      const ahead = this.#surfaceAt(near, x + asideX, z + asideZ);
      const behind = ahead && this.#surfaceAt(near, x - asideX, z - asideZ);
      // Between two steep spots lies a slope, and no seam.
      const hasRim = behind && (this.#isGentle(ahead) || this.#isGentle(behind));
      const one = hasRim ? this.footingOn(ahead) : undefined;
      const other = one && this.footingOn(behind);
      if (!one || !other) continue;
      const heights = [heightNear(one, x, z), heightNear(other, x, z)];
      const y = Math.min(...heights);
      if (Math.max(...heights) - y <= this.climb && !(best && best.y >= y)) {
        const { gradeX, gradeZ } = heights[0] === y ? one : other;
        best = { x, y, z, gradeX, gradeZ };
      }
    }
    return best;
  }

  /** Whether two footings at most a stride apart differ by at most a step, with nothing higher between them. */
  canStride(from: GroundPoint, to: GroundPoint): boolean {
    const [up, down] = [stepUp(from, to), stepUp(to, from)];
    if (Math.max(Math.abs(up), Math.abs(down)) > this.climb) return false;
    // A line one step above the lower side meets any kerb that is too high, however thin it is.
    const lift = this.climb + this.precision;
    return !this.#solid.isBlocked(
      [from.x, from.y + lift + Math.min(up, 0), from.z],
      [to.x, to.y + lift + Math.min(down, 0), to.z],
      this.precision / 2,
    );
  }

  /** Walks straight to a point. Returns the footing there, or the share of the way at which the ground ends. */
  walk(from: GroundPoint, x: number, z: number): GroundPoint | number {
    const way = norm(x - from.x, z - from.z);
    const longest = 1 / Math.ceil(way / this.stride - 1e-6);
    // A refused stride is bisected, until its end is in easy reach or an edge is found.
    let [here, gone, refused] = [from, 0, Infinity];
    const isTiny = (share: number): boolean => (share - gone) * way <= this.precision * LENIENCE;
    for (let share = longest; ;) {
      const [atX, atZ] = [mix(from.x, x, share), mix(from.z, z, share)];
      // A seam takes many probes, so it is looked for only where a whole stride or the walk would end.
      const mayBeSeam = refused === Infinity || isTiny(share);
      const next =
        this.footingOn(this.#surfaceAt(here, atX, atZ)) ??
        (mayBeSeam ? this.overSeam(here, atX, atZ) : undefined);
      if (next && this.canStride(here, next)) {
        if (share > 1 - 1e-9) return next;
        [here, gone] = [next, share];
        if (gone >= refused) refused = Infinity;
      } else if (isTiny(share)) return share;
      else refused = share;
      if (refused === Infinity) share = Math.min(gone + longest, 1);
      else if (isTiny(refused)) share = refused;
      else share = (gone + refused) / 2;
    }
  }

  #isGentle({ gradeX, gradeZ }: GroundPoint): boolean {
    return norm(gradeX, gradeZ) <= this.#steepest;
  }

  /** The highest surface within a step of where the ground at `near` would lead. */
  #surfaceAt(near: GroundPoint, x: number, z: number): GroundPoint | undefined {
    const y = heightNear(near, x, z);
    return this.#solid.floorBelow([x, y + this.climb, z], 2 * this.climb, this.stride);
  }

  /** Whether gentle ground lies close by on both sides of a steep spot, all within one step, as at a rounded kerb. */
  #isPartOfStep(spot: GroundPoint): boolean {
    const grade = norm(spot.gradeX, spot.gradeZ);
    let [low, high] = [spot.y, spot.y];
    return [1, -1].every((sign) => {
      let here: GroundPoint | undefined = spot;
      for (let probe = 0; probe < MOST_PROBES_OF_A_RISE; probe++) {
        const forHalfStep = (0.51 * this.climb) / norm(here.gradeX, here.gradeZ);
        const run: number = (sign * clamp(forHalfStep, this.precision, 1.5 * this.seam)) / grade;
        here = this.#surfaceAt(
          leveled(here),
          here.x + run * spot.gradeX,
          here.z + run * spot.gradeZ,
        );
        if (!here) return false;
        [low, high] = [Math.min(low, here.y), Math.max(high, here.y)];
        if (high - low > this.climb) return false;
        if (this.#isGentle(here)) return true;
      }
      return false;
    });
  }
}
