/** A formula's named numbers, as a graph file holds them. */

/** `min` and `max` are the usual values, which set how fast a drag moves. They are no limits. */
export type Slider = Readonly<Record<'value', number> & Partial<Record<'min' | 'max', number>>>;

export type Sliders = Readonly<Record<string, number | Slider>>;

export const MOST_SLIDERS = 32;

export const isBuiltInName = (name: string): boolean =>
  /^([xyz]|pi|tau|(field|number)\d+)$/.test(name);

export const isSliderName = (name: string): boolean =>
  /^[a-z]\w{0,31}$/i.test(name) && !isBuiltInName(name);

export const sliderOf = (written: number | Slider): Slider =>
  typeof written === 'number' ? { value: written } : written;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isSlider = (slider: unknown): boolean =>
  isRecord(slider)
    ? 'value' in slider &&
      Object.entries(slider).every(
        ([key, each]) => /^(value|min|max)$/.test(key) && Number.isFinite(each),
      )
    : Number.isFinite(slider);

export const areSliders = (value: unknown): value is Sliders =>
  isRecord(value) &&
  Object.keys(value).length <= MOST_SLIDERS &&
  Object.entries(value).every(([name, slider]) => isSliderName(name) && isSlider(slider));
