import type { Vector } from '$lib/core/geometry';
import { plural } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { numberColumns, withColumns } from '$lib/table/table';
import { LIGHTING_INPUT } from './shared';

export default defineNode({
  type: 'light/probe',
  title: 'Light probe',
  description:
    "Measures the irradiance at a table's points, and adds the columns `r`, `g` and `b`.",
  keywords: 'irradiance sample meter lux brightness',
  heavy: true,
  inputs: {
    ...LIGHTING_INPUT,
    points: {
      type: 'table',
      help: 'A table with `x`, `y` and `z`, and the way each faces in `nx`, `ny` and `nz`.',
    },
  },
  outputs: { table: { type: 'table', help: 'The same rows. Even radiance of 1 gives π.' } },
  params: {},
  async evaluate({ inputs: { light, points }, progress }) {
    const [x, y, z, ...normal] = numberColumns(points, ['x', 'y', 'z', 'nx', 'ny', 'nz']);
    const probe = (await import('$lib/features/light/probe')).createProbe(light);
    const colors = Array.from(x, (_, row): Vector => {
      progress(row / x.length, 'Measuring');
      const facing: Vector = [normal[0][row], normal[1][row], normal[2][row]];
      const isGiven = Number.isFinite(x[row] + y[row] + z[row]) && Math.hypot(...facing) > 0;
      return isGiven ? probe([x[row], y[row], z[row]], facing) : [NaN, NaN, NaN];
    });
    const columns = [...'rgb'].map((name, channel) => ({
      name,
      cells: Float64Array.from(colors, (color) => color[channel]),
    }));
    const gaps = columns[0].cells.filter(Number.isNaN).length;
    return {
      outputs: { table: withColumns(points, columns) },
      stats: { rows: points.rowCount },
      warnings:
        gaps > 0
          ? [`No light for ${plural(gaps, 'row')} with an empty cell, or a normal of no length.`]
          : [],
    };
  },
});
