import { memoize } from '$lib/core/memoize';
import { valuesOf, type Field } from './field';
import { transformKind } from './kinds/transform';

/** The side of the largest of the finest cells of a field's interpolated octrees, or 0 if it has none. */
export const detailOf = memoize((field: Field): number => {
  if (field.octree) return field.exactSampler ? 0 : field.octree.size / 2 ** field.octree.levels;
  const factor = field.kind === transformKind.name ? valuesOf(transformKind, field).factor : 1;
  return factor * field.children.reduce((most, child) => Math.max(most, detailOf(child)), 0);
});
