/** Collapses edges in passes, the cheapest first, each only if it passes every check. */
import { nextCorner } from '../topology';
import { Collapse, previousCorner, triangleOf } from './collapse';
import type { Deviation } from './deviation';
import type { CollapseHistory } from './history';
import { CollapseObstacles } from './obstacles';
import { COLOR_BORDER, Quadrics } from './quadrics';
import { ANY_SHAPE, keepsShapes, WELL_SHAPED } from './shapes';
import { colorStep, type CollapsingSurface } from './surface';
import { Tolerance } from './tolerance';

/** How near to the original every collapse must stay. */
export interface Bound {
  readonly limit: number;
  readonly toOriginal: Deviation;
  readonly history: CollapseHistory;
}

/** Costs are squared lengths. Where nothing else tells edges apart the short ones go first, which keeps fans small. */
const LENGTH_COST = 1e-9;
/** Blurring a border between black and white is as bad as an error of this length. */
const COLOR_COST = 0.03;
/** A vertex moves only if that leaves this share of the error, so corners stay exactly where they are. */
const WORTH_MOVING = 0.8;
/** If the best place is refused, another is tried that costs up to this many times as much. */
const FALLBACK = 4;
/** Edges of a collapse with few samples, and a quadric error under this share of the limit, are left to the final measure. */
const SURELY_NEAR = 0.15;
const FEW_SAMPLES = 32;
/** A pass takes this share of the edges, so that the rest wait for cheaper ones that it makes. */
const PASS_SHARE = 0.3;
/** Refused edges are tried again while a round still takes away this share of the triangles. */
const WORTH_A_ROUND = 0.03;
const REPORT_EVERY = 2048;
const UNKNOWN = -1;
const [AT_END, AT_START, BETWEEN] = [0, 1, 2];
/** The bits of a cost that sorting looks at are its exponent and three more. */
const SORT_SHIFT = 20;

export class Decimator {
  readonly #surface: CollapsingSurface;
  readonly #clearance: number;
  readonly #bound?: Bound;
  readonly #collapse: Collapse;
  readonly #quadrics: Quadrics;
  readonly #obstacles: CollapseObstacles;
  readonly #tolerance?: Tolerance;
  /** For each half-edge. It is infinite for one that was refused, until its triangle changes. */
  readonly #costs: Float32Array;
  /** Of the edge that was last priced, for each place that it could end up. */
  readonly #placeCosts = new Float64Array(3);
  #triangles: Uint32Array;
  #isDesperate = false;

