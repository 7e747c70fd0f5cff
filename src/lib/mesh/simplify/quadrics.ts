/** For each vertex, the squared distance to the planes that it stands for, summed by area (Garland and Heckbert 1997). */
import {
  add,
  cross,
  length,
  norm,
  normalize,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '$lib/core/geometry';
import { areaNormal } from '../mesh';
import { nextCorner } from '../topology';
import { colorStep, type CollapsingSurface } from './surface';

/** The matrix xx, xy, xz, yy, yz and zz, the vector x, y and z, the constant, and the weight. */
const WORDS = 11;
/** Holds the best point near the edge in the directions that the planes leave free. */
const DAMPING = 1e-4;
/** A step in colour within one triangle that makes it part of a colour border. */
export const COLOR_BORDER = 0.1;

export class Quadrics {
  readonly #words: Float64Array;
  readonly #surface: CollapsingSurface;
  /** Of the edge that was last loaded. */
  readonly #sum = new Float64Array(WORDS);
  readonly #normal = new Float64Array(3);

  constructor(surface: CollapsingSurface) {
    const { positions, indices } = surface;
    this.#surface = surface;
    this.#words = new Float64Array(WORDS * surface.spare);
    const normal = this.#normal;
    for (let triangle = 0; triangle < surface.count; triangle++) {
      areaNormal(positions, indices, triangle, normal);
      const area = norm(normal[0], normal[1], normal[2]);
      if (area === 0) continue;
      for (let axis = 0; axis < 3; axis++) normal[axis] /= area;
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
        this.#addPlane(indices[corner], area);
      if (surface.keepsColors) this.#holdColorBorder(triangle, area);
    }
    for (const corner of surface.borderCorners) this.#holdBorder(corner);
  }

  /** The plane through the vertex with the current normal. */
  #addPlane(vertex: number, weight: number): void {
    const { positions } = this.#surface;
    const words = this.#words;
    const normal = this.#normal;
    let at = WORDS * vertex;
    let offset = 0;
    for (let row = 0; row < 3; row++) {
      offset -= normal[row] * positions[3 * vertex + row];
      for (let column = row; column < 3; column++)
        words[at++] += weight * normal[row] * normal[column];
    }
    for (let row = 0; row < 3; row++) words[at++] += weight * normal[row] * offset;
    words[at] += weight * offset * offset;
    words[at + 1] += weight;
  }

  #edgeFrom(corner: number): Vector {
    const { positions, indices } = this.#surface;
    return subtract(
      vectorAt(positions, 3 * indices[nextCorner(corner)]),
      vectorAt(positions, 3 * indices[corner]),
    );
  }

  /** An upright plane through a border makes it a crease. */
  #holdBorder(corner: number): void {
    const edge = this.#edgeFrom(corner);
    this.#normal.set(normalize(cross(edge, cross(edge, this.#edgeFrom(nextCorner(corner))))));
    for (const end of [corner, nextCorner(corner)])
      this.#addPlane(this.#surface.indices[end], 4 * length(edge) ** 2);
  }

  /** The same for a blurred border, with the plane in which the colour stays as it is. */
  #holdColorBorder(triangle: number, area: number): void {
    const { colors, wedges, indices } = this.#surface;
    const first = 3 * triangle;
    const toSecond = colorStep(colors!, wedges[first], wedges[first + 1]);
    const toThird = colorStep(colors!, wedges[first], wedges[first + 2]);
    const step = Math.max(toSecond, toThird);
    if (!(step > COLOR_BORDER)) return;
    const level = add(
      scale(this.#edgeFrom(first), toThird),
      scale(this.#edgeFrom(first + 2), toSecond),
    );
    this.#normal.set(normalize(cross(level, vectorAt(this.#normal, 0))));
    for (let corner = first; corner < first + 3; corner++)
      this.#addPlane(indices[corner], area * step * step);
  }

  merge(removed: number, kept: number): void {
    const words = this.#words;
    for (let word = 0; word < WORDS; word++)
      words[WORDS * kept + word] += words[WORDS * removed + word];
  }

  loadEdge(from: number, to: number): void {
    const words = this.#words;
    for (let word = 0; word < WORDS; word++)
      this.#sum[word] = words[WORDS * from + word] + words[WORDS * to + word];
  }

  /** The mean squared distance from a vertex to the planes of the loaded edge. */
  errorAt(vertex: number): number {
    const { positions } = this.#surface;
    const sum = this.#sum;
    const x = positions[3 * vertex];
    const y = positions[3 * vertex + 1];
    const z = positions[3 * vertex + 2];
    const total =
      x * (sum[0] * x + 2 * (sum[1] * y + sum[2] * z + sum[6])) +
      y * (sum[3] * y + 2 * (sum[4] * z + sum[7])) +
      z * (sum[5] * z + 2 * sum[8]) +
      sum[9];
    return total > 0 ? total / sum[10] : 0;
  }

  /** Puts the spare vertex where the loaded edge's error is least. */
  placeSpare(from: number, to: number): void {
    const { positions, spare } = this.#surface;
    const sum = this.#sum;
    const damping = DAMPING * sum[10] || 1;
    const x = (damping * (positions[3 * from] + positions[3 * to])) / 2 - sum[6];
    const y = (damping * (positions[3 * from + 1] + positions[3 * to + 1])) / 2 - sum[7];
    const z = (damping * (positions[3 * from + 2] + positions[3 * to + 2])) / 2 - sum[8];
    const xx = sum[0] + damping;
    const yy = sum[3] + damping;
    const zz = sum[5] + damping;
    // Cramer's rule, by the cofactors.
    const a = yy * zz - sum[4] * sum[4];
    const b = sum[2] * sum[4] - sum[1] * zz;
    const c = sum[1] * sum[4] - sum[2] * yy;
    const d = xx * zz - sum[2] * sum[2];
    const e = sum[1] * sum[2] - xx * sum[4];
    const f = xx * yy - sum[1] * sum[1];
    const determinant = xx * a + sum[1] * b + sum[2] * c;
    positions[3 * spare] = (a * x + b * y + c * z) / determinant;
    positions[3 * spare + 1] = (b * x + d * y + e * z) / determinant;
    positions[3 * spare + 2] = (c * x + e * y + f * z) / determinant;
  }
}
