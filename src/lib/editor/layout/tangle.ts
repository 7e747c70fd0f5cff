/** Judges a layout by its wires as they are drawn, which is in one curve and not along their lanes. */
import type { Item, Layering, BlockLink } from './columns';
import { ROW_GAP } from './spacing';

/** Where a column starts and ends. */
export type Span = readonly [left: number, right: number];

interface Curve {
  readonly link: BlockLink;
  readonly isSpine: boolean;
  /** The first of the columns' edges that it meets, counting two for each column. */
  readonly first: number;
  /** At each edge that it meets: how much of its rise or fall lies behind it, and its height. */
  readonly shares: readonly number[];
  readonly heights: number[];
}

/** In crossings: a wire that passes behind a block, a pixel of a wire's rise or fall, a wire not being level, and a spine not being so. */
const COST = { hidden: 0.6, rise: 0.0005, slant: 0.02, bend: 0.12 };
/** A wire nearer to a block than this seems to touch it. */
const CLEARANCE = 8;

function crossings(a: Curve, b: Curve): number {
  const end = Math.min(a.first + a.heights.length, b.first + b.heights.length);
  let [count, side] = [0, 0];
  for (let edge = Math.max(a.first, b.first); edge < end; edge++) {
    const now = Math.sign(a.heights[edge - a.first] - b.heights[edge - b.first]);
    if (now * side < 0) count++;
    side = now || side;
  }
  return count;
}

function costOfSlope({ heights, isSpine }: Curve): number {
  const rise = Math.abs(heights[0] - heights[heights.length - 1]);
  return rise > 0 ? (isSpine ? COST.bend : COST.slant) + COST.rise * rise : 0;
}

export class Tangle {
  /** By block. */
  tops: number[] = [];
  readonly #items: readonly Item[];
  readonly #curves: Curve[];
  readonly #curvesAt: Curve[][];
  readonly #blocksIn: number[][];
  /** For each gap between columns, the curves that go through it. */
  readonly #curvesAfter: Curve[][];

