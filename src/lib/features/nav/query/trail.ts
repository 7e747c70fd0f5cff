import { withCapacity } from '$lib/core/arrays';

/** A list of nodes that is used again for every query, and grows to any length. */
export class Trail {
  nodes = new Int32Array(1024);
  size = 0;

  get last(): number {
    return this.nodes[this.size - 1];
  }

  startAt(node: number): void {
    this.nodes[0] = node;
    this.size = 1;
  }

  push(node: number): void {
    if (this.size === this.nodes.length) this.nodes = withCapacity(this.nodes, 2 * this.size);
    this.nodes[this.size++] = node;
  }

  /** Adds the other's nodes from `from` up to `to`. */
  append(other: Trail, from = 0, to = other.size): void {
    const nodes = (this.nodes = withCapacity(this.nodes, this.size + to - from));
    let { size } = this;
    for (let index = from; index < to; index++) nodes[size++] = other.nodes[index];
    this.size = size;
  }

  appendReversed(other: Trail): void {
    for (let index = other.size - 1; index >= 0; index--) this.push(other.nodes[index]);
  }

  copy(other: Trail): void {
    this.size = 0;
    this.append(other);
  }

  reverse(): void {
    const { nodes } = this;
    for (let low = 0, high = this.size - 1; low < high; low++, high--) {
      const held = nodes[low];
      nodes[low] = nodes[high];
      nodes[high] = held;
    }
  }

  toArray(): Int32Array {
    return this.nodes.slice(0, this.size);
  }
}
