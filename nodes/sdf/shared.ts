/** What the nodes have whose amount can vary from place to place. */
import type { Field } from '$lib/field/field';
import type { Outcome } from '$lib/graph/define-node';

export const GUIDE_INPUT = {
  guide: {
    type: 'field',
    optional: true,
    help: 'Varies the amount: a Formula by its value, and any other field by the distance to it.',
  },
} as const;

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
