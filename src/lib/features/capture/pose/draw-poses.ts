import { add, EMPTY_BOX, joinBoxes, type Vector } from '$lib/core/geometry';
import { LEGENDS } from '$lib/core/legend';
import { guideColor, GuideWriter, type Overlay } from '$lib/scene/guides';
import { fromAxes } from '../image-cylinder';
import type { BundleProblem } from './bundle-adjustment';

const SWATCHES = [
  { color: '#7fd4c1', label: 'Matched spot' },
  { color: '#ffb347', label: 'Camera' },
];
const [POINT_COLOR, CAMERA_COLOR] = SWATCHES.map(({ color }) => guideColor(color));
const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** From a camera's frame, where Y is down, to the scene's. */
const upright = ([x, y, z]: Vector): Vector => [x, -y, -z];

/** The matched points, and each camera as a small pyramid. */
export function posesOverlay({ cameras, points }: BundleProblem): Overlay {
  const writer = new GuideWriter();
  const dots = points.map(upright);
  for (const dot of dots) writer.stroke(dot, dot, POINT_COLOR, 2.5);
  for (const { axes, position } of cameras) {
    const corners = SQUARE.map(([x, y]) =>
      upright(add(position, fromAxes(axes, [0.1 * x, 0.1 * y, 0.15]))),
    );
    corners.forEach((corner, index) => {
      for (const end of [upright(position), corners[(index + 1) % 4]])
        writer.stroke(corner, end, CAMERA_COLOR, 2);
    });
  }
  const box = dots.reduce((all, dot) => joinBoxes(all, { min: dot, max: dot }), EMPTY_BOX);
  return LEGENDS.on({ ...writer.finish(), box }, [{ title: 'Poses', swatches: SWATCHES }]);
}
