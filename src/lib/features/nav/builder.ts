import { withCapacity } from '$lib/core/arrays';
import { pointBounds } from '$lib/core/geometry';
import { formatCount } from '$lib/core/words';
import {
  distanceBetween,
  findLink,
  forEachLink,
  type Adjacency,
  type GraphTraits,
  type NavGraph,
} from './graph';

/** For scale, the roads of the western United States have 6.3 million nodes. */
const MAX_NODES = 25e6;

export function checkNodeCount(count: number, advice = ''): void {
  if (count <= MAX_NODES) return;
  const counts = `${formatCount(count)} nodes; the limit is ${formatCount(MAX_NODES)}`;
  throw new Error(`That makes ${counts}. ${advice}`.trim());
}

/** Where each key's items begin, once they are sorted by key. */
export function startsOf(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) starts[keys[index] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

/** A stable counting sort of `order`, or of all the indices. */
function sortBy(keys: Int32Array, keyCount: number, order?: Int32Array): Int32Array {
  const next = startsOf(keys, keyCount);
  const sorted = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at++) {
    const index = order ? order[at] : at;
    sorted[next[keys[index]]++] = index;
  }
  return sorted;
}

function isDirected(links: Adjacency, costs: Float64Array): boolean {
  let found = false;
  forEachLink(links, (from, to, link) => {
    found ||= costs[findLink(links, to, from)] !== costs[link];
  });
  return found;
}

/** Collects links in any order. Costs must be finite and not negative. */
export class GraphBuilder {
  #from = new Int32Array(256);
  #to = new Int32Array(256);
  #costs = new Float64Array(256);
  #rows: Int32Array | undefined;
  #count = 0;

  /** `row` is the row or feature of a file that the link comes from, counted from 1. */
  link(from: number, to: number, cost: number, row = 0): void {
    if (from === to) return;
    const at = this.#count++;
    if (at === this.#from.length) {
      this.#from = withCapacity(this.#from, 2 * at);
      this.#to = withCapacity(this.#to, 2 * at);
      this.#costs = withCapacity(this.#costs, 2 * at);
      this.#rows &&= withCapacity(this.#rows, 2 * at);
    }
    this.#from[at] = from;
    this.#to[at] = to;
    this.#costs[at] = cost;
    if (row !== 0) (this.#rows ??= new Int32Array(this.#from.length))[at] = row;
  }

  linkBothWays(a: number, b: number, cost: number, row = 0): void {
    this.link(a, b, cost, row);
    this.link(b, a, cost, row);
  }

  /** Of parallel links only the cheapest stays, since no shortest path takes another. */
  finish(
    positions: Float64Array,
    { names, lattice, agent, georeference, mapSize, linksAreLines }: GraphTraits = {},
  ): NavGraph {
    const count = positions.length / 3;
    if (count === 0) throw new Error('The graph has no nodes.');
    checkNodeCount(count);
    const [from, to] = [this.#from, this.#to].map((ends) => ends.subarray(0, this.#count));
    const order = sortBy(from, count, sortBy(to, count));
    const [sources, targets] = [new Int32Array(order.length), new Int32Array(order.length)];
    const merged = new Float64Array(order.length);
    const rows = this.#rows && new Int32Array(order.length);
    let [kept, totalLength] = [0, 0];
    for (const index of order) {
      if (kept === 0 || sources[kept - 1] !== from[index] || targets[kept - 1] !== to[index]) {
        sources[kept] = from[index];
        targets[kept++] = to[index];
        totalLength += distanceBetween(positions, from[index], to[index]);
      } else if (merged[kept - 1] <= this.#costs[index]) continue;
      merged[kept - 1] = this.#costs[index];
      if (rows) rows[kept - 1] = this.#rows![index];
    }
    const links = {
      starts: startsOf(sources.subarray(0, kept), count),
      targets: targets.slice(0, kept),
    };
    const costs = merged.slice(0, kept);
    return {
      ...{ names, lattice, agent, georeference, mapSize, linksAreLines },
      ...links,
      positions,
      costs,
      rows: rows?.slice(0, kept),
      isDirected: isDirected(links, costs),
      box: pointBounds(positions),
      spacing: lattice?.cell ?? (totalLength / kept || 1),
    };
  }
}
