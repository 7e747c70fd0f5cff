/**
 * How the surface passes through a chunk. The edges that it crosses are joined, over the cells' faces, into a
 * loop for each sheet in a cell, which is a patch. Coordinates are the lattice's, with fractions in halved cells.
 */
import { withCapacity } from '$lib/core/arrays';

/** In a ring, for a cell that the chunk does not look at. */
export const NO_PATCH = -1;

/**
 * A patch is PLAIN if its cell has one sheet, which crosses each face at most once and only whole edges. Any
 * other is INTRICATE, or CROWDED if there are more patches in its cell, and has a vertex on each face that it crosses.
 */
export const [PLAIN, INTRICATE, CROWDED] = [0, 1, 2];

/** For each axis and turn of a ring: a bit for each axis on which that cell lies behind the edge. */
export const BEHIND = Uint8Array.from({ length: 12 }, (_, at) => {
  const [axis, turn] = [at >> 2, at & 3];
  return (
    (Number(turn === 0 || turn === 3) << ((axis + 1) % 3)) | (Number(turn < 2) << ((axis + 2) % 3))
  );
});

/** The axis that is square to the face between one cell of a ring and the next. */
export const faceAxisOf = (axis: number, turn: number): number => (axis + 1 + (turn & 1)) % 3;

/** The arrays may be longer than they need be, and the next chunk overwrites them. */
export class CrossedEdges {
  edgeCount = 0;
  /** For each edge: the x, y and z of its lower end, and its length. */
  edges = new Float32Array(0);
  axes = new Uint8Array(0);
  /** 1 where its lower end is the one inside. */
  startsInside = new Uint8Array(0);
  /** How far along it the surface would be, if the field were linear. */
  guesses = new Float32Array(0);
  /** The four patches about it, anticlockwise from the cell with the least coordinates. A larger cell may take two turns. */
  rings = new Int32Array(0);
  /** For each turn, the edge that it is joined to over the face before the next. Only set beside a patch that is not plain. */
  partners = new Int32Array(0);

  patchCount = 0;
  /** For each patch: its cell's x, y and z, and that cell's side. */
  patches = new Float32Array(0);
  sorts = new Uint8Array(0);
  /** Each patch's edges are the entries of `members` from its start to the next patch's. */
  starts = new Int32Array(1);
  members = new Int32Array(0);

  clear(): void {
    this.edgeCount = this.patchCount = 0;
  }

  /** Makes room for this many more. */
  reserve(edgeCount: number, patchCount: number): void {
    if (this.patchCount + patchCount > this.sorts.length) {
      this.sorts = withCapacity(this.sorts, 2 * (this.patchCount + patchCount));
      this.patches = withCapacity(this.patches, 4 * this.sorts.length);
    }
    if (this.edgeCount + edgeCount <= this.axes.length) return;
    this.axes = withCapacity(this.axes, 2 * (this.edgeCount + edgeCount));
    const { length } = this.axes;
    this.guesses = withCapacity(this.guesses, length);
    this.startsInside = withCapacity(this.startsInside, length);
    this.edges = withCapacity(this.edges, 4 * length);
    this.rings = withCapacity(this.rings, 4 * length);
    this.partners = withCapacity(this.partners, 4 * length);
  }

  /** From the values at its two ends. Returns its number. */
  addEdge(
    x: number,
    y: number,
    z: number,
    axis: number,
    length: number,
    here: number,
    there: number,
  ): number {
    const { edges } = this;
    const edge = this.edgeCount++;
    edges[4 * edge] = x;
    edges[4 * edge + 1] = y;
    edges[4 * edge + 2] = z;
    edges[4 * edge + 3] = length;
    this.axes[edge] = axis;
    this.startsInside[edge] = Number(here < 0);
    this.guesses[edge] = Math.abs(here - there) < Infinity ? here / (here - there) : 0.5;
    return edge;
  }

  addPatch(x: number, y: number, z: number, side: number, sort: number): number {
    const { patches } = this;
    const patch = this.patchCount++;
    patches[4 * patch] = x;
    patches[4 * patch + 1] = y;
    patches[4 * patch + 2] = z;
    patches[4 * patch + 3] = side;
    this.sorts[patch] = sort;
    return patch;
  }

  /** Call it once the rings are complete. */
  listMembers(): void {
    const { rings, patchCount } = this;
    const length = 4 * this.edgeCount;
    const starts = (this.starts = withCapacity(this.starts, this.sorts.length + 1));
    const members = (this.members = withCapacity(this.members, rings.length));
    starts.fill(0, 0, patchCount + 1);
    for (let at = 0; at < length; at++) if (rings[at] !== NO_PATCH) starts[rings[at]]++;
    for (let patch = 1; patch <= patchCount; patch++) starts[patch] += starts[patch - 1];
    for (let at = length - 1; at >= 0; at--)
      if (rings[at] !== NO_PATCH) members[--starts[rings[at]]] = at >> 2;
  }
}
