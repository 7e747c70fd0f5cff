/** A wall of even thickness for printing, with holes by which resin or powder leaves each cavity. */
import { invert } from '$lib/core/affine';
import {
  add,
  length,
  normalize,
  radians,
  scale,
  subtract,
  tangentsOf,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { formatCount, formatNumber, plural } from '$lib/core/words';
import type { Mesh } from '$lib/mesh/mesh';
import type { Field, Sampler } from '../field';
import { combine, differenceKind } from '../kinds/combine';
import { offset } from '../kinds/offset';
import { capsule } from '../kinds/round-shapes';
import { shell } from '../kinds/shell';
import { transformBy } from '../kinds/transform';
import { samplerOf } from '../sampler';
import { closedSurfacesOf, type ClosedSurface } from './cavities';
import { OWN_MATERIAL } from './corrected';
import { EXACTNESS, exactnessOf, INEXACT, isTrueForWall } from './exactness';
import { focusOn, meshAt, nearestTo, searchable } from './measure';
import { wallBetween, type Result, type Shift } from './offsets';
import { during, survey, type Survey } from './survey';

export interface Hollowing {
  readonly thickness: number;
  readonly holeDiameter: number;
  /** Each cavity gets a hole at its lowest point. */
  readonly drainLowest: boolean;
  /** Places on the surface that get one too. */
  readonly holes: readonly Vector[];
  readonly resolution: number;
}

export interface Hollowed extends Result {
  readonly cavities: number;
  readonly holes: number;
  readonly volumeSaved: number;
}

/** From the inside of a wall to its outside. */
type Hole = readonly [Vector, Vector];

const MOST_HOLES = 200;
/** In cells. A smaller cavity is at the limit of what the grid can tell. */
const SMALLEST_VOLUME = 0.5;

/** Straight down, and then ever more aslant. */
const DOWNWARD: readonly Vector[] = [0, 20, 40, 60].flatMap((slant) =>
  Array.from({ length: slant === 0 ? 1 : 12 }, (_, turn): Vector => {
    const [sideways, around] = [Math.sin(radians(slant)), radians(30 * turn)];
    return [sideways * Math.cos(around), -Math.cos(radians(slant)), sideways * Math.sin(around)];
  }),
);

/**
 * The shortest way down through the wall, with a preference for the steep. It ends outside or in a lower
 * cavity, which has a hole of its own.
 */
function holeBelow(start: Vector, wall: Sampler, thickness: number, cell: number): Hole {
  const step = Math.max(thickness, cell) / 16;
  let [best, least] = [start, Infinity];
  for (const direction of DOWNWARD) {
    const handicap = 1.5 + 0.5 * direction[1];
    for (let along = 0.75 * thickness; along * handicap < least; along += step) {
      const end = add(start, scale(direction, along));
      if (!(wall(...end) <= 0)) [best, least] = [end, along * handicap];
    }
  }
  return [start, best];
}

/** Its round ends open it fully at both faces of the wall. */
function drill([from, to]: Hole, diameter: number): Field {
  const along = subtract(to, from);
  const axis = length(along) > 0 ? normalize(along) : DOWNWARD[0];
  const [across, other] = tangentsOf(axis);
  const rowOf = (at: number): Vector => [across[at], axis[at], other[at]];
  const shift = vectorOf((at) => (from[at] + to[at]) / 2);
  const frame = { rows: [rowOf(0), rowOf(1), rowOf(2)] as const, shift };
  return transformBy(capsule(diameter / 2, length(along)), invert(frame), 1);
}

/** Each runs from the surface nearest to the place, to the cavity nearest to that. */
function holesAt(places: readonly Vector[], found: Survey, inner: Mesh) {
  if (places.length === 0 || inner.indices.length === 0) return [];
  const mouths = nearestTo(found, places).map(({ point }) => point);
  return nearestTo(searchable(inner, found.origin), mouths).map(({ point, triangle }, at) => ({
    hole: [point, mouths[at]] as Hole,
    triangle,
  }));
}

function wallOf(field: Field, found: Survey, thickness: number): Result {
  // Where an open mesh's holes are closed, its field is no distance.
  const solid = field.jumps ? EXACTNESS.on(field, INEXACT) : field;
  if (isTrueForWall(exactnessOf(solid), thickness, 0))
    return { field: shell(field, -thickness, 0), warnings: found.missedGaps };
  const by = (amount: number): Shift => ({
    ...{ low: amount, high: amount },
    apply: (each) => offset(each, amount),
  });
  return wallBetween(solid, found, by(0), by(-thickness));
}

export async function hollow(field: Field, job: Hollowing, progress: Progress): Promise<Hollowed> {
  const { thickness, holeDiameter, drainLowest, resolution } = job;
  const found = await survey(field, resolution, focusOn(-thickness), during(progress, 0, 0.7));
  const { cellSize } = found;
  const inner = await meshAt(found, -thickness, during(progress, 0.7, 1, 'Finding cavities'));
  const surfacesOf = (mesh: Mesh): ClosedSurface[] =>
    closedSurfacesOf(mesh, 0.03 * cellSize).filter(
      ({ volume }) => Math.abs(volume) > SMALLEST_VOLUME * cellSize ** 3,
    );
  const made = surfacesOf(inner);
  const voids = surfacesOf(found.surface).filter(({ volume }) => volume < 0);
  const cavities = [...made.filter(({ volume }) => volume > 0), ...voids].sort(
    (a, b) => Math.abs(b.volume) - Math.abs(a.volume),
  );

  const { field: wall, warnings: ofWall } = wallOf(field, found, thickness);
  const placed = holesAt(job.holes, found, inner);
  const drained = drainLowest ? cavities.slice(0, MOST_HOLES) : [];
  const holes = [
    ...drained.map(({ lowest }) => holeBelow(lowest, samplerOf(wall), thickness, cellSize)),
    ...placed.map(({ hole }) => hole),
  ];
  const sealedCount = cavities
    .slice(drained.length)
    .filter(({ triangles }) => !placed.some(({ triangle }) => triangles.includes(triangle))).length;
  const looseCount = made.filter(({ volume }) => volume < 0).length;

  const warnings = [...ofWall];
  if (made.length === 0)
    warnings.push('The field is nowhere thicker than two walls, so it stays solid.');
  if (sealedCount > 0) {
    const remedy = drainLowest
      ? `Only the largest ${formatCount(MOST_HOLES)} are drained.`
      : 'Turn on Drain lowest, or add a drain hole.';
    warnings.push(`Nothing can drain from ${plural(sealedCount, 'cavity', 'cavities')}. ${remedy}`);
  }
  if (looseCount > 0)
    warnings.push(`The wall round ${plural(looseCount, 'void')} in the field lies loose inside.`);
  if (holes.length > 0 && holeDiameter < 2 * cellSize) {
    warnings.push(
      `A mesh with cells of ${formatNumber(cellSize, 2)} may close holes this narrow. Widen them, or raise Resolution here and in Field to mesh.`,
    );
  }
  const drills = holes.map((hole) => drill(hole, holeDiameter));
  return {
    field: combine(differenceKind, [wall, ...drills], OWN_MATERIAL),
    ...{ cellSize, warnings, cavities: cavities.length, holes: holes.length },
    volumeSaved: made.reduce((sum, { volume }) => sum + volume, 0),
  };
}
