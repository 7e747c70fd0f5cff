/**
 * A field is a plain tree of shapes and operators. What each kind of branch or leaf means, on the
 * CPU and in WGSL side by side, is in `kinds/`.
 */
import type { Box } from '$lib/core/geometry';
import { formatCount } from '$lib/core/words';
import type { Octree } from './octree/octree';

export interface Field {
  readonly kind: string;
  /** All its numbers. Shaders read them from a buffer in fours, so changing one compiles nothing. */
  readonly values: readonly number[];
  readonly children: readonly Field[];
  readonly octree?: Octree;
  /** The most that the field changes over a unit of length. A true distance has 1. */
  readonly steepness: number;
  readonly shapeCount: number;
  readonly depth: number;
}

export type Sampler = (x: number, y: number, z: number) => number;

/** A box around all the points where a field is at most `level`. */
export type Bounds = (level: number) => Box;

/**
 * The WGSL of a kind is the bodies of functions. In each, `p` is the point and `at` the place of the
 * field's values, to be read with `numbers(at)`, `numbers(at + 1)` and so on.
 */
interface Named {
  readonly name: string;
}

export interface ShapeKind extends Named {
  readonly role: 'shape';
  sampler(field: Field): Sampler;
  bounds(field: Field, level: number): Box;
  readonly wgsl: {
    readonly distance: string;
    /** Changes the surface `s` that has the shape's distance. */
    readonly surface?: string;
    /** Whole functions that the bodies call. */
    readonly helpers?: string;
  };
}

/** An operator on one field. */
export interface ModifierKind extends Named {
  readonly role: 'modifier';
  sampler(field: Field, child: Sampler): Sampler;
  bounds(field: Field, level: number, child: Bounds): Box;
  readonly wgsl: {
    /** Where to ask the child. */
    readonly point?: string;
    /** What to make of the child's distance `d`. */
    readonly distance?: string;
    /** Changes the child's surface `s`. */
    readonly surface?: string;
    readonly helpers?: string;
  };
}

/** Folds its children, from first to last, with `sign · blend(sign · a, sign · otherSign · b)`. */
export interface CombinerKind extends Named {
  readonly role: 'combiner';
  readonly sign: 1 | -1;
  readonly otherSign: 1 | -1;
}

export type Kind = ShapeKind | ModifierKind | CombinerKind;

/** Reusing a field doubles it, so a few dozen nodes could otherwise describe billions of shapes. */
export const MAX_SHAPES = 250_000;
const MAX_DEPTH = 2000;

export function createField(
  kind: Kind,
  values: readonly number[],
  children: readonly Field[] = [],
  steepness = children.reduce((most, child) => Math.max(most, child.steepness), 1),
): Field {
  const shapeCount = children.reduce((sum, child) => sum + child.shapeCount, 0) || 1;
  const depth = 1 + children.reduce((most, child) => Math.max(most, child.depth), 0);
  if (shapeCount > MAX_SHAPES) {
    throw new Error(
      `That makes ${formatCount(shapeCount)} shapes; the limit is ${formatCount(MAX_SHAPES)}.`,
    );
  }
  if (depth > MAX_DEPTH) {
    throw new Error(`Operators nest more than ${formatCount(MAX_DEPTH)} deep, which is the limit.`);
  }
  return { kind: kind.name, values, children, steepness, shapeCount, depth };
}
