/** Moves nodes sideways until new wires run from left to right. One that the user left running backwards stays so. */
import { rightOf, type Footprint, type Tie } from './plan';
import { COLUMN_GAP } from './spacing';

/** A reroute just fits between two columns. */
const LEAST_GAP = 4;

const oldGap = ({ from, to, isNew }: Tie): number =>
  isNew ? Infinity : to.old!.left - rightOf(from.old!);

/** How far a wire's ends must part, now that they are this far apart. */
const shortfall = (tie: Tie, gap: number): number =>
  gap < Math.min(oldGap(tie), LEAST_GAP) ? Math.min(oldGap(tie), COLUMN_GAP) - gap : 0;

/** How far each footprint moves if all give way in one direction. They come in the order that they are pushed in. */
function shiftsFor(
  footprints: readonly Footprint[],
  side: 'inputs' | 'outputs',
): Map<Footprint, number> {
  const shifts = new Map<Footprint, number>();
  for (const footprint of footprints) {
    const shift = footprint[side].reduce((most, tie) => {
      const pushed = shifts.get(tie.to === footprint ? tie.from : tie.to) ?? 0;
      return Math.max(most, shortfall(tie, tie.to.left - rightOf(tie.from) - pushed));
    }, 0);
    if (shift > 0) shifts.set(footprint, shift);
  }
  // What hangs only on nodes that move goes with them, or it would be left far behind in the end.
  for (const footprint of footprints.toReversed()) {
    const ties = footprint[side === 'inputs' ? 'outputs' : 'inputs'];
    if (shifts.has(footprint) || ties.length === 0 || ties.some(({ isNew }) => isNew)) continue;
    const shift = Math.min(
      ...ties.map(({ from, to }) => shifts.get(to === footprint ? from : to) ?? 0),
    );
    if (shift > 0) shifts.set(footprint, shift);
  }
  return shifts;
}

/** Pushes what lies downstream, or else what lies upstream if that disturbs less. The footprints come after their sources. */
export function spread(footprints: readonly Footprint[]): void {
  const rightward = shiftsFor(footprints, 'inputs');
  const leftward = shiftsFor(footprints.toReversed(), 'outputs');
  // A new node that came with a place was put there just now, and should be the last to leave it.
  const disturbance = (shifts: Map<Footprint, number>): number =>
    [...shifts.keys()].reduce(
      (sum, { old, card }) => sum + (old ? 1 : card.node.position ? 4 : 0.1),
      0,
    );
  if (disturbance(leftward) < disturbance(rightward))
    for (const [footprint, shift] of leftward) footprint.left -= shift;
  else for (const [footprint, shift] of rightward) footprint.left += shift;
}
