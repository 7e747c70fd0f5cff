/** Gives new nodes a first place by their wires, among nodes that the user has arranged. */
import { boundsOf } from '../canvas/area';
import { placesFor } from './arrange';
import { bottomOf, rightOf, type Footprint } from './plan';
import { COLUMN_GAP, ROW_GAP } from './spacing';

/** More than this many at once are laid out together, apart from the rest. */
const MOST_ONE_BY_ONE = 24;

/** Level with its first source, or under the node that feeds the socket above its own. */
function placeByWires(footprint: Footprint): void {
  const inputs = footprint.inputs.filter(({ from }) => from.isPlaced);
  const outputs = footprint.outputs.filter(({ to }) => to.isPlaced);
  if (inputs.length > 0) {
    const { from, fromY, toY } = inputs.reduce((last, tie) =>
      rightOf(tie.from) > rightOf(last.from) ? tie : last,
    );
    footprint.left = rightOf(from) + COLUMN_GAP;
    footprint.top = from.top + fromY - toY;
  } else {
    const { to, fromY, toY } = outputs.reduce((first, tie) =>
      tie.to.left < first.to.left ? tie : first,
    );
    footprint.left = to.left - COLUMN_GAP - footprint.width;
    const above = to.inputs.findLast((tie) => tie.toY < toY && tie.from.isPlaced)?.from;
    footprint.top =
      above && rightOf(above) > footprint.left ? bottomOf(above) + ROW_GAP : to.top + toY - fromY;
  }
  const frames = [...inputs.map(({ from }) => from.frame), ...outputs.map(({ to }) => to.frame)];
  if (frames.every((frame) => frame === frames[0])) footprint.frame = frames[0];
  footprint.isPlaced = true;
}

/** Lays out the footprints that have no place, together, below the rest. */
export function placeBelow(all: readonly Footprint[]): void {
  const [placed, footprints] = [true, false].map((is) =>
    all.filter(({ isPlaced }) => isPlaced === is),
  );
  const rest = boundsOf(placed);
  const [left, top] = placed.length > 0 ? [rest.left, bottomOf(rest) + 2 * ROW_GAP] : [0, 0];
  placesFor(footprints.map(({ card }) => card)).forEach(([x, y], index) =>
    Object.assign(footprints[index], { left: left + x, top: top + y, isPlaced: true }),
  );
}

/** The footprints come after their sources. */
export function placeNew(footprints: readonly Footprint[]): void {
  let waiting = footprints.filter(({ isPlaced }) => !isPlaced);
  while (waiting.length <= MOST_ONE_BY_ONE) {
    const next =
      waiting.find(({ inputs }) => inputs.some(({ from }) => from.isPlaced)) ??
      waiting.findLast(({ outputs }) => outputs.some(({ to }) => to.isPlaced));
    if (!next) break;
    placeByWires(next);
    waiting = waiting.filter((footprint) => footprint !== next);
  }
  placeBelow(footprints);
}
