/** Pruned fields on the CPU, for probing, scattering and meshing. */
import { isFiniteBox, type Box, type Vector } from '$lib/core/geometry';
import { runToEnd, type Sliced } from '$lib/core/slices';
import { sampleBatch } from '../batch';
import { createField, type Field, type PointsSampler, type Sampler } from '../field';
import { unionKind } from '../kinds/combine';
import { inverted } from '../kinds/invert';
import { samplerOf } from '../sampler';
import { isCombination } from './flatten';
import { farValueOf, layOut, pruneGrid, type GridLayout } from './grid';
import { withWarpsHoisted } from './hoist';
import { Pruner } from './pruner';

export interface PrunedField {
  /** Exact within the band. Beyond it, it has the right sign and is no nearer zero than the band. */
  readonly sample: Sampler;
  /** The same for many points. It is quickest when neighbours come in a row. Far cells have no gradient. */
  readonly samplePoints: PointsSampler;
  /** The sign of a cell that is wholly beyond the band, and otherwise 0. */
  readonly signOfCell: (column: number, row: number, layer: number) => number;
  /** A small field that equals the whole around this point. */
  fieldNear(point: Vector): Field;
}

function fieldOfList({ nodes }: Pruner, tokens: Int32Array): Field {
  let at = 0;
  function next(): Field {
    const token = tokens[at++];
    const node = nodes[token >> 1];
    const field = isCombination(node)
      ? createField(unionKind, node.values, Array.from({ length: tokens[at++] }, next))
      : node;
    return token & 1 ? inverted(field) : field;
  }
  return next();
}

/** Pruning pays when there are more shapes than this, and several points for each cell. */
const FEW_SHAPES = 8;

/** A sampler that is exact everywhere, and quick for about `pointCount` points in the box. */
export function pointsSamplerIn(field: Field, box: Box, pointCount: number): PointsSampler {
  if (field.shapeCount <= FEW_SHAPES || !isFiniteBox(box))
    return (points, count, distances, gradients) =>
      sampleBatch(field, points, count, distances, gradients);
  return pruneForSampling(field, box, Infinity, Math.min(pointCount / 16, 48 ** 3)).samplePoints;
}

export const pruneForSampling = (...values: Parameters<typeof pruneInSlices>): PrunedField =>
  runToEnd(pruneInSlices(...values));

export const pruneInSlices = (
  field: Field,
  box: Box,
  band: number,
  cellCount: number,
): Sliced<PrunedField> => pruneOnGrid(field, layOut(box, cellCount), band);

/** In place of a cell's entry, for a point that is outside the grid. */
const NO_CELL = -2;

/** Outside the grid, it samples the unpruned field. */
export function* pruneOnGrid(field: Field, layout: GridLayout, band: number): Sliced<PrunedField> {
  const pruner = new Pruner(field, band);
  const { cells, lists } = yield* pruneGrid(pruner, layout, band);
  const [[left, low, near], [columns, rows, layers]] = [layout.origin, layout.counts];
  const cellsPerUnit = 1 / layout.cellSize;
  const fields = new Array<Field | undefined>(lists.count);
  const samplers = new Array<Sampler | undefined>(lists.count);
  const fieldOf = (cell: number): Field =>
    cell === NO_CELL ? field : (fields[cell >> 1] ??= fieldOfList(pruner, lists.get(cell >> 1)));
  const quickFields = new Array<Field | undefined>(lists.count);
  const quickFieldOf = (cell: number): Field =>
    cell === NO_CELL ? field : (quickFields[cell >> 1] ??= withWarpsHoisted(fieldOf(cell)));

  function cellAt(x: number, y: number, z: number): number {
    const column = (x - left) * cellsPerUnit;
    const row = (y - low) * cellsPerUnit;
    const layer = (z - near) * cellsPerUnit;
    const isInside =
      column >= 0 && row >= 0 && layer >= 0 && column < columns && row < rows && layer < layers;
    return isInside ? cells[((layer | 0) * rows + (row | 0)) * columns + (column | 0)] : NO_CELL;
  }

  function sample(x: number, y: number, z: number): number {
    const cell = cellAt(x, y, z);
    if (cell === NO_CELL) return samplerOf(field)(x, y, z);
    return cell & 1
      ? farValueOf(cell)
      : (samplers[cell >> 1] ??= samplerOf(quickFieldOf(cell)))(x, y, z);
  }

  return {
    sample,
    samplePoints(points, count, distances, gradients) {
      for (let start = 0, end = 1; start < count; start = end++) {
        const at = 3 * start;
        const cell = cellAt(points[at], points[at + 1], points[at + 2]);
        while (
          end < count &&
          cellAt(points[3 * end], points[3 * end + 1], points[3 * end + 2]) === cell
        )
          end++;
        if (cell & 1) {
          distances.fill(farValueOf(cell), start, end);
          gradients?.fill(0, at, 3 * end);
        } else if (gradients || end > start + 1) {
          sampleBatch(quickFieldOf(cell), points, end, distances, gradients, start);
        } else distances[start] = sample(points[at], points[at + 1], points[at + 2]);
      }
    },
    signOfCell(column, row, layer) {
      const cell = cells[(layer * rows + row) * columns + column];
      return cell & 1 ? Math.sign(farValueOf(cell)) : 0;
    },
    fieldNear(point) {
      const cell = cellAt(point[0], point[1], point[2]);
      return cell & 1 ? field : fieldOf(cell);
    },
  };
}
