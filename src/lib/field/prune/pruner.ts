/**
 * Lipschitz pruning (Barbier et al. 2025). From the value of each shape at a cell's centre and its
 * Lipschitz bound, it finds the shapes that cannot matter anywhere in the cell, and lists the rest.
 *
 * A list is a tree in prefix order. A token is a node's number times two, plus one if it is negated;
 * a group's token is followed by how many parts it has left.
 */
import { AXES, clamp, EMPTY_BOX, ENDLESS_BOX, isFiniteBox, type Box } from '$lib/core/geometry';
import { blendedMinimum } from '../blend';
import { boundsOf } from '../bounds';
import { isInterpolated, type Field, type Sampler } from '../field';
import { MIX } from '../kinds/combine';
import { OCTREE_SLACK } from '../octree/octree';
import { rangeOf } from '../range';
import { samplerOf } from '../sampler';
import { flatten, isCombination, type Combination, type Term } from './flatten';

/** Stands for a value that is out of reach or unknown, and unlike Infinity survives subtraction. */
const HUGE = 1e30;

/** A cell counts as slightly larger, for points that the GPU's rounding puts in the next. */
export const CELL_SLACK = 1.001;

const holdsOctree = (field: Field): boolean =>
  isInterpolated(field) || field.children.some(holdsOctree);

export class Pruner {
  readonly nodes: (Combination | Field)[] = [];
  /** The whole tree. */
  readonly all: Int32Array;
  /** Beyond this, a shape cannot affect values within the band. */
  readonly influence: number;
  /** False if a shape can affect the band from beyond its influence. */
  readonly isLocal: boolean;
  /** After `prune`, the least and the greatest that the field can be in the cell. */
  readonly range = new Float64Array(2);
  /** The cell: its centre, its half sizes, and its radius. */
  readonly cell = new Float64Array(7);
  readonly #samplers: (Sampler | undefined)[];
  readonly #lipschitzBounds: Float64Array;
  /** For a discontinuous leaf, the box in which it can matter. Within that, only intervals bound it. */
  #boxes: (Box | undefined)[];
  /**
   * A stack of the parts kept so far in the open groups: each one's start in the list, and its
   * lower bound.
   */
  readonly #kept: Float64Array;
  readonly #band: number;
  /** For a steep leaf, a box outside which it is more than twice the influence. */
  readonly #steepBoxes: (Box | undefined)[];
  /** The share of each Lipschitz bound that is left out, and the greatest bound in the list being pruned. */
  readonly #omittedShare: number;
  #steepest = 0;
  #keptCount = 0;
  #source: Int32Array;
  #target: Int32Array;
  #read = 0;
  #write = 0;

