/** Seeded placements for copies: in a volume, on a surface, or at given points. */
import { compose, invert, placement, type Affine } from '$lib/core/affine';
import { joinArrays } from '$lib/core/arrays';
import {
  clamp,
  cross,
  isFiniteBox,
  longestSide,
  mix,
  normalize,
  ORIGIN,
  vectorAt,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { distanceTo, PointFinder } from '$lib/core/point-finder';
import { seededRandom, type Random } from '$lib/core/random';
import { shareOut } from '$lib/core/tasks';
import { areaNormal, triangleCount, type Mesh } from '$lib/mesh/mesh';
import { boundsOf } from './bounds';
import landingTask, { LANDED } from './bulk/landing.task';
import { joinCopies } from './copies';
import type { Field } from './field';
import type { Blend } from './kinds/combine';
import { transformBy } from './kinds/transform';

export interface Place {
  readonly point: Vector;
  /** Away from the surface, or up in a volume. */
  readonly normal: Vector;
}

/** Makes `count` tries. Each proposes one place, or none if it missed. */
export type Placer = (random: Random, count: number) => Promise<(Place | undefined)[]>;

export const UP: Vector = [0, 1, 0];
/** Points within this share of the field's size from its surface are moved onto it. */
const SKIN = 0.02;
const TRIES_A_SHARE = 1024;

export function fieldPlacer(field: Field, onSurface: boolean): Placer {
  const tight = boundsOf(field);
  if (!isFiniteBox(tight))
    throw new Error(
      'The field to scatter over is endless or empty. Intersect it with a box first.',
    );
  const skin = onSurface ? SKIN * longestSide(tight) : 0;
  const [{ min, max }, landing] = [boundsOf(field, skin), { field, skin }];
  return async (random, count) => {
    const shares = Array.from({ length: Math.ceil(count / TRIES_A_SHARE) }, (_, share) =>
      new Float64Array(3 * Math.min(TRIES_A_SHARE, count - share * TRIES_A_SHARE)).map((_, at) =>
        mix(min[at % 3], max[at % 3], random()),
      ),
    );
    const landed = joinArrays(await shareOut(landingTask, landing, shares));
    return Array.from({ length: count }, (_, index) => {
      const at = LANDED * index;
      if (Number.isNaN(landed[at])) return undefined;
      const normal = onSurface ? normalize(vectorAt(landed, at + 3)) : UP;
      return { point: vectorAt(landed, at), normal };
    });
  };
}

export function meshPlacer(mesh: Mesh): Placer {
  const normal = new Float64Array(3);
  let total = 0;
  const areas = new Float64Array(triangleCount(mesh)).map((_, triangle) => {
    areaNormal(mesh.positions, mesh.indices, triangle, normal);
    return (total += Math.hypot(...normal));
  });
  function place(random: Random): Place {
    const wanted = random() * total;
    let triangle = 0;
    for (let step = 2 ** Math.floor(Math.log2(areas.length)); step >= 1; step /= 2) {
      if (areas[triangle + step - 1] < wanted) triangle += step;
    }
    const [a, b, c] = [0, 1, 2].map((corner) =>
      vectorAt(mesh.positions, 3 * mesh.indices[3 * triangle + corner]),
    );
    const [out, across] = [Math.sqrt(random()), random()];
    areaNormal(mesh.positions, mesh.indices, triangle, normal);
    return {
      point: vectorOf((axis) => mix(a[axis], mix(b[axis], c[axis], across), out)),
      normal: normalize(vectorAt(normal, 0)),
    };
  }
  return async (random, count) => Array.from({ length: count }, () => place(random));
}

/** Dart throwing: accepts up to `capacity` points, each at least `spacing` from those before it. */
function spacer(spacing: number, capacity: number): (point: Vector) => boolean {
  const positions = new Float64Array(3 * capacity);
  const finder = new PointFinder(positions, spacing, 0);
  let count = 0;
  return (point) => {
    const nearest = finder.nearest(point);
    if (nearest >= 0 && distanceTo(positions, nearest, point) < spacing) return false;
    positions.set(point, 3 * count);
    finder.add(count++);
    return true;
  };
}

/** After this many misses in a row there is taken to be no room left. */
const PATIENCE = 2000;
const TRIES_AT_ONCE = { least: 64, most: 100_000 };

/** Raising `count` keeps the earlier places. It gives fewer if no more fit. */
export async function choosePlaces(
  placer: Placer,
  count: number,
  seed: number,
  spacing: number,
): Promise<Place[]> {
  const random = seededRandom(seed);
  const hasRoom = spacing > 0 ? spacer(spacing, count) : (): boolean => true;
  const places: Place[] = [];
  let [misses, tries] = [0, 0];
  const isOver = (): boolean =>
    places.length === count || misses === PATIENCE || tries === 200 * count + 1e5;
  while (!isOver()) {
    // As many as should be needed, going by the tries so far, of which it trusts no small number.
    const needed = Math.ceil((1.1 * (count - places.length) * tries) / (places.length + 1));
    const batch = clamp(Math.min(needed, 30 * tries), TRIES_AT_ONCE.least, TRIES_AT_ONCE.most);
    for (const place of await placer(random, batch)) {
      if (isOver()) break;
      const fits = place && hasRoom(place.point);
      if (fits) places.push(place);
      misses = fits ? 0 : misses + 1;
      tries++;
    }
  }
  return places;
}

export interface Variety {
  readonly seed: number;
  readonly minScale: number;
  readonly maxScale: number;
  /** The most that a copy is turned about each of its axes, in degrees. */
  readonly turn: Vector;
  readonly align: boolean;
}

/** A rotation that takes Y to the normal. */
function standingOn(normal: Vector): Affine {
  const side = normalize(cross(normal, Math.abs(normal[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  return invert({ rows: [side, normal, cross(side, normal)], shift: ORIGIN });
}

export function scatter(
  fields: readonly Field[],
  places: readonly Place[],
  variety: Variety,
  blend: Blend,
): Field {
  const random = seededRandom(variety.seed, 1);
  const copy = (index: number): Field => {
    const { point, normal } = places[index];
    const size = mix(variety.minScale, variety.maxScale, random());
    const own = placement(
      ORIGIN,
      vectorOf((axis) => variety.turn[axis] * (2 * random() - 1)),
      [size, size, size],
    );
    const { rows } = variety.align ? compose(standingOn(normal), own) : own;
    // Cycling through the fields uses them all whatever the seed, so the shader stays the same.
    return transformBy(fields[index % fields.length], invert({ rows, shift: point }), size);
  };
  return joinCopies(places.length, copy, blend);
}
