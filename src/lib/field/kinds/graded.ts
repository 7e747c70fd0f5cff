/** Offset, shell and displacement by an amount that follows a guide. `grading.ts` makes their fields. */
import { abs, clamp, noise, type Expression } from '../expression/expression';
import { createField, defineModifier } from '../field';
import type { Symbols } from '../values';
import { combine, differenceKind } from './combine';

/** The amount runs from `start` to `end` as the guide rises from `guideStart` by 1 / `guideRate`. */
export const GRADE = { start: 1, end: 1, guideStart: 1, guideRate: 1 } as const;

function amountOf(
  { start, end, guideStart, guideRate }: Symbols<typeof GRADE>,
  [guide]: readonly Expression[],
): Expression {
  const share = clamp(guide.minus(guideStart).times(guideRate), 0, 1).as('share');
  return start.plus(end.minus(start).times(share)).as('amount');
}

export const gradedOffsetKind = defineModifier({
  name: 'gradedOffset',
  values: GRADE,
  guideCount: 1,
  adds: ['start', 'end'],
  distance: (d, _, values, guides) => d.minus(amountOf(values, guides)),
  bounds: ({ start, end }, level, child) => child(level + Math.max(start, end)),
});

export const gradedShellKind = defineModifier({
  name: 'gradedShell',
  /** `outward` is the share of the wall that lies outside the surface. */
  values: { ...GRADE, outward: 1 },
  guideCount: 1,
  distance(d, _, values, guides) {
    const thickness = amountOf(values, guides);
    return abs(d.minus(thickness.times(values.outward.minus(0.5)))).minus(thickness.times(0.5));
  },
  bounds: ({ start, end, outward }, level, child) => child(level + outward * Math.max(start, end)),
  expand: ({ outward, ...grade }, { children, lipschitzBound }) =>
    combine(
      differenceKind,
      [outward, outward - 1].map((share) => {
        const values = { ...grade, start: share * grade.start, end: share * grade.end };
        return createField(gradedOffsetKind, values, children, { lipschitzBound });
      }),
    ),
});

export const gradedDisplaceKind = defineModifier({
  name: 'gradedDisplace',
  values: { ...GRADE, frequency: 1, octaves: 1, seed: 1 },
  guideCount: 1,
  adds: ['start', 'end'],
  distance: (d, p, values, guides) =>
    d.minus(
      amountOf(values, guides).times(noise(values.frequency.times(p), values.octaves, values.seed)),
    ),
  bounds: ({ start, end }, level, child) => child(level + Math.max(Math.abs(start), Math.abs(end))),
});
