/** Orders each column so that few wires cross. A wire's end counts at its socket, and not merely at its block. */
import type { Random } from '$lib/core/random';
import type { Item, Step } from './columns';

const startOf = ({ from, fromY }: Step): number => from.rank + fromY / (from.height + 1);
const endOf = ({ to, toY }: Step): number => to.rank + toY / (to.height + 1);

const renumber = (column: readonly Item[]): void =>
  column.forEach((item, rank) => (item.rank = rank));

export function shuffle(column: Item[], random: Random): void {
  for (const item of column) item.rank = random();
  renumber(column.sort((a, b) => a.rank - b.rank));
}

/** Sorts a column by where its wires lead on one side. Items with none there keep their places. */
function sortByNeighbors(column: Item[], side: 'inputs' | 'outputs'): void {
  const farEnd = side === 'inputs' ? startOf : endOf;
  const wired = column
    .filter((item) => item[side].length > 0)
    .map((item) => ({
      item,
      mean: item[side].reduce((sum, step) => sum + farEnd(step), 0) / item[side].length,
    }))
    .sort((a, b) => b.mean - a.mean || b.item.rank - a.item.rank);
  column.forEach((item, rank) => {
    if (item[side].length > 0) column[rank] = wired.pop()!.item;
  });
  renumber(column);
}

/** How many crossings go if the two change places. */
function gainOfSwap(upper: Item, lower: Item): number {
  let gain = 0;
  for (const a of upper.inputs)
    for (const b of lower.inputs) gain += Math.sign(startOf(a) - startOf(b));
  for (const a of upper.outputs)
    for (const b of lower.outputs) gain += Math.sign(endOf(a) - endOf(b));
  return gain;
}

/** Moves each item up or down past as many others as saves the most crossings. Says whether any moved. */
function sift(column: Item[]): boolean {
  const REACH = 12;
  let hasMoved = false;
  for (const item of [...column]) {
    const start = column.indexOf(item);
    let [best, mostGain] = [start, 0];
    for (const way of [-1, 1]) {
      let gain = 0;
      for (let rank = start + way; column[rank] && Math.abs(rank - start) <= REACH; rank += way) {
        gain += way * gainOfSwap(item, column[rank]);
        if (gain > mostGain) [best, mostGain] = [rank, gain];
      }
    }
    column.splice(best, 0, ...column.splice(start, 1));
    hasMoved ||= best !== start;
  }
  renumber(column);
  return hasMoved;
}

/** One pass over the columns, each following the one before, and then whatever single moves still help. */
export function reorder(columns: readonly Item[][], side: 'inputs' | 'outputs'): void {
  const inTurn = side === 'inputs' ? columns : columns.toReversed();
  for (const column of inTurn) sortByNeighbors(column, side);
  for (let round = 0; round < 3; round++) if (!inTurn.map(sift).includes(true)) break;
}
