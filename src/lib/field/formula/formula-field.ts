/**
 * Makes a field of a formula. Its values may be of any size, so the field is
 * f / √(|∇f|² + (f / reach)²): the distance to first order, which levels off at `reach` where the
 * gradient vanishes. It has the formula's sign everywhere.
 */
import { defineAttachment } from '$lib/core/attachments';
import { clamp, ENDLESS_BOX, vectorOf, type Box } from '$lib/core/geometry';
import { listWords } from '$lib/core/words';
import { withDerivatives } from '../expression/derivative';
import {
  abs,
  argument,
  ifLess,
  length,
  max,
  min,
  sqrt,
  vector,
  type Expression,
} from '../expression/expression';
import { interpreterOf } from '../expression/interpreter';
import { scalarsOf } from '../expression/scalars';
import { tapeOf } from '../expression/tape';
import { createField, type Field, type Formula } from '../field';
import { rangeOf } from '../range';
import { samplerOf } from '../sampler';
import { boxOfSolid } from './extent';
import { formulaKind, NO_SIDE } from './kind';
import { parseFormula, type Hazard } from './parse';
import { sliderOf, type Sliders } from './sliders';
import { OVERSHOOT, pointsIn, regionOf, surveyTrust } from './survey';

/** On a formula's field, a field of the formula's own values, which is what a guide reads. */
export const OWN_VALUE = defineAttachment<Field>('formula/value');

export const MOST_WIRED_FIELDS = 8;

/** Their squares still fit in single precision. */
const [SMALLEST, LARGEST] = [1e-15, 1e15];
/** For the worst points, which the survey's samples only come near. */
const SAFETY = 1.25;

/** The values that the survey sets. */
const TRUST = ['inverseReachInside', 'inverseReachOutside', 'isDistance'];

/** NaN counts as outside. */
const finite = (value: Expression): Expression =>
  ifLess(value, LARGEST, max(value, -LARGEST), LARGEST);

function estimatedDistance(parsed: Expression, guideCount: number, nextSlot: number): Expression {
  const [own, byX, byY, byZ, ...byGuides] = withDerivatives(parsed, 3 + guideCount);
  // A wired field may rise in any direction, so its slope is counted as adding to the rest.
  const steepness = byGuides.reduce(
    (sum, each) => sum.plus(abs(each)),
    length(vector(byX, byY, byZ)),
  );
  const [value, slope] = [finite(own), finite(steepness)];
  const [inside, outside, isDistance] = TRUST.map((name, at) => argument(name, 1, nextSlot + at));
  const leveling = min(abs(value).times(ifLess(value, 0, inside, outside)), LARGEST);
  const divisor = sqrt(
    slope
      .times(slope)
      .plus(leveling.times(leveling))
      .plus(SMALLEST ** 2),
  );
  return ifLess(0, isDistance, value, value.over(divisor));
}

function fieldOfExpression(
  expression: Expression,
  guides: readonly Field[],
  valueNames: readonly string[],
): (numbers: readonly number[], box?: Box) => Field {
  const formula: Formula = {
    tape: tapeOf(scalarsOf(expression)),
    guideCount: guides.length,
    valueNames,
  };
  return (numbers, { min, max } = ENDLESS_BOX) => {
    const [low, high] = [min, max].map((corner) =>
      vectorOf((axis) => clamp(corner[axis], -NO_SIDE, NO_SIDE)),
    );
    const values = {
      low,
      high,
      ...Object.fromEntries(valueNames.map((name, at) => [name, numbers[at]])),
    };
    // Its gradient can leap, and nothing but intervals bounds it for sure.
    return {
      ...createField(formulaKind(formula), values, guides, { jumps: true }),
      kind: 'formula',
      formula,
    };
  };
}

function hazardsMet(
  hazards: readonly Hazard[],
  region: Box,
  guides: readonly Field[],
  numbers: readonly number[],
): string[] {
  if (hazards.length === 0) return [];
  const margins = interpreterOf(tapeOf(hazards.map(({ margin }) => margin)), {
    values: [],
    inputs: [],
  });
  const met = new Set<string>();
  for (const point of pointsIn(region, 300)) {
    margins(...point, ...guides.map((guide) => samplerOf(guide)(...point)), ...numbers).forEach(
      (margin, at) => {
        if (margin < 0) met.add(hazards[at].warning);
      },
    );
  }
  return [...met];
}

export interface FormulaField {
  readonly field: Field;
  readonly warnings: readonly string[];
}

/** Throws a `FormulaError` for a fault in the text. */
export function formulaField(
  source: string,
  sliders: Sliders = {},
  guides: readonly Field[] = [],
  wiredNumbers: readonly number[] = [],
): FormulaField {
  if (guides.length > MOST_WIRED_FIELDS)
    throw new Error(
      `Fields takes ${MOST_WIRED_FIELDS} wires at most. Join some with a Union first.`,
    );
  const scope = {
    fieldCount: guides.length,
    numberCount: wiredNumbers.length,
    sliders: Object.keys(sliders),
  };
  const { value, hazards, unused } = parseFormula(source, scope);
  const numbers = [...wiredNumbers, ...Object.values(sliders).map((each) => sliderOf(each).value)];
  // A slider's own name could be a word of WGSL.
  const names = [
    ...wiredNumbers.map((_, at) => `number${at + 1}`),
    ...scope.sliders.map((name) => `${name}Slider`),
  ];
  const own = fieldOfExpression(finite(value), guides, names)(numbers);
  const distanceWith = fieldOfExpression(
    estimatedDistance(value, guides.length, 3 + guides.length + numbers.length),
    guides,
    [...names, ...TRUST],
  );

  const effort = clamp(30 / own.shapeCount, 0.05, 1);
  const box = boxOfSolid(rangeOf(own), 1200 * effort);
  const region = regionOf(samplerOf(own), box);
  const estimate = samplerOf(distanceWith([...numbers, 0, 0, 0]));
  const { isDistance, reaches } = surveyTrust(samplerOf(own), estimate, region, 800 * effort);
  const field = distanceWith(
    [...numbers, ...reaches.map((reach) => 1 / reach), Number(isDistance)],
    box,
  );
  const lipschitzBound = field.lipschitzBound * (isDistance ? 1 : OVERSHOOT * SAFETY);
  return {
    field: OWN_VALUE.on({ ...field, lipschitzBound }, own),
    warnings: [
      ...hazardsMet(hazards, region, guides, numbers),
      ...(unused.length > 0 ? [`The formula does not use ${listWords(unused, 'or')}.`] : []),
    ],
  };
}
