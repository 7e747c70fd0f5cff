import { centeredBox, clamp, growBox, norm } from '$lib/core/geometry';
import { createField, type Field, type ShapeKind } from '../field';
import { edgeDistance } from '../planar';

export const prismKind: ShapeKind = {
  role: 'shape',
  name: 'prism',
  sampler:
    ({ values: [apothem, halfSide, sector, half, rounding] }) =>
    (x, y, z) => {
      // Turned so that the nearest side faces along the first axis.
      const angle = sector * Math.round(Math.atan2(x, z) / sector);
      const outward = z * Math.cos(angle) + x * Math.sin(angle) - apothem;
      const along = x * Math.cos(angle) - z * Math.sin(angle);
      const toSide = norm(outward, along - clamp(along, -halfSide, halfSide)) * Math.sign(outward);
      return edgeDistance(toSide - rounding, Math.abs(y) - half, rounding);
    },
  bounds({ values: [apothem, halfSide, , half, rounding] }, level) {
    const radius = norm(apothem, halfSide) + rounding;
    return growBox(centeredBox([radius, half, radius]), level);
  },
  wgsl: {
    distance: `
      let sizes = numbers(at);
      let rounding = numbers(at + 1).x;
      let angle = sizes.z * round(atan2(p.x, p.z + 1e-20) / sizes.z);
      let outward = p.z * cos(angle) + p.x * sin(angle) - sizes.x;
      let along = p.x * cos(angle) - p.z * sin(angle);
      let toSide = length(vec2f(outward, along - clamp(along, -sizes.y, sizes.y))) * sign(outward);
      return edgeDistance(vec2f(toSide - rounding, abs(p.y) - sizes.w), rounding);`,
  },
};

/** Upright, with a side facing +Z. `radius` reaches the corners before they are rounded. */
export function prism(sides: number, radius: number, height: number, rounding = 0): Field {
  const halfSector = Math.PI / sides;
  const round = Math.min(rounding, radius * Math.cos(halfSector), height / 2);
  const apothem = radius * Math.cos(halfSector) - round;
  return createField(prismKind, [
    apothem,
    apothem * Math.tan(halfSector),
    2 * halfSector,
    height / 2,
    round,
  ]);
}
