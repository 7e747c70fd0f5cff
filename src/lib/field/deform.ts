import { invert, placement } from '$lib/core/affine';
import { boxCenter, isFiniteBox, type Box, type Vector } from '$lib/core/geometry';
import { boundsOf } from './bounds';
import type { Field } from './field';

import { transformBy } from './kinds/transform';

/**
 * Applies a deformation that is defined about the origin and fixed axes, to a field wherever it is.
 * `angles` turn the deformation's axes into the wanted ones.
 */
export function deformInPlace(
  field: Field,
  angles: Vector,
  deform: (centered: Field, box: Box) => Field,
): Field {
  const bounds = boundsOf(field);
  if (!isFiniteBox(bounds))
    throw new Error('The field is endless or empty. Intersect a plane with a box first.');
  const frame = placement(boxCenter(bounds), angles);
  const centered = transformBy(field, frame, 1);
  return transformBy(deform(centered, boundsOf(centered)), invert(frame), 1);
}
