import { LEGENDS } from '$lib/core/legend';
import { wordsOf, type Picture } from '$lib/core/picture';
import { GuideWriter, type Overlay } from '$lib/scene/guides';

const MOST_CELLS = 1.5e6;
const SHEET_WIDTH = 4;
/** Of a picture's shorter side. */
const GAP = 0.04;

/** The pictures in rows on an upright sheet, thinned if there are very many pixels. */
export function picturesOverlay(pictures: readonly Picture[]): Overlay {
  const [widest, tallest] = (['width', 'height'] as const).map((side) =>
    Math.max(...pictures.map((picture) => picture[side])),
  );
  const step = Math.ceil(Math.sqrt((pictures.length * widest * tallest) / MOST_CELLS));
  const gap = GAP * Math.min(widest, tallest);
  const [across, down] = [widest, tallest].map((side) => Math.ceil((side + gap) / step));
  const columns = Math.min(
    Math.ceil(Math.sqrt((2.4 * pictures.length * down) / across)),
    pictures.length,
  );
  const [width, height] = [columns * across, Math.ceil(pictures.length / columns) * down];
  const cells = new Uint32Array(width * height);
  pictures.forEach((picture, index) => {
    const words = wordsOf(picture);
    const corner = Math.floor(index / columns) * down * width + (index % columns) * across;
    for (let y = 0; y * step < picture.height; y++) {
      for (let x = 0; x * step < picture.width; x++)
        cells[corner + y * width + x] = words[step * (y * picture.width + x)];
    }
  });
  const [side, top] = [SHEET_WIDTH / 2, (SHEET_WIDTH * height) / width];
  const writer = new GuideWriter();
  writer.sheet([-side, top, 0], [side, 0, 0], width, cells);
  return LEGENDS.on<Overlay>(
    { ...writer.finish(), box: { min: [-side, 0, 0], max: [side, top, 0] }, isUpright: true },
    pictures.flatMap((picture) => LEGENDS.of(picture) ?? []),
  );
}

/** Pictures, or a stage of the work that is shown by them. There is at least one. */
export type Pictured = readonly Picture[] | { readonly pictures: readonly Picture[] };

export const picturesOf = (value: Pictured): readonly Picture[] =>
  'pictures' in value ? value.pictures : value;
