/**
 * A field is a plain tree of shapes and operators. What each kind of branch or leaf means is written
 * once, as an expression, in `kinds/`.
 */
import type { HasAttachments } from '$lib/core/attachments';
import type { Box, Vector } from '$lib/core/geometry';
import { formatCount } from '$lib/core/words';
import type { Expression } from './expression/expression';
import type { Tape } from './expression/tape';
import type { Octree } from './octree/octree';
import type { ValueLayout, Symbols, Values } from './values';

/** A user's expression, as plain data. */
export interface Formula {
  /** It has no loops. Its arguments are x, y and z, then the guides' distances, and then these values. */
  readonly tape: Tape;
  readonly guideCount: number;
  readonly valueNames: readonly string[];
}

export interface Field extends HasAttachments {
  readonly kind: string;
  /** All its numbers. Shaders read them from a buffer, so changing one compiles nothing. */
  readonly values: Values;
  readonly children: readonly Field[];
  /** For the kind `formula`, whose expression is the user's. */
  readonly formula?: Formula;
  readonly octree?: Octree;
  /** Replaces its octree's lookup. Such a field is not plain data, so it stays within the task that made it. */
  readonly exactSampler?: Sampler;
  /** The data that a shape of any other kind looks up. Shaders find it in the atlas. */
  readonly words?: Uint32Array;
  /** It is, or holds, a paint that a render pass shades in its own way. */
  readonly hasOwnShading?: boolean;
  /** The most that the field changes over a unit of length. A true distance has 1. */
  readonly lipschitzBound: number;
  /** It is not continuous. Its Lipschitz bound then promises only that no surface is nearer than it says. */
  readonly jumps: boolean;
  /** Somewhere in it, the number of shapes follows from a value. */
  readonly hasCopies: boolean;
  /** The graph nodes whose output it is, the first maker first. */
  readonly origins?: readonly string[];
  readonly shapeCount: number;
  readonly depth: number;
}

/** What a shape keeps in the atlas, if anything. */
export const atlasWordsOf = ({ octree, words }: Field): Uint32Array | undefined =>
  octree?.words ?? words;

/** It interpolates samples of a distance, and so can be a little steeper than its bound. */
export const isInterpolated = ({ kind }: Field): boolean =>
  kind === 'octree' || kind === 'distanceGrid';

export type Sampler = (x: number, y: number, z: number) => number;

/** Samples the first `count` points. Points and gradients have their x, y and z in turn. */
export type PointsSampler = (
  points: Float64Array,
  count: number,
  distances: Float64Array,
  gradients?: Float64Array,
) => void;

/** A box around all the points where a field is at most `level`. */
export type Bounds = (level: number) => Box;

interface Common<Sizes extends ValueLayout> {
  readonly name: string;
  readonly values: Sizes;
}

interface Drawn<Sizes extends ValueLayout> extends Common<Sizes> {
  /** How many of its last children only guide it. It is given their distances at the same point. */
  readonly guideCount?: number;
  /**
   * Hand-written WGSL. A body has the point `p`, the values by their names, and `at`, from which a
   * helper can read their rows with `numbers(at)`, `numbers(at + 1)` and so on.
   */
  readonly wgsl?: {
    /** For a shape, a quicker way to what its expression gives, which lets each pixel skip its own work. */
    readonly distance?: string;
    /** The body of a function that changes the surface `s`. */
    readonly surface?: string;
    /** Whole functions that the bodies call. */
    readonly helpers?: string;
  };
}

interface Shape<Sizes extends ValueLayout> extends Drawn<Sizes> {
  readonly role: 'shape';
  bounds(values: Values<Sizes>, level: number, field: Field): Box;
}

export interface AnalyticKind<Sizes extends ValueLayout = ValueLayout> extends Shape<Sizes> {
  distance(p: Expression, values: Symbols<Sizes>, guides: readonly Expression[]): Expression;
}

/** A shape that reads data. Shaders find that in the atlas, from the block in its value `firstBlock`. */
export interface LookupKind<Sizes extends ValueLayout = ValueLayout> extends Shape<Sizes> {
  readonly lookup: {
    sampler(values: Values<Sizes>, field: Field): Sampler;
    /** The body of a function that returns the distance. */
    readonly wgsl: string;
  };
}

export type ShapeKind = AnalyticKind | LookupKind;

