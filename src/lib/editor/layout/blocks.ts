/**
 * Lays rectangles out from left to right along their wires, by Sugiyama's method. The same blocks and
 * links always give the same places.
 */
import { clamp } from '$lib/core/geometry';
import { seededRandom } from '$lib/core/random';
import type { Position } from '$lib/graph/document';
import { layer, linksAt, type Layering, type BlockLink, type BlockSize } from './columns';
import { level } from './leveling';
import { reorder, shuffle } from './ordering';
import { COLUMN_GAP, ROW_GAP } from './spacing';
import { Tangle, type Span } from './tangle';

export interface Arrangement extends BlockSize {
  /** Each block's top left, from the top left of them all. */
  readonly corners: readonly Position[];
}

/** The search is bounded by size and never by the clock, so that it can be repeated. */
const MOST_TRIES = 16;
const TRIES_TIMES_LINKS = 500;
const MOST_LINKS_TO_JUDGE = 250;

/** A wire that climbs more than this many times its length curls back behind its nodes. */
const STEEPEST = 4;
const WIDEST_GAP = 5 * COLUMN_GAP;

/** Where each column goes. Gaps widen for steep wires. */
function spansOf(
  { items, columns }: Layering,
  sizes: readonly BlockSize[],
  links: readonly BlockLink[],
  tops: readonly number[],
): Span[] {
  const [widths, gaps] = [columns.map(() => 0), columns.map(() => COLUMN_GAP)];
  items.forEach(({ column }, at) => (widths[column] = Math.max(widths[column], sizes[at].width)));
  for (const { from, to, fromY, toY } of links) {
    const { column } = items[from];
    if (items[to].column > column + 1) continue;
    const wanted = Math.abs(tops[to] + toY - tops[from] - fromY) / STEEPEST;
    gaps[column] = clamp(
      Math.ceil(wanted / (COLUMN_GAP / 2)) * (COLUMN_GAP / 2),
      gaps[column],
      WIDEST_GAP,
    );
  }
  let left = 0;
  return widths.map((width, column) => {
    const span = [left, left + width] as const;
    left += width + gaps[column];
    return span;
  });
}

function leveled({ items, columns }: Layering, side: 'inputs' | 'outputs'): number[] {
  level(columns, side);
  return items.map(({ top }) => top);
}

/** Tries the order of the sockets first, and then others, until one has no faults. Gives the best tops. */
function search(
  layering: Layering,
  sizes: readonly BlockSize[],
  links: readonly BlockLink[],
): number[] {
  const { columns } = layering;
  const random = seededRandom(1);
  const tries = Math.min(MOST_TRIES, TRIES_TIMES_LINKS / links.length);
  let best = { tops: [] as number[], cost: Infinity, hasFaults: true };
  for (let attempt = 0; attempt < tries && best.hasFaults; attempt++) {
    if (attempt > 1) for (const column of columns) shuffle(column, random);
    if (attempt > 0) reorder(columns, 'outputs');
    if (attempt > 0) reorder(columns, 'inputs');
    if (attempt % 2 === 0) reorder(columns, 'outputs');
    const passes = (['outputs', 'inputs', 'outputs', 'inputs'] as const).map((side) =>
      leveled(layering, side),
    );
    const tangle = new Tangle(layering, links, spansOf(layering, sizes, links, passes[3]));
    const costs = passes.map((tops) => tangle.measure(tops));
    tangle.measure(passes[costs.indexOf(Math.min(...costs))]);
    tangle.improve();
    const cost = tangle.measure(tangle.tops);
    // A later try must be clearly better, so that a small edit seldom turns the whole graph over.
    if (cost < best.cost - 0.3) best = { tops: tangle.tops, cost, hasFaults: tangle.hasFaults() };
  }
  return best.tops;
}

