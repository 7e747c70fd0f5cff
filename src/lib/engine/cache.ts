import type { Done, Failed } from './state';

export interface CacheEntry {
  readonly state: Done | Failed;
  /** The fingerprint of each of `state.paths` when it was read. */
  readonly fingerprints: readonly (string | undefined)[];
}

const OBJECT_BYTES = 64;
/** An animation adds tiny results without end, and long before they fill the budget they slow the table. */
const ENTRY_BYTES = 20_000;
/**
 * Of the results that the document no longer uses, only so many small ones and large ones stay. So
 * memory levels off after a few edits, and not only once the budget is spent.
 */
const MOST_SPARE = { small: 2000, large: 12 };
const LARGE_BYTES = 200_000;

/** Roughly the memory that a value takes, leaving out the objects already counted, to which it adds. */
export function measureBytes(root: object, counted = new WeakSet<object>()): number {
  let bytes = 0;
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value === 'string') bytes += 2 * value.length;
    if (typeof value !== 'object' || value === null) {
      bytes += 8;
    } else if (!counted.has(value)) {
      counted.add(value);
      bytes += ArrayBuffer.isView(value) ? value.byteLength : OBJECT_BYTES;
      if (!ArrayBuffer.isView(value)) for (const child of Object.values(value)) pending.push(child);
    }
  }
  return bytes;
}

/**
 * Results by key, least recently used first out. Memory is charged to the entry that first held
 * it. That is sound because `retain` keeps every source younger than the results built on it.
 */
export class ResultCache {
  readonly #entries = new Map<string, CacheEntry & { bytes: number }>();
  readonly #charged = new WeakSet<object>();
  readonly #budget: number;
  #bytes = 0;

  constructor(budget: number) {
    this.#budget = budget;
  }

  get bytes(): number {
    return this.#bytes;
  }

  get(key: string): CacheEntry | undefined {
    return this.#entries.get(key);
  }

  set(key: string, entry: CacheEntry): void {
    this.delete(key);
    const bytes = ENTRY_BYTES + measureBytes(entry.state, this.#charged);
    this.#entries.set(key, { ...entry, bytes });
    this.#bytes += bytes;
  }

  delete(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }

  /** Marks the keys in use, given sources first, and evicts the oldest of the others. */
  retain(keys: readonly string[]): void {
    const used = new Set<string>();
    for (const key of keys.toReversed()) {
      const entry = this.#entries.get(key);
      if (!entry) continue;
      this.#entries.delete(key);
      this.#entries.set(key, entry);
      used.add(key);
    }
    const spare: [string, { bytes: number }][] = [];
    for (const entry of this.#entries) {
      if (used.has(entry[0])) break;
      spare.push(entry);
    }
    let large = spare.filter(([, { bytes }]) => bytes > LARGE_BYTES).length;
    for (const [index, [key, { bytes }]] of spare.entries()) {
      const isCrowded = large > MOST_SPARE.large || spare.length - index > MOST_SPARE.small;
      if (this.#bytes <= this.#budget && !isCrowded) break;
      if (bytes > LARGE_BYTES) large--;
      this.delete(key);
    }
  }
}
