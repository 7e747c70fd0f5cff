import { describeSize } from '$lib/core/describe';
import { formatNumber, plural } from '$lib/core/words';
import { extentOf } from '$lib/field/bounds';
import { NOT_SHOWN, type ValueType } from '$lib/graph/value-type';
import type { Body } from './body/body';
import { thicknessOf, type Stack } from './layer';

export const material: ValueType<Stack> = {
  color: '#e8a0c8',
  shape: 'pentagon',
  describe: (stack) =>
    `${plural(stack.length, 'layer')}, ${formatNumber(thicknessOf(stack))} mm thick`,
  ...NOT_SHOWN,
  panel: null,
};

export const body: ValueType<Body> = {
  color: '#e6cfa8',
  shape: 'circle',
  describe: ({ surface }, unit) =>
    `A shape made ready for a coat${describeSize(extentOf(surface), unit)}`,
  ...NOT_SHOWN,
  panel: null,
  preparedFrom: 'geometry',
};
