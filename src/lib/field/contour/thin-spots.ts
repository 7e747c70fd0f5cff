/**
 * Finds walls and gaps that are too thin for whole cells. One shows where the field dips towards zero between
 * two points of one sign, or where two sheets meet in a cell. It is then measured along its normal.
 */
import { add, dot, length, scale, vectorAt, type Vector } from '$lib/core/geometry';
import type { Chunk } from './chunks';
import { PLAIN, type CrossedEdges } from './crossed-edges';
import type { Crossings } from './crossings';
import { BLOCK_SIDE, type ContourLattice } from './lattice';
import { pointOf, type ChunkSamples } from './samples';

export interface ThinSpot {
  /** In the middle of the wall. All lengths are in cells. */
  readonly point: Vector;
  readonly thickness: number;
  readonly isGap: boolean;
  /** Minus the cosine of the angle between its sides' normals. */
  readonly parallelism: number;
  /** If an octree is too coarse to hold it, which leaves it thinner than it should be: that octree's cell. Else 0. */
  readonly blur: number;
}

/** A wall of this many cells is whole at any slant. */
export const THICK_ENOUGH = 1.5;

/** Anything thinner than the first is taken for two faces that were meant to be flush. */
const DEPTHS = [0.002, 0.02, 0.05, 0.1, 0.18, 0.27, 0.37, 0.5, 0.62, 0.75, 0.95, 1.2, THICK_ENOUGH];
/** Sides that meet at more than 16° make a sharp edge, and no wall. Shapes that touch leave many narrow wedges, so a gap has 6°. */
const PARALLEL = { wall: 0.96, gap: 0.995 };
/** In edges: where the slopes on both sides would reach zero. A wall gives at most 1, and a wire beside the edge a little more. */
const LONGEST_DIP = 1.7;
/** No point of a cell is further than this from its corners. */
const NEAR = 0.87;
/** Fields that are steeper than this are no distances, and their values say little. */
const STEEPEST = 3;
/** Between corners on either side of a wall, interpolation is flatter than a distance. */
const BLURRED_SLOPE = 0.9;
const MOST_STEPS = 5;

const ROW = pointOf(0, 1, 0);
const LAYER = pointOf(0, 0, 1);

/** A quick test without branches, which few points pass: along some axis, both neighbours differ from it the same way. */
const isExtremeOnALine = (values: Float32Array, at: number): boolean =>
  (Number((values[at - 1] - values[at]) * (values[at + 1] - values[at]) >= 0) |
    Number((values[at - ROW] - values[at]) * (values[at + ROW] - values[at]) >= 0) |
    Number((values[at - LAYER] - values[at]) * (values[at + LAYER] - values[at]) >= 0)) !==
  0;

export class ThinSpotFinder {
  readonly #lattice: ContourLattice;
  readonly #samples: ChunkSamples;
  readonly #points = new Float64Array(6 * DEPTHS.length);
  readonly #values = new Float64Array(2 * DEPTHS.length);
  readonly #gradient = new Float64Array(3);

