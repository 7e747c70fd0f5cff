/** Road centre lines, and how each class of road is drawn. */
import { defineAttachment } from '$lib/core/attachments';
import { EMPTY_BOX, joinBoxes, vectorAt, type Box, type Vector } from '$lib/core/geometry';
import { LEGENDS } from '$lib/core/legend';
import { labelFromName } from '$lib/core/words';
import { guideColor, GuideWriter, type Guides, type Overlay } from '$lib/scene/guides';
import type { Georeference } from '$lib/core/georeference';
import { chevronOn } from '$lib/features/nav/draw/marks';
import { groundAt, type Terrain } from '../terrain';

/** Each is drawn over those before it. It is `width` metres wide, but never under `pixels`. */
export const ROAD_CLASSES = [
  { name: 'path', width: 1.5, pixels: 0.9, color: '#d9c7a3', kilometresAnHour: 5 },
  { name: 'track', width: 3, pixels: 1.1, color: '#cfb584', kilometresAnHour: 15 },
  { name: 'service', width: 4, pixels: 1.3, color: '#e8e8e8', kilometresAnHour: 20 },
  { name: 'residential', width: 6, pixels: 1.8, color: '#ffffff', kilometresAnHour: 30 },
  { name: 'tertiary', width: 7, pixels: 2.6, color: '#fffbe0', kilometresAnHour: 50 },
  { name: 'secondary', width: 8, pixels: 3.2, color: '#ffe873', kilometresAnHour: 60 },
  { name: 'primary', width: 10, pixels: 4, color: '#ffb054', kilometresAnHour: 70 },
  {
    name: 'trunk',
    width: 14,
    pixels: 4.6,
    color: '#f9805a',
    stripe: '#ffe9a8',
    kilometresAnHour: 90,
  },
  {
    name: 'motorway',
    width: 22,
    pixels: 5.4,
    color: '#e8484f',
    stripe: '#ffe07a',
    kilometresAnHour: 110,
  },
  {
    name: 'route',
    width: 5,
    pixels: 4.2,
    color: '#1f7dff',
    stripe: '#cfe6ff',
    kilometresAnHour: 50,
  },
] as const;

export const CLASS_NAMES = ROAD_CLASSES.map(({ name }) => name);

export interface Road {
  /** X, Y and Z of each. */
  readonly points: Float64Array;
  /** An index into `ROAD_CLASSES`. */
  readonly rank: number;
  /** It may be travelled only in the order of its points. */
  readonly isOneWay: boolean;
  /** In kilometres an hour, if it is not the class's. */
  readonly speed?: number;
  /** The same, against the order of its points. */
  readonly speedBack?: number;
  /** Why it is drawn but may not be travelled: its direction changes with the hour, or it has none. */
  readonly closure?: 'reversible' | 'closed';
  readonly isPrivate?: boolean;
  /** 0 on the ground, more on a bridge and less in a tunnel. Without one, its points' heights tell. */
  readonly level?: number;
  /** Its feature's number in its file, or its way's id. */
  readonly id?: number;
  /** OpenStreetMap's id of each point. */
  readonly nodeIds?: Float64Array;
  /** In place of the class's. */
  readonly width?: number;
}

export interface Roads {
  readonly lines: readonly Road[];
  /** Without them, every point's Y is 0. */
  readonly hasHeights: boolean;
  readonly georeference?: Georeference;
}

/** Roads as a viewer draws them. */
export interface Draping {
  readonly lines: readonly Road[];
  readonly method: 'geometric' | 'volume';
  /** Without one they keep their own heights, and a volume reaches `reach` above and below those. */
  readonly terrain?: Terrain;
  readonly reach: number;
  readonly lift: number;
  readonly widthScale: number;
  readonly pixelScale: number;
  readonly hasStripes: boolean;
  readonly hasOutlines: boolean;
}

export const pointsOf = ({ points }: Road): Vector[] =>
  Array.from({ length: points.length / 3 }, (_, at) => vectorAt(points, 3 * at));

export const roadBox = (road: Road): Box =>
  pointsOf(road).reduce((box, point) => joinBoxes(box, { min: point, max: point }), EMPTY_BOX);

const DRAPING = defineAttachment<Draping>('terrain/draping');

export const drapingsIn = (all: readonly Guides[]): Draping[] =>
  all.flatMap((guides) => DRAPING.of(guides) ?? []);

const ARROW = guideColor('#14161b');

/** One in the middle of each one-way road, as large as the road is wide, so that it shows only from near by. */
function oneWayArrows(lines: readonly Road[], { terrain, method }: Partial<Draping>): Guides {
  const writer = new GuideWriter();
  // Paint on a field or a mesh lies at heights that only the picture knows.
  for (const road of method === 'volume' && !terrain ? [] : lines) {
    const middle = 3 * Math.floor(road.points.length / 6);
    if (!road.isOneWay || middle === 0) continue;
    const size = 0.8 * (road.width ?? ROAD_CLASSES[road.rank].width);
    const [left, tip, right] = chevronOn(
      vectorAt(road.points, middle - 3),
      vectorAt(road.points, middle),
      size,
    ).map(([x, y, z]): Vector => [x, (terrain ? groundAt(terrain, x, z) : y) + 0.05 * size, z]);
    for (const end of [left, right]) writer.line(tip, end, ARROW);
  }
  return writer.finish(0.6);
}

export function roadsOverlay(lines: readonly Road[], changes: Partial<Draping> = {}): Overlay {
  const box = changes.terrain?.box ?? lines.map(roadBox).reduce(joinBoxes, EMPTY_BOX);
  const ranks = new Set(lines.map(({ rank }) => rank));
  const swatches = ROAD_CLASSES.filter((_, rank) => ranks.has(rank))
    .map(({ name, color }) => ({ color, label: labelFromName(name) }))
    .reverse();
  return DRAPING.on<Overlay>(
    LEGENDS.on({ ...oneWayArrows(lines, changes), box }, [{ title: 'Roads', swatches }]),
    {
      ...{ lines, method: 'geometric', reach: 0, lift: 0, widthScale: 1, pixelScale: 1 },
      ...{ hasStripes: true, hasOutlines: true, ...changes },
    },
  );
}

/** Thin lines that nothing hides, to stand in for draped roads. */
export function centerLines({ lines }: Draping): Overlay {
  const writer = new GuideWriter();
  for (const road of lines) {
    const [points, color] = [pointsOf(road), guideColor(ROAD_CLASSES[road.rank].color)];
    points.slice(1).forEach((point, at) => writer.line(points[at], point, color));
  }
  return { ...writer.finish(1), box: EMPTY_BOX };
}
