import { pointBounds } from '$lib/core/geometry';
import { plural } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { numberColumns, withColumns } from '$lib/table/table';
import { COMPUTE } from '../shared';

/** Three coordinates and a distance, in single precision. */
const BYTES_A_POINT = 16;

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
  params: {
    compute: {
      ...COMPUTE.compute,
      default: 'cpu',
      help: `${COMPUTE.compute.help} A GPU gives about 7 digits, and the CPU 15.`,
    },
  },
  async evaluate({ inputs: { field, points }, params, progress }) {
    const [{ distancesAt }, { samplingJob }, { computeOn }] = await Promise.all([
      import('$lib/field/bulk/points'),
      import('$lib/field/bulk/job'),
      import('$lib/gpu/compute'),
    ]);
    const [x, y, z] = numberColumns(points, ['x', 'y', 'z']);
    const rows = [...x.keys()].filter((row) => Number.isFinite(x[row] + y[row] + z[row]));
    const asked = new Float64Array(3 * rows.length);
    rows.forEach((row, at) => asked.set([x[row], y[row], z[row]], 3 * at));
    const { result, ranOn, warnings } = await computeOn(
      params.compute,
      samplingJob(field, pointBounds(asked), rows.length, BYTES_A_POINT),
      (device) => distancesAt(field, asked, progress, device),
    );
    const cells = new Float64Array(points.rowCount).fill(NaN);
    rows.forEach((row, at) => (cells[row] = result[at]));
    const gaps = points.rowCount - rows.length;
    return {
      outputs: { table: withColumns(points, [{ name: 'distance', cells }]) },
      stats: {
        rows: points.rowCount,
        inside: cells.filter((distance) => distance < 0).length,
        ranOn,
      },
      warnings: warnings.concat(
        gaps > 0 ? `No distance for ${plural(gaps, 'row')} with an empty coordinate.` : [],
      ),
    };
  },
});
