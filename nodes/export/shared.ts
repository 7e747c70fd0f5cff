/** What the export nodes share. */
import { UNIT_SYMBOLS, UNITS, type Unit } from '$lib/graph/units';

export const UNIT = {
  kind: 'choice',
  options: ['none', ...UNIT_SYMBOLS],
  default: 'none',
} as const;

export const metersIn = (unit: Unit | 'none'): number | undefined =>
  unit === 'none' ? undefined : UNITS[unit].meters;
