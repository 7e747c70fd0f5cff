/** Gives ordered items their heights on the canvas, so that the wires that matter most are level. */
import type { Item } from './columns';
import { ROW_GAP } from './spacing';

interface Wish {
  readonly top: number;
  readonly weight: number;
}

/** Halfway between two wishes that balance. */
function weightedMedian(wishes: Wish[]): number {
  wishes.sort((a, b) => a.top - b.top);
  let rest = wishes.reduce((sum, { weight }) => sum + weight, 0) / 2;
  const index = wishes.findIndex(({ weight }) => (rest -= weight) < 1e-9);
  return rest > -1e-9 ? (wishes[index].top + wishes[index + 1].top) / 2 : wishes[index].top;
}

function wishesOf(item: Item, side: 'inputs' | 'outputs'): Wish[] {
  const steps = item[side].length > 0 ? item[side] : [...item.inputs, ...item.outputs];
  const share = item[side].length > 0 ? 1 : 0.01;
  if (steps.length === 0) return [{ top: item.top, weight: share }];
  return steps.map(({ from, to, fromY, toY, weight }) => ({
    top: to === item ? from.top + fromY - toY : to.top + toY - fromY,
    weight: weight * share,
  }));
}

/** Isotonic regression: neighbours that wish to be in each other's way become a run, which moves as one. */
function levelColumn(column: readonly Item[], side: 'inputs' | 'outputs'): void {
  const runs: { first: number; wishes: Wish[]; shift: number }[] = [];
  const packedTops: number[] = [];
  let packed = 0;
  column.forEach((item, index) => {
    const wishes = wishesOf(item, side).map(({ top, weight }) => ({ top: top - packed, weight }));
    let run = { first: index, wishes, shift: weightedMedian(wishes) };
    while (runs.length > 0 && runs.at(-1)!.shift > run.shift) {
      const above = runs.pop()!;
      const joined = above.wishes.concat(run.wishes);
      run = { first: above.first, wishes: joined, shift: weightedMedian(joined) };
    }
    runs.push(run);
    packedTops.push(packed);
    const isBetweenLanes = item.height === 0 && column[index + 1]?.height === 0;
    packed += item.height + (isBetweenLanes ? ROW_GAP / 2 : ROW_GAP);
  });
  runs.forEach(({ first, shift }, next) => {
    for (let index = first; index < (runs[next + 1]?.first ?? column.length); index++)
      column[index].top = packedTops[index] + Math.round(shift);
  });
}

/** One pass over the columns, each following the one on the given side. */
export function level(columns: readonly Item[][], side: 'inputs' | 'outputs'): void {
  for (const column of side === 'inputs' ? columns : columns.toReversed())
    levelColumn(column, side);
}
