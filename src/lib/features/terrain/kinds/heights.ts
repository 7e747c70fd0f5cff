import { defineAttachment } from '$lib/core/attachments';
import { boxCenter, boxSize, growBox, norm, scale } from '$lib/core/geometry';
import { BLOCK_WORDS } from '$lib/field/octree/octree';
import { inlineConstants } from '$lib/gpu/wgsl/constants';
import { groundAt, type Heights } from '../terrain';
import helpers from '$shaders/terrain/heights.wgsl?raw';
import { createField, defineLookup, type Field } from '$lib/field/field';

const HEIGHTS = defineAttachment<Heights>('terrain/heights');

/** The height above a terrain, cut off at its sides and its base. */
export const heightsKind = defineLookup({
  name: 'heights',
  values: { half: 3, middle: 1, cell: 2, low: 1, heightStep: 1, counts: 2, firstBlock: 1 },
  lookup: {
    sampler(_, field) {
      const heights = HEIGHTS.of(field)!;
      const { min, max } = heights.box;
      return (x, y, z) => {
        const a = Math.abs(x) - max[0];
        const b = Math.max(min[1] - y, y - max[1]);
        const c = Math.abs(z) - max[2];
        const outside = norm(Math.max(a, 0), Math.max(b, 0), Math.max(c, 0));
        return Math.max(y - groundAt(heights, x, z), outside + Math.min(Math.max(a, b, c), 0));
      };
    },
    wgsl: 'return heightsLookup(p, at);',
  },
  bounds: (_, level, field) => growBox(HEIGHTS.of(field)!.box, level),
  wgsl: { helpers: inlineConstants(helpers, { BLOCK_WORDS }) },
});

export function heightsField({
  width,
  height,
  words,
  low,
  step,
  cell,
  box,
  steepest,
}: Heights): Field {
  const values = {
    ...{ half: scale(boxSize(box), 0.5), middle: boxCenter(box)[1] },
    ...{ cell, low, heightStep: step, counts: [width, height], firstBlock: 0 },
  };
  const field = createField(heightsKind, values, [], { lipschitzBound: norm(1, steepest) });
  return HEIGHTS.on({ ...field, words }, { width, height, words, low, step, cell, box, steepest });
}
