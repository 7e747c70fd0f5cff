/** Brings fields up to date with an edited graph, visiting only the nodes whose distances may change. */
import { MinHeap } from '$lib/core/heap';
import type { Progress } from '$lib/core/progress';
import { PointFinder } from '$lib/core/point-finder';
import { nodeCount, positionOf, type NavGraph } from '../graph';
import { buildLandmarks, planLandmarks, type FieldMaker, type Landmarks } from './landmarks';
import { mendedSigns, type Fields, type Signposts } from './signposts';
import { buildField, seedSources, runDijkstra } from './spread';
import { UNREACHED, type TickLinks } from './ticks';

/** Each node's number in the other graph, or −1. */
interface Matching {
  readonly toOld: Int32Array;
  readonly toNew: Int32Array;
  readonly isIdentity: boolean;
}

/**
 * Matches nodes by position, so that a graph rebuilt after a wall moved keeps most of its
 * distances.
 */
function matchNodes(before: NavGraph, after: NavGraph): Matching {
  const isIdentity =
    before.positions.length === after.positions.length &&
    before.positions.every((value, at) => value === after.positions[at]);
  const tolerance = 1e-3 * before.spacing;
  const finder = isIdentity ? undefined : new PointFinder(before.positions, tolerance);
  const toNew = new Int32Array(nodeCount(before)).fill(-1);
  const toOld = new Int32Array(nodeCount(after)).map((_, node) => {
    const old = finder ? finder.nearest(positionOf(after, node)) : node;
    if (old < 0 || toNew[old] >= 0) return -1;
    toNew[old] = node;
    return old;
  });
  return { toOld, toNew, isIdentity };
}

/** The nodes whose links in these lists have changed. */
function changedNodes(before: TickLinks, after: TickLinks, { toOld }: Matching): number[] {
  const changed: number[] = [];
  toOld.forEach((old, node) => {
    const [start, end] = [after.starts[node], after.starts[node + 1]];
    let isSame = old >= 0 && before.starts[old + 1] - before.starts[old] === end - start;
    for (let link = start; isSame && link < end; link++) {
      const oldLink = before.starts[old] + link - start;
      isSame =
        before.targets[oldLink] === toOld[after.targets[link]] &&
        before.ticks[oldLink] === after.ticks[link];
    }
    if (!isSame) changed.push(node);
  });
  return changed;
}

/** The shortest distance to a node through those of its neighbours whose values are under `below`. */
function bestThroughNeighbors(
  { starts, targets, ticks }: TickLinks,
  field: Int32Array,
  node: number,
  below: number,
): number {
  let least = UNREACHED;
  for (let link = starts[node]; link < starts[node + 1]; link++) {
    const value = field[targets[link]];
    if (value < below) least = Math.min(least, value + ticks[link]);
  }
  return least;
}

/**
 * Invalidates, nearest first, the distances that no neighbour accounts for any more. Returns their
 * nodes.
 */
function invalidateUnsupported(
  [leaving, arriving]: readonly TickLinks[],
  field: Int32Array,
  suspects: readonly number[],
  heap: MinHeap,
): number[] {
  const invalidated: number[] = [];
  for (const node of suspects) heap.push(node, field[node]);
  while (heap.size > 0) {
    const node = heap.pop();
    const value = field[node];
    // A neighbour across a zero-cost link does not count, since the two could be supporting each
    // other.
    if (value === UNREACHED || bestThroughNeighbors(arriving, field, node, value) <= value)
      continue;
    field[node] = UNREACHED;
    invalidated.push(node);
    for (let link = leaving.starts[node]; link < leaving.starts[node + 1]; link++) {
      const target = leaving.targets[link];
      const held = field[target];
      if (held !== UNREACHED && held >= value + leaving.ticks[link]) heap.push(target, held);
    }
  }
  return invalidated;
}

function repairSigns(old: Landmarks, fields: Fields, matching: Matching): Signposts {
  const { graph, forward, backward, toLandmark, fromLandmark } = fields;
  const { ranks } = old;
  const along = {
    fields: toLandmark,
    links: forward,
    reverse: backward,
    relinked: changedNodes(old.forward, forward, matching),
  };
  const forwardSigns = mendedSigns(along, old.toLandmark, old.forwardSigns, ranks);
  if (!graph.isDirected) return { ranks, forwardSigns, backwardSigns: forwardSigns };
  const against = {
    fields: fromLandmark,
    links: backward,
    reverse: forward,
    relinked: changedNodes(old.backward, backward, matching),
  };
  return {
    ranks,
    forwardSigns,
    backwardSigns: mendedSigns(against, old.fromLandmark, old.backwardSigns, ranks),
  };
}

export interface Repaired {
  readonly landmarks: Landmarks;
  /** The share of the fields' values that was worked out again. */
  readonly recomputed: number;
}

/**
 * Equals a fresh build: with `keepsLandmarks` one from the same landmarks, and otherwise one that
 * places them again too.
 */
export async function repairLandmarks(
  old: Landmarks,
  graph: NavGraph,
  keepsLandmarks: boolean,
  progress?: Progress,
): Promise<Repaired> {
  const matching = matchNodes(old.graph, graph);
  const { toOld, toNew, isIdentity } = matching;
  const oldSources = old.sources.map((each) =>
    each.map((node) => toNew[node]).filter((node) => node >= 0),
  );
  const plan = planLandmarks(graph, old.options, keepsLandmarks ? oldSources : undefined);
  const heap = new MinHeap();
  let [recomputed, total] = [0, 0];

  const repairer =
    (oldFields: readonly Int32Array[], oldArriving: TickLinks, arriving: TickLinks): FieldMaker =>
    (leaving, allSources, report) => {
      const changed = changedNodes(oldArriving, arriving, matching);
      return allSources.map((sources, index) => {
        report(index);
        total += toOld.length;
        const oldField = oldFields.at(index);
        if (!oldField || plan.scale !== old.scale) {
          recomputed += toOld.length;
          return buildField(leaving, sources, heap);
        }
        const field = isIdentity
          ? oldField.slice()
          : toOld.map((node) => (node < 0 ? UNREACHED : oldField[node]));
        const staying = new Set(sources);
        const suspects = [...changed, ...oldSources[index]].filter((node) => !staying.has(node));
        const invalidated = invalidateUnsupported([leaving, arriving], field, suspects, heap);
        seedSources(field, sources, heap);
        for (const node of invalidated.concat(changed)) {
          const offered = bestThroughNeighbors(arriving, field, node, UNREACHED);
          if (offered < field[node]) heap.push(node, (field[node] = offered));
        }
        recomputed += runDijkstra(leaving, field, heap);
        return field;
      });
    };
  const landmarks = await buildLandmarks(
    plan,
    progress,
    repairer(old.fromLandmark, old.backward, plan.backward),
    repairer(old.toLandmark, old.forward, plan.forward),
    isIdentity ? (fields) => repairSigns(old, fields, matching) : undefined,
  );
  return { landmarks, recomputed: recomputed / total };
}
