/**
 * Flattening gives every shape the modifiers that stand above it. Those above the whole tree are peeled off
 * instead: the cell is taken through them, so a twist is worked out once, and by its stretch at that place.
 */
import { memoize } from '$lib/core/memoize';
import { POINT } from '../expression/expression';
import { interpreterOf } from '../expression/interpreter';
import { rangeFunctionOf, type Interval } from '../expression/intervals';
import { scalarsOf } from '../expression/scalars';
import { tapeOf } from '../expression/tape';
import type { Field, ModifierKind } from '../field';
import { kindOf } from '../kinds';
import { paintKind } from '../kinds/paint';
import { transformKind } from '../kinds/transform';
import { distanceOf, packedValuesOf } from '../program';
import { rangeOf } from '../range';
import { symbolsOf } from '../values';
import { Pruner } from './pruner';

/** A pruner whose lists stand for what is under the peeled modifiers. */
export interface PeeledPruner extends Pick<Pruner, 'nodes' | 'all' | 'cell' | 'range' | 'prune'> {
  /** Puts the modifiers back on the field of a list. */
  rewrap(list: Field): Field;
}

/** The outermost first. There are none if flattening would merge them all at no cost. */
function peelOf(field: Field): Field[] {
  const peel: Field[] = [];
  // Where a field jumps, its shapes are found by their boxes, which the cell would no longer fit.
  for (let next = field; !field.jumps && next.shapeCount > 1; next = next.children[0]) {
    const kind = kindOf(next);
    if (kind.role !== 'modifier' || (kind.point && !kind.stretch)) break;
    peel.push(next);
  }
  const isFree = ({ kind }: Field): boolean =>
    kind === transformKind.name || kind === paintKind.name;
  return peel.every(isFree) ? [] : peel;
}

const tapesOf = memoize((kind: ModifierKind) => ({
  point: tapeOf(scalarsOf(kind.point?.(POINT, symbolsOf(kind.values)) ?? POINT)),
  distance: tapeOf([distanceOf({ ...kind, point: undefined })]),
}));

/** The range of a field in a ball. */
type BallRange = (x: number, y: number, z: number, radius: number) => Interval;

function through(modifier: Field, childRange: BallRange): BallRange {
  const kind = kindOf(modifier) as ModifierKind;
  const [tapes, values] = [tapesOf(kind), packedValuesOf(modifier)];
  const move = interpreterOf(tapes.point, { values, inputs: [] });
  let inner: Interval;
  const inputs = [() => inner, ...modifier.children.slice(1).map(rangeOf)];
  const range = rangeFunctionOf(tapes.distance, { values, inputs });
  return (x, y, z, radius) => {
    const stretch = kind.stretch?.(modifier.values, [x, y, z], radius) ?? 1;
    const moved = move(x, y, z);
    inner = childRange(moved[0], moved[1], moved[2], stretch * radius);
    return range([x - radius, y - radius, z - radius], [x + radius, y + radius, z + radius]);
  };
}

export function peeledPruner(field: Field, band: number): PeeledPruner {
  const peel = peelOf(field);
  // A modifier may bring any of its child's values into the band.
  const pruner =
    peel.length > 0 ? new Pruner(peel.at(-1)!.children[0], Infinity) : new Pruner(field, band);
  const { nodes, all, cell, range } = pruner;
  let [from, to, length]: [Int32Array, Int32Array, number] = [all, all, 0];
  const rangeIn = peel.reduceRight<BallRange>(
    (childRange, modifier) => through(modifier, childRange),
    (x, y, z, radius) => {
      cell.set([x, y, z, radius, radius, radius, radius]);
      length = pruner.prune(from, to);
      return [range[0], range[1]];
    },
  );
  return {
    ...{ nodes, all, cell, range },
    prune(source, target) {
      if (peel.length === 0) return pruner.prune(source, target);
      from = source;
      to = target;
      range.set(rangeIn(cell[0], cell[1], cell[2], cell[6]));
      return length;
    },
    rewrap: (list) =>
      peel.reduceRight(
        (child, modifier) => ({
          ...modifier,
          children: modifier.children.with(0, child),
          shapeCount: modifier.shapeCount - modifier.children[0].shapeCount + child.shapeCount,
        }),
        list,
      ),
  };
}
