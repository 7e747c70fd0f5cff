/** Lays a field's numbers out for its shader: each field's values, in fours, then its children's. */
import { withCapacity } from '$lib/core/arrays';
import type { Field } from '../field';
import { ATLAS_VALUE } from '../kinds/octree';
import type { Octree } from '../octree/octree';

/** How many vectors a field's own values take. At least one, so that a place identifies a shape. */
export const ownVectors = (field: Field): number => Math.ceil(field.values.length / 4) || 1;

/** The place of a shape's numbers, by which the shader names it, and the nodes that it passed through. */
export interface PlacedShape {
  readonly at: number;
  readonly origins: readonly string[];
}

export class NumberWriter {
  readonly shapes: PlacedShape[] = [];
  /** In the order of their words in the atlas. */
  readonly octrees: Octree[] = [];
  vectorCount = 0;
  #numbers = new Float32Array(1024);

  get numbers(): Float32Array {
    return this.#numbers.subarray(0, 4 * this.vectorCount);
  }

  /** Returns the place of the field's first vector. */
  write(field: Field, above: readonly string[] = []): number {
    const at = this.vectorCount;
    const origins = field.origins ? [...field.origins, ...above] : above;
    if (field.children.length === 0) this.shapes.push({ at, origins });
    this.vectorCount += ownVectors(field);
    this.#numbers = withCapacity(this.#numbers, 4 * this.vectorCount);
    this.#numbers.set(field.values, 4 * at);
    if (field.octree) this.#numbers[4 * at + ATLAS_VALUE] = this.#firstBlock(field.octree);
    for (const child of field.children) this.write(child, origins);
    return at;
  }

  #firstBlock(octree: Octree): number {
    if (!this.octrees.includes(octree)) this.octrees.push(octree);
    const earlier = this.octrees.slice(0, this.octrees.indexOf(octree));
    return earlier.reduce((blocks, { words }) => blocks + words.length / 8, 0);
  }
}
