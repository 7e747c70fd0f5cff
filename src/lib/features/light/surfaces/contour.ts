/** Meshes a field with few triangles, raising the resolution until no thin wall is lost. */
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import {
  add,
  boxCenter,
  boxSize,
  growBox,
  length,
  normalize,
  scale,
  subtract,
  vectorOf,
  type Box,
} from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { seededRandom } from '$lib/core/random';
import { formatNumber } from '$lib/core/words';
import { extentOf } from '$lib/field/bounds';
import { fieldToMesh, type Contoured } from '$lib/field/contour/to-mesh';
import type { Field } from '$lib/field/field';
import { pruneForSampling } from '$lib/field/prune/sampling';
import { safeStepsAlong } from '$lib/field/steep-regions';
import { buildMeshBvh, Rays } from '$lib/mesh/bvh/rays';
import type { Triangles } from './surfaces';

const RESOLUTIONS = [64, 128, 256];
/** In cells. */
const SIMPLIFYING_ERROR = 0.03;
const TEST_LINES = 1500;
const TOLERATED_LOSS = 0.01;

async function simplified(
  { positions, indices }: Triangles,
  box: Box,
  cellSize: number,
): Promise<Triangles> {
  await MeshoptSimplifier.ready;
  const center = boxCenter(box);
  const cells = Float32Array.from(positions, (value, at) => (value - center[at % 3]) / cellSize);
  const [fewer] = MeshoptSimplifier.simplify(indices, cells, 3, 0, SIMPLIFYING_ERROR, [
    'ErrorAbsolute',
  ]);
  return { positions, indices: fewer };
}

/** The share of the field's surface crossings, along random lines, that the triangles miss. */
function lostShare(field: Field, triangles: Triangles, box: Box, cellSize: number): number {
  const { sample } = pruneForSampling(field, box, 4 * cellSize, 24 ** 3);
  const rays = new Rays(buildMeshBvh(triangles));
  const random = seededRandom(1);
  let [entered, lost] = [0, 0];
  for (let line = 0; line < TEST_LINES; line++) {
    const [from, to] = [0, 1].map(() =>
      vectorOf((axis) => box.min[axis] + random() * boxSize(box)[axis]),
    );
    const [direction, reach] = [normalize(subtract(to, from)), length(subtract(to, from))];
    const safeStep = safeStepsAlong(field, from, direction);
    let [entries, wasInside] = [0, sample(...from) < 0];
    for (let gone = 0; gone < reach;) {
      const value = sample(...add(from, scale(direction, gone)));
      if (value < 0 !== wasInside) entries++;
      wasInside = value < 0;
      gone += Math.max(safeStep(gone, value), cellSize / 24);
    }
    entered += entries;
    lost += Math.max(entries - rays.aim(from, direction).crossAll(reach), 0);
  }
  return lost / Math.max(entered, 1);
}

export async function contourField(
  field: Field,
  progress: Progress,
): Promise<Triangles & { warnings: string[] }> {
  for (let attempt = 0; ; attempt++) {
    const isLast = attempt === RESOLUTIONS.length - 1;
    let contoured: Contoured;
    try {
      contoured = await fieldToMesh(
        field,
        RESOLUTIONS[attempt],
        (done) => progress(done, 'Meshing the fields'),
        { isRough: true },
      );
    } catch (error) {
      if (isLast) throw error;
      continue;
    }
    const { mesh, cellSize, isCropped } = contoured;
    const box = growBox(extentOf(field), cellSize);
    const triangles = await simplified(mesh, box, cellSize);
    const isWhole = lostShare(field, triangles, box, cellSize) <= TOLERATED_LOSS;
    if (!isWhole && !isLast) continue;
    const warnings = [
      !isWhole &&
        `Parts of the fields are thinner than ${formatNumber(cellSize, 2)}, and light passes through those. Thicken them.`,
      isCropped && 'An endless field was cut to a box round the other shapes.',
    ];
    return { ...triangles, warnings: warnings.filter((warning) => warning !== false) };
  }
}
