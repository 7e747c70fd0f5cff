/** The edits that the inspector makes to a formula's sliders. */
import type { Json } from '$lib/graph/document';
import { areSliders, sliderOf, type Slider, type Sliders } from '$lib/field/formula/sliders';
import { tokensOf } from '$lib/field/formula/tokens';

/** Those that a node holds, or none if a file got them wrong. */
export const slidersIn = (written: unknown): Sliders => (areSliders(written) ? written : {});

/** Without a range of its own, it spans the power of ten that holds its value. */
export function rangeOf(written: number | Slider): [number, number] {
  const { value, min, max } = sliderOf(written);
  const size = 10 ** Math.ceil(Math.log10(Math.abs(value) || 1));
  const low = min ?? Math.min(value < 0 ? -size : 0, (max ?? Infinity) - size);
  return [low, max !== undefined && max > low ? max : Math.max(size, low + size)];
}

/** The range is written too, so that it stays put while the value is dragged. */
export function withSlider(sliders: Sliders, name: string, change: Partial<Slider>): Json {
  const old = Object.hasOwn(sliders, name) ? sliders[name] : 1;
  const [min, max] = rangeOf(old);
  return { ...sliders, [name]: { value: sliderOf(old).value, min, max, ...change } };
}

export const withoutSlider = (sliders: Sliders, name: string): Json =>
  Object.fromEntries(Object.entries(sliders).filter(([each]) => each !== name));

export const withSliderRenamed = (sliders: Sliders, from: string, to: string): Json =>
  Object.fromEntries(
    Object.entries(sliders).map(([name, slider]) => [name === from ? to : name, slider]),
  );

/** The formula with a slider's new name. Text that cannot be read is left as it is. */
export function renamedIn(formula: string, from: string, to: string): string {
  try {
    return tokensOf(formula)
      .filter(({ text }, at, all) => text === from && all[at + 1].text !== '(')
      .reduceRight((text, { start, end }) => text.slice(0, start) + to + text.slice(end), formula);
  } catch {
    return formula;
  }
}
