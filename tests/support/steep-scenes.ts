/** Gentle shapes with one steep part, about (0.7, 0, 0), under each kind of operator. */
import { add, ORIGIN, scale } from '$lib/core/geometry';
import { deformInPlace } from '$lib/field/deform';
import { bend } from '$lib/field/kinds/bend';
import { box } from '$lib/field/kinds/box';
import { combine, differenceKind, intersectionKind, morph, union } from '$lib/field/kinds/combine';
import { displace } from '$lib/field/kinds/displace';
import { offset } from '$lib/field/kinds/offset';
import { shell } from '$lib/field/kinds/shell';
import { sphere } from '$lib/field/kinds/sphere';
import { transform } from '$lib/field/kinds/transform';
import { twist } from '$lib/field/kinds/twist';
import { samplerOf } from '$lib/field/sampler';

const slab = (position) => transform(box([0.5, 0.5, 0.12], 0), position, ORIGIN);

export const twisted = (position) =>
  deformInPlace(slab(position), ORIGIN, (field, bounds) => twist(field, bounds, 1080));

export function steepScenes() {
  const place = [0.7, 0, 0];
  const [ball, screw] = [sphere(0.7, ORIGIN), twisted(place)];
  const rough = displace(sphere(0.25, place), 0.1, 0.06, 2, 1);
  const bent = deformInPlace(
    slab(place),
    ORIGIN,
    (field, bounds) => bend(field, bounds, 100).field,
  );
  const cut = (cutter) => combine(differenceKind, [ball, cutter], { width: 0.05 });
  return {
    joined: union([ball, screw]),
    blended: union([ball, rough], { width: 0.3 }),
    chamfered: union([screw, ball, bent], { width: 0.2, chamfer: true }),
    grown: offset(union([ball, rough]), 0.2),
    'cut and shrunk': offset(cut(rough), -0.15),
    hollow: shell(cut(screw), -0.15, -0.1),
    intersected: combine(intersectionKind, [union([ball, screw]), sphere(0.5, place)]),
    stretched: transform(union([ball, screw]), [-0.3, 0, 0], [0, 0, 15], [1.5, 0.7, 1]),
    displaced: displace(union([ball, screw]), 0.05, 0.3, 1, 2),
    morphed: union([sphere(0.2, ORIGIN), morph(ball, rough, 0.7)]),
  };
}

/** By steps too small to miss anything, just past where the field first changes sign; Infinity if it never does. */
export function firstCrossing(field, origin, direction) {
  const sample = samplerOf(field);
  const side = Math.sign(sample(...origin));
  for (let distance = 0; distance < 3; distance += 0.004)
    if (side * sample(...add(origin, scale(direction, distance))) <= 0) return distance;
  return Infinity;
}
