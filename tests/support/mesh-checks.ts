import { expect } from 'vitest';
import { trianglesOf, volumeOf } from './brute-force';

/**
 * Welds by position in single precision, as a reader of an STL file would. Then every edge must have
 * one face on each side, the faces round each vertex must make one fan, and the volume must be positive.
 */
export function expectClosedManifold(mesh) {
  const triangles = trianglesOf(mesh);
  const numbers = new Map();
  const numberOf = (point) => {
    const key = point.map(Math.fround).join();
    return numbers.get(key) ?? numbers.set(key, numbers.size).get(key);
  };
  const fans = [];
  const faults = { repeated: 0, unpaired: 0, pinched: 0 };
  for (const corners of triangles.map((each) => each.map(numberOf))) {
    corners.forEach((vertex, at) => {
      const fan = (fans[vertex] ??= new Map());
      if (fan.has(corners[(at + 1) % 3]) || vertex === corners[(at + 1) % 3]) faults.repeated++;
      fan.set(corners[(at + 1) % 3], corners[(at + 2) % 3]);
    });
  }
  fans.forEach((fan, vertex) => {
    for (const neighbor of fan.keys()) if (!fans[neighbor].has(vertex)) faults.unpaired++;
    const [start] = fan.keys();
    let steps = 1;
    for (let at = fan.get(start); at !== start && steps <= fan.size; at = fan.get(at)) steps++;
    if (steps !== fan.size) faults.pinched++;
  });
  expect(faults).toEqual({ repeated: 0, unpaired: 0, pinched: 0 });
  expect(volumeOf(triangles)).toBeGreaterThan(0);
}
