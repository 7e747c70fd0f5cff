/**
 * Fillets, as a rolling ball leaves them. Growing a solid and shrinking it again rounds its inner edges
 * (closing), and shrinking it first rounds its outer edges (opening).
 */
import { formatVector } from '$lib/core/describe';
import { vectorAt } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { formatNumber } from '$lib/core/words';
import type { Mesh } from '$lib/mesh/mesh';
import type { Field } from '../field';
import { noHigher, noLower } from './corrected';
import { gridSampler, type DistanceGrid } from './grid';
import { focusOn, measure, meshAt, type Measured } from './measure';
import type { Result } from './offsets';
import type { Edges } from './rough-fillet';
import { during, survey } from './survey';

/** In radii. The offsets that follow each other. */
const STEPS: Readonly<Record<Edges, readonly number[]>> = {
  inner: [1, -1],
  outer: [-1, 1],
  both: [1, -2, 1],
};

/** A smaller radius than this many cells comes out uneven. */
const FEWEST_CELLS = 1.5;
/** In radii. A cube's corner moves by 0.73 and a 45° edge by 1.6, so more than this is a part or a gap that is gone. */
const FURTHEST_MOVE = 2;

function lossWarnings({ positions }: Mesh, grid: DistanceGrid, level: number): string[] {
  const sample = gridSampler(grid);
  const furthest = [0, 0];
  const places = [0, 0];
  for (let at = 0; at < positions.length; at += 3) {
    const move = sample(positions[at], positions[at + 1], positions[at + 2]) - level;
    const side = Number(move < 0);
    if (Math.abs(move) > furthest[side]) [furthest[side], places[side]] = [Math.abs(move), at];
  }
  const limit = FURTHEST_MOVE * Math.abs(level) + grid.cell;
  return ['Parts thinner than twice Radius are lost', 'Gaps narrower than twice Radius are filled']
    .map(
      (text, side) => `${text}, as at ${formatVector(vectorAt(positions, places[side]), ', ', 3)}.`,
    )
    .filter((_, side) => furthest[side] > limit);
}

export async function fillet(
  field: Field,
  radius: number,
  edges: Edges,
  resolution: number,
  progress: Progress,
): Promise<Result> {
  const levels = STEPS[edges].map((step) => step * radius);
  const stage = (index: number): Progress =>
    during(progress, index / levels.length, (index + 1) / levels.length);
  const found = await survey(field, resolution, focusOn(levels[0]), stage(0));
  const { cell } = found.grid;
  let measured: Measured = found;
  for (let index = 1; index < levels.length; index++) {
    const rolling = during(stage(index), 0, 0.3, 'Rolling the ball');
    const path = await meshAt(measured, levels[index - 1], rolling);
    if (path.indices.length === 0)
      throw new Error('The field is nowhere as thick as twice Radius, so nothing would be left.');
    const measuring = during(stage(index), 0.3, 1, 'Measuring distances');
    measured = await measure(path, cell, focusOn(levels[index]), measuring);
  }
  const [{ grid }, level] = [measured, levels.at(-1)!];
  const filled = edges === 'outer' ? field : noHigher(field, grid, level);
  const isCoarse = radius < FEWEST_CELLS * found.cellSize;
  const size = formatNumber(found.cellSize, 2);
  return {
    field: edges === 'inner' ? filled : noLower(filled, grid, level),
    cellSize: found.cellSize,
    warnings: [
      ...found.missedParts,
      ...found.missedGaps,
      ...(isCoarse
        ? [`Radius is too small for cells of ${size} to follow. Raise Resolution.`]
        : []),
      ...lossWarnings(found.surface, grid, level),
    ],
  };
}
