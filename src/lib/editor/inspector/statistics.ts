import { formatVector } from '$lib/core/describe';
import {
  formatBytes,
  formatCount,
  formatDuration,
  formatNumber,
  labelFromName,
} from '$lib/core/words';
import type { Stats } from '$lib/graph/define-node';
import { withSymbol } from '$lib/graph/units';

/** Its label and its value. Some names say their own unit: times end in `Ms`, and `bytes` is a size. */
export function describeStatistic(
  name: string,
  value: Stats[string],
  symbol: string,
): [string, string] {
  const label = labelFromName(name.replace(/Ms$/, ''));
  if (typeof value === 'string') return [label, value];
  if (typeof value !== 'number') return [label, withSymbol(formatVector(value, ', ', 4), symbol)];
  if (name === 'bytes') return ['Size', formatBytes(value)];
  if (name.endsWith('Ms')) return [label, formatDuration(value)];
  const text = Number.isInteger(value) ? formatCount(value) : formatNumber(value);
  return [label, Number.isFinite(value) ? withSymbol(text, symbol) : text];
}
