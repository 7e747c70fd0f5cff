import {
  EMPTY_BOX,
  isFiniteBox,
  joinBoxes,
  length,
  mix,
  normalize,
  subtract,
} from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { extentOf } from '$lib/field/bounds';
import { samplerOf } from '$lib/field/sampler';
import { valuesOfType, type Tagged } from '$lib/graph/sockets';
import { buildMeshBvh, Rays } from '$lib/mesh/bvh/rays';
import type { Mesh } from '$lib/mesh/mesh';
import type { Obstacles } from './shapes';

const SAMPLES = 48;

const raysOf = memoize((mesh: Mesh) => new Rays(buildMeshBvh(mesh)));

/** Of the fields and meshes among these values. */
export function obstaclesOf(items: readonly Tagged[]): Obstacles {
  const [fields, meshes] = [valuesOfType(items, 'field'), valuesOfType(items, 'mesh')];
  const box = fields.map(extentOf).reduce(joinBoxes, EMPTY_BOX);
  return {
    box: isFiniteBox(box) ? box : undefined,
    isBlocked(from, to) {
      const way = subtract(to, from);
      const meetsField = fields.map(samplerOf).some((sample) =>
        Array.from({ length: SAMPLES + 1 }, (_, step) => step / SAMPLES).some((share) => {
          const [x, y, z] = from.map((start, axis) => mix(start, to[axis], share));
          return sample(x, y, z) < 0;
        }),
      );
      return (
        meetsField ||
        meshes.some((mesh) => raysOf(mesh).aim(from, normalize(way)).isBlocked(length(way)))
      );
    },
  };
}
