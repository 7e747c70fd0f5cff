import { withCapacity } from '$lib/core/arrays';
import { priceOf, type RankedGraph } from './ranked';
import type { Trail } from './trail';

const LAST_MARK = 2 ** 30;

/** Finds the cheapest way forward through a walk's own nodes, which cuts out loops and corners. */
export class Tightener {
  readonly #graph: RankedGraph;
  /** By rank, each node's last index in the walk, counted on from earlier walks so that nothing needs clearing. */
  readonly #marks: Int32Array;
  #nextMark = 1;
  #ranks = new Int32Array(1024);
  #costs = new Float64Array(1024);
  #steps = new Int32Array(1024);

  constructor(graph: RankedGraph) {
    this.#graph = graph;
    this.#marks = new Int32Array(graph.ranks.length);
  }

  /** Returns the mark of the walk's first index. */
  #mark({ nodes, size }: Trail): number {
    if (this.#nextMark > LAST_MARK) this.#nextMark = this.#marks.fill(0)[0] + 1;
    const first = this.#nextMark;
    this.#nextMark += size;
    const walk = (this.#ranks = withCapacity(this.#ranks, size));
    const { ranks } = this.#graph;
    const marks = this.#marks;
    for (let index = 0; index < size; index++) walk[index] = ranks[nodes[index]];
    for (let index = 0; index < size; index++) marks[walk[index]] = first + index;
    return first;
  }

  /** Changes the trail in place, and returns its cost. A node may appear twice in a row. */
  tighten(trail: Trail): number {
    const { starts, links, shift, costs } = this.#graph.forward;
    const { nodes, size } = trail;
    const base = this.#mark(trail);
    const marks = this.#marks;
    const walk = this.#ranks;
    const toGo = (this.#costs = withCapacity(this.#costs, size));
    const steps = (this.#steps = withCapacity(this.#steps, size));

    toGo[size - 1] = 0;
    for (let index = size - 2; index >= 0; index--) {
      const rank = walk[index];
      const mark = base + index;
      if (marks[rank] !== mark) continue;
      const start = starts[rank];
      const end = starts[rank + 1];
      // Mostly one link leads on. Finding it without a branch is quicker than comparing costs.
      let count = 0;
      let chosen = 0;
      for (let link = start; link < end; link++) {
        const isAhead = (mark - marks[links[link] >> shift]) >> 31;
        count -= isAhead;
        chosen |= link & isAhead;
      }
      if (count === 1) {
        const next = marks[links[chosen] >> shift] - base;
        steps[index] = next;
        toGo[index] = costs[priceOf(links, shift, chosen)] + toGo[next];
        continue;
      }
      let least = Infinity;
      for (let link = start; link < end; link++) {
        const next = marks[links[link] >> shift] - base;
        if (next <= index || costs[priceOf(links, shift, link)] + toGo[next] >= least) continue;
        least = costs[priceOf(links, shift, link)] + toGo[next];
        steps[index] = next;
      }
      toGo[index] = least;
    }

    const first = marks[walk[0]] - base;
    let kept = 0;
    for (let index = first; index < size - 1; index = steps[index]) nodes[kept++] = nodes[index];
    nodes[kept++] = nodes[size - 1];
    trail.size = kept;
    return toGo[first];
  }
}