  constructor({ items, spines }: Layering, links: readonly BlockLink[], spans: readonly Span[]) {
    const edges = spans.flat();
    this.#items = items;
    this.#curvesAt = items.map(() => []);
    this.#blocksIn = spans.map(() => []);
    this.#curvesAfter = spans.map(() => []);
    items.forEach(({ column }, block) => this.#blocksIn[column].push(block));
    this.#curves = links.map((link) => {
      const [start, end] = [items[link.from].column, items[link.to].column];
      const met = edges.slice(2 * start + 1, 2 * end + 1);
      const shares = met
        .map((x) => (x - met[0]) / (met.at(-1)! - met[0]))
        .map((share) => share * share * (3 - 2 * share));
      const curve = {
        link,
        isSpine: spines.has(link),
        first: 2 * start + 1,
        shares,
        heights: [...shares],
      };
      this.#curvesAt[link.from].push(curve);
      this.#curvesAt[link.to].push(curve);
      for (let column = start; column < end; column++) this.#curvesAfter[column].push(curve);
      return curve;
    });
  }

  /** Puts the blocks at these heights, and gives the cost in crossings. */
  measure(tops: readonly number[]): number {
    this.tops = [...tops];
    for (const curve of this.#curves) this.#trace(curve);
    return this.#costOf(this.#curves, []);
  }

  /** Whether any wire crosses another, or passes behind a block. */
  hasFaults(): boolean {
    const slopes = this.#curves.reduce((sum, curve) => sum + costOfSlope(curve), 0);
    return this.#costOf(this.#curves, []) - slopes > COST.hidden / 2;
  }

  /** Tries each block at other heights and in its neighbours' places, and keeps whatever helps. */
  improve(): void {
    for (let round = 0, isBetter = true; isBetter && round < 4; round++) {
      isBetter = false;
      this.#items.forEach(({ column, height }, block) => {
        const others = this.#blocksIn[column].filter((other) => other !== block);
        const moves = this.#topsToTry(block, others).map((top) => [top]);
        if (this.#tryMoves([block], moves)) isBetter = true;
        for (const other of others) {
          const [top, otherTop] = [this.tops[block], this.tops[other]];
          const swapped = [otherTop + this.#items[other].height - height, top];
          if (top < otherTop && this.#tryMoves([block, other], [swapped])) isBetter = true;
        }
      });
    }
  }

  #topsToTry(block: number, others: readonly number[]): number[] {
    const { tops } = this;
    const { height } = this.#items[block];
    return [
      ...this.#curvesAt[block].map(({ link: { from, to, fromY, toY } }) =>
        to === block ? tops[from] + fromY - toY : tops[to] + toY - fromY,
      ),
      ...others.flatMap((other) => [
        tops[other] - height - ROW_GAP,
        tops[other] + this.#items[other].height + ROW_GAP,
      ]),
      ...[1, -1, 2, -2, 4, -4, 7, -7].map((steps) => tops[block] + steps * ROW_GAP),
    ];
  }

  /** Each move is a top for each of the blocks. Makes the best, and says whether any was better than none. */
  #tryMoves(blocks: readonly number[], moves: readonly (readonly number[])[]): boolean {
    const curves = blocks.flatMap((block) => this.#curvesAt[block]);
    const make = (move: readonly number[]): void => {
      blocks.forEach((block, index) => (this.tops[block] = move[index]));
      for (const curve of curves) this.#trace(curve);
    };
    const start: readonly number[] = blocks.map((block) => this.tops[block]);
    // A move must be worth more than a shorter wire, or it would only undo the leveling.
    let [best, least] = [start, this.#costOf(curves, blocks) - 0.1];
    if (least < 0.2) return false;
    for (const move of moves) {
      make(move);
      if (!blocks.every((block) => this.#isClear(block))) continue;
      const cost = this.#costOf(curves, blocks);
      if (cost < least) [best, least] = [move, cost];
    }
    make(best);
    return best !== start;
  }

  #isClear(block: number): boolean {
    const [tops, items] = [this.tops, this.#items];
    return this.#blocksIn[items[block].column].every(
      (other) =>
        other === block ||
        tops[other] >= tops[block] + items[block].height + ROW_GAP ||
        tops[block] >= tops[other] + items[other].height + ROW_GAP,
    );
  }

  #trace({ link, shares, heights }: Curve): void {
    const start = this.tops[link.from] + link.fromY;
    const rise = this.tops[link.to] + link.toY - start;
    for (let index = 0; index < shares.length; index++)
      heights[index] = start + rise * shares[index];
  }

  #hides(block: number, { first, heights }: Curve): boolean {
    const { column, height } = this.#items[block];
    const index = 2 * column - first;
    if (index < 0 || index + 1 >= heights.length) return false;
    return (
      Math.max(heights[index], heights[index + 1]) > this.tops[block] - CLEARANCE &&
      Math.min(heights[index], heights[index + 1]) < this.tops[block] + height + CLEARANCE
    );
  }

  /** The part of the cost that these curves and blocks have a share in. */
  #costOf(curves: readonly Curve[], blocks: readonly number[]): number {
    let cost = 0;
    const counted = new Set<Curve>();
    for (const curve of curves) {
      counted.add(curve);
      const { first, heights } = curve;
      cost += costOfSlope(curve);
      for (let edge = first; edge < first + heights.length; edge += 2) {
        const column = (edge - 1) / 2;
        for (const other of this.#curvesAfter[column]) {
          const meetsHere = edge === Math.max(first, other.first);
          const count = meetsHere ? crossings(curve, other) : 0;
          if (count > 0 && !counted.has(other)) cost += count;
        }
        if (edge > first)
          for (const block of this.#blocksIn[column])
            if (this.#hides(block, curve)) cost += COST.hidden;
      }
    }
    for (const block of blocks) {
      for (const curve of this.#curvesAfter[this.#items[block].column])
        if (this.#hides(block, curve) && !counted.has(curve)) cost += COST.hidden;
    }
    return cost;
  }
}
