/** Operators whose amount varies from place to place, with a formula's value or the distance to a shape. */
import { ENDLESS_BOX, isEmpty, length, vectorAt, type Box } from '$lib/core/geometry';
import { noiseLipschitzBound } from '$lib/core/noise';
import { sampleBatch } from './batch';
import { boundsOf } from './bounds';
import { createField, type Field } from './field';
import { OWN_VALUE } from './formula/formula-field';
import { pointsIn, windowOf } from './formula/survey';
import { GRADE, gradedDisplaceKind, gradedOffsetKind, gradedShellKind } from './kinds/graded';
import { paintKind } from './kinds/paint';
import { toChild, transformBy, transformKind } from './kinds/transform';
import type { Values } from './values';

/** The amount is `start` where the guide is at `guideStart`, and `end` from where it is at `guideEnd`. */
export interface Grade {
  readonly guide: Field;
  readonly guideStart: number;
  readonly guideEnd: number;
  readonly start: number;
  readonly end: number;
}

/** If the field is a formula, at most painted and moved, the same with the formula's own values. */
function ownValueOf(field: Field): Field | undefined {
  if (field.kind === paintKind.name) return ownValueOf(field.children[0]);
  if (field.kind !== transformKind.name) return OWN_VALUE.of(field);
  const inner = ownValueOf(field.children[0]);
  return inner && transformBy(inner, toChild(field), 1);
}

const SAMPLE_COUNT = 2048;
/** For the steepest places, which samples only come near. */
const SAFETY = 1.25;
/** A formula with a pole would otherwise bring the tracer to a standstill. */
const STEEPEST_AMOUNT = 8;

/** The steepest that samples find a formula, in or near the range in which it changes the amount. */
function steepnessOf(value: Field, { guideStart, guideEnd }: Grade, box: Box): number {
  const region = windowOf(isEmpty(box) ? ENDLESS_BOX : box, 2);
  const points = Float64Array.from(pointsIn(region, SAMPLE_COUNT).flat());
  const [values, gradients] = [new Float64Array(SAMPLE_COUNT), new Float64Array(points.length)];
  sampleBatch(value, points, SAMPLE_COUNT, values, gradients);
  const slopes = Array.from(values, (_, at) => length(vectorAt(gradients, 3 * at)) || 0);
  const [middle, span] = [(guideStart + guideEnd) / 2, Math.abs(guideEnd - guideStart)];
  const inRange = slopes.filter((_, at) => Math.abs(values[at] - middle) < span);
  return SAFETY * Math.max(...(inRange.length > 0 ? inRange : slopes));
}

interface Guided {
  readonly values: Values<typeof GRADE>;
  readonly children: readonly Field[];
  readonly lipschitzBound: number;
}

/** `seen` holds the part of the field that matters. */
function guided(field: Field, grade: Grade, seen = field): Guided {
  const { guide, guideStart, guideEnd, start, end } = grade;
  if (guideStart === guideEnd) throw new Error('Guide start and Guide end must differ.');
  const guideRate = 1 / (guideEnd - guideStart);
  const rate = Math.abs((end - start) * guideRate);
  const value = ownValueOf(guide);
  const reach = Math.max(Math.abs(start), Math.abs(end));
  const steepness = value
    ? Math.min(rate * steepnessOf(value, grade, boundsOf(seen, reach)), STEEPEST_AMOUNT)
    : rate * guide.lipschitzBound;
  return {
    values: { start, end, guideStart, guideRate },
    children: [field, value ?? guide],
    lipschitzBound: field.lipschitzBound + steepness,
  };
}

export function gradedOffset(field: Field, grade: Grade, seen?: Field): Field {
  const { values, children, lipschitzBound } = guided(field, grade, seen);
  return createField(gradedOffsetKind, values, children, { lipschitzBound });
}

export function gradedShell(field: Field, grade: Grade, outward: number): Field {
  const { values, children, lipschitzBound } = guided(field, grade);
  return createField(gradedShellKind, { ...values, outward }, children, { lipschitzBound });
}

export function gradedDisplace(
  field: Field,
  grade: Grade,
  size: number,
  octaves: number,
  seed: number,
): Field {
  const { values, children, lipschitzBound } = guided(field, grade);
  const amplitude = Math.max(Math.abs(grade.start), Math.abs(grade.end));
  return createField(
    gradedDisplaceKind,
    { ...values, frequency: 1 / size, octaves, seed },
    children,
    {
      lipschitzBound: lipschitzBound + (amplitude * noiseLipschitzBound(octaves)) / size,
    },
  );
}