  /**
   * Only values within `band` of zero need to stay exact. A `lipschitzScale` below 1 shrinks every
   * Lipschitz bound, which gives much shorter lists that are slightly wrong.
   */
  constructor(field: Field | Term, band: number, lipschitzScale = 1) {
    const tokens: number[] = [];
    let hasMorph = false;
    const list = ({ isNegated, content }: Term): number => {
      tokens.push(2 * (this.nodes.push(content) - 1) + Number(isNegated));
      if (!isCombination(content)) return 0;
      tokens.push(content.parts.length);
      const below = content.parts.reduce((most, part) => Math.max(most, list(part)), 0);
      hasMorph ||= content.values.style === MIX;
      return below + (content.values.style === MIX ? 0 : content.values.width);
    };
    this.influence = band + 2 * list('content' in field ? field : flatten(field));
    this.all = this.#source = this.#target = Int32Array.from(tokens);
    const leaves = this.nodes.map((node) => (isCombination(node) ? undefined : node));
    this.#samplers = leaves.map((leaf) => leaf && samplerOf(leaf));
    this.#lipschitzBounds = Float64Array.from(leaves, (leaf) =>
      leaf ? lipschitzScale * leaf.lipschitzBound * (holdsOctree(leaf) ? OCTREE_SLACK : 1) : 0,
    );
    // A morph can bring a shape's values into the band from any distance.
    const isLocal = !hasMorph && Number.isFinite(band);
    this.isLocal = isLocal;
    this.#boxes = leaves.map((leaf) =>
      leaf?.jumps ? (isLocal ? boundsOf(leaf, this.influence) : ENDLESS_BOX) : undefined,
    );
    this.#steepBoxes = leaves.map((leaf) =>
      leaf && leaf.lipschitzBound > 1 && isLocal ? boundsOf(leaf, 2 * this.influence) : undefined,
    );
    this.#kept = new Float64Array(2 * this.nodes.length);
    this.#band = band;
    this.#omittedShare = 1 - lipschitzScale;
  }

  /** The list for points that are beyond the influence of every finite shape. */
  pruneToEndless(): Int32Array {
    const usual = this.#boxes;
    this.#boxes = this.nodes.map((node) =>
      isCombination(node) || isFiniteBox(boundsOf(node, this.influence)) ? EMPTY_BOX : ENDLESS_BOX,
    );
    // With no cell to measure, the boxes alone decide.
    this.cell.fill(0);
    const list = new Int32Array(this.all.length);
    const length = this.prune(this.all, list);
    this.#boxes = usual;
    return list.subarray(0, length);
  }

  /** Prunes the list in `source` for `cell`, into `target`, and returns its new length. */
  prune(source: Int32Array, target: Int32Array): number {
    this.#source = source;
    this.#target = target;
    this.#read = this.#write = this.#steepest = 0;
    this.#prunePart();
    // The range must use the full Lipschitz bound, or a cell with a surface in it could be marked
    // as far.
    const omitted = this.#omittedShare * this.#steepest * this.cell[6];
    this.range[0] -= omitted;
    this.range[1] += omitted;
    return this.#write;
  }

  #touches({ min, max }: Box): boolean {
    const { cell } = this;
    return AXES.every(
      (axis) =>
        cell[axis] + cell[3 + axis] >= min[axis] && cell[axis] - cell[3 + axis] <= max[axis],
    );
  }

  #measureLeaf(node: number): void {
    const { range, cell } = this;
    const box = this.#boxes[node];
    if (box) {
      const isNear = this.#touches(box);
      range[0] = isNear ? -HUGE : HUGE;
      range[1] = HUGE;
      // Intervals cost as much as dozens of samples, which only a large cell can repay.
      if (isNear && cell[6] > this.#band) this.#measureByIntervals(this.nodes[node] as Field);
    } else {
      const value = this.#samplers[node]!(cell[0], cell[1], cell[2]);
      range[0] = value - this.#lipschitzBounds[node] * cell[6];
      range[1] = value + this.#lipschitzBounds[node] * cell[6];
      const steepBox = this.#steepBoxes[node];
      if (steepBox && !this.#touches(steepBox)) range[0] = Math.max(range[0], 2 * this.influence);
      else this.#steepest = Math.max(this.#steepest, (this.nodes[node] as Field).lipschitzBound);
    }
  }

  #measureByIntervals(leaf: Field): void {
    const { range, cell } = this;
    const [lows, highs] = [-CELL_SLACK, CELL_SLACK].map((side) =>
      AXES.map((axis) => cell[axis] + side * cell[3 + axis]),
    );
    const [low, high] = rangeOf(leaf)(lows, highs);
    range[0] = clamp(low, -HUGE, HUGE);
    range[1] = clamp(high, -HUGE, HUGE);
  }

  #prunePart(): void {
    const token = this.#source[this.#read++];
    if (this.#samplers[token >> 1]) {
      this.#target[this.#write++] = token;
      this.#measureLeaf(token >> 1);
    } else {
      this.#pruneGroup(token);
    }
    if (token & 1) {
      const least = -this.range[1];
      this.range[1] = -this.range[0];
      this.range[0] = least;
    }
  }

  #pruneGroup(token: number): void {
    const { range } = this;
    const [target, kept, base] = [this.#target, this.#kept, this.#keptCount];
    const { values } = this.nodes[token >> 1] as Combination;
    const { width, style } = values;
    // Where later parts show no material, the first must stay to give its own.
    const keepsFirst = values.showsMaterial === 0;
    const head = this.#write;
    this.#write += 2;
    let [low, high] = [HUGE, HUGE];
    for (let left = this.#source[this.#read++]; left > 0; left--) {
      let start = this.#write;
      this.#prunePart();
      const isFirst = this.#keptCount === base;
      if (!isFirst && style !== MIX && range[0] >= high + width) {
        this.#write = start;
        continue;
      }
      if (!isFirst && style !== MIX && !keepsFirst && range[1] + width <= low) {
        start = this.#moveBack(start, this.#write, head + 2);
        this.#keptCount = base;
      }
      low = isFirst ? range[0] : blendedMinimum(low, range[0], width, style);
      high = isFirst ? range[1] : blendedMinimum(high, range[1], width, style);
      kept[this.#keptCount++] = start;
      kept[this.#keptCount++] = range[0];
    }

    let count = (this.#keptCount - base) / 2;
    if (width === 0 && style !== MIX)
      count = this.#dropAbove(high, base + (keepsFirst ? 2 : 0)) + Number(keepsFirst);
    this.#keptCount = base;
    if (count === 1) {
      this.#moveBack(head + 2, this.#write, head);
      target[head] ^= token & 1;
    } else {
      target[head] = token;
      target[head + 1] = count;
    }
    range[0] = low;
    range[1] = high;
  }

  /** Moves the tokens from `start` to `end` back to `to`, and goes on writing after them. */
  #moveBack(start: number, end: number, to: number): number {
    this.#write = to;
    for (let at = start; at < end; at++) this.#target[this.#write++] = this.#target[at];
    return to;
  }

  /** With no blend the order does not matter, so earlier parts can lose to later ones too. */
  #dropAbove(limit: number, from: number): number {
    const [kept, end] = [this.#kept, this.#write];
    let count = 0;
    if (from < this.#keptCount) this.#write = kept[from];
    for (let at = from; at < this.#keptCount; at += 2) {
      if (kept[at + 1] > limit) continue;
      this.#moveBack(kept[at], at + 2 < this.#keptCount ? kept[at + 2] : end, this.#write);
      count++;
    }
    return count;
  }
}
