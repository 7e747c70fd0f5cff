/** Solids made from an outline. */
import { clamp as clampNumber, growBox, norm } from '$lib/core/geometry';
import helpers from '$shaders/field/outline.wgsl?raw';
import {
  abs,
  clamp,
  dot,
  ifLess,
  max,
  min,
  negate,
  repeat,
  sqrt,
  vector,
  type Expression,
} from '../expression/expression';
import { createField, defineShape, type Field } from '../field';
import { edgesOf, type Outline, type Point } from '../outline';
import { edgeDistance, radiusOf } from '../planar';
import type { Symbols, Values } from '../values';

/**
 * An edge is a row: the x and y of its start, and then of its end. After the edges comes a chord for each
 * run of them, by which a shader skips most.
 */
const OUTLINE = { edgeCount: 1, margin: 1, isClosed: 1, runLength: 1, edges: 'rows' } as const;

/** Room is kept for edges in batches, so that adding a point seldom changes the shader. */
const EDGE_BATCH = 64;
const CHORDS_A_BATCH = 12;
const OUT_OF_REACH = 1e30;

type Edge = readonly [Point, Point];

function distanceToEdge([x, y]: Point, [[startX, startY], [endX, endY]]: Edge): number {
  const [across, up] = [endX - startX, endY - startY];
  const along = ((x - startX) * across + (y - startY) * up) / (across * across + up * up || 1);
  const share = clampNumber(along, 0, 1);
  return norm(x - startX - share * across, y - startY - share * up);
}

/** Its end, and how much nearer and how much further than it the run's surface can be. */
function chordOf(run: readonly Edge[], axis: number): number[] {
  const chord: Edge = [run[0][0], run[run.length - 1][1]];
  const size = Math.max(...run.flat(2).map(Math.abs));
  // With room for a GPU's rounding.
  const stray = Math.max(...run.map(([, end]) => distanceToEdge(end, chord))) + 1e-5 * size;
  const isAllSurface = run.every(([start, end]) => axis < Math.max(start[0], end[0]));
  return [...chord[1], stray, isAllSurface ? stray : OUT_OF_REACH];
}

function outlineValues(outline: Outline, axis = -OUT_OF_REACH): Values<typeof OUTLINE> {
  const edges = edgesOf(outline);
  const edgeCount = edges.length;
  const runLength = Math.max(Math.ceil(0.8 * Math.sqrt(edgeCount)), 4);
  const chords = Array.from({ length: Math.ceil(edgeCount / runLength) }, (_, run) =>
    chordOf(edges.slice(run * runLength, (run + 1) * runLength), axis),
  );
  const rows = [...edges.flat(2), ...chords.flat()];
  const room = 4 * (EDGE_BATCH + CHORDS_A_BATCH) * Math.ceil(edgeCount / EDGE_BATCH);
  return {
    edgeCount,
    margin: outline.margin,
    isClosed: Number(outline.isClosed),
    runLength,
    edges: [...rows, ...Array<number>(room - rows.length).fill(0)],
  };
}

/** Edges that lie wholly at or left of `axis` count for inside and outside, but are no surface. */
function outlineDistance(
  point: Expression,
  { edgeCount, margin, isClosed, edges }: Symbols<typeof OUTLINE>,
  axis?: Expression,
): Expression {
  const { least, side } = repeat(
    edgeCount,
    { least: OUT_OF_REACH, side: 1 },
    ({ least, side }, counter) => {
      const ends = edges(counter);
      const [start, end] = [ends.slice(0, 2).as('start'), ends.slice(2, 2).as('end')];
      const [offset, edge] = [point.minus(start).as('offset'), end.minus(start).as('edge')];
      const share = clamp(dot(offset, edge).over(max(dot(edge, edge), 1 / OUT_OF_REACH)), 0, 1);
      const away = offset.minus(edge.times(share)).as('away');
      const squared = dot(away, away);
      // The side changes at each edge that a ray to the right crosses.
      const leftward = offset.y.times(edge.x).minus(offset.x.times(edge.y)).as('leftward');
      const rise = ifLess(point.y, end.y, 1, 0)
        .minus(ifLess(point.y, start.y, 1, 0))
        .as('rise');
      return {
        least: min(
          least,
          axis ? ifLess(axis, max(start.x, end.x), squared, OUT_OF_REACH) : squared,
        ),
        side: ifLess(0, rise.times(leftward), negate(side), side),
      };
    },
  );
  return sqrt(least)
    .times(ifLess(0, isClosed, side, 1))
    .minus(margin)
    .as('toOutline');
}

/** The least and the greatest of the edges' x or y, with the margin. */
function span({ edgeCount, margin, edges }: Values<typeof OUTLINE>, axis: 0 | 1): [number, number] {
  const coordinates = edges.slice(0, 4 * edgeCount).filter((_, at) => at % 2 === axis);
  return [Math.min(...coordinates) - margin, Math.max(...coordinates) + margin];
}

export const extrusionKind = defineShape({
  name: 'extrusion',
  values: { half: 1, rounding: 1, ...OUTLINE },
  distance: (p, values) =>
    edgeDistance(
      outlineDistance(p.slice(0, 2), values),
      abs(p.z).minus(values.half),
      values.rounding,
    ),
  wgsl: {
    helpers,
    distance: `
      let toOutline = outlineDistance(p.xy, at + 2, vec4f(edgeCount, margin, isClosed, runLength), -1e30);
      let beyond = vec2f(toOutline, abs(p.z) - half) + rounding;
      return length(max(beyond, vec2f(0))) + min(max(beyond.x, beyond.y), 0) - rounding;`,
  },
  bounds(values, level) {
    const [[left, right], [bottom, top]] = [span(values, 0), span(values, 1)];
    return growBox({ min: [left, bottom, -values.half], max: [right, top, values.half] }, level);
  },
});

export const extrude = (outline: Outline, depth: number, rounding = 0): Field =>
  createField(extrusionKind, {
    half: depth / 2,
    rounding: Math.min(rounding, depth / 2),
    ...outlineValues(outline),
  });

export const revolutionKind = defineShape({
  name: 'revolution',
  values: { radius: 1, axis: 1, ...OUTLINE },
  distance: (p, values) =>
    outlineDistance(vector(radiusOf(p).minus(values.radius), p.y).as('point'), values, values.axis),
  wgsl: {
    helpers,
    distance: `
      let point = vec2f(length(p.xz) - radius, p.y);
      return outlineDistance(point, at + 2, vec4f(edgeCount, margin, isClosed, runLength), axis);`,
  },
  bounds(values, level) {
    const [radius, [bottom, top]] = [span(values, 0)[1] + values.radius, span(values, 1)];
    return growBox({ min: [-radius, bottom, -radius], max: [radius, top, radius] }, level);
  },
});

/** About the Y axis, which lies `radius` to the left of the outline's origin. */
export function revolve(outline: Outline, radius: number): Field {
  const rightmost = Math.max(...outline.points.map(([x]) => x));
  if (rightmost + outline.margin + radius <= 0) {
    throw new Error(
      'The outline lies left of the axis, and only what is right of it is revolved. Raise Radius.',
    );
  }
  // A closed outline's edge on the axis would leave a hairline hole down the middle.
  const axis =
    outline.isClosed && rightmost + radius > 0
      ? 1e-6 * (rightmost + radius) - radius
      : -OUT_OF_REACH;
  return createField(revolutionKind, { radius, axis, ...outlineValues(outline, axis) });
}
