/** Generalised winding numbers, with far clusters of triangles taken as dipoles (Barill et al. 2018). */
import { norm } from '$lib/core/geometry';
import {
  NODE_WORDS,
  FIRST,
  COUNT,
  CENTER,
  RADIUS,
  HALF_HEIGHT,
  TRIANGLE_WORDS,
  EDGE_B,
  EDGE_C,
  MAX_DEPTH,
  type Bvh,
} from './bvh';

/** `separation` is how many of its own radii away a cluster must be to count as one dipole. */
export type Winding = (x: number, y: number, z: number, separation: number) => number;

/** Words of a dipole: area-weighted normal, centre of area, area, and squared radius. */
const DIPOLE_WORDS = 8;

function buildDipoles({ nodes, links, triangles }: Bvh): Float64Array {
  const dipoles = new Float64Array((nodes.length / NODE_WORDS) * DIPOLE_WORDS);
  // Children come after their parents, so going backwards finds them finished.
  for (let node = nodes.length / NODE_WORDS - 1; node >= 0; node--) {
    const dipole = dipoles.subarray(DIPOLE_WORDS * node, DIPOLE_WORDS * (node + 1));
    const include = (normal: ArrayLike<number>, center: ArrayLike<number>, area: number): void => {
      dipole[6] += area;
      for (let axis = 0; axis < 3; axis++) {
        dipole[axis] += normal[axis];
        dipole[3 + axis] +=
          (center[axis] - dipole[3 + axis]) * (dipole[6] > 0 ? area / dipole[6] : 1);
      }
    };
    const at = NODE_WORDS * node;
    const [first, count] = [links[at + FIRST], links[at + COUNT]];
    for (let child = first; count === 0 && child < first + 2; child++) {
      const other = dipoles.subarray(DIPOLE_WORDS * child);
      include(other, other.subarray(3), other[6]);
    }
    for (let triangle = first; triangle < first + count; triangle++) {
      const word = (offset: number, axis: number): number =>
        triangles[TRIANGLE_WORDS * triangle + offset + (axis % 3)];
      const normal = [0, 1, 2].map(
        (axis) =>
          (word(EDGE_B, axis + 1) * word(EDGE_C, axis + 2) -
            word(EDGE_B, axis + 2) * word(EDGE_C, axis + 1)) /
          2,
      );
      const center = [0, 1, 2].map(
        (axis) => word(0, axis) + (word(EDGE_B, axis) + word(EDGE_C, axis)) / 3,
      );
      include(normal, center, Math.hypot(...normal));
    }
    const shift = Math.hypot(
      ...[0, 1, 2].map((axis) => dipole[3 + axis] - nodes[at + CENTER + axis]),
    );
    dipole[7] = (shift + norm(nodes[at + RADIUS], nodes[at + HALF_HEIGHT])) ** 2;
  }
  return dipoles;
}

/** Below this, five terms of the arctangent's series are within 2e-9, and much quicker. */
const SMALL_TANGENT = 0.2;

/** Van Oosterom and Strackee's formula; positive behind the triangle. */
function solidAngle(triangles: Float32Array, at: number, x: number, y: number, z: number): number {
  const aX = triangles[at] - x;
  const aY = triangles[at + 1] - y;
  const aZ = triangles[at + 2] - z;
  const bX = aX + triangles[at + EDGE_B];
  const bY = aY + triangles[at + EDGE_B + 1];
  const bZ = aZ + triangles[at + EDGE_B + 2];
  const cX = aX + triangles[at + EDGE_C];
  const cY = aY + triangles[at + EDGE_C + 1];
  const cZ = aZ + triangles[at + EDGE_C + 2];
  const a = Math.sqrt(aX * aX + aY * aY + aZ * aZ);
  const b = Math.sqrt(bX * bX + bY * bY + bZ * bZ);
  const c = Math.sqrt(cX * cX + cY * cY + cZ * cZ);
  const volume = aX * (bY * cZ - bZ * cY) + aY * (bZ * cX - bX * cZ) + aZ * (bX * cY - bY * cX);
  const ab = aX * bX + aY * bY + aZ * bZ;
  const bc = bX * cX + bY * cY + bZ * cZ;
  const ca = cX * aX + cY * aY + cZ * aZ;
  const across = a * b * c + ab * c + bc * a + ca * b;
  if (Math.abs(volume) >= SMALL_TANGENT * across) return 2 * Math.atan2(volume, across);
  const tangent = volume / across;
  const squared = tangent * tangent;
  return (
    2 * tangent * (1 - squared * (1 / 3 - squared * (1 / 5 - squared * (1 / 7 - squared / 9))))
  );
}

export function createWinding(bvh: Bvh): Winding {
  const { links, triangles } = bvh;
  const dipoles = buildDipoles(bvh);
  const pendingNodes = new Int32Array(MAX_DEPTH + 1);
  return (x, y, z, separation) => {
    let angle = 0;
    pendingNodes[0] = 0;
    for (let pending = 1; pending > 0;) {
      const node = pendingNodes[--pending];
      const at = DIPOLE_WORDS * node;
      const toX = dipoles[at + 3] - x;
      const toY = dipoles[at + 4] - y;
      const toZ = dipoles[at + 5] - z;
      const squared = toX * toX + toY * toY + toZ * toZ;
      if (squared > separation * separation * dipoles[at + 7]) {
        const facing = toX * dipoles[at] + toY * dipoles[at + 1] + toZ * dipoles[at + 2];
        angle += facing / (squared * Math.sqrt(squared));
        continue;
      }
      const first = links[NODE_WORDS * node + FIRST];
      const count = links[NODE_WORDS * node + COUNT];
      if (count === 0) {
        pendingNodes[pending++] = first;
        pendingNodes[pending++] = first + 1;
      }
      for (let triangle = first; triangle < first + count; triangle++) {
        angle += solidAngle(triangles, TRIANGLE_WORDS * triangle, x, y, z);
      }
    }
    return angle / (4 * Math.PI);
  };
}
