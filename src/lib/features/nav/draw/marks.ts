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

/** The ends of a chevron's arms with its tip between them, in the middle of a line and pointing along it. */
export function chevronOn(from: Vector, to: Vector, size: number): [Vector, Vector, Vector] {
  const way = normalize(subtract(to, from));
  const level = cross(way, [0, 1, 0]);
  const aside = length(level) > 0.1 ? normalize(level) : ([1, 0, 0] as const);
  const tip = add(scale(add(from, to), 0.5), scale(way, size / 2));
  const end = (side: number): Vector => add(tip, add(scale(way, -size), scale(aside, side * size)));
  return [end(-0.55), tip, end(0.55)];
}