/** An operator on one field, its first child. */
export interface ModifierKind<Sizes extends ValueLayout = ValueLayout> extends Drawn<Sizes> {
  readonly role: 'modifier';
  /** Where to ask the child. */
  point?(p: Expression, values: Symbols<Sizes>): Expression;
  /** The most that `point` moves any two points of this ball apart, as a factor. */
  stretch?(values: Values<Sizes>, center: Vector, radius: number): number;
  /** What to make of the child's distance `d`. */
  distance?(
    d: Expression,
    p: Expression,
    values: Symbols<Sizes>,
    guides: readonly Expression[],
  ): Expression;
  /** What it multiplies the colour by. */
  tint?(p: Expression, values: Symbols<Sizes>): Expression;
  bounds(values: Values<Sizes>, level: number, child: Bounds): Box;
  /**
   * Pruning applies a modifier to each part of a combination in place of the whole. That is right for
   * one that moves the point, and for one that adds multiples of the values that it names here.
   */
  readonly adds?: readonly string[];
  /** Any other must give an equal field made of such modifiers. */
  expand?(values: Values<Sizes>, field: Field): Field;
  /** It makes a field jump, whatever its child. */
  readonly jumps?: boolean;
}

export type BlendLayout = Readonly<Record<'width' | 'style' | 'showsMaterial', 1>>;

/** Folds its children, from first to last, with `sign · blend(sign · a, sign · otherSign · b)`. */
export interface CombinerKind extends Common<BlendLayout> {
  readonly role: 'combiner';
  readonly sign: 1 | -1;
  readonly otherSign: 1 | -1;
}

export type Kind = ShapeKind | ModifierKind | CombinerKind;

export const defineShape = <const Sizes extends ValueLayout>(
  kind: Omit<AnalyticKind<Sizes>, 'role'>,
): AnalyticKind<Sizes> => ({ ...kind, role: 'shape' });

export const defineLookup = <const Sizes extends ValueLayout>(
  kind: Omit<LookupKind<Sizes>, 'role'>,
): LookupKind<Sizes> => ({ ...kind, role: 'shape' });

export const defineModifier = <const Sizes extends ValueLayout>(
  kind: Omit<ModifierKind<Sizes>, 'role'>,
): ModifierKind<Sizes> => ({ ...kind, role: 'modifier' });

/** The values of a field that is known to be of this kind. */
export const valuesOf = <Sizes extends ValueLayout>(
  _: Common<Sizes>,
  field: Field,
): Values<Sizes> => field.values as Values<Sizes>;

/** Reusing a field doubles it, so a few dozen nodes could otherwise describe billions of shapes. */
const MAX_SHAPES = 250_000;
const MAX_DEPTH = 2000;

export function checkShapeCount(count: number): void {
  if (count <= MAX_SHAPES) return;
  throw new Error(
    `That makes ${formatCount(count)} shapes; the limit is ${formatCount(MAX_SHAPES)}.`,
  );
}

/** Whatever `traits` leaves out follows from the children. */
export function createField<Sizes extends ValueLayout>(
  kind: Common<Sizes> & { readonly jumps?: boolean },
  values: NoInfer<Values<Sizes>>,
  children: readonly Field[] = [],
  traits?: Partial<Pick<Field, 'lipschitzBound' | 'jumps' | 'hasCopies'>>,
): Field {
  let [lipschitzBound, depth, shapeCount] = [
    traits?.lipschitzBound ?? 1,
    1,
    children.length > 0 ? 0 : 1,
  ];
  let jumps = traits?.jumps ?? kind.jumps === true;
  let hasCopies = traits?.hasCopies ?? false;
  for (const child of children) {
    lipschitzBound = Math.max(lipschitzBound, child.lipschitzBound);
    depth = Math.max(depth, child.depth + 1);
    shapeCount += child.shapeCount;
    jumps ||= child.jumps;
    hasCopies ||= child.hasCopies;
  }
  checkShapeCount(shapeCount);
  if (depth > MAX_DEPTH) {
    throw new Error(`Operators nest more than ${formatCount(MAX_DEPTH)} deep, which is the limit.`);
  }
  const field = {
    kind: kind.name,
    values,
    children,
    lipschitzBound,
    jumps,
    hasCopies,
    shapeCount,
    depth,
  };
  return children.some(({ hasOwnShading }) => hasOwnShading)
    ? { ...field, hasOwnShading: true }
    : field;
}
