/**
 * Which links lead down each field, worked out once, so that a descent reads one byte a step and no
 * distances. Nodes are kept in the order of a space-filling curve, so the next byte is usually at hand.
 */
import { longestSide } from '$lib/core/geometry';
import { nodeCount, type NavGraph } from '../graph';
import type { TickGraph, TickLinks } from './ticks';

/** A node with more links than this has no signs, and a descent reads the field there. */
const MOST_SIGNS = 8;

/** Bits of each coordinate. With a node's number they fit in a double. */
const CURVE_BITS = 8;
const NODE_RANGE = 2 ** (53 - 3 * CURVE_BITS);

/** Each value's bits, with two zeros after each. */
const SPREAD = Int32Array.from({ length: 1 << CURVE_BITS }, (_, value) =>
  parseInt([...value.toString(2)].join('00'), 2),
);

/** Each node's place along a Z-order curve. */
function ranksOf(graph: NavGraph): Int32Array {
  const { positions, box } = graph;
  const scale = (SPREAD.length - 1) / (longestSide(box) || 1);
  const keys = new Float64Array(nodeCount(graph));
  for (let node = 0; node < keys.length; node++) {
    let code = 0;
    for (let axis = 0; axis < 3; axis++)
      code |= SPREAD[((positions[3 * node + axis] - box.min[axis]) * scale) | 0] << axis;
    keys[node] = code * NODE_RANGE + node;
  }
  const ranks = new Int32Array(keys.length);
  keys.sort().forEach((key, rank) => (ranks[key % NODE_RANGE] = rank));
  return ranks;
}

/** A bit for each of the node's links that leads down. A zero-cost link leads no lower, and could loop for ever. */
function signsAt({ starts, targets, ticks }: TickLinks, field: Int32Array, node: number): number {
  const first = starts[node];
  const count = starts[node + 1] - first;
  if (count > MOST_SIGNS) return 0;
  let signs = 0;
  for (let at = 0; at < count; at++) {
    const drop = field[node] - field[targets[first + at]];
    signs |= (Number(drop === ticks[first + at]) & Number(drop > 0)) << at;
  }
  return signs;
}

/** By rank. */
function signpostsOf(links: TickLinks, field: Int32Array, ranks: Int32Array): Uint8Array {
  const signs = new Uint8Array(ranks.length);
  for (let node = 0; node < ranks.length; node++) signs[ranks[node]] = signsAt(links, field, node);
  return signs;
}

export interface Signposts {
  /** Each node's place in the signs. */
  readonly ranks: Int32Array;
  /** The ways down `toLandmark` along links, and down `fromLandmark` against them. */
  readonly forwardSigns: readonly Uint8Array[];
  readonly backwardSigns: readonly Uint8Array[];
}

export interface Fields extends TickGraph {
  readonly graph: NavGraph;
  /** Ticks from each landmark to every node. */
  readonly fromLandmark: readonly Int32Array[];
  /** The inverse fields. The same object as `fromLandmark` unless the graph is directed. */
  readonly toLandmark: readonly Int32Array[];
}

export function postSigns({
  graph,
  forward,
  backward,
  toLandmark,
  fromLandmark,
}: Fields): Signposts {
  const ranks = ranksOf(graph);
  const forwardSigns = toLandmark.map((field) => signpostsOf(forward, field, ranks));
  const backwardSigns = graph.isDirected
    ? fromLandmark.map((field) => signpostsOf(backward, field, ranks))
    : forwardSigns;
  return { ranks, forwardSigns, backwardSigns };
}

/** One way round: the fields, the links that descend them and their reverses, and the nodes whose links are new. */
interface Mending {
  readonly fields: readonly Int32Array[];
  readonly links: TickLinks;
  readonly reverse: TickLinks;
  readonly relinked: readonly number[];
}

/** For a graph with the same nodes as before. It looks again only round the nodes whose values or links changed. */
export function mendedSigns(
  { fields, links, reverse, relinked }: Mending,
  oldFields: readonly Int32Array[],
  oldSigns: readonly Uint8Array[],
  ranks: Int32Array,
): Uint8Array[] {
  return fields.map((field, index) => {
    const oldField = oldFields.at(index);
    if (!oldField) return signpostsOf(links, field, ranks);
    const signs = oldSigns[index].slice();
    const mend = (node: number): void => void (signs[ranks[node]] = signsAt(links, field, node));
    relinked.forEach(mend);
    // Past this many changes it is quicker to start afresh.
    let budget = ranks.length / MOST_SIGNS;
    for (let node = 0; node < ranks.length; node++) {
      if (field[node] === oldField[node]) continue;
      if (--budget < 0) return signpostsOf(links, field, ranks);
      mend(node);
      for (let link = reverse.starts[node]; link < reverse.starts[node + 1]; link++)
        mend(reverse.targets[link]);
    }
    return signs;
  });
}
