/** Moves nodes up or down until none covers another, and keeps each frame around its own. */
import { boundsOf, contains, overlaps, type Area } from '../canvas/area';
import { bottomOf, isFrame, rightOf, type Footprint } from './plan';
import { FRAME_PADDING, ROW_GAP } from './spacing';

/** Footprints that move as one: a node, a frame with what is on it, or nodes that arrived together. */
interface Unit {
  readonly footprints: readonly Footprint[];
  /** Those that must cover nothing. */
  readonly solids: readonly Footprint[];
  /** It is new, or has been moved already, so it looks for room. Any other leaves only when something covers it. */
  readonly isLoose: boolean;
}

const STRIP_WIDTH = 256;
/** Of the nearest free places, this many are compared by their wires. */
const PLACES_TO_TRY = 6;
/** How many pixels further a node goes to save a crossing. */
const CROSSING = 250;

const isAsBefore = (footprint: Footprint): boolean =>
  footprint.old !== undefined &&
  contains(footprint.old, footprint) &&
  contains(footprint, footprint.old);

/** The footprints that have their places, by upright strips of the plane. */
class Taken {
  readonly #strips = new Map<number, Footprint[]>();

  add(footprint: Footprint): void {
    for (const strip of this.#stripsOf(footprint)) strip.push(footprint);
  }

  /** Those above it, below it or on it. */
  inLineWith(footprint: Footprint): Footprint[] {
    return this.#stripsOf(footprint).flatMap((strip) =>
      strip.filter((other) => other.left <= rightOf(footprint) && footprint.left <= rightOf(other)),
    );
  }

  #stripsOf(area: Area): Footprint[][] {
    const strips: Footprint[][] = [];
    for (let at = Math.floor(area.left / STRIP_WIDTH); at * STRIP_WIDTH <= rightOf(area); at++) {
      if (!this.#strips.has(at)) this.#strips.set(at, []);
      strips.push(this.#strips.get(at)!);
    }
    return strips;
  }
}

/** The moves down, or if negative up, that just bring the unit clear of everything; the shortest first. */
function freeShifts({ solids }: Unit, taken: Taken): number[] {
  const barred = solids
    .flatMap((footprint) =>
      taken
        .inLineWith(footprint)
        .map((other) => [
          other.top - bottomOf(footprint) - ROW_GAP,
          bottomOf(other) - footprint.top + ROW_GAP,
        ]),
    )
    .sort((a, b) => a[0] - b[0]);
  const shifts = barred.some(([from, to]) => from < 0 && to > 0) ? [] : [0];
  let reached = -Infinity;
  for (const [from, to] of barred) {
    if (from >= reached) shifts.push(reached, from);
    reached = Math.max(reached, to);
  }
  return [reached, ...shifts].filter(Number.isFinite).sort((a, b) => Math.abs(a) - Math.abs(b));
}

/** How many wires those of the footprint would cross after a shift, taking wires to be straight. */
function crossingsAfter(footprint: Footprint, shift: number, all: readonly Footprint[]): number {
  const lineOf = ({ from, to, fromY, toY }: Footprint['inputs'][number]): number[] => [
    rightOf(from),
    from.top + fromY + (from === footprint ? shift : 0),
    to.left,
    to.top + toY + (to === footprint ? shift : 0),
  ];
  const parts = ([x0, y0, x1, y1]: number[], [x2, y2, x3, y3]: number[]): boolean =>
    ((x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0)) *
      ((x1 - x0) * (y3 - y0) - (y1 - y0) * (x3 - x0)) <
    0;
  const own = [...footprint.inputs, ...footprint.outputs].slice(0, PLACES_TO_TRY).map(lineOf);
  let count = 0;
  for (const { inputs } of all) {
    for (const other of inputs.map(lineOf))
      for (const line of own) if (parts(line, other) && parts(other, line)) count++;
  }
  return count;
}

function shiftFor(unit: Unit, taken: Taken, all: readonly Footprint[]): number {
  const [first] = unit.solids;
  const isCovered = unit.solids.some((footprint) =>
    taken.inLineWith(footprint).some((other) => {
      const mayOverhang =
        (isFrame(footprint) || isFrame(other)) && isAsBefore(footprint) && isAsBefore(other);
      return overlaps(footprint, other) && !mayOverhang;
    }),
  );
  if (!isCovered && first.card.node.position) return 0;
  const shifts = freeShifts(unit, taken);
  if (!unit.isLoose) {
    // Going just below what covers it, and pushing on the next in turn, keeps a column's order.
    return shifts.find((shift) => shift > 0)!;
  }
  if (shifts.length < 2 || shifts[0] === 0 || unit.footprints.length > 1) return shifts[0] ?? 0;
  return shifts
    .slice(0, PLACES_TO_TRY)
    .map((shift) => ({
      shift,
      cost: Math.abs(shift) + CROSSING * crossingsAfter(first, shift, all),
    }))
    .reduce((best, each) => (each.cost < best.cost ? each : best)).shift;
}

function separateUnits(units: readonly Unit[], all: readonly Footprint[]): void {
  const taken = new Taken();
  const turnOf = ({ isLoose, solids: [footprint] }: Unit): number =>
    !isLoose ? 0 : footprint.card.node.position ? 1 : 2;
  const inTurn = units.toSorted(
    (a, b) => turnOf(a) - turnOf(b) || a.solids[0].top - b.solids[0].top,
  );
  for (const unit of inTurn) {
    const shift = shiftFor(unit, taken, all);
    for (const footprint of unit.footprints) footprint.top += shift;
    for (const footprint of unit.solids) taken.add(footprint);
  }
}

/** A frame goes along with nodes that have all moved alike, and grows around any that reach beyond it. */
function fit(frame: Footprint, members: readonly Footprint[]): void {
  const moves = members.flatMap(({ old, left }) => (old ? left - old.left : []));
  if (moves.length > 0 && moves.every((move) => move === moves[0])) frame.left += moves[0];
  const { side, top } = FRAME_PADDING;
  const padded = members
    .filter((footprint) => !isAsBefore(footprint) && (frame.old ?? !contains(frame, footprint)))
    .map((footprint) => ({
      left: footprint.left - side,
      top: footprint.top - top,
      width: footprint.width + 2 * side,
      height: footprint.height + top + side,
    }));
  Object.assign(frame, boundsOf([frame, ...padded]));
}

export function separate(all: readonly Footprint[]): void {
  /** Gives all that is on the frame, however deep. */
  function separateOn(frame: Footprint | undefined): Footprint[] {
    const members = all.filter((footprint) => footprint.frame === frame);
    const units = members.map((footprint): Unit => {
      const footprints = isFrame(footprint) ? [footprint, ...separateOn(footprint)] : [footprint];
      return {
        footprints,
        solids: [footprint],
        isLoose: !isFrame(footprint) && footprint.left !== footprint.old?.left,
      };
    });
    const hasArrived = ({ solids: [{ old, card }] }: Unit): boolean =>
      !old && Boolean(card.node.position);
    const arrivals = units.filter(hasArrived);
    separateUnits(arrivals, all);
    const together = {
      footprints: arrivals.flatMap(({ footprints }) => footprints),
      solids: arrivals.flatMap(({ solids }) => solids),
      isLoose: true,
    };
    const others = units.filter((unit) => !hasArrived(unit));
    separateUnits(arrivals.length > 0 ? [...others, together] : others, all);
    if (frame) fit(frame, members);
    return units.flatMap(({ footprints }) => footprints);
  }
  separateOn(undefined);
}
