/** The space that a part stands in, and how it keeps its place when that changes. */
import { compose, IDENTITY, mapPoint, placement, shiftAbout, type Affine } from '$lib/core/affine';
import {
  cross,
  dot,
  length,
  normalize,
  ORIGIN,
  scale,
  subtract,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { anglesOf } from '$lib/core/rotation';
import { findNode, parseSource, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { modify } from './add';
import type { Part } from './part';
import { editableValue, editableVector, setParameters } from './values';

export const TRANSFORM_TYPE = 'sdf/transform';

/** What a node scales and turns about, in its own space. */
export const pivotOf = (node: GraphNode): Vector => editableVector(node, 'pivot') ?? ORIGIN;

/** From a node's own space to the one that it stands in. */
export function placementOf(node: GraphNode): Affine {
  const [position, rotation] = ['position', 'rotation'].map(
    (name) => editableVector(node, name) ?? ORIGIN,
  );
  const factors = node.type === TRANSFORM_TYPE ? editableVector(node, 'scale') : undefined;
  return placement(shiftAbout(pivotOf(node), position, rotation, factors), rotation, factors);
}

/** What these modifiers do to what passes through them, from first to last, as far as they are Transforms. */
export const spaceThrough = (modifiers: readonly GraphNode[]): Affine =>
  modifiers
    .filter(({ type, bypassed }) => type === TRANSFORM_TYPE && !bypassed)
    .reduce((inner, node) => compose(placementOf(node), inner), IDENTITY);

/** From the space of the last one's children to that of the whole tree. */
export const spaceWithin = (ancestors: readonly Part[]): Affine =>
  spaceThrough(ancestors.toReversed().flatMap(({ modifiers }) => modifiers));

const clean = (vector: Vector, digits: number): Vector =>
  vectorOf((axis) => Number(vector[axis].toFixed(digits)) || 0);

/** A shear, which only a stretched folder can give, is lost. */
function decompose({ rows, shift }: Affine): Record<'position' | 'rotation' | 'scale', Vector> {
  const columns = [0, 1, 2].map((column) => vectorOf((row) => rows[row][column]));
  const handedness = Math.sign(dot(columns[0], cross(columns[1], columns[2])));
  const factors = vectorOf((axis) => length(columns[axis]) * (axis === 0 ? handedness : 1));
  const axes = columns.map((column, axis) => scale(normalize(column), Math.sign(factors[axis])));
  const turn = [0, 1, 2].map((row) => vectorOf((column) => axes[column][row]));
  return {
    position: clean(shift, 6),
    rotation: clean(anglesOf(turn), 4),
    scale: clean(factors, 6),
  };
}

const isAll = (vector: Vector, value: number): boolean => vector.every((each) => each === value);

/** Moves what an output gives: by its node's own placement if that can say it, or else by a new Transform. */
export function carry(document: GraphDocument, reference: string, map: Affine): GraphDocument {
  const change = decompose(map);
  if (isAll(change.position, 0) && isAll(change.rotation, 0) && isAll(change.scale, 1))
    return document;
  const node = findNode(document, parseSource(reference).node)!;
  const needed = [
    'position',
    ...(isAll(change.rotation, 0) ? [] : (['rotation'] as const)),
    ...(isAll(change.scale, 1) ? [] : (['scale'] as const)),
  ] as const;
  const canSay = (name: string): boolean =>
    (name !== 'scale' || node.type === TRANSFORM_TYPE) && editableValue(node, name) !== undefined;
  const [edited, id] = needed.every(canSay)
    ? [document, node.id]
    : modify(document, reference, { type: TRANSFORM_TYPE, params: {} });
  const placed = findNode(edited, id)!;
  const [moved, pivot] = [compose(map, placementOf(placed)), pivotOf(placed)];
  const whole = decompose({ ...moved, shift: subtract(mapPoint(moved, pivot), pivot) });
  const names =
    node.type === TRANSFORM_TYPE && id === node.id
      ? (['position', 'rotation', 'scale'] as const).filter(canSay)
      : needed;
  return setParameters(edited, id, Object.fromEntries(names.map((name) => [name, whole[name]])));
}
