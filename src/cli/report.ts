/** What `run` and `render` print. */
import { formatDuration, formatNumber } from '$lib/core/words';
import type { Report } from '$lib/engine/report';

const formatStat = (value: string | number | readonly number[]): string =>
  typeof value === 'object'
    ? `[${value.map((each) => formatNumber(each, 6)).join(', ')}]`
    : typeof value === 'number'
      ? formatNumber(value, 6)
      : value;

export function printReport(report: Report, asJson: boolean | undefined, extra: object = {}): void {
  if (asJson) return console.log(JSON.stringify({ nodes: report, ...extra }, null, 2));
  const width = Math.max(...Object.keys(report).map((id) => id.length));
  for (const [id, { ms, stats, warnings }] of Object.entries(report)) {
    const figures = Object.entries(stats).map(([name, value]) => `${name} ${formatStat(value)}`);
    console.log(
      `${id.padEnd(width)}  ${formatDuration(ms).padStart(7)}  ${figures.join(', ')}`.trimEnd(),
    );
    for (const warning of warnings) console.error(`Warning from "${id}": ${warning}`);
  }
}

/** One line that rewrites itself, on a terminal only. An empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
