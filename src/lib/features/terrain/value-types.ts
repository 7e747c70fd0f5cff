import { describeSize } from '$lib/core/describe';
import { plural } from '$lib/core/words';
import { shownAs, type ValueType } from '$lib/graph/value-type';
import { roadsOverlay, type Roads } from './roads/roads';
import type { Terrain } from './terrain';

export const terrain: ValueType<Terrain> = {
  color: '#b5c96a',
  shape: 'triangle-down',
  describe: ({ width, height, box }, unit) =>
    `${width} × ${height} heights${describeSize(box, unit)}`,
  ...shownAs((value) => ({ models: [value] })),
  thumbnail: () => 'sketch',
  panel: null,
  isSurface: true,
};

export const roads: ValueType<Roads> = {
  color: '#f5c98a',
  shape: 'diamond',
  describe: ({ lines }) => plural(lines.length, 'road'),
  ...shownAs(({ lines }) => ({ overlays: [roadsOverlay(lines)] })),
  thumbnail: null,
  panel: null,
};
