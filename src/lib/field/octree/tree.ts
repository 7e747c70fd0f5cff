/** The octree while it is being built: cells, and the corners that they share. */
import { norm } from '$lib/core/geometry';
import { formatCount } from '$lib/core/words';
import { smaller } from '$lib/mesh/bvh/unbranched';

export const NO_CHILDREN = 0;

/** Keeps the serialised tree inside the largest texture that every device offers. */
const MAX_CELLS = 8e6;

/** Only what is in use is copied, since memory that is never written costs nothing. */
function resized<T extends Float32Array | Int32Array | Uint32Array | Uint16Array>(
  array: T,
  used: number,
  length: number,
): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(length);
  longer.set(array.subarray(0, used));
  return longer;
}

/** The 27 corners of a cell's children are its samples, numbered x + 3y + 9z. */
const sampleOf = (child: number, corner: number): number =>
  [1, 3, 9].reduce(
    (sum, stride, axis) => sum + stride * (((child >> axis) & 1) + ((corner >> axis) & 1)),
    0,
  );

/** `CHILD_SAMPLES[8 * child + corner]`. */
export const CHILD_SAMPLES = Uint8Array.from({ length: 64 }, (_, at) => sampleOf(at >> 3, at & 7));

/** Where a cell's and its siblings' samples begin. */
const samplesAt = (cell: number): number => 27 * ((cell + 7) >> 3);

/**
 * The 19 samples that are not the cell's own corners, each with the two ends of a segment that it
 * halves. Edges come first, then faces, then the centre, so both ends are always known.
 */
export const MIDPOINTS = Array.from({ length: 27 }, (_, sample) => ({
  sample,
  strides: [1, 3, 9].filter((stride) => Math.floor(sample / stride) % 3 === 1),
}))
  .filter(({ strides }) => strides.length > 0)
  .sort((a, b) => a.strides.length - b.strides.length)
  .map(({ sample, strides }) => ({
    sample,
    from: sample - strides[0],
    to: sample + strides[0],
    halvedAxes: strides.length,
  }));

export class Tree {
  /** Never used. When the last tree is collected, V8 drops the code that it compiled for trees. */
  static readonly specimen = new Tree(0, false);

  readonly levels: number;
  /** Where each level's cells begin, and after the last, where they end. */
  readonly levelStarts = [0];

  cellCount = 0;
  /** The 27 corners that each eight siblings share. The root is the last of eight that do not exist. */
  samples = new Int32Array(27);
  /** A cell's eight children are consecutive. */
  firstChild = new Int32Array(1);

  cornerCount = 0;
  /** Lattice coordinates, from 0 to 2 ** levels. */
  coordinates = new Uint16Array(24);
  /** In units of the root's size. */
  distances = new Float32Array(8);
  /** The gradient of the distance. */
  gradients = new Float32Array(24);
  confidences = new Float32Array(8);
  colors: Uint32Array | undefined;

  constructor(levels: number, hasColors: boolean) {
    this.levels = levels;
    if (hasColors) this.colors = new Uint32Array(8);
    const side = 2 ** levels;
    for (let corner = 0; corner < 8; corner++) {
      this.samples[CHILD_SAMPLES[56 + corner]] = this.addCorner(
        side * (corner & 1),
        side * ((corner >> 1) & 1),
        side * (corner >> 2),
      );
    }
    this.levelStarts.push(++this.cellCount);
  }

  /** Makes room for the corners and the children that splitting this many cells can add. */
  reserve(splits: number): void {
    if (this.cellCount + 8 * splits > MAX_CELLS) {
      throw new Error(
        `The octree would have more than ${formatCount(MAX_CELLS)} cells. Lower Max depth, or raise Tolerance.`,
      );
    }
    const corners = this.cornerCount + MIDPOINTS.length * splits;
    const cells = this.cellCount + 8 * splits;
    this.coordinates = resized(this.coordinates, 3 * this.cornerCount, 3 * corners);
    this.firstChild = resized(this.firstChild, this.cellCount, cells);
    this.samples = resized(this.samples, samplesAt(this.cellCount), samplesAt(cells));
  }

  /** Makes room for the values of the corners that were added. */
  reserveValues(): void {
    const [used, corners] = [this.distances.length, this.cornerCount];
    this.distances = resized(this.distances, used, corners);
    this.gradients = resized(this.gradients, 3 * used, 3 * corners);
    this.confidences = resized(this.confidences, used, corners);
    this.colors &&= resized(this.colors, used, corners);
  }

  /** A copy of the tree as far as it has grown, which can be finished while this one grows on. */
  copy(): Tree {
    const { cellCount } = this;
    return Object.assign(new Tree(this.levels, false), this, {
      levelStarts: Array.from(
        { length: this.levels + 2 },
        (_, level) => this.levelStarts[level] ?? cellCount,
      ),
      firstChild: this.firstChild.slice(0, cellCount),
      distances: this.distances.slice(),
      gradients: this.gradients.slice(),
      confidences: this.confidences.slice(),
    });
  }

  addCorner(x: number, y: number, z: number): number {
    const corner = this.cornerCount++;
    this.coordinates[3 * corner] = x;
    this.coordinates[3 * corner + 1] = y;
    this.coordinates[3 * corner + 2] = z;
    return corner;
  }

  /** Where these corners are in the unit cube. */
  pointsOf(start: number, end: number): Float32Array {
    const points = new Float32Array(this.coordinates.subarray(3 * start, 3 * end));
    const step = 1 / (1 << this.levels);
    for (let at = 0; at < points.length; at++) points[at] *= step;
    return points;
  }

  /** Sets the distances and gradients of the corners from `first` on, from their offsets from the mesh. */
  measure(first: number, offsets: Float32Array): void {
    const { distances, gradients } = this;
    for (let corner = first, at = 0; at < offsets.length; corner++, at += 3) {
      const distance = norm(offsets[at], offsets[at + 1], offsets[at + 2]);
      distances[corner] = distance;
      for (let axis = 0; axis < 3; axis++)
        gradients[3 * corner + axis] = offsets[at + axis] / (distance || 1);
    }
  }

  /** A negative confidence puts a measured corner inside. */
  classify(corner: number, confidence: number): void {
    this.confidences[corner] = confidence;
    const sign = 1 - 2 * +(confidence < 0);
    this.distances[corner] *= sign;
    for (let at = 3 * corner; at < 3 * corner + 3; at++) this.gradients[at] *= sign;
  }

  /** Gives a cell its children, and returns where their samples must be put. */
  split(cell: number): number {
    this.firstChild[cell] = this.cellCount;
    this.cellCount += 8;
    return this.samplesOf(cell);
  }

  /** Where the 27 corners of a branch's children begin in `samples`. */
  samplesOf(branch: number): number {
    return samplesAt(this.firstChild[branch]);
  }

  cornerOf(cell: number, corner: number): number {
    return this.samples[samplesAt(cell) + CHILD_SAMPLES[8 * ((cell + 7) & 7) + corner]];
  }

  isLeaf(cell: number): boolean {
    return this.firstChild[cell] === NO_CHILDREN;
  }

  /** The smallest distance at the cell's corners, or zero if the surface passes between them. */
  clearance(cell: number): number {
    const { distances } = this;
    // No distance in the root is as long as this.
    let least = 2;
    let inside = 0;
    for (let corner = 0; corner < 8; corner++) {
      const distance = distances[this.cornerOf(cell, corner)];
      least = smaller(least, Math.abs(distance));
      inside += +(distance < 0);
    }
    return least * +((inside & 7) === 0);
  }
}
