/** Moves nodes up or down until none covers another, and keeps each frame around its own. */
import { boundsOf, contains, overlaps, type Area } from '../canvas/area';
import { bottomOf, isFrame, rightOf, type Tile } from './plan';
import { FRAME_PADDING, ROW_GAP } from './spacing';

/** Tiles that move as one: a node, a frame with what is on it, or nodes that arrived together. */
interface Unit {
  readonly tiles: readonly Tile[];
  /** Those that must cover nothing. */
  readonly solids: readonly Tile[];
  /** It is new, or has been moved already, so it looks for room. Any other leaves only when something covers it. */
  readonly isLoose: boolean;
}

const STRIP_WIDTH = 256;
/** Of the nearest free places, this many are compared by their wires. */
const PLACES_TO_TRY = 6;
/** How many pixels further a node goes to save a crossing. */
const CROSSING = 250;

const isAsBefore = (tile: Tile): boolean =>
  tile.old !== undefined && contains(tile.old, tile) && contains(tile, tile.old);

/** The tiles that have their places, by upright strips of the plane. */
class Taken {
  readonly #strips = new Map<number, Tile[]>();

  add(tile: Tile): void {
    for (const strip of this.#stripsOf(tile)) strip.push(tile);
  }

  /** Those above it, below it or on it. */
  inLineWith(tile: Tile): Tile[] {
    return this.#stripsOf(tile).flatMap((strip) =>
      strip.filter((other) => other.left <= rightOf(tile) && tile.left <= rightOf(other)),
    );
  }

  #stripsOf(area: Area): Tile[][] {
    const strips: Tile[][] = [];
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
    .flatMap((tile) =>
      taken
        .inLineWith(tile)
        .map((other) => [
          other.top - bottomOf(tile) - ROW_GAP,
          bottomOf(other) - tile.top + ROW_GAP,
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

/** How many wires those of the tile would cross after a shift, taking wires to be straight. */
function crossingsAfter(tile: Tile, shift: number, all: readonly Tile[]): number {
  const lineOf = ({ from, to, fromY, toY }: Tile['inputs'][number]): number[] => [
    rightOf(from),
    from.top + fromY + (from === tile ? shift : 0),
    to.left,
    to.top + toY + (to === tile ? shift : 0),
  ];
  const parts = ([x0, y0, x1, y1]: number[], [x2, y2, x3, y3]: number[]): boolean =>
    ((x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0)) *
      ((x1 - x0) * (y3 - y0) - (y1 - y0) * (x3 - x0)) <
    0;
  const own = [...tile.inputs, ...tile.outputs].slice(0, PLACES_TO_TRY).map(lineOf);
  let count = 0;
  for (const { inputs } of all) {
    for (const other of inputs.map(lineOf))
      for (const line of own) if (parts(line, other) && parts(other, line)) count++;
  }
  return count;
}

function shiftFor(unit: Unit, taken: Taken, all: readonly Tile[]): number {
  const [first] = unit.solids;
  const isCovered = unit.solids.some((tile) =>
    taken.inLineWith(tile).some((other) => {
      const mayOverhang =
        (isFrame(tile) || isFrame(other)) && isAsBefore(tile) && isAsBefore(other);
      return overlaps(tile, other) && !mayOverhang;
    }),
  );
  if (!isCovered && first.card.node.position) return 0;
  const shifts = freeShifts(unit, taken);
  if (!unit.isLoose) {
    // Going just below what covers it, and pushing on the next in turn, keeps a column's order.
    return shifts.find((shift) => shift > 0)!;
  }
  if (shifts.length < 2 || shifts[0] === 0 || unit.tiles.length > 1) return shifts[0] ?? 0;
  return shifts
    .slice(0, PLACES_TO_TRY)
    .map((shift) => ({
      shift,
      cost: Math.abs(shift) + CROSSING * crossingsAfter(first, shift, all),
    }))
    .reduce((best, each) => (each.cost < best.cost ? each : best)).shift;
}

function separateUnits(units: readonly Unit[], all: readonly Tile[]): void {
  const taken = new Taken();
  const turnOf = ({ isLoose, solids: [tile] }: Unit): number =>
    !isLoose ? 0 : tile.card.node.position ? 1 : 2;
  const inTurn = units.toSorted(
    (a, b) => turnOf(a) - turnOf(b) || a.solids[0].top - b.solids[0].top,
  );
  for (const unit of inTurn) {
    const shift = shiftFor(unit, taken, all);
    for (const tile of unit.tiles) tile.top += shift;
    for (const tile of unit.solids) taken.add(tile);
  }
}

/** A frame goes along with nodes that have all moved alike, and grows around any that reach beyond it. */
function fit(frame: Tile, members: readonly Tile[]): void {
  const moves = members.flatMap(({ old, left }) => (old ? left - old.left : []));
  if (moves.length > 0 && moves.every((move) => move === moves[0])) frame.left += moves[0];
  const { side, top } = FRAME_PADDING;
  const padded = members
    .filter((tile) => !isAsBefore(tile) && (frame.old ?? !contains(frame, tile)))
    .map((tile) => ({
      left: tile.left - side,
      top: tile.top - top,
      width: tile.width + 2 * side,
      height: tile.height + top + side,
    }));
  Object.assign(frame, boundsOf([frame, ...padded]));
}

export function separate(all: readonly Tile[]): void {
  /** Gives all that is on the frame, however deep. */
  function separateOn(frame: Tile | undefined): Tile[] {
    const members = all.filter((tile) => tile.frame === frame);
    const units = members.map((tile): Unit => {
      const tiles = isFrame(tile) ? [tile, ...separateOn(tile)] : [tile];
      return { tiles, solids: [tile], isLoose: !isFrame(tile) && tile.left !== tile.old?.left };
    });
    const hasArrived = ({ solids: [{ old, card }] }: Unit): boolean =>
      !old && Boolean(card.node.position);
    const arrivals = units.filter(hasArrived);
    separateUnits(arrivals, all);
    const together = {
      tiles: arrivals.flatMap(({ tiles }) => tiles),
      solids: arrivals.flatMap(({ solids }) => solids),
      isLoose: true,
    };
    const others = units.filter((unit) => !hasArrived(unit));
    separateUnits(arrivals.length > 0 ? [...others, together] : others, all);
    if (frame) fit(frame, members);
    return units.flatMap(({ tiles }) => tiles);
  }
  separateOn(undefined);
}
