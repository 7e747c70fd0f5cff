/**
 * A grid of pruned lists that prunes a cell when it is first asked for, by halving the blocks above it.
 * A cell's list does not depend on what was asked before, so threads that each keep such a grid agree.
 */
import { withCapacity } from '$lib/core/arrays';
import { norm } from '$lib/core/geometry';
import type { GridLayout } from './grid';
import { ListStore } from './list-store';
import type { PeeledPruner } from './peeled';
import { CELL_SLACK } from './pruner';

/** The numbers that a block has: its list or NO_LIST, its least and greatest value, and its first child. */
const [LIST, LOW, HIGH, FIRST_CHILD, BLOCK_SIZE] = [0, 1, 2, 3, 4];
/** In place of a first child. */
const [UNPRUNED, UNDIVIDED, INDIVISIBLE] = [0, -1, -2];

/** In place of the list of a block that is wholly beyond the band. */
export const NO_LIST = -1;

export class LazyGrid {
  readonly lists = new ListStore();
  #blocks = new Float64Array(1024 * BLOCK_SIZE);
  #used = BLOCK_SIZE;
  readonly #pruner: PeeledPruner;
  readonly #layout: GridLayout;
  readonly #band: number;
  readonly #top: number;
  readonly #pruned: Int32Array;

  constructor(pruner: PeeledPruner, layout: GridLayout, band: number) {
    [this.#pruner, this.#layout, this.#band] = [pruner, layout, band];
    this.#top = Math.ceil(Math.log2(Math.max(...layout.counts)));
    this.#pruned = new Int32Array(pruner.all.length);
  }

  /** The smallest block round the cell, or the first that has one sign if `isSignEnough`. */
  blockAt(column: number, row: number, layer: number, isSignEnough = false): number {
    for (let level = this.#top, block = 0, parent = -1; ;) {
      if (this.#blocks[block + FIRST_CHILD] === UNPRUNED)
        this.#prune(block, parent, level, column, row, layer);
      let first = this.#blocks[block + FIRST_CHILD];
      if (first === INDIVISIBLE || (isSignEnough && this.signOf(block) !== 0)) return block;
      if (first === UNDIVIDED) first = this.#divide(block);
      level--;
      parent = block;
      const child =
        ((column >> level) & 1) | (((row >> level) & 1) << 1) | (((layer >> level) & 1) << 2);
      block = first + BLOCK_SIZE * child;
    }
  }

  listOf(block: number): number {
    return this.#blocks[block + LIST];
  }

  /** 1 or −1 for a block that is all outside or all inside, and 0 if that is not known. */
  signOf(block: number): number {
    return this.#blocks[block + LOW] > 0 ? 1 : this.#blocks[block + HIGH] < 0 ? -1 : 0;
  }

  /** The value nearest zero that a block with one sign can have. */
  leastValueOf(block: number): number {
    return this.#blocks[block + (this.signOf(block) > 0 ? LOW : HIGH)];
  }

  #divide(block: number): number {
    const first = (this.#blocks[block + FIRST_CHILD] = this.#used);
    this.#used += 8 * BLOCK_SIZE;
    this.#blocks = withCapacity(this.#blocks, this.#used);
    return first;
  }

  #aimAlong(axis: number, index: number, level: number): void {
    const { origin, cellSize, counts } = this.#layout;
    const { cell } = this.#pruner;
    const start = (index >> level) << level;
    cell[3 + axis] = (cellSize * Math.min(1 << level, counts[axis] - start)) / 2;
    cell[axis] = origin[axis] + cellSize * start + cell[3 + axis];
  }

  #prune(
    block: number,
    parent: number,
    level: number,
    column: number,
    row: number,
    layer: number,
  ): void {
    const blocks = this.#blocks;
    const band = this.#band;
    const { cell, range, all } = this.#pruner;
    this.#aimAlong(0, column, level);
    this.#aimAlong(1, row, level);
    this.#aimAlong(2, layer, level);
    const radius = (cell[6] = CELL_SLACK * norm(cell[3], cell[4], cell[5]));
    const source = parent < 0 ? all : this.lists.get(blocks[parent + LIST]);
    const length = this.#pruner.prune(source, this.#pruned);

    const isFar = range[0] > band || range[1] < -band;
    blocks[block + LIST] = isFar ? NO_LIST : this.lists.add(this.#pruned, length);
    // The pruner stands for what is out of reach by a huge value, which no ray may step by.
    blocks[block + LOW] = Math.min(range[0], band + 2 * radius);
    blocks[block + HIGH] = Math.max(range[1], -band - 2 * radius);
    // One shape cannot be pruned further, but parts of a large block may still turn out to be far.
    const isWorthHalving = !isFar && level > 0 && (length > 1 || radius > band);
    blocks[block + FIRST_CHILD] = isWorthHalving ? UNDIVIDED : INDIVISIBLE;
  }
}
