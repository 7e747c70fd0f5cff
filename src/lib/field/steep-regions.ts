/**
 * Local Lipschitz bounds. A steep part, such as a twist, can shape the surface only within a box. Along a
 * stretch of a ray that misses the box, the surface is that of the field without the part, whose values are
 * no nearer zero. So there a step need not allow for it.
 */
import {
  AXES,
  boxCenter,
  boxSize,
  EMPTY_BOX,
  intersectBoxes,
  isEmpty,
  isFiniteBox,
  joinBoxes,
  longestSide,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { boundsOf } from './bounds';
import type { CombinerKind, Field, ModifierKind } from './field';
import { kindOf } from './kinds';
import { blendIn, MIX } from './kinds/combine';

export interface SteepRegion {
  readonly box: Box;
  readonly lipschitzBound: number;
}

/** Every ray is tested against each, so more are merged. */
export const MOST_STEEP_REGIONS = 16;

const joined = (regions: readonly SteepRegion[]): SteepRegion => ({
  box: regions.map(({ box }) => box).reduce(joinBoxes),
  lipschitzBound: regions.reduce((most, each) => Math.max(most, each.lipschitzBound), 1),
});

/** Parted across the longest side of their centres' box, unless those coincide. */
function halvesOf(regions: readonly SteepRegion[]): SteepRegion[][] {
  const centers = regions.map(({ box }) => boxCenter(box));
  const spread = centers.map((center) => ({ min: center, max: center })).reduce(joinBoxes);
  const axis = boxSize(spread).indexOf(longestSide(spread));
  const middle = boxCenter(spread)[axis];
  return [true, false]
    .map((isLow) => regions.filter((_, at) => centers[at][axis] < middle === isLow))
    .filter((half) => half.length > 0);
}

/** Neighbours are merged, until there are few enough. */
function fewest(regions: SteepRegion[]): SteepRegion[] {
  if (regions.length <= MOST_STEEP_REGIONS) return regions;
  const endless = regions.filter(({ box }) => !isFiniteBox(box));
  const finite = regions.filter(({ box }) => isFiniteBox(box));
  const whole = endless.length > 0 ? [endless] : [];
  const open = finite.length > 0 ? [finite] : [];
  while (open.length > 0 && open.length + whole.length < MOST_STEEP_REGIONS) {
    const halves = halvesOf(open.shift()!);
    (halves.length > 1 ? open : whole).push(...halves);
  }
  return [...whole, ...open].map(joined);
}

const allOf = (field: Field, level: number, bound = field.lipschitzBound): SteepRegion[] =>
  bound > 1 ? [{ box: boundsOf(field, level), lipschitzBound: bound }] : [];

function inCombination(field: Field, kind: CombinerKind, level: number): SteepRegion[] {
  const { width, style } = blendIn(field);
  const isSteeper = field.children.every((child) => child.lipschitzBound < field.lipschitzBound);
  // A morph depends on both sides everywhere.
  if (style === MIX || isSteeper) return allOf(field, level);
  const regions = fewest(field.children.flatMap((child) => regionsIn(child, level + 2 * width)));
  if (kind.sign > 0) return regions;
  // An endless lattice that is cut to a shape matters only there.
  const kept = boundsOf(field, level);
  return regions.map((region) => ({ ...region, box: intersectBoxes(region.box, kept) }));
}

/** That of a modifier over only one part of its child. Unless it warps space, it adds the same to any. */
export function lipschitzBoundOver(modifier: Field, part: Field): number {
  const added = modifier.lipschitzBound - modifier.children[0].lipschitzBound;
  const warps = added > 0 && (kindOf(modifier) as ModifierKind).point;
  return warps ? modifier.lipschitzBound : part.lipschitzBound + added;
}

function underModifier(field: Field, kind: ModifierKind, level: number): SteepRegion[] {
  const { values, children } = field;
  if (kind.expand) return regionsIn(kind.expand(values, field), level);
  const added = field.lipschitzBound - children[0].lipschitzBound;
  if (added > 0 && kind.point) return allOf(field, level);
  // What an offset adds to a whole it takes from a cutter, so the level must allow for either sign.
  const offset = Math.max(0, ...(kind.adds ?? []).map((name) => Math.abs(values[name] as number)));
  let inner: SteepRegion[] = [];
  kind.bounds(values, level, (asked) => {
    inner = regionsIn(children[0], Math.max(asked, offset > 0 ? level + offset : 0));
    return EMPTY_BOX;
  });
  return [
    ...allOf(field, level, 1 + added),
    ...inner.map(({ box, lipschitzBound }) => ({
      box: kind.bounds(values, level, () => box),
      lipschitzBound: lipschitzBound + added,
    })),
  ];
}

/** Outside them, nothing steep affects a value within `level` of zero. */
function regionsIn(field: Field, level: number): SteepRegion[] {
  if (field.lipschitzBound <= 1) return [];
  const kind = kindOf(field);
  const regions =
    kind.role === 'shape' || field.shapeCount === 1
      ? allOf(field, level)
      : kind.role === 'combiner'
        ? inCombination(field, kind, level)
        : underModifier(field, kind, level);
  return regions.filter(({ box }) => !isEmpty(box));
}

/** Outside them all, the field may be traced as a true distance is. A box may be endless. */
export const steepRegionsOf = memoize((field: Field): readonly SteepRegion[] =>
  fewest(regionsIn(field, 0)),
);

/**
 * For one ray: how far it may go from `distance` along it, where the field has `value`, and cross no
 * surface. Its twin is `safeStep` in shaders/render/march.wgsl.
 */
export function safeStepsAlong(
  field: Field,
  origin: Vector,
  direction: Vector,
): (distance: number, value: number) => number {
  const crossings = steepRegionsOf(field).flatMap(({ box, lipschitzBound }) => {
    let [entry, exit] = [-Infinity, Infinity];
    for (const axis of AXES) {
      const rate = direction[axis] || Number.MIN_VALUE;
      const ends = [box.min, box.max].map((corner) => (corner[axis] - origin[axis]) / rate);
      entry = Math.max(entry, Math.min(...ends));
      exit = Math.min(exit, Math.max(...ends));
    }
    return entry <= exit ? { entry, exit, lipschitzBound } : [];
  });
  return (distance, value) => {
    let step = Math.abs(value);
    for (const { entry, exit, lipschitzBound } of crossings) {
      if (distance <= exit)
        step = Math.min(step, Math.max(entry - distance, Math.abs(value) / lipschitzBound));
    }
    return step;
  };
}
