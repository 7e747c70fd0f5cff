/** One roofed room, as blocks, as a field and as a mesh. Its floor is at 0, and its ceiling at 2.5. */
import { box } from '$lib/field/kinds/box';
import { union } from '$lib/field/kinds/combine';
import { transform } from '$lib/field/kinds/transform';
import { meshOf } from './brute-force';
import { fanned, quadsOf } from './solids';

// prettier-ignore
export const ROOM = [
  [[-3, -0.2, -3], [3, 0, 3]],
  [[-3, 2.5, -3], [3, 2.7, 3]],
  [[-3, 0, -3], [-2.5, 2.5, 3]],
  [[2.5, 0, -3], [3, 2.5, 3]],
  [[-3, 0, -3], [3, 2.5, -2.5]],
  [[-3, 0, 2.5], [3, 2.5, 3]],
];

export const blocksField = (blocks) =>
  union(
    blocks.map(([min, max]) =>
      transform(
        box(max.map((high, axis) => high - min[axis])),
        max.map((high, axis) => (high + min[axis]) / 2),
        [0, 0, 0],
      ),
    ),
  );

export const blocksMesh = (blocks) => meshOf(fanned(blocks.flatMap((block) => quadsOf(block))));
