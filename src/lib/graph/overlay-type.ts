import { describeSize } from '$lib/core/describe';
import type { Overlay } from '$lib/scene/guides';
import { shownAs, type ValueType } from './value-type';

/** Plain marks to draw. Each feature whose nodes give them lists this among its value types. */
export const overlay: ValueType<Overlay> = {
  color: '#d8dde8',
  shape: 'square',
  describe: ({ box }, unit) => `Marks to draw${describeSize(box, unit)}`,
  ...shownAs((value) => ({ overlays: [value] })),
  thumbnail: () => 'sketch',
  panel: null,
};
