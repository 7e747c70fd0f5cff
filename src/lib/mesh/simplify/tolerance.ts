/**
 * Whether a collapse stays near the original. Two sheets of triangles are farthest apart at a vertex of one or where
 * edges of both pass, so it follows the original's vertices and measures the new edges.
 */
import { nextCorner } from '../topology';
import { closestWeights, squaredDistance } from './closest';
import { previousCorner, triangleOf, type Collapse } from './collapse';
import type { Deviation } from './deviation';
import { List } from './list';
import { END, type CollapsingSurface } from './surface';

/** In the square root of a channel: 13 levels of 255. */
const COLOR_TOLERANCE = 0.05;

/** A sample is one of the original's wedges. Each belongs to a triangle that is near it, in its material and colour. */
export class Tolerance {
  readonly #surface: CollapsingSurface;
  readonly #collapse: Collapse;
  readonly #toOriginal: Deviation;
  readonly #squaredLimit: number;
  readonly #points: Float64Array;
  readonly #colorRoots?: Float32Array;
  /** The samples of each triangle, as a linked list. */
  readonly #firstSamples: Int32Array;
  readonly #nextSamples: Int32Array;
  /** Each sample that the collapse disturbs, followed by its new triangle. */
  readonly #moves = new List();

  constructor(
    surface: CollapsingSurface,
    collapse: Collapse,
    toOriginal: Deviation,
    limit: number,
  ) {
    const { wedgeCorners } = surface;
    this.#surface = surface;
    this.#collapse = collapse;
    this.#toOriginal = toOriginal;
    this.#squaredLimit = limit * limit;
    this.#points = new Float64Array(3 * wedgeCorners.length).map(
      (_, at) =>
        surface.positions[3 * surface.indices[wedgeCorners[Math.floor(at / 3)]] + (at % 3)],
    );
    if (surface.keepsColors) this.#colorRoots = surface.colors!.map(Math.sqrt);
    this.#firstSamples = new Int32Array(surface.count).fill(END);
    this.#nextSamples = new Int32Array(wedgeCorners.length);
    wedgeCorners.forEach((corner, sample) => this.#give(sample, triangleOf(corner)));
  }

  #give(sample: number, triangle: number): void {
    this.#nextSamples[sample] = this.#firstSamples[triangle];
    this.#firstSamples[triangle] = sample;
  }

  /** How many samples `keepsSamples` found a place for. */
  get sampleCount(): number {
    return this.#moves.length / 2;
  }

  keepsSamples(): boolean {
    const { fan, dying, changedCount } = this.#collapse;
    this.#moves.length = 0;
    for (let at = 0; at < dying.length; at++)
      if (!this.#rehouse(triangleOf(dying.items[at]), 0)) return false;
    for (let at = 0; at < changedCount; at++)
      if (!this.#rehouse(triangleOf(fan.items[at]), at)) return false;
    return true;
  }

  /** Finds a place in the fan for each of a triangle's samples, trying first where the last one went. */
  #rehouse(triangle: number, firstTry: number): boolean {
    const { fan } = this.#collapse;
    const { materialOf } = this.#surface;
    let at = firstTry;
    for (
      let sample = this.#firstSamples[triangle];
      sample !== END;
      sample = this.#nextSamples[sample]
    ) {
      let tries = fan.length;
      while (
        materialOf[triangleOf(fan.items[at])] !== materialOf[triangle] ||
        !this.#suits(sample, at)
      ) {
        if (--tries === 0) return false;
        if (++at === fan.length) at = 0;
      }
      this.#moves.push(sample);
      this.#moves.push(triangleOf(fan.items[at]));
    }
    return true;
  }

  #suits(sample: number, at: number): boolean {
    const { positions, indices, wedges, colors } = this.#surface;
    const { fan, fanWedges, apex, isMoving } = this.#collapse;
    const second = nextCorner(fan.items[at]);
    const third = previousCorner(fan.items[at]);
    if (
      squaredDistance(this.#points, 3 * sample, positions, apex, indices[second], indices[third]) >
      this.#squaredLimit
    )
      return false;
    if (!colors || !this.#colorRoots) return true;
    const first = isMoving ? colors.length - 3 : 3 * fanWedges.items[at];
    for (let channel = 0; channel < 3; channel++) {
      const base = colors[first + channel];
      const color =
        base +
        closestWeights[0] * (colors[3 * wedges[second] + channel] - base) +
        closestWeights[1] * (colors[3 * wedges[third] + channel] - base);
      if (
        Math.abs(Math.sqrt(Math.abs(color)) - this.#colorRoots[3 * sample + channel]) >
        COLOR_TOLERANCE
      )
        return false;
    }
    return true;
  }

  keepsEdges(): boolean {
    const { positions, indices, borderCounts } = this.#surface;
    const { fan, changedCount, apex, removed } = this.#collapse;
    for (let at = 0; at < changedCount; at++) {
      const next = indices[nextCorner(fan.items[at])];
      const previous = indices[previousCorner(fan.items[at])];
      if (this.#toOriginal.ofSegment(positions, apex, next) === Infinity) return false;
      // A border may have no triangle that starts along it.
      const mayBeBorder = borderCounts[removed] > 0 && borderCounts[previous] > 0;
      if (mayBeBorder && this.#toOriginal.ofSegment(positions, apex, previous) === Infinity)
        return false;
    }
    return true;
  }

  /** Call it once the collapse is made. */
  follow(): void {
    const { fan, changedCount } = this.#collapse;
    const { items, length } = this.#moves;
    for (let at = 0; at < changedCount; at++) this.#firstSamples[triangleOf(fan.items[at])] = END;
    for (let at = 0; at < length; at += 2) this.#give(items[at], items[at + 1]);
  }
}
