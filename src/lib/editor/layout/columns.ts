/** Shares wired blocks out among columns, so that every wire runs to the right and is short. */

export interface BlockSize {
  readonly width: number;
  readonly height: number;
}

/** A wire between two blocks, by their indices, with each socket's distance below its block's top. */
export interface BlockLink {
  readonly from: number;
  readonly to: number;
  readonly fromY: number;
  readonly toY: number;
}

/** A block in its column, or the lane that a long wire takes through one. */
export interface Item {
  readonly column: number;
  readonly height: number;
  readonly inputs: Step[];
  readonly outputs: Step[];
  /** Its place in its column, from the top. */
  rank: number;
  top: number;
}

/** The part of a wire between two neighbouring columns. */
export interface Step {
  readonly from: Item;
  readonly to: Item;
  readonly fromY: number;
  readonly toY: number;
  /** How much it matters that it is level. */
  readonly weight: number;
}

export interface Layering {
  /** By the index of their blocks. */
  readonly items: readonly Item[];
  readonly columns: Item[][];
  /** Into each block, the wire that ends a longer chain than any other. Level, they make that chain a straight line. */
  readonly spines: ReadonlySet<BlockLink>;
}

/** Beyond this many lanes for each block, long wires get none and run where they will. */
const MOST_LANES = 8;

export function linksAt(
  count: number,
  links: readonly BlockLink[],
  end: 'from' | 'to',
): BlockLink[][] {
  const lists = Array.from({ length: count }, (): BlockLink[] => []);
  for (const link of links) lists[link[end]].push(link);
  return lists;
}

/** Blocks come after their sources, which come in the order of the sockets that they feed. */
export function layer(sizes: readonly BlockSize[], links: readonly BlockLink[]): Layering {
  const [inputs, outputs] = [
    linksAt(sizes.length, links, 'to'),
    linksAt(sizes.length, links, 'from'),
  ];
  const columnOf: number[] = [];
  const earliest = (index: number): number =>
    inputs[index].reduce((most, { from }) => Math.max(most, columnOf[from] + 1), 0);
  sizes.forEach((_, index) => (columnOf[index] = earliest(index)));
  const depths = [...columnOf];
  for (let index = sizes.length - 1; index >= 0; index--) {
    if (outputs[index].length > 0)
      columnOf[index] = outputs[index].reduce(
        (least, { to }) => Math.min(least, columnOf[to] - 1),
        Infinity,
      );
  }
  sizes.forEach((_, index) => {
    if (inputs[index].length > outputs[index].length) columnOf[index] = earliest(index);
  });

  const columns: Item[][] = Array.from({ length: Math.max(...columnOf) + 1 }, () => []);
  function addItem(column: number, height: number): Item {
    const item = { column, height, inputs: [], outputs: [], rank: columns[column].length, top: 0 };
    columns[column].push(item);
    return item;
  }
  const items = sizes.map(({ height }, index) => addItem(columnOf[index], height));
  const spanOf = ({ from, to }: BlockLink): number => columnOf[to] - columnOf[from];
  const spines = new Set(
    inputs.flatMap((list) => {
      const [first, second] = list.toSorted((a, b) => depths[b.from] - depths[a.from]);
      return first && depths[first.from] > (second ? depths[second.from] : -1) ? first : [];
    }),
  );
  let lanesLeft = MOST_LANES * sizes.length;
  for (const link of links.toSorted((a, b) => spanOf(a) - spanOf(b))) {
    lanesLeft -= spanOf(link) - 1;
    if (lanesLeft < 0) break;
    const depth = depths[link.from];
    const weight = (spines.has(link) ? 3 + 3 * depth : 1 + Math.log2(1 + depth) / 2) / spanOf(link);
    let [from, fromY] = [items[link.from], link.fromY];
    while (from !== items[link.to]) {
      const isLast = from.column + 1 === columnOf[link.to];
      const to = isLast ? items[link.to] : addItem(from.column + 1, 0);
      const step = { from, to, fromY, toY: isLast ? link.toY : 0, weight };
      from.outputs.push(step);
      to.inputs.push(step);
      [from, fromY] = [to, 0];
    }
  }
  return { items, columns, spines };
}
