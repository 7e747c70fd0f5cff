/**
 * Reischl's descent: both ends of a path walk down whichever field separates them most, until they
 * meet. It uses only integers, and shaders/nav/descent.wgsl takes exactly the same steps.
 */
import { longestSide } from '$lib/core/geometry';
import type { Landmarks } from '../landmarks/landmarks';
import { UNREACHED } from '../landmarks/ticks';
import { LandmarkBounds, GOAL, START } from './bounds';
import { CROSSES, priceOf, rankedGraphOf, type RankedGraph, type RankedLinks } from './ranked';
import { Trail } from './trail';

/** Squares of coordinates this size add up within 31 bits. */
const PLACE_RANGE = 2 ** 14;

/**
 * For each node, its quantised X, Y and Z and its region, packed together because each step reads
 * them all.
 */
export function packPlaces({ graph: { positions, box }, regions }: Landmarks): Uint16Array {
  const scale = 2 ** Math.floor(Math.log2(PLACE_RANGE / (longestSide(box) || 1)));
  const places = new Uint16Array(4 * regions.length);
  regions.forEach((region, node) => {
    for (let axis = 0; axis < 3; axis++) {
      places[4 * node + axis] = (positions[3 * node + axis] - box.min[axis]) * scale;
    }
    places[4 * node + 3] = region;
  });
  return places;
}

export function squaredGap(places: Uint16Array, a: number, b: number): number {
  const x = places[4 * a] - places[4 * b];
  const y = places[4 * a + 1] - places[4 * b + 1];
  const z = places[4 * a + 2] - places[4 * b + 2];
  return x * x + y * y + z * z;
}

export class Descent {
  /** The nodes walked so far from the start and from the goal. */
  readonly trails = [new Trail(), new Trail()] as const;
  readonly places: Uint16Array;
  /** If set, it gets every node that is stepped on. */
  visited: Trail | undefined;
  readonly #landmarks: Landmarks;
  readonly #bounds: LandmarkBounds;
  readonly #graph: RankedGraph;
  readonly #rankedPlaces: Uint16Array;

  constructor(landmarks: Landmarks, bounds: LandmarkBounds, graph = rankedGraphOf(landmarks)) {
    this.#landmarks = landmarks;
    this.#bounds = bounds;
    this.#graph = graph;
    this.places = packPlaces(landmarks);
    this.#rankedPlaces = new Uint16Array(this.places.length);
    for (let at = 0; at < this.places.length; at++)
      this.#rankedPlaces[4 * graph.ranks[at >> 2] + (at & 3)] = this.places[at];
  }

  /**
   * Continues while each change of field lowers the lower bound. The two ends may not have met when
   * it returns.
   */
  run(start: number, goal: number): void {
    const [ahead, behind] = this.trails;
    const bounds = this.#bounds;
    ahead.startAt(start);
    behind.startAt(goal);
    for (let before = UNREACHED; ahead.last !== behind.last; before = bounds.lower) {
      bounds.measure(ahead.last, behind.last);
      if (bounds.field < 0 || bounds.lower >= before) return;
      this.#walk(bounds.end, bounds.field, false);
    }
  }

  /** The paper's fallback: both ends go all the way down the field of their upper bound. */
  meetAtLandmark(field: number): void {
    this.#walk(START, field, true);
    this.#walk(GOAL, field, true);
  }

  /** Where a node has no signs: of its links that lead down the field, the one that ends nearest to `other`, or −1. Both are ranks. */
  #wayDown(
    { starts, links, shift, ticks }: RankedLinks,
    field: Int32Array,
    rank: number,
    other: number,
  ): number {
    const { nodes } = this.#graph;
    let best = -1;
    let least = UNREACHED;
    for (let link = starts[rank]; link < starts[rank + 1]; link++) {
      // A zero-cost link leads no lower, and following such links could loop for ever.
      if (
        field[nodes[links[link] >> shift]] !==
          field[nodes[rank]] - ticks[priceOf(links, shift, link)] ||
        ticks[priceOf(links, shift, link)] === 0
      )
        continue;
      const gap = squaredGap(this.#rankedPlaces, links[link] >> shift, other);
      if (gap >= least) continue;
      least = gap;
      best = link;
    }
    return best;
  }

  /** The same, of the links that a signpost names. */
  #nearestSigned(
    { links, shift }: RankedLinks,
    first: number,
    signs: number,
    other: number,
  ): number {
    let best = -1;
    let least = UNREACHED;
    // Without a branch, which would be mispredicted half the time.
    for (let left = signs; left !== 0; left &= left - 1) {
      const link = first + 31 - Math.clz32(left & -left);
      const gap = squaredGap(this.#rankedPlaces, links[link] >> shift, other);
      const isNearer = (gap - least) >> 31;
      least ^= (least ^ gap) & isNearer;
      best ^= (best ^ link) & isNearer;
    }
    return best;
  }

  /**
   * Descends until this end is level with the other or enters another region, or with `toBottom`,
   * to the landmark.
   */
  #walk(end: number, fieldIndex: number, toBottom: boolean): void {
    const landmarks = this.#landmarks;
    const { ranks, nodes } = this.#graph;
    const ranked = end === START ? this.#graph.forward : this.#graph.backward;
    const { starts, links, shift, ticks } = ranked;
    const field = (end === START ? landmarks.toLandmark : landmarks.fromLandmark)[fieldIndex];
    const signposts = (end === START ? landmarks.forwardSigns : landmarks.backwardSigns)[
      fieldIndex
    ];
    const { visited } = this;
    const trail = this.trails[end];
    const other = ranks[this.trails[1 - end].last];
    let height = field[trail.last] - (toBottom ? 0 : field[nodes[other]]);
    let rank = ranks[trail.last];
    while (rank !== other) {
      const signs = signposts[rank];
      let link = starts[rank] + 31 - Math.clz32(signs);
      if (signs === 0) link = this.#wayDown(ranked, field, rank, other);
      else if (signs & (signs - 1)) link = this.#nearestSigned(ranked, starts[rank], signs, other);
      if (link < 0) return;
      rank = links[link] >> shift;
      height -= ticks[priceOf(links, shift, link)];
      const node = nodes[rank];
      visited?.push(node);
      if (trail.size > 1 && trail.nodes[trail.size - 2] === node) trail.size--;
      else if (trail.size > 2 && trail.nodes[trail.size - 3] === node) trail.size -= 2;
      else trail.push(node);
      if (height <= 0 || (!toBottom && links[link] & CROSSES)) return;
    }
  }
}
