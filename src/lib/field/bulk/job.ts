/** What sampling a field costs, for the choice between its kernel and the CPU. */
import { longestSide, mix, type Box } from '$lib/core/geometry';
import { seededRandom } from '$lib/core/random';
import { threadCount } from '$lib/core/tasks';
import type { Job } from '$lib/gpu/cost';
import { sampleBatch } from '../batch';
import { atlasWordsOf, type Field } from '../field';
import { batchSizeFor } from './kernel';

/** The CPU prunes and the kernel does not, so with more shapes it would not be quicker. */
const MOST_SHAPES = 32;
/** In the box's own sides from the origin. Further out, single precision is too coarse. */
const FARTHEST = 100;
const TRIAL_POINTS = 512;

const NEVER_QUICKER: Job = { cpuMs: 0, threads: 1, readBacks: 0, bytes: 0 };

const atlasBytesOf = (field: Field): number =>
  field.children.reduce(
    (sum, child) => sum + atlasBytesOf(child),
    atlasWordsOf(field)?.byteLength ?? 0,
  );

/** A fractal or a formula can cost a hundred times what a sphere does, so it is timed. */
function msAPoint(field: Field, { min, max }: Box): number {
  const random = seededRandom(1);
  const points = new Float64Array(3 * TRIAL_POINTS).map((_, at) =>
    mix(min[at % 3], max[at % 3], random()),
  );
  const distances = new Float64Array(TRIAL_POINTS);
  // The first run compiles.
  sampleBatch(field, points, TRIAL_POINTS, distances);
  const start = performance.now();
  sampleBatch(field, points, TRIAL_POINTS, distances);
  return (performance.now() - start) / TRIAL_POINTS;
}

/** For `count` points in the box, each of which sends and brings back `bytesAPoint`. */
export function samplingJob(field: Field, box: Box, count: number, bytesAPoint: number): Job {
  const reach = Math.max(...[...box.min, ...box.max].map(Math.abs));
  const isSuited = field.shapeCount <= MOST_SHAPES && reach <= FARTHEST * longestSide(box);
  if (!isSuited || count < 10 * TRIAL_POINTS) return NEVER_QUICKER;
  return {
    cpuMs: (count * msAPoint(field, box)) / threadCount(),
    threads: Math.min(count, batchSizeFor(field)),
    readBacks: Math.ceil(count / batchSizeFor(field)),
    bytes: count * bytesAPoint + atlasBytesOf(field),
  };
}
