import { plural } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { numberColumns, withColumns } from '$lib/table/table';

export default defineNode({
  type: 'sdf/probe',
  title: 'Probe',
  description: "Measures a field at a table's points, and adds the column `distance`.",
  keywords: 'sample measure query inside collision',
  heavy: true,
  inputs: {
    field: { type: 'field', help: 'The field to measure.' },
    points: { type: 'table', help: 'A table with the columns `x`, `y` and `z`.' },
  },
  outputs: { table: { type: 'table', help: 'The same rows, with `distance`: negative inside.' } },
  params: {},
  async evaluate({ inputs: { field, points }, progress }) {
    const { distancesAt } = await import('$lib/field/probe');
    const cells = distancesAt(field, numberColumns(points, ['x', 'y', 'z']), progress);
    const gaps = cells.filter(Number.isNaN).length;
    return {
      outputs: { table: withColumns(points, [{ name: 'distance', cells }]) },
      stats: { rows: points.rowCount, inside: cells.filter((distance) => distance < 0).length },
      warnings:
        gaps > 0 ? [`No distance for ${plural(gaps, 'row')} with an empty coordinate.`] : [],
    };
  },
});
