/** What meshing could not keep, in the user's words. */
import { length, longestSide, pointBounds, subtract, type Vector } from '$lib/core/geometry';
import { formatNumber, listWords, plural } from '$lib/core/words';
import { THICK_ENOUGH, type ThinSpot } from './thin-spots';
import type { Contoured } from './to-mesh';

/** Fewer spots than this are a speck, or where two shapes touch. */
const NOTICEABLE = { wall: 4, gap: 30, blurred: 12 };
/** Only a gap that is even to 1.5° is one that was meant to be there. */
const EVEN_GAP = 0.9997;
const MOST_PLACES = 3;
/** In cells: spots that are further apart than this are named apart. */
const APART = 8;

const describePoint = (point: Vector): string =>
  `(${point.map((value) => formatNumber(value, 3)).join(', ')})`;

/** The first point, and then each time the one furthest from those so far. */
function describePlaces(points: readonly Vector[], cellSize: number): string {
  const apart = Math.max(
    APART * cellSize,
    longestSide(pointBounds(Float64Array.from(points.flat()))) / 4,
  );
  const places = [points[0]];
  for (;;) {
    const gaps = points.map((point) =>
      Math.min(...places.map((place) => length(subtract(point, place)))),
    );
    const widest = gaps.reduce((best, gap, at) => (gap > gaps[best] ? at : best), 0);
    if (gaps[widest] < apart) return listWords(places.map(describePoint));
    if (places.length === MOST_PLACES)
      return listWords([...places.map(describePoint), 'elsewhere']);
    places.push(points[widest]);
  }
}

/** `mostResolution` is the highest that the user can choose. */
export function meshingWarnings(
  { tooThin, blurred, tangles, isCropped, cellSize }: Contoured,
  { resolution, refine }: { resolution: number; refine: number },
  mostResolution: number,
): string[] {
  function describe(
    spots: readonly ThinSpot[],
    what: string,
    harm: string,
    remedy: string,
  ): string {
    const byThickness = spots.toSorted((a, b) => a.thickness - b.thickness);
    const { thickness } = byThickness[spots.length >> 1];
    const needed = Math.ceil(
      (1.1 * resolution * THICK_ENOUGH * cellSize) / 2 ** refine / thickness,
    );
    const where = describePlaces(
      byThickness.map(({ point }) => point),
      cellSize,
    );
    const advice =
      needed > resolution && needed <= mostResolution
        ? `Raise Resolution to ${needed}, or ${remedy}`
        : remedy[0].toUpperCase() + remedy.slice(1);
    return `${what} as thin as ${formatNumber(thickness, 2)} ${harm} near ${where}. ${advice}.`;
  }
  const walls = tooThin.filter(({ isGap }) => !isGap);
  const gaps = tooThin.filter(({ isGap, parallelism }) => isGap && parallelism > EVEN_GAP);
  return [
    blurred.length >= NOTICEABLE.blurred &&
      `Walls near ${describePlaces(
        blurred.map(({ point }) => point),
        cellSize,
      )} are too thin for the octree's cells of ${formatNumber(blurred[0].blur, 2)}, so they come out thinner or with holes. Raise the Octree node's Max depth.`,
    walls.length >= NOTICEABLE.wall &&
      describe(walls, 'Walls', 'have holes or are missing', 'thicken them'),
    gaps.length >= NOTICEABLE.gap &&
      describe(gaps, 'Gaps', 'are partly or wholly closed', 'widen them'),
    tangles.length > 0 &&
      `${plural(tangles.length, 'triangle')} could not be kept from crossing others, near ${describePlaces(tangles, cellSize)}. Try another Resolution.`,
    isCropped && 'The field is endless, and was cut to a box round its other shapes.',
  ].filter((warning) => warning !== false);
}
