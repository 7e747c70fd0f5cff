/** Which nodes of a grid lie inside a closed mesh, by its winding number along each row. */
import type { Mesh } from '$lib/mesh/mesh';
import type { GridPlan } from './grid';

/** Each node's winding number, which is above zero inside. */
export function windingsAt({ positions, indices }: Mesh, plan: GridPlan): Int8Array {
  const { origin, cell } = plan;
  const [columns, rows, layers] = plan.counts;
  const places = new Float64Array(positions.length);
  for (let at = 0; at < places.length; at++) places[at] = (positions[at] - origin[at % 3]) / cell;

  /** Twice the area between an edge and the row. It is never zero, and the reverse edge gives exactly its negative. */
  function sideOf(from: number, to: number, y: number, z: number): number {
    const area =
      (places[from + 1] - y) * (places[to + 2] - z) - (places[from + 2] - z) * (places[to + 1] - y);
    return area || (from < to ? Number.MIN_VALUE : -Number.MIN_VALUE);
  }

  const windings = new Int8Array(columns * rows * layers);
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const top = Math.max(places[a + 1], places[b + 1], places[c + 1]);
    const back = Math.max(places[a + 2], places[b + 2], places[c + 2]);
    const bottom = Math.ceil(Math.min(places[a + 1], places[b + 1], places[c + 1]));
    for (let z = Math.ceil(Math.min(places[a + 2], places[b + 2], places[c + 2])); z <= back; z++) {
      for (let y = bottom; y <= top; y++) {
        const ofA = sideOf(b, c, y, z);
        const ofB = sideOf(c, a, y, z);
        const ofC = sideOf(a, b, y, z);
        if (ofA > 0 !== ofB > 0 || ofA > 0 !== ofC > 0) continue;
        const x = (ofA * places[a] + ofB * places[b] + ofC * places[c]) / (ofA + ofB + ofC);
        windings[(z * rows + y) * columns + Math.ceil(x)] -= Math.sign(ofA);
      }
    }
  }
  for (let start = 0; start < windings.length; start += columns)
    for (let at = start + 1; at < start + columns; at++) windings[at] += windings[at - 1];
  return windings;
}
