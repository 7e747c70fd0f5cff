import { sizeInWords, type Picture } from '$lib/core/picture';
import { formatNumber, plural } from '$lib/core/words';
import { NOT_SHOWN, shownAs, type ValueType } from '$lib/graph/value-type';
import { picturesOf, picturesOverlay, type Pictured } from './picture-sheet';
import type { Depths, Lens, Matches, Pairs, Poses } from './stages';

const AS_PICTURES: Pick<ValueType<Pictured>, 'scene' | 'preview' | 'thumbnail' | 'panel'> = {
  ...shownAs((value) => ({ overlays: [picturesOverlay(picturesOf(value))] })),
  thumbnail: (value) => picturesOf(value)[0],
  panel: { load: () => import('./panels/PicturesPanel.svelte') },
};

const describeTracks = ({ tracks, frames }: Matches | Poses): string =>
  `${plural(tracks.length, 'spot')} in ${plural(frames.length, 'image')}`;

const describePairs = ({ pairs }: Pairs | Depths): string =>
  `${plural(pairs.length, 'pair')} of ${sizeInWords(pairs[0].cylinder)}`;

/** At least one. */
export const images: ValueType<readonly Picture[]> = {
  color: '#7fd8e8',
  shape: 'square',
  describe: (value) => `${plural(value.length, 'image')} of ${sizeInWords(value[0])}`,
  ...AS_PICTURES,
};

export const lens: ValueType<Lens> = {
  color: '#c3b5ff',
  shape: 'circle',
  phrase: 'a lens',
  describe: (value) =>
    `${sizeInWords(value)}, with a focal length of ${formatNumber(value.focal[0])} pixels`,
  ...NOT_SHOWN,
  panel: null,
};

export const matches: ValueType<Matches> = {
  color: '#f2d65c',
  shape: 'triangle-left',
  describe: describeTracks,
  ...AS_PICTURES,
};

export const poses: ValueType<Poses> = {
  color: '#ffa877',
  shape: 'triangle-down',
  describe: describeTracks,
  ...shownAs(({ overlay }) => ({ overlays: [overlay] })),
  thumbnail: () => 'sketch',
  panel: null,
};

export const pairs: ValueType<Pairs> = {
  color: '#92dba4',
  shape: 'diamond',
  describe: describePairs,
  ...AS_PICTURES,
};

export const depths: ValueType<Depths> = {
  color: '#ee8fa8',
  shape: 'triangle-right',
  describe: describePairs,
  ...AS_PICTURES,
};
