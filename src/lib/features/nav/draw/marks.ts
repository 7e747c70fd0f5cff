/** Dots and arrows, with a dark edge so that they show on any ground. */
import { add, cross, length, normalize, scale, subtract, type Vector } from '$lib/core/geometry';
import { guideColor, type GuideWriter } from '$lib/scene/guides';

export const CASING = guideColor('#14161b', 0.85);
export const MARK_HEX = '#ffffff';
export const MARK = guideColor(MARK_HEX);

export function drawDot(writer: GuideWriter, point: Vector, color: number, width: number): void {
  writer.stroke(point, point, CASING, width + 3);
  writer.stroke(point, point, color, width);
}

/** A chevron of this size in the middle of a line, where no other link's can be taken for it. */
export function drawChevron(
  writer: GuideWriter,
  from: Vector,
  to: Vector,
  size: number,
  width: number,
): void {
  const way = normalize(subtract(to, from));
  const level = cross(way, [0, 1, 0]);
  const aside = length(level) > 0.1 ? normalize(level) : ([1, 0, 0] as const);
  const tip = add(scale(add(from, to), 0.5), scale(way, size / 2));
  const ends = [-0.55, 0.55].map((side) =>
    add(tip, add(scale(way, -size), scale(aside, side * size))),
  );
  if (width <= 1) return ends.forEach((end) => writer.line(tip, end, MARK));
  for (const end of ends) writer.stroke(tip, end, CASING, width + 2);
  for (const end of ends) writer.stroke(tip, end, MARK, width);
}
