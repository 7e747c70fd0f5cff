/** Answers path queries between nodes. It owns all its working memory, so a query allocates nothing. */
import { distanceBetween } from '../graph';
import type { Landmarks } from '../landmarks/landmarks';
import { UNREACHED } from '../landmarks/ticks';
import { LandmarkBounds } from './bounds';
import { Corridors } from './corridor';
import { Descent } from './descent';
import { walkDirectly } from './direct';
import type { QueryOptions } from './options';
import { rankedGraphOf } from './ranked';
import { Search } from './search';
import { Tightener } from './tighten';
import { Trail } from './trail';

/** Where a descent stops short, a search may expand this many nodes to close the gap. */
const GAP_BUDGET = 400;
/** A descent's last steps cause most of its detours, so that search starts this many steps back. */
const DOUBTFUL_STEPS = 8;
/** Within these factors of the lower bound, a direct path needs no descent and a path no splitting. */
const DIRECT_ENOUGH = 1.0005;
const UNSPLIT_ENOUGH = 1.03;

/** Puts a descent that was made elsewhere into the two trails, or returns false. */
export type DescentSource = (trails: readonly [Trail, Trail]) => boolean;

export class Router {
  /** The last path found. */
  readonly path = new Trail();
  /** Bounds on the cost of the last query's shortest path, from the fields alone. */
  lowerBound = 0;
  upperBound = 0;
  /** The last query's own method gave no path within the largest detour, so the exact search did. */
  fellBack = false;
  readonly landmarks: Landmarks;
  readonly #bounds: LandmarkBounds;
  readonly #descent: Descent;
  readonly #search: Search;
  readonly #tightener: Tightener;
  readonly #gap = new Trail();
  /** Two for each level of splitting. */
  readonly #spare: Trail[] = [];
  #corridors: Corridors | undefined;

  constructor(landmarks: Landmarks) {
    this.landmarks = landmarks;
    this.#bounds = new LandmarkBounds(landmarks);
    const ranked = rankedGraphOf(landmarks);
    this.#descent = new Descent(landmarks, this.#bounds, ranked);
    this.#search = new Search(landmarks, this.#bounds);
    this.#tightener = new Tightener(ranked);
  }

  /** From now on, every node that a query steps on or expands goes into this trail. */
  watch(visited: Trail | undefined): void {
    this.#descent.visited = this.#search.visited = visited;
  }

  /** Sets only the bounds. The lower is Infinity if they show that there is no way. */
  measure(start: number, goal: number): void {
    const { components, scale } = this.landmarks;
    this.lowerBound = this.upperBound = Infinity;
    if (components.byNode[start] !== components.byNode[goal]) return;
    this.lowerBound = this.#lowerBound(start, goal);
    if (this.lowerBound < Infinity) this.upperBound = this.#bounds.upper / scale;
  }

  /** Returns the cost of `path`, or Infinity if there is no way. */
  find(start: number, goal: number, options: QueryOptions, source?: DescentSource): number {
    this.path.size = 0;
    this.fellBack = false;
    this.measure(start, goal);
    if (this.lowerBound === Infinity) return Infinity;

    const cost = this.#findWithin(start, goal, options, source);
    // Ticks are rounded down, so the fields' upper bound can fall just short of a true cost.
    if (cost < Infinity) this.upperBound = Math.max(this.upperBound, cost);
    return cost;
  }

  #findWithin(start: number, goal: number, options: QueryOptions, source?: DescentSource): number {
    const { method, largestDetour, splits } = options;
    if (method === 'landmark' || method === 'low-memory') {
      const cost =
        method === 'landmark'
          ? this.#descendAndSplit(start, goal, this.path, splits, source)
          : this.#searchCorridor(start, goal);
      if (cost < Infinity && (largestDetour === 0 || cost <= largestDetour * this.lowerBound)) {
        return cost;
      }
      this.fellBack = true;
    }
    this.path.size = 0;
    return this.#search.run(start, goal, this.path, method !== 'plain');
  }

  #lowerBound(start: number, goal: number): number {
    const { graph, scale } = this.landmarks;
    this.#bounds.measure(start, goal);
    if (this.#bounds.lower === UNREACHED) return Infinity;
    const straight = this.#search.rate * distanceBetween(graph.positions, start, goal);
    return Math.max(this.#bounds.lower / scale, straight);
  }

  #searchCorridor(start: number, goal: number): number {
    this.#corridors ??= new Corridors(this.landmarks);
    this.#search.corridor = this.#corridors.between(start, goal);
    const cost = this.#search.run(start, goal, this.path);
    this.#search.corridor = undefined;
    return cost;
  }

  /** Finds the path again to and from its middle node, and keeps the shorter. */
  #descendAndSplit(
    start: number,
    goal: number,
    path: Trail,
    splits: number,
    source?: DescentSource,
  ): number {
    const lower = this.#lowerBound(start, goal);
    const cost = this.#findOnce(start, goal, path, lower, source);
    const isSettled = cost <= UNSPLIT_ENOUGH * lower || cost === Infinity || path.size < 3;
    if (splits === 0 || isSettled) return cost;
    const middle = path.nodes[path.size >> 1];
    const first = (this.#spare[2 * splits] ??= new Trail());
    const second = (this.#spare[2 * splits + 1] ??= new Trail());
    const halves =
      this.#descendAndSplit(start, middle, first, splits - 1) +
      this.#descendAndSplit(middle, goal, second, splits - 1);
    if (halves >= cost) return cost;
    path.copy(first);
    path.append(second);
    return this.#tightener.tighten(path);
  }

  /** The shortest of the direct path, the descent, and the route through a landmark. */
  #findOnce(
    start: number,
    goal: number,
    path: Trail,
    lower: number,
    source?: DescentSource,
  ): number {
    const { places, visited, trails } = this.#descent;
    const { upper, upperField } = this.#bounds;
    path.startAt(start);
    let cost = walkDirectly(this.landmarks.graph, places, path, goal, visited)
      ? this.#tightener.tighten(path)
      : Infinity;
    if (cost <= DIRECT_ENOUGH * lower) return cost;

    if (!source?.(trails)) this.#descent.run(start, goal);
    this.#closeGap();
    cost = this.#joinIfShorter(path, cost);
    if (cost <= upper / this.landmarks.scale) return cost;

    trails[0].startAt(start);
    trails[1].startAt(goal);
    this.#descent.meetAtLandmark(upperField);
    return this.#joinIfShorter(path, cost);
  }

  #joinIfShorter(path: Trail, best: number): number {
    const [ahead, behind] = this.#descent.trails;
    if (ahead.last !== behind.last) return best;
    ahead.appendReversed(behind);
    const cost = this.#tightener.tighten(ahead);
    if (cost < best) path.copy(ahead);
    return Math.min(cost, best);
  }

  /** Makes the descent's two trails end at one node, if it can. */
  #closeGap(): void {
    const { places, visited, trails } = this.#descent;
    const [ahead, behind] = trails;
    if (ahead.last === behind.last) return;
    ahead.size = Math.max(ahead.size - DOUBTFUL_STEPS, 1);
    behind.size = Math.max(behind.size - DOUBTFUL_STEPS, 1);
    if (this.#search.run(ahead.last, behind.last, this.#gap, true, GAP_BUDGET) < Infinity) {
      ahead.append(this.#gap);
    } else if (!walkDirectly(this.landmarks.graph, places, ahead, behind.last, visited)) {
      this.#bounds.measure(ahead.last, behind.last);
      if (this.#bounds.upper < Infinity) this.#descent.meetAtLandmark(this.#bounds.upperField);
    }
  }
}
