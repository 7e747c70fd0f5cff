/** Values for a new Fillet or Hollow that suit the size of what it works on. */
import { isFiniteBox, longestSide } from '$lib/core/geometry';
import { roundLengthAbove } from '$lib/core/rounding';
import { findNode } from '$lib/graph/document';
import type { NodeSetup } from '../new-nodes';
import { extentAt, type Evaluation } from '../parts/survey';
import { setParameters } from '../parts/values';

export const FILLET_TYPE = 'sdf/fillet';
export const HOLLOW_TYPE = 'sdf/hollow';

/** For a node of this type that follows this output. None if its size is not known. */
export function sizesFor(
  evaluation: Evaluation,
  type: string,
  reference: string,
): Record<string, number> {
  const box = extentAt(evaluation, reference);
  if (!isFiniteBox(box) || longestSide(box) === 0) return {};
  // At least two and a half cells, at the usual resolution.
  const size = roundLengthAbove(longestSide(box) / 50);
  return type === FILLET_TYPE ? { radius: size } : { thickness: size, holeDiameter: 2 * size };
}

/** One that came with values, as a copied one does, is left as it is. */
export const setUpSizes: NodeSetup = (editor, id, gesture) => {
  const { type, params, inputs } = findNode(editor.document, id)!;
  const source = inputs.field?.[0];
  if (!source || Object.keys(params).length > 0) return;
  const sizes = sizesFor(editor, type, source);
  editor.apply((document) => setParameters(document, id, sizes), gesture);
};
