/** Tests a cell's triangles for detail that is too small to show in its corners' distances. */
import { NORMAL, TRIANGLE_WORDS, type Bvh } from '$lib/mesh/bvh/bvh';
import { touchesBox } from '$lib/mesh/bvh/triangle-tests';
import { LeavesNearBox } from '$lib/mesh/bvh/leaves-near-box';

export interface DetailSetup {
  readonly bvh: Bvh;
  /** For each of the mesh's triangles. */
  readonly materials: ArrayLike<number> | undefined;
  readonly triangleThreshold: number;
  /** The level of the smallest cells. */
  readonly levels: number;
}

/** Cells of one level, by the lattice coordinates of their first corners. Siblings come together. */
export interface CellBatch {
  readonly level: number;
  readonly origins: Uint16Array;
}

/** Faces that meet at more than 30° make a crease. */
const CREASE_COSINE = Math.cos(Math.PI / 6);
/** With more triangles than this around a cell, detail is assumed and not looked for. */
const MOST_COMPARED = 64;
/** A groove also bends the field beside it, so creases are looked for in a box this much larger. */
const SURROUNDINGS = 1.75;

/** The test gives 1 for each cell that hides detail. */
export function createDetailTest({
  bvh,
  materials,
  triangleThreshold,
  levels,
}: DetailSetup): (cells: CellBatch) => Uint8Array {
  const { triangles, order } = bvh;
  const aroundParent = new LeavesNearBox(bvh);
  const [box, around, parentBox] = [0, 1, 2].map(() => new Float64Array(6));

  const hasArea = (at: number): boolean =>
    triangles[at + NORMAL] !== 0 ||
    triangles[at + NORMAL + 1] !== 0 ||
    triangles[at + NORMAL + 2] !== 0;

  function differ(a: number, b: number): boolean {
    let cosine = 0;
    for (let word = NORMAL; word < NORMAL + 3; word++)
      cosine += triangles[a + word] * triangles[b + word];
    if (cosine < CREASE_COSINE) return true;
    return (
      materials !== undefined &&
      materials[order[a / TRIANGLE_WORDS]] !== materials[order[b / TRIANGLE_WORDS]]
    );
  }

  /** Whether more than `limit` of the `count` that are listed touch a box. It stops once that is settled. */
  function isCrowded(
    count: number,
    within: Float64Array,
    limit: number,
    needsArea: boolean,
  ): boolean {
    const listed = aroundParent.triangles;
    let touching = 0;
    for (let index = 0; touching <= limit && touching + count - index > limit; index++) {
      if ((!needsArea || hasArea(listed[index])) && touchesBox(triangles, listed[index], within))
        touching++;
    }
    return touching > limit;
  }

  function hidesDetail(): boolean {
    const inside = aroundParent.listTriangles(box);
    if (isCrowded(inside, box, triangleThreshold, false)) return true;
    const count = around[3] > box[3] ? aroundParent.listTriangles(around) : inside;
    const listed = aroundParent.triangles;
    let first = -1;
    for (let index = 0; index < count; index++) {
      const at = listed[index];
      // The exact test of overlap costs the most, so it comes last.
      if ((first >= 0 && !differ(first, at)) || !hasArea(at) || !touchesBox(triangles, at, around))
        continue;
      if (first >= 0) return true;
      first = at;
    }
    return isCrowded(count, around, MOST_COMPARED, true);
  }

  return ({ level, origins }) => {
    const [step, half] = [2 ** -levels, 2 ** -(level + 1)];
    const span = 1 << (levels - level);
    const reach = span > 2 ? SURROUNDINGS * half : half;
    box.fill(half, 3);
    around.fill(reach, 3);
    parentBox.fill(-1).fill(half + reach, 3);
    const answers = new Uint8Array(origins.length / 3);
    for (let cell = 0; cell < answers.length; cell++) {
      let hasNewParent = false;
      for (let axis = 0; axis < 3; axis++) {
        const origin = origins[3 * cell + axis];
        box[axis] = around[axis] = origin * step + half;
        const parentCenter = (origin | span) * step;
        hasNewParent ||= parentCenter !== parentBox[axis];
        parentBox[axis] = parentCenter;
      }
      if (hasNewParent) aroundParent.gather(parentBox);
      answers[cell] = Number(hidesDetail());
    }
    return answers;
  };
}
