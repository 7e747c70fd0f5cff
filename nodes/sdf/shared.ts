/** What the nodes share whose amount can vary from place to place, and those that measure true distances. */
import type { Field } from '$lib/field/field';
import { offset } from '$lib/field/kinds/offset';
import type { Result, Shift } from '$lib/field/true-distance/offsets';
import type { Outcome, ParameterValues } from '$lib/graph/define-node';
import { COUNT } from '../shared';

export const GUIDE_INPUT = {
  guide: {
    type: 'field',
    optional: true,
    help: 'Varies the amount: a Formula by its value, and any other field by the distance to it.',
  },
} as const;

export interface GuidedInputs {
  readonly field: Field;
  readonly guide: Field | undefined;
}

export const GRADING = { kind: 'number', group: 'With a guide' } as const;

export const GUIDE_RANGE = {
  guideStart: {
    ...GRADING,
    default: 0,
    range: [-1, 1],
    help: 'The guide’s value at which the amount starts to change.',
  },
  guideEnd: {
    ...GRADING,
    default: 1,
    range: [-1, 2],
    help: 'The guide’s value at which it has changed fully.',
  },
} as const;

/** Grading loads only for a node that has a guide. */
export const withGrading = async (
  make: (grading: typeof import('$lib/field/grading')) => Field,
  warnings?: readonly string[],
): Promise<Outcome<{ field: Field }>> => ({
  outputs: { field: make(await import('$lib/field/grading')) },
  warnings,
});

export const RESOLUTION = {
  ...COUNT,
  default: 128,
  min: 16,
  max: 320,
  range: [32, 256],
  main: false,
  veryHeavyAt: 256,
  help: 'The number of cells along the longest side, on which distances are measured.',
} as const;

/** For a node that can do without measuring. */
export const MEASURING = {
  measure: {
    kind: 'boolean',
    default: true,
    group: 'True distances',
    help: 'Measures distances where the field’s own are not true, as inside joined parts. Off is quicker, and may be uneven.',
  },
  resolution: { ...RESOLUTION, group: 'True distances' },
} as const;

export const MEASURED_UNITS = { cellSize: 'length' } as const;

export const outcomeOf = ({ field, warnings, ...stats }: Result): Outcome<{ field: Field }> => ({
  outputs: { field },
  stats,
  warnings,
});

/** An offset by this share of an amount, which a guide may vary. */
export async function shiftBy(
  share: number,
  start: number,
  end: number,
  guide: Field | undefined,
  range: ParameterValues<typeof GUIDE_RANGE>,
): Promise<Shift> {
  const [from, to] = [share * start, share * (guide ? end : start)];
  const limits = { low: Math.min(from, to), high: Math.max(from, to) };
  if (!guide) return { ...limits, apply: (field) => offset(field, from) };
  const { gradedOffset } = await import('$lib/field/grading');
  const grade = { ...range, guide, start: from, end: to };
  return { ...limits, apply: (field) => gradedOffset(field, grade) };
}
