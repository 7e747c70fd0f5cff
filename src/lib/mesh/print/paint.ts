/** Wall thickness as colours, with their legend. */
import { colorFromHex } from '$lib/core/color';
import { mix } from '$lib/core/geometry';
import { LEGENDS } from '$lib/core/legend';
import type { Mesh } from '../mesh';

/** In least thicknesses: from here on a wall has the plain colour. */
export const AMPLE = 3;
/** At every half of the least thickness. Reds are too thin, and yellows near it. */
const RAMP = ['#7a0c2e', '#d41f2c', '#f0542d', '#f7c948', '#ece3a1', '#c5d3cb', '#a9bccb'];
const OPEN_EDGE = '#7b3ff2';

/** Each vertex shows the thinnest of its triangles. `openVertices` are those on the rims of holes. */
export function paintWalls(
  mesh: Mesh,
  thicknesses: Float32Array,
  least: number,
  openVertices: readonly number[],
): Mesh {
  const steps = RAMP.length - 1;
  const places = new Float32Array(mesh.positions.length / 3).fill(steps);
  mesh.indices.forEach((vertex, corner) => {
    places[vertex] = Math.min(
      places[vertex],
      (steps * thicknesses[Math.floor(corner / 3)]) / (AMPLE * least),
    );
  });
  const ramp = RAMP.map(colorFromHex);
  const colors = new Float32Array(mesh.positions.length).map((_, at) => {
    const place = places[Math.floor(at / 3)];
    const step = Math.min(Math.floor(place), steps - 1);
    return mix(ramp[step][at % 3], ramp[step + 1][at % 3], place - step);
  });
  for (const vertex of openVertices) colors.set(colorFromHex(OPEN_EDGE), 3 * vertex);
  const marks = Array.from({ length: AMPLE + 1 }, (_, at) => at * least);
  return LEGENDS.on<Mesh>({ ...mesh, colors }, [
    {
      title: 'Wall thickness',
      ramp: { colors: RAMP, marks, unit: 'length' },
      swatches: openVertices.length > 0 ? [{ color: OPEN_EDGE, label: 'Open edge' }] : [],
    },
  ]);
}
