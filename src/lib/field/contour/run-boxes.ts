/**
 * A hierarchy of boxes round runs of triangles. Contouring writes neighbours one after another, so unlike a
 * BVH it needs no sorting.
 */

const RUN = 8;
const BOX = 6;

export class RunBoxes {
  /** From the boxes round single runs up to one round all. Each has its lowest corner and then its highest. */
  readonly #levels: Float32Array[] = [];
  readonly #positions: Float64Array;
  readonly #indices: Uint32Array;
  /** How much larger than its triangles a box is, which must cover its rounding. */
  readonly #margin: number;
  readonly #box = new Float64Array(BOX);

  constructor(positions: Float64Array, indices: Uint32Array, margin: number) {
    [this.#positions, this.#indices, this.#margin] = [positions, indices, margin];
    const box = this.#box;
    for (let count = indices.length / 3; count > 1 || this.#levels.length === 0;) {
      const below = this.#levels.at(-1);
      const boxes = new Float32Array(BOX * Math.ceil(count / RUN));
      for (let first = 0; first < count; first += RUN) {
        const end = Math.min(first + RUN, count);
        if (below) joinBoxes(below, first, end, box);
        else this.boxAround(first, end, box);
        for (let at = 0; at < BOX; at++) boxes[(BOX * first) / RUN + at] = box[at];
      }
      this.#levels.push(boxes);
      count = boxes.length / BOX;
    }
  }

  /** Of the triangles from `first` up to `end`. */
  boxAround(first: number, end: number, box: Float64Array): void {
    const positions = this.#positions;
    const indices = this.#indices;
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let corner = 3 * first; corner < 3 * end; corner++) {
        const value = positions[3 * indices[corner] + axis];
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      box[axis] = low - this.#margin;
      box[3 + axis] = high + this.#margin;
    }
  }

  /** Call it when a triangle has moved. */
  growFor(triangle: number): void {
    const box = this.#box;
    this.boxAround(triangle, triangle + 1, box);
    let run = triangle;
    for (const boxes of this.#levels) {
      run = Math.floor(run / RUN);
      for (let axis = 0, at = BOX * run; axis < 3; axis++, at++) {
        boxes[at] = Math.min(boxes[at], box[axis]);
        boxes[at + 3] = Math.max(boxes[at + 3], box[3 + axis]);
      }
    }
  }

  /** The triangles whose own boxes reach into this one. */
  trianglesIn(box: Float64Array): number[] {
    const found: number[] = [];
    this.#gather(box, this.#levels.length - 1, 0, found);
    return found;
  }

  reaches(triangle: number, box: Float64Array): boolean {
    const positions = this.#positions;
    const a = 3 * this.#indices[3 * triangle];
    const b = 3 * this.#indices[3 * triangle + 1];
    const c = 3 * this.#indices[3 * triangle + 2];
    for (let axis = 0; axis < 3; axis++) {
      const low = box[axis];
      const high = box[3 + axis];
      if (positions[a + axis] < low && positions[b + axis] < low && positions[c + axis] < low)
        return false;
      if (positions[a + axis] > high && positions[b + axis] > high && positions[c + axis] > high)
        return false;
    }
    return true;
  }

  #gather(box: Float64Array, level: number, run: number, found: number[]): void {
    const first = RUN * run;
    if (level === 0) {
      for (
        let triangle = first;
        triangle < first + RUN && 3 * triangle < this.#indices.length;
        triangle++
      )
        if (this.reaches(triangle, box)) found.push(triangle);
      return;
    }
    const boxes = this.#levels[level - 1];
    const end = Math.min(BOX * (first + RUN), boxes.length);
    for (let at = BOX * first; at < end; at += BOX) {
      if (boxes[at] > box[3] || boxes[at + 1] > box[4] || boxes[at + 2] > box[5]) continue;
      if (boxes[at + 3] < box[0] || boxes[at + 4] < box[1] || boxes[at + 5] < box[2]) continue;
      this.#gather(box, level - 1, at / BOX, found);
    }
  }
}

function joinBoxes(boxes: Float32Array, first: number, end: number, box: Float64Array): void {
  box.fill(Infinity, 0, 3).fill(-Infinity, 3);
  for (let at = BOX * first; at < BOX * end; at += BOX) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], boxes[at + axis]);
      box[3 + axis] = Math.max(box[3 + axis], boxes[at + 3 + axis]);
    }
  }
}
