/**
 * One polygon round each crossed edge, through the vertices of the cells that share the edge. Among plain
 * patches it is a quad. Any other is a fan, with a vertex on each face as well.
 */
import {
  add,
  length,
  mix,
  scale,
  subtract,
  vectorAt,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { firstOwnCell, lastOwnCell, type Chunk } from './chunks';
import { PLAIN, type CrossedEdges } from './crossed-edges';
import type { Crossings } from './crossings';
import type { ContourLattice } from './lattice';
import { BULGING, FIRST_OF_QUAD, LEANING, PRIVATE, SECOND_OF_QUAD, TAME } from './piece';
import { FIRST_FACE_KEY, type PieceWriter } from './piece-writer';
import { faceAlike } from './qef';
import type { PatchVertices } from './vertices';

/** What a triangle that faces the wrong way costs, in cells. */
const FOLD_COST = 0.02;
/** A triangle lies flat if it leans less than 30° from the surface. */
const UPRIGHT = Math.cos(Math.PI / 6);
/** In its cell's sides: twice the area of a sliver, and how far within its envelope a triangle must keep. */
const [SLIVER, MARGIN] = [0.01, 0.005];
/** Besides the marks: it faces the wrong way. */
const FOLDED = 1;
/** As shares of the way between the two crossings on a face: off their line, and off a sharp edge. */
const [BULGE, EASING] = [0.05, 0.01];

export class FaceMaker {
  /** The chunk's first own cell, and the one after its last. */
  readonly #own = new Int32Array(6);
  readonly #lattice: ContourLattice;
  readonly #found: CrossedEdges;
  readonly #crossings: Crossings;
  readonly #vertices: PatchVertices;
  readonly #writer: PieceWriter;

  constructor(
    lattice: ContourLattice,
    found: CrossedEdges,
    crossings: Crossings,
    vertices: PatchVertices,
    writer: PieceWriter,
  ) {
    [this.#lattice, this.#found, this.#writer] = [lattice, found, writer];
    [this.#crossings, this.#vertices] = [crossings, vertices];
  }

  make(chunk: Chunk): void {
    for (let axis = 0; axis < 3; axis++) {
      this.#own[axis] = firstOwnCell(chunk, axis);
      this.#own[3 + axis] = lastOwnCell(chunk, axis) + 1;
    }
    const { edgeCount, rings } = this.#found;
    const { freedoms } = this.#vertices;
    const excesses = this.#measureSharpQuads();
    for (let edge = 0, sharp = 0; edge < edgeCount; edge++) {
      if (!this.#isOwn(edge)) continue;
      const at = 4 * edge;
      if (this.#ringHas(freedoms, edge) === TAME)
        this.#addQuad(
          edge,
          this.#gapToPlane(edge, rings[at], rings[at + 2]) -
            this.#gapToPlane(edge, rings[at + 1], rings[at + 3]),
        );
      else if (this.#ringHas(this.#found.sorts, edge) === PLAIN)
        this.#addQuad(edge, excesses[sharp++]);
      else this.#addFan(edge);
    }
  }

  #isOwn(edge: number): boolean {
    const { edges } = this.#found;
    const own = this.#own;
    const x = edges[4 * edge];
    const y = edges[4 * edge + 1];
    const z = edges[4 * edge + 2];
    return x >= own[0] && y >= own[1] && z >= own[2] && x < own[3] && y < own[4] && z < own[5];
  }

  /** The bits of its four patches' entries together. */
  #ringHas(ofPatches: Uint8Array, edge: number): number {
    const { rings } = this.#found;
    const at = 4 * edge;
    return (
      ofPatches[rings[at]] |
      ofPatches[rings[at + 1]] |
      ofPatches[rings[at + 2]] |
      ofPatches[rings[at + 3]]
    );
  }

  /** How far the middle of two vertices is from the edge's tangent plane, which stands for a smooth surface. */
  #gapToPlane(edge: number, one: number, other: number): number {
    const { points, normals } = this.#crossings;
    const { positions } = this.#vertices;
    let height = 0;
    for (let axis = 0; axis < 3; axis++) {
      const middle = (positions[3 * one + axis] + positions[3 * other + axis]) / 2;
      height += normals[3 * edge + axis] * (middle - points[3 * edge + axis]);
    }
    return Math.abs(height);
  }

  /** For each quad by a sharp edge, in turn: how much further off the surface its first diagonal's middle is than its second's. */
  #measureSharpQuads(): Float64Array {
    const { edgeCount, rings, sorts } = this.#found;
    const { positions, freedoms } = this.#vertices;
    const edges: number[] = [];
    for (let edge = 0; edge < edgeCount; edge++)
      if (
        this.#isOwn(edge) &&
        this.#ringHas(freedoms, edge) !== TAME &&
        this.#ringHas(sorts, edge) === PLAIN
      )
        edges.push(edge);
    const [middles, gaps] = [
      new Float64Array(6 * edges.length),
      new Float64Array(2 * edges.length),
    ];
    for (let diagonal = 0; diagonal < gaps.length; diagonal++) {
      const at = 4 * edges[diagonal >> 1] + (diagonal & 1);
      for (let axis = 0; axis < 3; axis++)
        middles[3 * diagonal + axis] =
          (positions[3 * rings[at] + axis] + positions[3 * rings[at + 2] + axis]) / 2;
    }
    this.#lattice.samplePoints(middles, gaps.length, gaps);
    for (let at = 0; at < edges.length; at++)
      gaps[at] = Math.abs(gaps[2 * at]) - Math.abs(gaps[2 * at + 1]);
    return gaps;
  }

  /** LEANING, BULGING and FOLDED, as far as a triangle round this edge is so. */
  #flawsOf(edge: number, a: number, b: number, c: number): number {
    const { positions } = this.#vertices;
    const { normals } = this.#crossings;
    const ux = positions[3 * b] - positions[3 * a];
    const uy = positions[3 * b + 1] - positions[3 * a + 1];
    const uz = positions[3 * b + 2] - positions[3 * a + 2];
    const vx = positions[3 * c] - positions[3 * a];
    const vy = positions[3 * c + 1] - positions[3 * a + 1];
    const vz = positions[3 * c + 2] - positions[3 * a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const area = Math.sqrt(x * x + y * y + z * z);
    const { edges, axes, startsInside } = this.#found;
    const side = edges[4 * edge + 3];
    if (area < SLIVER * side * side) return LEANING | BULGING | FOLDED;
    const facing = normals[3 * edge] * x + normals[3 * edge + 1] * y + normals[3 * edge + 2] * z;
    // Within the envelope, its plane passes between the edge's ends.
    const outward = 2 * startsInside[edge] - 1;
    const overStart =
      outward *
      (x * (positions[3 * a] - edges[4 * edge]) +
        y * (positions[3 * a + 1] - edges[4 * edge + 1]) +
        z * (positions[3 * a + 2] - edges[4 * edge + 2]));
    const underEnd = outward * side * (axes[edge] === 0 ? x : axes[edge] === 1 ? y : z) - overStart;
    const bulging = Math.min(overStart, underEnd) > MARGIN * side * area ? 0 : BULGING;
    return facing > UPRIGHT * area ? bulging : bulging | LEANING | (facing > 0 ? 0 : FOLDED);
  }

  /**
   * It prefers the diagonal nearer the surface, which follows a sharp edge, and penalises folds.
   * `excess` is how much further off the first diagonal's middle is than the second's.
   */
  #addQuad(edge: number, excess: number): void {
    const { rings, startsInside, edges } = this.#found;
    // A ring runs anticlockwise about its edge's axis, which faces outward if the edge starts inside.
    const onward = startsInside[edge] ? 1 : 3;
    const turn = Number(!(excess <= 0));
    const a = rings[4 * edge + turn];
    const b = rings[4 * edge + ((turn + onward) & 3)];
    const c = rings[4 * edge + turn + 2];
    const d = rings[4 * edge + ((turn - onward) & 3)];
    const flaws = this.#flawsOf(edge, a, b, c) | this.#flawsOf(edge, a, c, d);
    if (flaws & LEANING && Math.abs(excess) < FOLD_COST * edges[4 * edge + 3]) {
      const flipped = this.#flawsOf(edge, b, c, d) | this.#flawsOf(edge, b, d, a);
      if ((flipped & FOLDED) < (flaws & FOLDED) || (flipped & (FOLDED | LEANING)) === 0)
        return this.#writeQuad(edge, b, c, d, a, flipped);
    }
    this.#writeQuad(edge, a, b, c, d, flaws);
  }

  #writeQuad(edge: number, a: number, b: number, c: number, d: number, flaws: number): void {
    const marks = this.#writer.marksFor(edge) | (flaws & ~FOLDED);
    this.#writer.addTriangle(a, b, c, marks | FIRST_OF_QUAD);
    this.#writer.addTriangle(a, c, d, marks | SECOND_OF_QUAD);
  }

  /** Halfway between the crossings of two edges of a face, and in the face. */
  #pointOnFace(edge: number, turn: number, partner: number): Vector {
    const { edges, axes } = this.#found;
    const from = vectorAt(this.#crossings.points, 3 * edge);
    const way = subtract(vectorAt(this.#crossings.points, 3 * partner), from);
    const middle = add(from, scale(way, 0.5));
    const inward = (axes[edge] + 2 - (turn & 1)) % 3;
    if (axes[partner] !== axes[edge] || edges[4 * partner + inward] !== edges[4 * edge + inward])
      return middle;
    const bulge = (turn === 0 || turn === 3 ? -BULGE : BULGE) * length(way);
    return vectorOf((axis) => middle[axis] + (axis === inward ? bulge : 0));
  }

  /**
   * Two sheets that cross one face could join the same two patches twice, by one edge with four faces. So each has
   * a vertex of its own there. The edge's partner makes the same vertex, with the same key.
   */
  #faceVertex(edge: number, turn: number): number {
    const { rings, partners } = this.#found;
    const { positions } = this.#vertices;
    const partner = partners[4 * edge + turn];
    const one = rings[4 * edge + turn];
    const other = rings[4 * edge + ((turn + 1) & 3)];
    // The partner's ring passes from one of the patches to the other at this turn.
    let theirs = 0;
    while (
      !isPair(rings[4 * partner + theirs], rings[4 * partner + ((theirs + 1) & 3)], one, other)
    )
      theirs++;
    const key = Math.min(
      this.#writer.firstKeyOf(edge) + turn,
      this.#writer.firstKeyOf(partner) + theirs,
    );
    const onFace = this.#pointOnFace(edge, turn, partner);
    // A sharp edge that passes through the face runs from one patch's vertex to the other's.
    const position = faceAlike(this.#crossings.normals, edge, partner)
      ? onFace
      : vectorOf((axis) =>
          mix((positions[3 * one + axis] + positions[3 * other + axis]) / 2, onFace[axis], EASING),
        );
    return this.#writer.addVertex(position, onFace, FIRST_FACE_KEY + key);
  }

  #addFan(edge: number): void {
    const { rings, sorts, startsInside } = this.#found;
    const polygon: number[] = [];
    for (let turn = 0; turn < 4; turn++) {
      const patch = rings[4 * edge + turn];
      const next = rings[4 * edge + ((turn + 1) & 3)];
      if (patch === next) continue;
      polygon.push(patch);
      if (sorts[patch] !== PLAIN || sorts[next] !== PLAIN)
        polygon.push(this.#faceVertex(edge, turn));
    }
    if (!startsInside[edge]) polygon.reverse();
    const crossing = vectorAt(this.#crossings.points, 3 * edge);
    const hub = this.#writer.addVertex(crossing, crossing, PRIVATE);
    const marks = this.#writer.marksFor(edge);
    polygon.forEach((vertex, at) =>
      this.#writer.addTriangle(hub, vertex, polygon[(at + 1) % polygon.length], marks),
    );
  }
}

const isPair = (a: number, b: number, one: number, other: number): boolean =>
  (a === one && b === other) || (a === other && b === one);
