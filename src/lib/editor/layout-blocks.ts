/** Lays rectangles out from left to right along their wires. */
import type { Position } from '$lib/graph/document';

export const COLUMN_GAP = 56;
/** With room for a thumbnail, which stands out above its node. */
export const ROW_GAP = 34;

/** Dagre takes seconds for more than this, and runs out of stack on a long chain. */
const MOST_FOR_DAGRE = 300;
const MOST_IN_A_COLUMN = 40;

/** One node, or several that stay together. */
export interface Block {
  readonly width: number;
  readonly height: number;
  /** Its nodes by id, from its top left. */
  readonly places: ReadonlyMap<string, Position>;
  /** The ids of the nodes wired into it. */
  readonly sources: readonly string[];
}

/** For each block, the indices of the blocks wired into it. */
type Sources = readonly (readonly number[])[];

async function byDagre(blocks: readonly Block[], sources: Sources): Promise<Position[]> {
  const { Graph, layout } = await import('@dagrejs/dagre');
  const graph = new Graph().setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP, nodesep: ROW_GAP });
  const boxes = blocks.map(({ width, height }) => ({ width, height, x: 0, y: 0 }));
  boxes.forEach((box, index) => graph.setNode(String(index), box));
  sources.forEach((list, to) =>
    list.forEach((from) => graph.setEdge(String(from), String(to), {})),
  );
  // The blocks come in the order of the sockets that they feed, which dagre's own search knows nothing of.
  layout(graph, { disableOptimalOrderHeuristic: true });
  return boxes.map(({ x, y, width, height }) => [x - width / 2, y - height / 2]);
}

/** Each block stands in the first column after its sources that has room. */
function inColumns(blocks: readonly Block[], sources: Sources): Position[] {
  const columns: number[][] = [];
  const columnOf: number[] = [];
  blocks.forEach((_, index) => {
    let column =
      sources[index].reduce((last, from) => Math.max(last, columnOf[from] ?? -1), -1) + 1;
    while (columns[column]?.length === MOST_IN_A_COLUMN) column++;
    (columns[column] ??= []).push(index);
    columnOf[index] = column;
  });
  const corners: Position[] = [];
  let left = 0;
  for (const column of columns) {
    let top = 0;
    for (const index of column) {
      corners[index] = [left, top];
      top += blocks[index].height + ROW_GAP;
    }
    left += Math.max(...column.map((index) => blocks[index].width)) + COLUMN_GAP;
  }
  return corners;
}

export async function arrangeBlocks(blocks: readonly Block[]): Promise<Block> {
  const owners = new Map(
    blocks.flatMap(({ places }, index) => [...places.keys()].map((id) => [id, index])),
  );
  const sources = blocks.map((block, index) =>
    block.sources.flatMap((id) => owners.get(id) ?? []).filter((from) => from !== index),
  );
  const corners =
    blocks.length > MOST_FOR_DAGRE ? inColumns(blocks, sources) : await byDagre(blocks, sources);
  const reach = (axis: 0 | 1, side: 'width' | 'height'): number =>
    blocks.reduce((most, block, index) => Math.max(most, corners[index][axis] + block[side]), 0);
  const places = blocks.flatMap((block, index) =>
    [...block.places].map(([id, [x, y]]): [string, Position] => [
      id,
      [corners[index][0] + x, corners[index][1] + y],
    ]),
  );
  return {
    width: reach(0, 'width'),
    height: reach(1, 'height'),
    places: new Map(places),
    sources: blocks.flatMap((block) => block.sources),
  };
}
