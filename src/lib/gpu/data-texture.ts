import { haveSameItems } from '$lib/core/arrays';
import { formatBytes } from '$lib/core/words';
import data from '$shaders/render/data.wgsl?raw';
import { DATA_WIDTH, type Backend, type Resource, type Texture } from './backend';
import { declareConstants } from './wgsl/constants';

const ROW_WORDS = 4 * DATA_WIDTH;
const SPARE_ROOM = 1.75;

type Span = readonly [start: number, end: number];

/** The WGSL that finds texels and words in a data texture. */
export const DATA_ACCESS =
  declareConstants('u32', { DATA_WIDTH, DATA_WIDTH_BITS: Math.log2(DATA_WIDTH) }) + data;

/** Arrays laid end to end in a texture, which stands in for the storage buffer that WebGL2 lacks. */
export class DataTexture implements Resource {
  readonly #backend: Backend;
  #texture: Texture | undefined;
  #sources: readonly object[] = [];
  #grown: { readonly series: object; readonly length: number } | undefined;

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Uploads only when the sources are other objects than last time. */
  holding<T extends object>(
    sources: readonly T[],
    wordsOf: (source: T, index: number) => Uint32Array,
  ): Texture {
    if (this.#texture && haveSameItems(sources, this.#sources)) return this.#texture;
    const parts = sources.map(wordsOf);
    const total = parts.reduce((sum, part) => sum + part.length, 0);
    const words = new Uint32Array(this.#makeRoom(total) * ROW_WORDS);
    parts.reduce((at, part) => (words.set(part, at), at + part.length), 0);
    this.#backend.writeData(this.#texture!, words);
    this.#sources = sources;
    this.#grown = undefined;
    return this.#texture!;
  }

  /**
   * For arrays of one `series`, each of which is the last with more at its end. Only that is
   * uploaded, and the `changed` span of what was there already.
   */
  growing(words: Uint32Array, series: object, changed: Span = [0, 0]): Texture {
    const last = this.#texture;
    const isContinued = this.#grown?.series === series;
    this.#makeRoom(words.length, isContinued ? SPARE_ROOM : 1);
    const kept = isContinued && this.#texture === last ? this.#grown!.length : 0;
    if (kept > 0) this.#writeRows(words, changed);
    this.#writeRows(words, [kept, words.length]);
    this.#sources = [series];
    this.#grown = { series, length: words.length };
    return this.#texture!;
  }

  #writeRows(words: Uint32Array, [start, end]: Span): void {
    if (start >= end) return;
    const first = Math.floor(start / ROW_WORDS);
    const rows = new Uint32Array((Math.ceil(end / ROW_WORDS) - first) * ROW_WORDS);
    rows.set(words.subarray(first * ROW_WORDS, first * ROW_WORDS + rows.length));
    this.#backend.writeData(this.#texture!, rows, first);
  }

  /** Returns how many rows the words fill. A new texture is larger by the factor `spare`. */
  #makeRoom(total: number, spare = 1): number {
    const rows = Math.ceil(total / ROW_WORDS) || 1;
    if (rows > this.#backend.maxTextureSize) {
      const limit = formatBytes(4 * ROW_WORDS * this.#backend.maxTextureSize);
      throw new Error(
        `The scene needs ${formatBytes(4 * total)} in one texture, and this GPU allows ${limit}.`,
      );
    }
    if (!this.#texture || this.#texture.size[1] < rows || this.#texture.size[1] > 2 * rows) {
      this.#texture?.destroy();
      this.#texture = this.#backend.createData(
        Math.min(Math.floor(spare * rows), this.#backend.maxTextureSize),
      );
    }
    return rows;
  }

  destroy(): void {
    this.#texture?.destroy();
    this.#texture = undefined;
  }
}

export const asWords = (numbers: Float32Array | Uint32Array): Uint32Array =>
  new Uint32Array(numbers.buffer, numbers.byteOffset, numbers.length);
