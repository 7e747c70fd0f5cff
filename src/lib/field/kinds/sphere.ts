import { growBox, norm, vectorAt, type Vector } from '$lib/core/geometry';
import { createField, type Field, type ShapeKind } from '../field';

export const sphereKind: ShapeKind = {
  role: 'shape',
  name: 'sphere',
  sampler:
    ({ values: [centerX, centerY, centerZ, radius] }) =>
    (x, y, z) =>
      norm(x - centerX, y - centerY, z - centerZ) - radius,
  bounds: ({ values }, level) =>
    growBox({ min: vectorAt(values, 0), max: vectorAt(values, 0) }, values[3] + level),
  wgsl: {
    distance: `
      let ball = numbers(at);
      return length(p - ball.xyz) - ball.w;`,
  },
};

export const sphere = (radius: number, center: Vector = [0, 0, 0]): Field =>
  createField(sphereKind, [...center, radius]);
