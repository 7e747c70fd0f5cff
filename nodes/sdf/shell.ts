import type { Field } from '$lib/field/field';
import { shell } from '$lib/field/kinds/shell';
import { exactnessOf, isTrueForWall } from '$lib/field/true-distance/exactness';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, LENGTH } from '../shared';
import {
  GRADING,
  GUIDE_INPUT,
  GUIDE_RANGE,
  MEASURED_UNITS,
  MEASURING,
  outcomeOf,
  shiftBy,
  withGrading,
  type GuidedInputs,
} from './shared';

/** The share of the wall that lies outside the surface. */
const OUTWARD = { inside: 0, middle: 0.5, outside: 1 };

interface Wall {
  readonly thickness: number;
  readonly endThickness: number;
  readonly side: keyof typeof OUTWARD;
  readonly measure: boolean;
}

function evenShell(field: Field, { thickness, side }: Wall): Field {
  const outer = OUTWARD[side] * thickness;
  return shell(field, outer - thickness, outer);
}

function mustMeasure({ field, guide }: GuidedInputs, wall: Wall): boolean {
  const thickest = Math.max(wall.thickness, guide ? wall.endThickness : 0);
  const height = OUTWARD[wall.side] * thickest;
  return wall.measure && !isTrueForWall(exactnessOf(field), thickest - height, height);
}

export default defineNode({
  type: 'sdf/shell',
  title: 'Shell',
  description: 'Hollows a field, leaving a wall.',
  keywords: 'onion hollow modifier solidify thickness thin',
  version: 2,
  heavy: true,
  inputs: { ...FIELD_INPUT, ...GUIDE_INPUT },
  outputs: FIELD_OUTPUT,
  params: {
    thickness: { ...LENGTH, default: 0.05, range: [0, 0.3], main: true, help: 'Of the wall.' },
    side: {
      kind: 'choice',
      options: ['inside', 'middle', 'outside'],
      default: 'inside',
      help: 'Where the wall lies against the surface.',
    },
    endThickness: {
      ...LENGTH,
      ...GRADING,
      default: 0.1,
      range: [0, 0.3],
      help: 'With a guide, what Thickness changes to.',
    },
    ...GUIDE_RANGE,
    ...MEASURING,
  },
  statisticUnits: MEASURED_UNITS,
  isQuick: (inputs, params) => !mustMeasure(inputs, params),
  draft: ({ inputs: { field, guide }, params }) =>
    guide ? undefined : { field: evenShell(field, params) },
  evaluate({ inputs, params, progress }) {
    const { field, guide } = inputs;
    const { thickness, endThickness, resolution } = params;
    const outward = OUTWARD[params.side];
    const unmeasured = guide
      ? withGrading(({ gradedShell }) =>
          gradedShell(field, { ...params, guide, start: thickness, end: endThickness }, outward),
        )
      : { outputs: { field: evenShell(field, params) } };
    if (!mustMeasure(inputs, params)) return unmeasured;
    return Promise.all([
      import('$lib/field/true-distance/offsets'),
      unmeasured,
      shiftBy(outward, thickness, endThickness, guide, params),
      shiftBy(outward - 1, thickness, endThickness, guide, params),
    ])
      .then(([{ trueShell }, { outputs }, ...faces]) =>
        trueShell(field, outputs.field, faces, resolution, progress),
      )
      .then(outcomeOf);
  },
});
