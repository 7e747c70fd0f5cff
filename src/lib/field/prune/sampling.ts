/** Pruned fields on the CPU, for probing, scattering and meshing. Only what is asked for is pruned. */
import { isFiniteBox, type Box, type Vector } from '$lib/core/geometry';
import { sampleBatch } from '../batch';
import { createField, type Field, type PointsSampler, type Sampler } from '../field';
import { unionKind } from '../kinds/combine';
import { inverted } from '../kinds/invert';
import { samplerOf } from '../sampler';
import { isCombination } from './flatten';
import { layOut, type GridLayout } from './grid';
import { isWarped, withWarpsHoisted } from './hoist';
import { NO_LIST, LazyGrid } from './lazy-grid';
import { peeledPruner, type PeeledPruner } from './peeled';

export interface PrunedField {
  /** Exact within the band. Beyond it, it has the right sign and is no nearer zero than the band. */
  readonly sample: Sampler;
  /** The same for many points. It is quickest when neighbours come in a row. Far cells have no gradient. */
  readonly samplePoints: PointsSampler;
  /** 1 or −1 for a cell that is all outside or all inside, and 0 if that is not known. */
  readonly signOfCell: (column: number, row: number, layer: number) => number;
  /** A small field that has the whole's distances in this cell, and perhaps not its colours. */
  readonly fieldOfCell: (column: number, row: number, layer: number) => Field;
  /** A small field that equals the whole around this point. */
  fieldNear(point: Vector): Field;
}

function fieldOfList({ nodes }: PeeledPruner, tokens: Int32Array): Field {
  let at = 0;
  function next(): Field {
    const token = tokens[at++];
    const node = nodes[token >> 1];
    const field = isCombination(node) ? createField(unionKind, node.values, nextParts()) : node;
    return token & 1 ? inverted(field) : field;
  }
  function nextParts(): Field[] {
    const parts: Field[] = [];
    for (let left = tokens[at++]; left > 0; left--) parts.push(next());
    return parts;
  }
  return next();
}

/** Pruning pays when there are more shapes than this, and several points for each cell. */
export const FEW_SHAPES = 8;

/** A sampler that is exact everywhere, and quick for about `pointCount` points in the box. */
export function pointsSamplerIn(field: Field, box: Box, pointCount: number): PointsSampler {
  if (field.shapeCount <= FEW_SHAPES || !isFiniteBox(box))
    return (points, count, distances, gradients) =>
      sampleBatch(field, points, count, distances, gradients);
  return pruneForSampling(field, box, Infinity, Math.min(pointCount / 16, 48 ** 3)).samplePoints;
}

export const pruneForSampling = (
  field: Field,
  box: Box,
  band: number,
  cellCount: number,
): PrunedField => pruneOnGrid(field, layOut(box, cellCount), band);

/** A cell's entry is its list, counted from 2, or minus its block, counted from 1, if that is far. */
const [UNKNOWN, WHOLE, FIRST_LIST] = [0, 1, 2];

/** Outside the grid, it samples the unpruned field. */
export function pruneOnGrid(field: Field, layout: GridLayout, band: number): PrunedField {
  const pruner = peeledPruner(field, band);
  const grid = new LazyGrid(pruner, layout, band);
  const [[left, low, near], [columns, rows, layers]] = [layout.origin, layout.counts];
  const cellsPerUnit = 1 / layout.cellSize;
  const entries = new Int32Array(columns * rows * layers);
  const fields: (Field | undefined)[] = [undefined, field];
  const quickFields = [...fields];
  const samplers: (Sampler | undefined)[] = [undefined, undefined];

  const listAt = (entry: number): Field => fieldOfList(pruner, grid.lists.get(entry - FIRST_LIST));
  const fieldOf = (entry: number): Field => (fields[entry] ??= pruner.rewrap(listAt(entry)));
  const hasWarps = pruner.nodes.some((node) => !isCombination(node) && isWarped(node));
  const quickFieldOf = (entry: number): Field =>
    (quickFields[entry] ??= hasWarps
      ? pruner.rewrap(withWarpsHoisted(listAt(entry)))
      : fieldOf(entry));
  const farValueOf = (entry: number): number => grid.leastValueOf(-1 - entry);

  function findEntry(column: number, row: number, layer: number): number {
    const block = grid.blockAt(column, row, layer);
    const list = grid.listOf(block);
    // Arrays with gaps are slow.
    while (fields.length <= FIRST_LIST + list)
      for (const each of [fields, quickFields, samplers]) each.push(undefined);
    return list === NO_LIST ? -1 - block : FIRST_LIST + list;
  }

  function entryOf(column: number, row: number, layer: number): number {
    const cell = (layer * rows + row) * columns + column;
    if (entries[cell] === UNKNOWN) entries[cell] = findEntry(column, row, layer);
    return entries[cell];
  }

  function entryAt(x: number, y: number, z: number): number {
    const column = (x - left) * cellsPerUnit;
    const row = (y - low) * cellsPerUnit;
    const layer = (z - near) * cellsPerUnit;
    const isInside =
      column >= 0 && row >= 0 && layer >= 0 && column < columns && row < rows && layer < layers;
    return isInside ? entryOf(column | 0, row | 0, layer | 0) : WHOLE;
  }

  function sample(x: number, y: number, z: number): number {
    const entry = entryAt(x, y, z);
    if (entry < 0) return farValueOf(entry);
    return (samplers[entry] ??= samplerOf(quickFieldOf(entry)))(x, y, z);
  }

  return {
    sample,
    samplePoints(points, count, distances, gradients) {
      for (let start = 0, end = 1; start < count; start = end++) {
        const at = 3 * start;
        const entry = entryAt(points[at], points[at + 1], points[at + 2]);
        while (
          end < count &&
          entryAt(points[3 * end], points[3 * end + 1], points[3 * end + 2]) === entry
        )
          end++;
        if (entry < 0) {
          distances.fill(farValueOf(entry), start, end);
          gradients?.fill(0, at, 3 * end);
        } else if (gradients || end > start + 1) {
          sampleBatch(quickFieldOf(entry), points, end, distances, gradients, start);
        } else distances[start] = sample(points[at], points[at + 1], points[at + 2]);
      }
    },
    signOfCell: (column, row, layer) => grid.signOf(grid.blockAt(column, row, layer, true)),
    fieldOfCell: (column, row, layer) => quickFieldOf(Math.max(entryOf(column, row, layer), WHOLE)),
    fieldNear: (point) => fieldOf(Math.max(entryAt(point[0], point[1], point[2]), WHOLE)),
  };
}