/** One try, for a graph too large to judge. */
function sweep(layering: Layering): number[] {
  for (const side of ['outputs', 'inputs', 'outputs'] as const) reorder(layering.columns, side);
  level(layering.columns, 'outputs');
  return leveled(layering, 'inputs');
}

/** For blocks that are all wired together, each after its sources. */
function arrangeConnected(sizes: readonly BlockSize[], links: readonly BlockLink[]): Arrangement {
  const layering = layer(sizes, links);
  const tops =
    links.length > MOST_LINKS_TO_JUDGE ? sweep(layering) : search(layering, sizes, links);
  const spans = spansOf(layering, sizes, links, tops);
  const top = Math.min(...tops);
  return {
    corners: layering.items.map(({ column }, index) => [spans[column][0], tops[index] - top]),
    width: spans.at(-1)![1],
    height: Math.max(...sizes.map(({ height }, index) => tops[index] + height)) - top,
  };
}

/** Every block after its sources as far as cycles allow, and those in the order of the sockets that they feed. */
function sourcesFirst(count: number, links: readonly BlockLink[]): number[] {
  const waiting = linksAt(count, links, 'to').map((list) => list.sort((a, b) => b.toY - a.toY));
  const used = new Set(links.map(({ from }) => from));
  const all = [...waiting.keys()];
  const [order, seen] = [[] as number[], new Set<number>()];
  for (const start of [...all.filter((index) => !used.has(index)), ...all]) {
    const path = seen.has(start) ? [] : [start];
    while (path.length > 0) {
      seen.add(path.at(-1)!);
      const link = waiting[path.at(-1)!].pop();
      if (!link) order.push(path.pop()!);
      else if (!seen.has(link.from)) path.push(link.from);
    }
  }
  return order;
}

/** The sets of blocks that are wired together, each in the order given. */
function connectedSets(order: readonly number[], links: readonly BlockLink[]): number[][] {
  const leaders = new Map(order.map((index) => [index, index]));
  function leaderOf(index: number): number {
    while (leaders.get(index) !== index) {
      leaders.set(index, leaders.get(leaders.get(index)!)!);
      index = leaders.get(index)!;
    }
    return index;
  }
  for (const { from, to } of links) leaders.set(leaderOf(from), leaderOf(to));
  const sets = new Map(order.map((index) => [leaderOf(index), [] as number[]]));
  for (const index of order) sets.get(leaderOf(index))!.push(index);
  return [...sets.values()];
}

/** What is not wired together goes in rows, the largest first. */
export function arrangeBlocks(
  sizes: readonly BlockSize[],
  links: readonly BlockLink[],
): Arrangement {
  const inputs = linksAt(sizes.length, links, 'to');
  const parts = connectedSets(sourcesFirst(sizes.length, links), links)
    .sort((a, b) => b.length - a.length)
    .map((blocks) => {
      const indices = new Map(blocks.map((block, index) => [block, index]));
      const forward = blocks
        .flatMap((block) => inputs[block])
        .map((link) => ({ ...link, from: indices.get(link.from)!, to: indices.get(link.to)! }))
        .filter(({ from, to }) => from < to);
      const own = blocks.map((block) => sizes[block]);
      return { blocks, ...arrangeConnected(own, forward) };
    });
  const area = parts.reduce((sum, { width, height }) => sum + width * height, 0);
  const rowWidth = Math.max(2 * Math.sqrt(area), ...parts.map(({ width }) => width));
  const corners: Position[] = [];
  let [left, top, width, height] = [0, 0, 0, 0];
  for (const part of parts) {
    if (left + part.width > rowWidth) [left, top] = [0, height + ROW_GAP];
    part.corners.forEach(([x, y], index) => (corners[part.blocks[index]] = [left + x, top + y]));
    [width, height] = [Math.max(width, left + part.width), Math.max(height, top + part.height)];
    // Beside a wired part, the next would seem to lead on from it.
    left += part.blocks.length > 1 ? Infinity : part.width + COLUMN_GAP;
  }
  return { corners, width, height };
}
