/**
 * A graph laid out for walking along it, which is bound by the wait for memory. Its nodes go by their
 * ranks, so that neighbours lie together. A link is one word, if its cost is one of a few, as on a grid.
 */
import type { Landmarks } from '../landmarks/landmarks';
import type { TickLinks } from '../landmarks/ticks';

/** A link's lowest bit says that it enters another region. */
export const CROSSES = 1;
const PRICE_BITS = 6;
const MOST_PRICES = 1 << PRICE_BITS;

/** A node's links keep their order. */
export interface RankedLinks {
  readonly starts: Int32Array;
  /** Shifted right by `shift`, each is its target's rank. */
  readonly links: Int32Array;
  readonly shift: number;
  /** Both by `priceOf`. */
  readonly ticks: Int32Array;
  readonly costs: Float64Array;
}

/** Where a link's ticks and cost are: in a short list that it names, or else at its own number. */
export const priceOf = (links: Int32Array, shift: number, link: number): number =>
  shift > 1 ? (links[link] >> 1) & (MOST_PRICES - 1) : link;

export interface RankedGraph {
  /** The rank of each node, and the node of each rank. */
  readonly ranks: Int32Array;
  readonly nodes: Int32Array;
  readonly forward: RankedLinks;
  /** They have ticks, but no costs of their own. */
  readonly backward: RankedLinks;
}

/** A number for each link, which those of equal value share, if there are few enough of those. */
function numbersOf(values: Int32Array | Float64Array): Uint8Array | undefined {
  const [numbers, seen] = [new Uint8Array(values.length), new Float64Array(MOST_PRICES)];
  for (let link = 0, count = 0; link < values.length; link++) {
    let number = 0;
    while (number < count && seen[number] !== values[link]) number++;
    if (number === MOST_PRICES) return undefined;
    if (number === count) seen[count++] = values[link];
    numbers[link] = number;
  }
  return numbers;
}

function ranked(
  { ranks, regions }: Landmarks,
  nodes: Int32Array,
  source: TickLinks,
  values: Int32Array | Float64Array,
): RankedLinks {
  const numbers = nodes.length <= 2 ** (30 - PRICE_BITS) ? numbersOf(values) : undefined;
  const [shift, prices] = numbers ? [1 + PRICE_BITS, MOST_PRICES] : [1, values.length];
  const [starts, links] = [new Int32Array(nodes.length + 1), new Int32Array(values.length)];
  const [ticks, costs] = [new Int32Array(prices), new Float64Array(prices)];
  for (let rank = 0, at = 0; rank < nodes.length; starts[++rank] = at) {
    const node = nodes[rank];
    for (let link = source.starts[node]; link < source.starts[node + 1]; link++, at++) {
      const target = source.targets[link];
      const crosses = regions[target] === regions[node] ? 0 : CROSSES;
      links[at] = (ranks[target] << shift) | (numbers ? numbers[link] << 1 : 0) | crosses;
      ticks[priceOf(links, shift, at)] = source.ticks[link];
      costs[priceOf(links, shift, at)] = values[link];
    }
  }
  return { starts, links, shift, ticks, costs };
}

export function rankedGraphOf(landmarks: Landmarks): RankedGraph {
  const { graph, ranks, backward } = landmarks;
  const nodes = new Int32Array(ranks.length);
  for (let node = 0; node < ranks.length; node++) nodes[ranks[node]] = node;
  const forward = ranked(landmarks, nodes, landmarks.forward, graph.costs);
  return {
    ...{ ranks, nodes, forward },
    backward: graph.isDirected ? ranked(landmarks, nodes, backward, backward.ticks) : forward,
  };
}
