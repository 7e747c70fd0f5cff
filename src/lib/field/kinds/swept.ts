/** Solids made from an outline. Their values are two vectors of settings, then one for each edge. */
import { clamp, growBox, norm } from '$lib/core/geometry';
import helpers from '$shaders/field/outline.wgsl?raw';
import { createField, type Field, type ShapeKind } from '../field';
import { edgesOf, type Outline } from '../outline';
import { edgeDistance } from '../planar';

const FIRST_EDGE = 8;
/** Room is kept for edges in batches, so that adding a point seldom changes the shader. */
const EDGE_BATCH = 64;

function outlineValues(outline: Outline, settings: readonly [number, number]): number[] {
  const edges = edgesOf(outline).flat(2);
  const spare = Array<number>(
    4 * EDGE_BATCH * Math.ceil(edges.length / 4 / EDGE_BATCH) - edges.length,
  ).fill(0);
  return [
    edges.length / 4,
    outline.margin,
    outline.isClosed ? 1 : 0,
    0,
    ...settings,
    0,
    0,
    ...edges,
    ...spare,
  ];
}

/** Edges that lie wholly at or left of `axis` count for inside and outside, but are no surface. */
function outlineDistance(values: readonly number[], x: number, y: number, axis: number): number {
  let least = 1e30;
  let isInside = false;
  for (let at = FIRST_EDGE; at < FIRST_EDGE + 4 * values[0]; at += 4) {
    const [fromX, fromY] = [x - values[at], y - values[at + 1]];
    const [edgeX, edgeY] = [values[at + 2] - values[at], values[at + 3] - values[at + 1]];
    const share = clamp(
      (fromX * edgeX + fromY * edgeY) / (edgeX * edgeX + edgeY * edgeY || 1),
      0,
      1,
    );
    if (Math.max(values[at], values[at + 2]) > axis) {
      least = Math.min(least, (fromX - share * edgeX) ** 2 + (fromY - share * edgeY) ** 2);
    }
    if (fromY < 0 !== y < values[at + 3] && (fromX * edgeY - fromY * edgeX) * edgeY < 0)
      isInside = !isInside;
  }
  return Math.sqrt(least) * (isInside && values[2] ? -1 : 1) - values[1];
}

/** The least and the greatest of the edges' x or y, with the margin. */
function span(values: readonly number[], axis: 0 | 1): [number, number] {
  const coordinates = values
    .slice(FIRST_EDGE, FIRST_EDGE + 4 * values[0])
    .filter((_, at) => at % 2 === axis);
  return [Math.min(...coordinates) - values[1], Math.max(...coordinates) + values[1]];
}

export const extrusionKind: ShapeKind = {
  role: 'shape',
  name: 'extrusion',
  sampler:
    ({ values }) =>
    (x, y, z) =>
      edgeDistance(outlineDistance(values, x, y, -Infinity), Math.abs(z) - values[4], values[5]),
  bounds({ values }, level) {
    const [[left, right], [bottom, top]] = [span(values, 0), span(values, 1)];
    return growBox({ min: [left, bottom, -values[4]], max: [right, top, values[4]] }, level);
  },
  wgsl: {
    helpers,
    distance: `
      let settings = numbers(at + 1);
      return edgeDistance(vec2f(outlineDistance(p.xy, at, -1e30), abs(p.z) - settings.x), settings.y);`,
  },
};

export const extrude = (outline: Outline, depth: number, rounding = 0): Field =>
  createField(extrusionKind, outlineValues(outline, [depth / 2, Math.min(rounding, depth / 2)]));

export const revolutionKind: ShapeKind = {
  role: 'shape',
  name: 'revolution',
  sampler:
    ({ values }) =>
    (x, y, z) =>
      outlineDistance(values, norm(x, z) - values[4], y, values[5]),
  bounds({ values }, level) {
    const [radius, [bottom, top]] = [span(values, 0)[1] + values[4], span(values, 1)];
    return growBox({ min: [-radius, bottom, -radius], max: [radius, top, radius] }, level);
  },
  wgsl: {
    helpers,
    distance: `
      let settings = numbers(at + 1);
      return outlineDistance(vec2f(length(p.xz) - settings.x, p.y), at, settings.y);`,
  },
};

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
    outline.isClosed && rightmost + radius > 0 ? 1e-6 * (rightmost + radius) - radius : -1e30;
  return createField(revolutionKind, outlineValues(outline, [radius, axis]));
}
