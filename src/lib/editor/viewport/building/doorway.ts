/** A hole through a wall, that stands on the floor. */
import { add, normalize, scale, type Vector } from '$lib/core/geometry';
import { roundTo, roundVector } from '$lib/core/rounding';
import type { Field } from '$lib/field/field';
import { EMPTY_SCENE, sceneExtent } from '$lib/scene/scene';
import { samplerOf } from '$lib/field/sampler';
import { castRay } from './cast';
import { anglesOfFrame, frameOn, fromFrame, toFrame } from './frames';
import type { Spot } from './shelf-item';
import type { Block } from './sketches';

/** In metres. It is wide enough for the usual agent on the usual grid. */
const DOORWAY = { width: 1.5, height: 2.2, thickestWall: 3, overhang: 0.1, probe: 0.01 };

/** `meter` is a metre in the project's unit. Undefined where the spot is on no wall. */
export function doorwayAt(field: Field | undefined, spot: Spot, meter: number): Block | undefined {
  if (!field || spot.on !== 'field' || Math.abs(spot.normal[1]) > 0.5) return undefined;
  const [width, height, thickestWall, overhang, probe] = Object.values(DOORWAY).map(
    (each) => each * meter,
  );
  const normal = normalize([spot.normal[0], 0, spot.normal[2]]);
  const [scene, sample] = [{ ...EMPTY_SCENE, field }, samplerOf(field)];
  const behind = (depth: number): Vector => add(spot.point, scale(normal, -depth));

  let thickness = probe;
  while (thickness < thickestWall && sample(...behind(thickness)) < -probe / 100)
    thickness += probe;
  const floors = [-overhang, thickness + overhang].flatMap((depth) => {
    const hit = castRay(
      scene,
      { origin: behind(depth), direction: [0, -1, 0] },
      undefined,
      probe / 10,
    );
    return hit ? [hit.point[1]] : [];
  });
  // The higher floor, so that the door cuts into neither.
  const floor = roundTo(Math.max(sceneExtent(scene).min[1], ...floors), probe / 10);

  const frame = frameOn(normal);
  const across = Math.abs(toFrame(frame, normal)[0]) > 0.9 ? 0 : 2;
  const [x, , z] = toFrame(frame, behind(thickness / 2));
  const middle: Vector =
    across === 0
      ? [x, floor + height / 2, roundTo(z, spot.step / 2)]
      : [roundTo(x, spot.step / 2), floor + height / 2, z];
  const depth = thickness + 2 * overhang;
  return {
    position: roundVector(fromFrame(frame, middle), probe / 10),
    rotation: anglesOfFrame(frame),
    size: roundVector(across === 0 ? [depth, height, width] : [width, height, depth], probe / 10),
  };
}
