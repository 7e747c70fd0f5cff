import { withCapacity } from '$lib/core/arrays';

/** Lists of tokens, each stored once: neighbouring cells mostly have the same. */
export class ListStore {
  #tokens = new Int32Array(4096);
  readonly #starts = [0];
  readonly #byHash = new Map<number, number>();

  get count(): number {
    return this.#starts.length - 1;
  }

  get tokenCount(): number {
    return this.#starts[this.count];
  }

  get(list: number): Int32Array {
    return this.#tokens.subarray(this.#starts[list], this.#starts[list + 1]);
  }

  /** Returns the list's number. */
  add(tokens: Int32Array, length: number): number {
    let hash = length;
    for (let at = 0; at < length; at++) hash = (Math.imul(hash, 0x01000193) + tokens[at]) | 0;
    // Small integers are the keys that a Map handles without allocating.
    hash = (hash ^ (hash >>> 30)) & 0x3fffffff;
    const known = this.#byHash.get(hash);
    if (known !== undefined && this.#matches(known, tokens, length)) return known;
    const start = this.tokenCount;
    if (start + length > this.#tokens.length)
      this.#tokens = withCapacity(this.#tokens, 2 * (start + length));
    for (let at = 0; at < length; at++) this.#tokens[start + at] = tokens[at];
    this.#byHash.set(hash, this.count);
    return this.#starts.push(start + length) - 2;
  }

  #matches(list: number, tokens: Int32Array, length: number): boolean {
    const start = this.#starts[list];
    if (this.#starts[list + 1] - start !== length) return false;
    for (let at = 0; at < length; at++) if (this.#tokens[start + at] !== tokens[at]) return false;
    return true;
  }
}
