/** Doorways and windows: boxes that cut right through a wall. */
import { add, length, normalize, scale, subtract, type Vector } from '$lib/core/geometry';
import { roundTo, roundVector } from '$lib/core/rounding';
import type { Field } from '$lib/field/field';
import { samplerOf } from '$lib/field/sampler';
import { EMPTY_SCENE, type Scene } from '$lib/scene/scene';
import { castRay, floorUnder, UP, type SceneHit } from './cast';
import { anglesOfFrame, frameOn, fromFrame, toFrame } from './frames';
import type { Spot } from './shelf-item';
import { raised, type Block } from './sketches';

/** In metres. */
export interface Opening {
  readonly width: number;
  readonly height: number;
  /** Above the floor. */
  readonly sill: number;
}

/** It is wide enough for the usual agent on the usual grid. */
export const DOORWAY: Opening = { width: 1.5, height: 2.2, sill: 0 };
export const WINDOW: Opening = { width: 1.5, height: 1.2, sill: 1 };

/** In metres. */
const [THICKEST_WALL, OVERHANG, PROBE, NEARBY] = [3, 0.1, 0.01, 0.4];
const NEARBY_PIXELS = 10;
const SIDEWAYS: readonly Vector[] = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 0, 1],
  [0, 0, -1],
];

/** From above, a wall's side cannot be pointed at, so its top or the floor beside it stands for that. */
function wallAt(
  scene: Scene,
  spot: Spot,
  meter: number,
): Pick<SceneHit, 'point' | 'normal'> | undefined {
  if (Math.abs(spot.normal[1]) < 0.5) return spot.on === 'field' ? spot : undefined;
  const reach = Math.max(NEARBY * meter, NEARBY_PIXELS * spot.pixel);
  const walls = [-5 * PROBE, 1].flatMap((height) => {
    const near = raised(spot.point, UP, height * meter);
    return SIDEWAYS.flatMap((way) => {
      const hit = castRay(
        scene,
        { origin: raised(near, way, reach), direction: scale(way, -1) },
        undefined,
        (PROBE * meter) / 10,
      );
      const gap =
        hit && Math.abs(hit.normal[1]) < 0.5 ? length(subtract(hit.point, near)) : Infinity;
      // The edge of a floor is no wall.
      return gap < reach &&
        hit!.point[1] -
          floorUnder(scene, raised(hit!.point, hit!.normal, OVERHANG * meter), PROBE * meter) >
          meter / 2
        ? [{ ...hit!, gap }]
        : [];
    });
  });
  return walls.sort((a, b) => a.gap - b.gap).at(0);
}

/** `meter` is a metre in the project's unit. Undefined where the spot is on no wall. */
export function openingAt(
  field: Field | undefined,
  spot: Spot,
  opening: Opening,
  meter: number,
): Block | undefined {
  const scene = { ...EMPTY_SCENE, field };
  const wall = field && wallAt(scene, spot, meter);
  if (!wall) return undefined;
  const [width, height, overhang, probe] = [opening.width, opening.height, OVERHANG, PROBE].map(
    (each) => each * meter,
  );
  const normal = normalize(roundVector([wall.normal[0], 0, wall.normal[2]], 1e-4));
  const behind = (depth: number): Vector => add(wall.point, scale(normal, -depth));

  const sample = samplerOf(field);
  let thickness = probe;
  while (thickness < THICKEST_WALL * meter && sample(...behind(thickness)) < -probe / 100)
    thickness += probe;
  // The higher floor, so that a door cuts into neither.
  const floors = [-overhang, thickness + overhang].map((depth) =>
    floorUnder(scene, behind(depth), probe),
  );
  const y = Math.max(...floors) + opening.sill * meter + height / 2;

  const frame = frameOn(normal);
  const isAcrossX = Math.abs(toFrame(frame, normal)[0]) > 0.9;
  const [x, , z] = toFrame(frame, behind(thickness / 2));
  const middle: Vector = isAcrossX
    ? [x, y, roundTo(z, spot.step / 2)]
    : [roundTo(x, spot.step / 2), y, z];
  const depth = thickness + 2 * overhang;
  return {
    position: roundVector(fromFrame(frame, middle), probe / 10),
    rotation: anglesOfFrame(frame),
    size: roundVector(isAcrossX ? [depth, height, width] : [width, height, depth], probe / 10),
  };
}
