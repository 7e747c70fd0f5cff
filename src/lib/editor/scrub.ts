import { constrain, type Numeric } from '$lib/graph/parameters';

/** How far the pointer goes to cross a parameter's usual range. */
const RANGE_PIXELS = 260;

/** The round amount that one pixel of drag, or one press of an arrow key, is worth. */
export const stepOf = (spec: Numeric): number =>
  spec.integer ? 1 : 10 ** Math.floor(Math.log10((spec.range[1] - spec.range[0]) / 100));

/** Turns a drag into values. Shift makes it ten times finer. */
export function startScrub(
  spec: Numeric,
  start: number,
): (pixels: number, isFine: boolean) => number {
  let exact = start;
  return (pixels, isFine) => {
    const fineness = isFine ? 0.1 : 1;
    const moved = exact + (fineness * pixels * (spec.range[1] - spec.range[0])) / RANGE_PIXELS;
    exact = constrain({ ...spec, integer: false }, moved);
    const step = stepOf(spec) * (spec.integer ? 1 : fineness);
    const rounded = Number((Math.round(exact / step) * step).toPrecision(12));
    // A length stops at its smallest step, and not at a limit that is only just above zero.
    return constrain(spec, rounded === 0 && (spec.min ?? 0) > 0 ? step : rounded);
  };
}

/** Where the value lies in the usual range, as the two ends of a bar that starts at zero. */
export function barOf({ range: [low, high] }: Numeric, value: number): [number, number] {
  const share = (at: number): number => Math.min(Math.max((at - low) / (high - low), 0), 1);
  return [share(Math.min(value, 0)), share(Math.max(value, 0))];
}
