/** Lays a field's numbers out for its shader: each field's values, in fours, then its children's. */
import { withCapacity } from '$lib/core/arrays';
import { atlasWordsOf, type Field } from '../field';
import { kindOf } from '../kinds';
import { BLOCK_WORDS } from '../octree/octree';
import { listRowCountOf, rowCountOf, writeValues } from '../values';

/** The place of a shape's numbers, by which the shader names it, and the nodes that it passed through. */
export interface PlacedShape {
  readonly at: number;
  readonly origins: readonly string[];
}

/** The rows that a list of values takes. */
export interface PlacedList {
  readonly at: number;
  readonly count: number;
}

export class NumberWriter {
  readonly lists: PlacedList[] = [];
  readonly shapes: PlacedShape[] = [];
  /** The words of octrees, terrains and volumes, in their order in the atlas. */
  readonly atlas: Uint32Array[] = [];
  vectorCount = 0;
  #numbers = new Float32Array(1024);

  get numbers(): Float32Array {
    return this.#numbers.subarray(0, 4 * this.vectorCount);
  }

  /** Returns the place of the field's first vector. */
  write(field: Field, above: readonly string[] = []): number {
    const at = this.vectorCount;
    const origins = field.origins ? [...field.origins, ...above] : above;
    const [kind, words] = [kindOf(field), atlasWordsOf(field)];
    if (kind.role === 'shape') this.shapes.push({ at, origins });
    this.vectorCount += rowCountOf(kind, field.values);
    const count = listRowCountOf(kind, field.values);
    if (count > 0) this.lists.push({ at: this.vectorCount - count, count });
    this.#numbers = withCapacity(this.#numbers, 4 * this.vectorCount);
    const values = words ? { ...field.values, firstBlock: this.#firstBlock(words) } : field.values;
    writeValues(kind, values, this.#numbers, 4 * at);
    for (const child of field.children) this.write(child, origins);
    return at;
  }

  #firstBlock(words: Uint32Array): number {
    if (!this.atlas.includes(words)) this.atlas.push(words);
    const earlier = this.atlas.slice(0, this.atlas.indexOf(words));
    return earlier.reduce((blocks, { length }) => blocks + length / BLOCK_WORDS, 0);
  }
}