  constructor(surface: CollapsingSurface, clearance: number, bound?: Bound) {
    this.#surface = surface;
    this.#clearance = clearance;
    this.#bound = bound;
    this.#collapse = new Collapse(surface);
    this.#quadrics = new Quadrics(surface);
    this.#obstacles = new CollapseObstacles(surface, this.#collapse, clearance);
    this.#tolerance =
      bound && new Tolerance(surface, this.#collapse, bound.toOriginal, bound.limit);
    this.#costs = new Float32Array(surface.indices.length);
    this.#triangles = surface.remainder().triangles;
  }

  /** Until at most `budget` triangles are left, or no edge can go. */
  run(budget: number, report: () => void): void {
    const surface = this.#surface;
    while (surface.count > budget) {
      const before = surface.count;
      this.#costs.fill(UNKNOWN);
      while (surface.count > budget && this.#pass(budget, report));
      if (before - surface.count > (this.#bound ? WORTH_A_ROUND * before : 0)) continue;
      if (this.#bound ?? this.#isDesperate) return;
      this.#isDesperate = true;
    }
  }

  /** Gives whether there was an edge to try. */
  #pass(budget: number, report: () => void): boolean {
    const surface = this.#surface;
    const edges = this.#sortedEdges();
    let left = Math.min(PASS_SHARE * edges.length, (surface.count - budget) / 2);
    for (let at = 0; at < edges.length && left > 0 && surface.count > budget; at++) {
      const corner = edges[at];
      if (at % REPORT_EVERY === 0) report();
      const isStale = surface.isGone[triangleOf(corner)] || this.#costs[corner] === UNKNOWN;
      if (isStale || this.#tryEdge(corner)) left--;
      else this.#costs[corner] = Infinity;
    }
    return edges.length > 0;
  }

  /** By counting, which also keeps edges of like cost in the mesh's order, and so near each other in memory. */
  #sortedEdges(): Uint32Array {
    const { indices, borderCounts, isGone } = this.#surface;
    const costs = this.#costs;
    const bits = new Uint32Array(costs.buffer);
    const triangles = (this.#triangles = this.#triangles.filter((triangle) => !isGone[triangle]));
    const edges = new Uint32Array(3 * triangles.length);
    const starts = new Uint32Array(2 ** (31 - SORT_SHIFT) + 1);
    let count = 0;
    for (const triangle of triangles) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const from = indices[corner];
        const to = indices[nextCorner(corner)];
        // Away from borders, the twin stands for this half-edge.
        if (from > to && (borderCounts[from] === 0 || borderCounts[to] === 0)) continue;
        if (costs[corner] === UNKNOWN) costs[corner] = this.#placeCosts[this.#price(corner)];
        if (!(costs[corner] < Infinity)) continue;
        edges[count++] = corner;
        starts[(bits[corner] >>> SORT_SHIFT) + 1]++;
      }
    }
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    const sorted = new Uint32Array(count);
    for (let at = 0; at < count; at++) sorted[starts[bits[edges[at]] >>> SORT_SHIFT]++] = edges[at];
    return sorted;
  }

  #mayRemove(removed: number, kept: number): boolean {
    const { borderCounts } = this.#surface;
    return borderCounts[removed] === 0 || (borderCounts[removed] === 2 && borderCounts[kept] > 0);
  }

  /** Fills the places' costs, and gives the cheapest place. */
  #price(corner: number): number {
    const { positions, indices, wedges, colors, keepsColors, borderCounts, spare } = this.#surface;
    const quadrics = this.#quadrics;
    const costs = this.#placeCosts;
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    const step = keepsColors ? colorStep(colors!, wedges[corner], wedges[nextCorner(corner)]) : 0;
    let base = step > COLOR_BORDER ? (COLOR_COST * (step - COLOR_BORDER)) ** 2 : 0;
    for (let axis = 0; axis < 3; axis++)
      base += LENGTH_COST * (positions[3 * from + axis] - positions[3 * to + axis]) ** 2;
    quadrics.loadEdge(from, to);
    costs[AT_END] = this.#mayRemove(from, to) ? base + quadrics.errorAt(to) : Infinity;
    costs[AT_START] = this.#mayRemove(to, from) ? base + quadrics.errorAt(from) : Infinity;
    costs[BETWEEN] = Infinity;
    if (borderCounts[from] === 0 && borderCounts[to] === 0) {
      quadrics.placeSpare(from, to);
      const cost = base + quadrics.errorAt(spare);
      if (cost < WORTH_MOVING * Math.min(costs[AT_END], costs[AT_START])) costs[BETWEEN] = cost;
    }
    return this.#cheapestPlace();
  }

  #cheapestPlace(): number {
    const costs = this.#placeCosts;
    const end = costs[AT_START] < costs[AT_END] ? AT_START : AT_END;
    return costs[BETWEEN] < costs[end] ? BETWEEN : end;
  }

  #tryEdge(corner: number): boolean {
    const { indices, spare } = this.#surface;
    const costs = this.#placeCosts;
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    let place = this.#price(corner);
    const most = this.#isDesperate ? Number.MAX_VALUE : FALLBACK * costs[place];
    for (; costs[place] <= most && costs[place] < Infinity; place = this.#cheapestPlace()) {
      const isPossible =
        place === AT_START
          ? this.#collapse.plan(to, from, from)
          : this.#collapse.plan(from, to, place === BETWEEN ? spare : to);
      if (isPossible && this.#passesChecks(place)) {
        this.#commit();
        return true;
      }
      costs[place] = Infinity;
    }
    return false;
  }

  #passesChecks(place: number): boolean {
    const limits = this.#isDesperate ? ANY_SHAPE : WELL_SHAPED;
    if (!keepsShapes(this.#surface, this.#collapse, limits, this.#clearance)) return false;
    const tolerance = this.#tolerance;
    if (tolerance) {
      if (!tolerance.keepsSamples()) return false;
      const isSurelyNear =
        tolerance.sampleCount <= FEW_SAMPLES &&
        this.#placeCosts[place] < (SURELY_NEAR * this.#bound!.limit) ** 2;
      if (!isSurelyNear && !tolerance.keepsEdges()) return false;
    }
    return this.#obstacles.areClear();
  }

  #commit(): void {
    const collapse = this.#collapse;
    this.#bound?.history.record(collapse);
    collapse.apply();
    this.#quadrics.merge(collapse.removed, collapse.kept);
    this.#obstacles.follow();
    this.#tolerance?.follow();
    for (let at = 0; at < collapse.fan.length; at++) {
      const corner = collapse.fan.items[at];
      this.#costs[corner] = this.#costs[previousCorner(corner)] = UNKNOWN;
      if (this.#costs[nextCorner(corner)] === Infinity) this.#costs[nextCorner(corner)] = UNKNOWN;
    }
  }
}
