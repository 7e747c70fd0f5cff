import type { Vector } from '$lib/core/geometry';
import type { Field } from '../field';
import type { PrunedField } from '../prune/sampling';
import { plainColorOf, surfaceAt } from '../surface';
import type { DraftSurface } from './piece';

/** A vertex on the crease between two colours would take either at random, so it takes the mean around it. */
const PROBES: Vector[] = [
  [0.2, 0.2, 0.2],
  [0.2, -0.2, -0.2],
  [-0.2, 0.2, -0.2],
  [-0.2, -0.2, 0.2],
];

export function vertexColors(
  field: Field,
  pruned: PrunedField,
  { positions, levels }: DraftSurface,
  origin: Vector,
  cellSize: number,
): Float32Array {
  const colors = new Float32Array(positions.length);
  const point: [number, number, number] = [0, 0, 0];
  let [last, plain]: [Field, Vector | undefined] = [field, undefined];
  for (let at = 0; at < positions.length; at += 3) {
    let [red, green, blue] = [0, 0, 0];
    for (const arm of PROBES) {
      for (let axis = 0; axis < 3; axis++)
        point[axis] =
          origin[axis] + cellSize * (positions[at + axis] + arm[axis] / (1 << levels[at / 3]));
      const near = pruned.fieldNear(point);
      if (near !== last) [last, plain] = [near, plainColorOf(near)];
      const color = plain ?? surfaceAt(near, point).color;
      red += color[0];
      green += color[1];
      blue += color[2];
    }
    colors[at] = red / PROBES.length;
    colors[at + 1] = green / PROBES.length;
    colors[at + 2] = blue / PROBES.length;
  }
  return colors;
}

export function oneColor(color: Vector, vertexCount: number): Float32Array {
  const colors = new Float32Array(3 * vertexCount);
  colors.set(color);
  for (let done = 3; done < colors.length; done *= 2) colors.copyWithin(done, 0, done);
  return colors;
}
