/** A mesh while its edges are collapsed. Triangles and vertices keep their numbers. */
import { triangleCount, type Mesh, type MeshMaterial, type MeshPart } from '../mesh';
import { cornersOf, isCollapsed, trianglesWhere, weldOpenEdges } from '../shells';
import { edgeRings, nextCorner } from '../topology';

export const END = -1;

const haveSameColor = (colors: Float32Array, one: number, other: number): boolean =>
  colors[3 * one] === colors[3 * other] &&
  colors[3 * one + 1] === colors[3 * other + 1] &&
  colors[3 * one + 2] === colors[3 * other + 2];

export class CollapsingSurface {
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
  /** A vertex that no triangle uses, for trying a place out. */
  readonly spare: number;
  /** For each corner. A wedge is the corners of one vertex that have the same colour and material. */
  readonly wedges: Uint32Array;
  /** For each wedge, the corner that first had it. */
  readonly wedgeCorners: Uint32Array;
  /** For each wedge, and one more for the spare vertex. */
  readonly colors?: Float32Array;
  /** Whether there are differences of colour to keep. */
  readonly keepsColors: boolean;
  /** For each triangle. */
  readonly materialOf: Uint32Array;
  readonly isGone: Uint8Array;
  /** The corners of each vertex, as a linked list. It may still hold those of triangles that are gone. */
  readonly firstCorners: Int32Array;
  readonly nextCorners: Int32Array;
  /** A border is an edge that has other than two faces, or whose two differ in facing or in wedges. */
  readonly borderCorners: number[] = [];
  /** How many borders meet at each vertex. */
  readonly borderCounts: Uint32Array;
  count: number;
  readonly #materialList?: readonly MeshMaterial[];
  readonly #partList?: readonly MeshPart[];
  readonly #parts: Uint32Array;

  constructor(mesh: Mesh, keepsColors: boolean) {
    const welded = weldOpenEdges(mesh);
    const triangles = trianglesWhere(
      triangleCount(mesh),
      (triangle) => !isCollapsed(welded, triangle),
    );
    const { colors, materials, parts } = mesh;
    this.count = triangles.length;
    this.spare = mesh.positions.length / 3;
    this.positions = new Float64Array(mesh.positions.length + 3);
    this.positions.set(mesh.positions);
    this.indices = cornersOf(welded, triangles);
    this.materialOf = triangles.map((triangle) => materials?.byTriangle[triangle] ?? 0);
    this.#materialList = materials?.list;
    this.#parts = triangles.map((triangle) => parts?.byTriangle[triangle] ?? 0);
    this.#partList = parts?.list;
    this.isGone = new Uint8Array(this.count);
    this.keepsColors =
      keepsColors && Boolean(colors?.some((value, at) => value !== colors[at % 3]));

    this.firstCorners = new Int32Array(this.spare).fill(END);
    this.nextCorners = new Int32Array(this.indices.length);
    this.wedges = new Uint32Array(this.indices.length);
    const unwelded = cornersOf(mesh.indices, triangles);
    this.wedgeCorners = this.#linkCorners(unwelded, this.keepsColors ? colors : undefined);
    this.colors =
      colors &&
      new Float32Array(3 * this.wedgeCorners.length + 3).map(
        (_, at) => colors[3 * (unwelded[this.wedgeCorners[Math.floor(at / 3)]] ?? 0) + (at % 3)],
      );
    this.borderCounts = new Uint32Array(this.spare);
    this.#findBorders();
  }

  /** Fills the lists and the wedges, and gives each wedge's first corner. */
  #linkCorners(unwelded: Uint32Array, colors?: Float32Array): Uint32Array {
    const { indices, firstCorners, nextCorners, materialOf, wedges } = this;
    const wedgeCorners = new Uint32Array(indices.length);
    let count = 0;
    for (let corner = 0; corner < indices.length; corner++) {
      let like = firstCorners[indices[corner]];
      while (
        like !== END &&
        (materialOf[(like / 3) | 0] !== materialOf[(corner / 3) | 0] ||
          (colors && !haveSameColor(colors, unwelded[like], unwelded[corner])))
      )
        like = nextCorners[like];
      if (like === END) wedgeCorners[count] = corner;
      wedges[corner] = like === END ? count++ : wedges[like];
      nextCorners[corner] = firstCorners[indices[corner]];
      firstCorners[indices[corner]] = corner;
    }
    return wedgeCorners.slice(0, count);
  }

  #findBorders(): void {
    const { indices, borderCounts } = this;
    const rings = edgeRings(indices);
    const isCounted = new Uint8Array(indices.length);
    for (let corner = 0; corner < indices.length; corner++) {
      if (rings[rings[corner]] === corner && this.areTwins(corner, rings[corner])) continue;
      this.borderCorners.push(corner);
      if (isCounted[corner]) continue;
      for (let each = corner; !isCounted[each]; each = rings[each]) isCounted[each] = 1;
      borderCounts[indices[corner]]++;
      borderCounts[indices[nextCorner(corner)]]++;
    }
  }

  /** Whether two half-edges run against each other between the same wedges. */
  areTwins(one: number, other: number): boolean {
    const { wedges } = this;
    return wedges[one] === wedges[nextCorner(other)] && wedges[other] === wedges[nextCorner(one)];
  }

  /** The triangles that are left, and their bare mesh, which shares this one's positions. */
  remainder(): { triangles: Uint32Array; mesh: Mesh } {
    const triangles = trianglesWhere(this.isGone.length, (triangle) => !this.isGone[triangle]);
    return {
      triangles,
      mesh: { positions: this.positions, indices: cornersOf(this.indices, triangles) },
    };
  }

  /** A vertex is split only where its wedges differ in colour. */
  toMesh(): Mesh {
    const { triangles, mesh } = this.remainder();
    const wedges = cornersOf(this.wedges, triangles);
    const { colors } = this;
    const made: { vertex: number; wedge: number; previous: number }[] = [];
    const latest = new Int32Array(this.spare).fill(END);
    const indices = mesh.indices.map((vertex, corner) => {
      const wedge = wedges[corner];
      let copy = latest[vertex];
      while (copy !== END && colors && !haveSameColor(colors, made[copy].wedge, wedge))
        copy = made[copy].previous;
      if (copy === END)
        copy = latest[vertex] = made.push({ vertex, wedge, previous: latest[vertex] }) - 1;
      return copy;
    });
    const list = this.#materialList;
    return {
      positions: new Float64Array(3 * made.length).map(
        (_, at) => this.positions[3 * made[Math.floor(at / 3)].vertex + (at % 3)],
      ),
      indices,
      ...(colors && {
        colors: new Float32Array(3 * made.length).map(
          (_, at) => colors[3 * made[Math.floor(at / 3)].wedge + (at % 3)],
        ),
      }),
      ...(list && {
        materials: { list, byTriangle: triangles.map((triangle) => this.materialOf[triangle]) },
      }),
      ...(this.#partList && {
        parts: {
          list: this.#partList,
          byTriangle: triangles.map((triangle) => this.#parts[triangle]),
        },
      }),
    };
  }
}

/** The largest difference in a channel, between square roots, whose steps look about even. */
export function colorStep(colors: Float32Array, one: number, other: number): number {
  let step = 0;
  for (let channel = 0; channel < 3; channel++)
    step = Math.max(
      step,
      Math.abs(Math.sqrt(colors[3 * one + channel]) - Math.sqrt(colors[3 * other + channel])),
    );
  return step;
}
