/** Finds each label a place near its point where it covers no other label, point or control. */
import type { Size } from '$lib/gpu/backend';
import { overlaps, type Area } from '../canvas/area';

export interface MeasuredLabel {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Right and down: the way that its line leaves the point, which it would rather not cover. */
  readonly avoids?: readonly [number, number];
}

/** In pixels: the room that a point's handle takes, the gap between labels, and how far off one may stand. */
const [HANDLE, GAP] = [9, 3];
const DISTANCES = [10, 24, 44, 70, 100, 140];
/** Right and down, the best first. */
const SIDES = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];

const grown = ({ left, top, width, height }: Area, by: number): Area => ({
  left: left - by,
  top: top - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

/** The earlier labels get the better places. One has none if its point is out of view, or if there is no room. */
export function placeLabels(
  labels: readonly MeasuredLabel[],
  [right, bottom]: Size,
  controls: readonly Area[] = [],
): (Area | undefined)[] {
  const taken = [
    ...controls,
    ...labels.map(({ x, y }) => grown({ left: x, top: y, width: 0, height: 0 }, HANDLE)),
  ];
  const isFree = (area: Area): boolean =>
    Math.min(
      area.left,
      area.top,
      right - area.left - area.width,
      bottom - area.top - area.height,
    ) >= GAP && !taken.some((other) => overlaps(area, other));
  return labels.map(({ x, y, width, height, avoids = [0, 0] }) => {
    if (!(x >= 0 && x <= right && y >= 0 && y <= bottom)) return undefined;
    const covers = ([across, down]: number[]): number =>
      Number(across * avoids[0] + down * avoids[1] > 0);
    const sides = SIDES.toSorted((a, b) => covers(a) - covers(b));
    const area = DISTANCES.flatMap((distance) =>
      sides.map(([across, down]) => ({
        left: Math.round(x + across * distance + ((across - 1) * width) / 2),
        top: Math.round(y + down * distance + ((down - 1) * height) / 2),
        width,
        height,
      })),
    ).find(isFree);
    if (area) taken.push(grown(area, GAP));
    return area;
  });
}
