/** Ambient occlusion: the share of an even sky that a point sees, by thin cones through the field. */
import { dot, length, type Vector } from '$lib/core/geometry';
import type { Sampler } from '../field';

const COUNT = 64;
/** A cone's radius over its length. */
const APERTURE = 0.12;

/** A Fibonacci spiral on the sphere. All points use the same ones, so a map has neither noise nor seams. */
const DIRECTIONS = Array.from({ length: COUNT }, (_, index): Vector => {
  const [height, angle] = [1 - (2 * index + 1) / COUNT, 2.399963 * index];
  const radius = Math.sqrt(1 - height * height);
  return [radius * Math.cos(angle), height, radius * Math.sin(angle)];
});

/** 1 in the open. What blocks a cone counts for less as it nears `reach`, so that no edge shows there. */
export function opennessAt(
  sample: Sampler,
  [x, y, z]: Vector,
  gradient: Vector,
  nearest: number,
  reach: number,
): number {
  // A field may be less steep than a distance, which would pass for something near.
  const perSlope = 1 / length(gradient);
  let [open, total] = [0, 0];
  for (const direction of DIRECTIONS) {
    const facing = dot(direction, gradient) * perSlope;
    const weight = facing - APERTURE;
    if (!(weight > 0)) continue;
    let seen = 1;
    for (let way = nearest; way * way < seen * reach * reach;) {
      const clear =
        perSlope * sample(x + way * direction[0], y + way * direction[1], z + way * direction[2]);
      seen = Math.min(seen, Math.max(clear / (APERTURE * way), (way / reach) ** 2));
      way += Math.max(clear, APERTURE * way);
    }
    open += weight * seen;
    total += weight;
  }
  return total > 0 ? open / total : 1;
}