  constructor(lattice: ContourLattice, samples: ChunkSamples) {
    [this.#lattice, this.#samples] = [lattice, samples];
  }

  find(chunk: Chunk, found: CrossedEdges, crossings: Crossings): ThinSpot[] {
    const starts: Vector[] = [];
    const { sampled } = this.#samples;
    for (let at = 0; at < sampled.length; at += 3)
      this.#findDips(chunk, sampled[at], sampled[at + 1], sampled[at + 2], starts);
    for (let patch = 0; patch < found.patchCount; patch++)
      if (found.sorts[patch] !== PLAIN)
        starts.push(vectorAt(crossings.points, 3 * found.members[found.starts[patch]]));
    return starts.flatMap((start) => this.#measureNear(start));
  }

  #findDips({ start, size }: Chunk, left: number, low: number, near: number, dips: Vector[]): void {
    const { values } = this.#samples;
    const limit = NEAR * Math.min(this.#lattice.steepest, STEEPEST);
    const endX = Math.min(left + BLOCK_SIDE, size[0] + 1);
    const endY = Math.min(low + BLOCK_SIDE, size[1] + 1);
    const endZ = Math.min(near + BLOCK_SIDE, size[2] + 1);
    for (let z = near || 1; z < endZ; z++) {
      for (let y = low || 1; y < endY; y++) {
        for (let x = left || 1, at = pointOf(x, y, z); x < endX; x++, at++) {
          const value = values[at];
          if (!(Math.abs(value) < limit) || !isExtremeOnALine(values, at)) continue;
          if (this.#dips(at, 1, x) || this.#dips(at, ROW, y) || this.#dips(at, LAYER, z))
            dips.push([start[0] + x, start[1] + y, start[2] + z]);
        }
      }
    }
  }

  /** Whether the field comes nearest to zero at this point of a line, and steeply enough to have passed it. */
  #dips(at: number, stride: number, coordinate: number): boolean {
    const { values } = this.#samples;
    const sign = values[at] < 0 ? -1 : 1;
    const here = sign * values[at];
    const before = sign * values[at - stride];
    const after = sign * values[at + stride];
    if (!(here <= before && here <= after)) return false;
    // The dip is on the side of the lower neighbour. A skipped block hides its values, and may be the side.
    if (before === Infinity || after === Infinity) return here < Math.min(before, after) - here;
    const beside = Math.min(before, after);
    const slope = Math.max(before, after) - here;
    const beyond =
      after <= before
        ? sign * values[at + 2 * stride]
        : coordinate > 1
          ? sign * values[at - 2 * stride]
          : Infinity;
    const farSlope = beyond > beside && beyond < Infinity ? beyond - beside : slope;
    return here / slope + beside / farSlope < LONGEST_DIP;
  }

  /** The distance to the surface by the tangent plane, and the normal. */
  #planeAt(point: Vector): [distance: number, normal: Vector, slope: number] {
    this.#points.set(point);
    this.#lattice.samplePoints(this.#points, 1, this.#values, this.#gradient);
    const gradient = vectorAt(this.#gradient, 0);
    const slope = length(gradient);
    return [this.#values[0] / slope, scale(gradient, 1 / slope), slope];
  }

  #measureNear(start: Vector): ThinSpot[] {
    let point = start;
    for (let step = 0; step < MOST_STEPS; step++) {
      const [distance, normal, slope] = this.#planeAt(point);
      if (!(Math.abs(distance) < THICK_ENOUGH)) break;
      point = add(point, scale(normal, -distance));
      if (Math.abs(distance) < DEPTHS[0]) return this.#measureFrom(point, normal, slope);
    }
    return [];
  }

  /** Inward for a wall, and outward for a gap. */
  #measureFrom(point: Vector, normal: Vector, slope: number): ThinSpot[] {
    const points = this.#points;
    const count = DEPTHS.length;
    for (let at = 0; at < points.length; at++) {
      const index = (at / 3) | 0;
      points[at] =
        point[at % 3] + (index < count ? -DEPTHS[index] : DEPTHS[index - count]) * normal[at % 3];
    }
    this.#lattice.samplePoints(points, 2 * count, this.#values);
    const values = this.#values.slice();
    const detail = this.#lattice.detailAt?.(point) ?? 0;
    const spots: ThinSpot[] = [];
    for (const way of [-1, 1]) {
      const first = way < 0 ? 0 : count;
      let exit = 1;
      while (exit < count && way * values[first + exit] > 0) exit++;
      if (exit === count || !(way * values[first] > (slope * DEPTHS[0]) / 4)) continue;
      const [distance, farNormal] = this.#planeAt(add(point, scale(normal, way * DEPTHS[exit])));
      const [parallelism, isGap] = [-dot(normal, farNormal), way > 0];
      if (!(parallelism > (isGap ? PARALLEL.gap : PARALLEL.wall))) continue;
      const thickness = Math.max(DEPTHS[exit] - Math.abs(distance), DEPTHS[exit - 1]);
      spots.push({
        point: add(point, scale(normal, (way * thickness) / 2)),
        thickness,
        isGap,
        parallelism,
        blur: slope < BLURRED_SLOPE && thickness < 2 * detail ? detail : 0,
      });
    }
    return spots;
  }
}
