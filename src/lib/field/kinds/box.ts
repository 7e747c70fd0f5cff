import { centeredBox, growBox, norm, scale, vectorAt, type Vector } from '$lib/core/geometry';
import { createField, type Field, type ShapeKind } from '../field';

export const boxKind: ShapeKind = {
  role: 'shape',
  name: 'box',
  sampler:
    ({ values: [halfX, halfY, halfZ, rounding] }) =>
    (x, y, z) => {
      const outX = Math.abs(x) - halfX + rounding;
      const outY = Math.abs(y) - halfY + rounding;
      const outZ = Math.abs(z) - halfZ + rounding;
      const outside = norm(Math.max(outX, 0), Math.max(outY, 0), Math.max(outZ, 0));
      return outside + Math.min(Math.max(outX, outY, outZ), 0) - rounding;
    },
  bounds: ({ values }, level) => growBox(centeredBox(vectorAt(values, 0)), level),
  wgsl: {
    distance: `
      let box = numbers(at);
      let beyond = abs(p) - box.xyz + box.w;
      return length(max(beyond, vec3f(0))) + min(max(beyond.x, max(beyond.y, beyond.z)), 0) - box.w;`,
  },
};

export const box = (size: Vector, rounding = 0): Field =>
  createField(boxKind, [...scale(size, 0.5), Math.min(rounding, Math.min(...size) / 2)]);
