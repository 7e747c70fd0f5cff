import { measureBytes } from './cache';

const BUDGET_BYTES = 400e6;
/** A node's stages hand their parts on to each other, so the last few stay whatever their size. */
const ALWAYS_KEPT = 3;

/** Parts of nodes' work that outlast their results, least recently used first out. */
export class Memory {
  readonly #parts = new Map<string, { part: object; bytes: number }>();

  recall(key: string): object | undefined {
    const entry = this.#parts.get(key);
    if (this.#parts.delete(key)) this.#parts.set(key, entry!);
    return entry?.part;
  }

  keep(key: string, part: object): void {
    this.#parts.set(key, { part, bytes: measureBytes(part) });
    let total = [...this.#parts.values()].reduce((sum, { bytes }) => sum + bytes, 0);
    for (const [oldest, { bytes }] of this.#parts) {
      if (total <= BUDGET_BYTES || this.#parts.size <= ALWAYS_KEPT) break;
      this.#parts.delete(oldest);
      total -= bytes;
    }
  }
}
