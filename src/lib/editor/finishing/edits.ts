/** Gives parts a Fillet or a Hollow, and a Hollow its drain holes. */
import { invert, mapPoint } from '$lib/core/affine';
import type { Vector } from '$lib/core/geometry';
import { powerOfTenBelow, roundVector } from '$lib/core/rounding';
import type { GraphDocument, GraphNode } from '$lib/graph/document';
import { addNode, connect, freeId } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { modify } from '../parts/add';
import { isBare, locate, type Part } from '../parts/part';
import { removeModifiers } from '../parts/remove';
import { spaceOf, type Evaluation } from '../parts/survey';
import { HOLLOW_TYPE, sizesFor } from './sizes';

const HOLE_TYPE = 'sdf/drain-hole';

export const modifierOf = ({ modifiers }: Part, type: string): GraphNode | undefined =>
  modifiers.findLast((node) => node.type === type);

/**
 * The parts that a node of this type is on, or would go on. Edges and walls belong to a whole solid, so a
 * shape stands for the nearest folder that is a thing of its own, or else for all that it is joined with.
 */
export function solidsOf(document: GraphDocument, ids: readonly string[], type: string): Part[] {
  const solids = locate(document, ids)
    .filter(({ part }) => part.type === 'field')
    .map(({ part, ancestors }) => {
      const outward = [part, ...ancestors.filter(({ kind }) => kind === 'folder').reverse()];
      const whole = outward.find((each) => each.kind === 'folder' && !isBare(each));
      return outward.find((each) => modifierOf(each, type)) ?? whole ?? outward.at(-1)!;
    });
  return [...new Map(solids.map((part) => [part.reference, part])).values()];
}

/** Gives each solid a node of this type or, if all have one, takes those away. */
export function finishToggled(
  evaluation: Evaluation,
  ids: readonly string[],
  type: string,
): GraphDocument {
  const start = evaluation.scope.document;
  const solids = solidsOf(start, ids, type);
  const plain = solids.filter((part) => !modifierOf(part, type));
  if (plain.length === 0)
    return solids.reduce(
      (document, part) => removeModifiers(document, [modifierOf(part, type)!]),
      start,
    );
  return plain.reduce((document, part) => {
    // After Hollow, a fillet would wear the wall away.
    const reference = modifierOf(part, HOLLOW_TYPE)?.inputs.field?.[0] ?? part.reference;
    return modify(document, reference, { type, params: sizesFor(evaluation, type, reference) })[0];
  }, start);
}

/** The point is in the world, and is rounded to about `precision`. Returns the new node's id too. */
export function withDrainHole(
  evaluation: Evaluation,
  hollow: string,
  point: Vector,
  precision: number,
): [GraphDocument, string] {
  const start = evaluation.scope.document;
  const toWorld = spaceOf(evaluation, hollow);
  const place = toWorld ? mapPoint(invert(toWorld), point) : point;
  const id = freeId(start, HOLE_TYPE);
  const params = { position: roundVector(place, powerOfTenBelow(precision)) };
  const document = addNode(start, { id, type: HOLE_TYPE, params });
  return [connect(document, registry, id, { node: hollow, input: 'holes' }), id];
}
