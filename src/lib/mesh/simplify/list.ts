import { withCapacity } from '$lib/core/arrays';

/** A list of integers that keeps its memory when it is emptied. */
export class List {
  items = new Int32Array(64);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = withCapacity(this.items, this.length + 1);
    this.items[this.length++] = item;
  }
}
