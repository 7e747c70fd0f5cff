/** Finds by intervals where a formula can be negative. */
import { AXES, EMPTY_BOX, vectorAt, vectorOf, type Box } from '$lib/core/geometry';
import type { RangeFunction } from '../expression/intervals';

/** A solid that reaches this far from the origin is taken to be endless. */
const HORIZON = 1e6;
/** An endless solid is searched coarsely, so a side that seems further than this is no side. */
const NEAR = 100;
const MOST_ROUNDS = 12;
/** A round halves the box this often on its way to the outermost solid. */
const LEVELS = 8;
/** Enough halvings to bring the horizon down to a thousandth. */
const FIRST_TRIMS = 30;

interface Cell {
  /** Its lowest and its highest corner. */
  readonly corners: readonly (readonly number[])[];
  readonly level: number;
  readonly isTrimmed: boolean;
}

const childrenOf = ({ corners: [lows, highs], level }: Cell): Cell[] =>
  Array.from({ length: 8 }, (_, child) => ({
    corners: [0, 1].map((side) =>
      AXES.map(
        (axis) =>
          [lows[axis], (lows[axis] + highs[axis]) / 2, highs[axis]][side + ((child >> axis) & 1)],
      ),
    ),
    level: level + 1,
    isTrimmed: false,
  }));

/**
 * How far the solid can reach along an axis, towards the lowest corner or the highest. It always refines the
 * cell that reaches furthest, so the answer is safe whenever it stops. Undefined if there is no solid.
 */
function reachOf(
  range: RangeFunction,
  whole: Cell,
  axis: number,
  side: number,
  budget: number,
): number | undefined {
  const isAir = ({ corners }: Pick<Cell, 'corners'>): boolean =>
    range(corners[0], corners[1])[0] > 0;
  const frontOf = ({ corners }: Cell): number => corners[side][axis];
  const lead = (a: Cell, b: Cell): number =>
    (frontOf(a) - frontOf(b)) * (2 * side - 1) || a.level - b.level;
  const cutAt = ({ corners }: Cell, which: number, place: number): Cell['corners'] =>
    corners.with(which, corners[which].with(axis, place));

  /** Shaves air off its front, which finds a flat face without visiting all of it. */
  function trimmed(cell: Cell): Cell {
    let [back, front] = [cell.corners[1 - side][axis], frontOf(cell)];
    for (let left = cell.level === 0 ? FIRST_TRIMS : LEVELS + 2 - cell.level; left > 0; left--) {
      const middle = (back + front) / 2;
      if (isAir({ corners: cutAt(cell, 1 - side, middle) })) front = middle;
      else back = middle;
    }
    return { corners: cutAt(cell, side, front), level: cell.level, isTrimmed: true };
  }

  const cells = isAir(whole) ? [] : [whole];
  for (let cell; (cell = cells.pop()); budget -= 8) {
    if (cell.level === LEVELS || budget <= 0) return frontOf(cell);
    cells.push(
      ...(cell.isTrimmed ? childrenOf(cell).filter((child) => !isAir(child)) : [trimmed(cell)]),
    );
    cells.sort(lead);
  }
  return undefined;
}

/** It holds all of the solid, and may be empty or endless. A search for one side asks for about `budget` ranges at most. */
export function boxOfSolid(range: RangeFunction, budget: number): Box {
  const corners = [-HORIZON, HORIZON].map((side) => [side, side, side]);
  const sizes = (): number[] => AXES.map((axis) => corners[1][axis] - corners[0][axis]);
  for (let round = 0, isThorough = false; round < MOST_ROUNDS; round++) {
    const before = sizes();
    for (let face = 0; face < 6; face++) {
      const [axis, side] = [face >> 1, face & 1];
      const reach = reachOf(
        range,
        { corners, level: 0, isTrimmed: false },
        axis,
        side,
        isThorough ? budget : budget / 8,
      );
      if (reach === undefined) return EMPTY_BOX;
      corners[side][axis] = reach;
    }
    const hasShrunk = sizes().some((size, axis) => size < 0.8 * before[axis]);
    if (isThorough && !hasShrunk) break;
    // Quick rounds do most of the shrinking.
    isThorough = !hasShrunk;
  }
  const box = { min: vectorAt(corners[0], 0), max: vectorAt(corners[1], 0) };
  if ([...box.min, ...box.max].every((side) => Math.abs(side) < HORIZON)) return box;
  return {
    min: vectorOf((axis) => (Math.abs(box.min[axis]) < NEAR ? box.min[axis] : -Infinity)),
    max: vectorOf((axis) => (Math.abs(box.max[axis]) < NEAR ? box.max[axis] : Infinity)),
  };
}
