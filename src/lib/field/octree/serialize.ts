import { BLOCK_WORDS, makeEntry, type Octree } from './octree';
import type { Tree } from './tree';
import type { UnitMesh } from './unit-mesh';

/** The entry grid leaves about three levels to descend, and takes a megabyte at the most. */
const gridLevelFor = (levels: number): number => Math.min(Math.max(levels - 3, 1), 6);

export function serialize(
  tree: Tree,
  { origin, size, bounds, radius }: UnitMesh,
  isOpen: boolean,
): Octree {
  let branchCount = 0;
  for (let cell = 0; cell < tree.cellCount; cell++) if (!tree.isLeaf(cell)) branchCount++;
  const leafCount = 7 * branchCount + 1;
  const gridLevel = gridLevelFor(tree.levels);
  const gridSide = 1 << gridLevel;
  const firstBranchBlock = (1 << (3 * gridLevel)) / BLOCK_WORDS;
  const firstLeafBlock = firstBranchBlock + branchCount;
  const words = new Uint32Array(BLOCK_WORDS * (firstLeafBlock + leafCount * (tree.colors ? 2 : 1)));
  const distances = new Float32Array(words.buffer);
  const confidences = new Int8Array(BLOCK_WORDS * leafCount);
  const { coordinates, colors } = tree;
  const cornerConfidences = new Int8Array(tree.cornerCount);
  for (let corner = 0; corner < tree.cornerCount; corner++)
    cornerConfidences[corner] = Math.floor(127 * tree.confidences[corner] + 0.5);
  let nextBranch = firstBranchBlock;
  let nextLeaf = firstLeafBlock;

  function fillGrid(cell: number, level: number, entry: number): void {
    const span = gridSide >> level;
    const first = 3 * tree.cornerOf(cell, 0);
    const x = coordinates[first] >> (tree.levels - gridLevel);
    const y = coordinates[first + 1] >> (tree.levels - gridLevel);
    const z = coordinates[first + 2] >> (tree.levels - gridLevel);
    for (let layer = z; layer < z + span; layer++) {
      for (let row = y; row < y + span; row++) {
        const start = (layer * gridSide + row) * gridSide + x;
        for (let at = start; at < start + span; at++) words[at] = entry;
      }
    }
  }

  function writeLeaf(cell: number, block: number): void {
    for (let index = 0; index < 8; index++) {
      const at = BLOCK_WORDS * block + index;
      const corner = tree.cornerOf(cell, index);
      distances[at] = tree.distances[corner];
      confidences[at - BLOCK_WORDS * firstLeafBlock] = cornerConfidences[corner];
      if (colors) words[at + BLOCK_WORDS * leafCount] = colors[corner];
    }
  }

  function write(cell: number, level: number): number {
    const isLeaf = tree.isLeaf(cell);
    const block = isLeaf ? nextLeaf++ : nextBranch++;
    if (isLeaf) writeLeaf(cell, block);
    for (let index = 0; !isLeaf && index < 8; index++)
      words[BLOCK_WORDS * block + index] = write(tree.firstChild[cell] + index, level + 1);
    const entry = makeEntry(block, level, isLeaf);
    if (level === gridLevel || (isLeaf && level < gridLevel)) fillGrid(cell, level, entry);
    return entry;
  }

  const rootEntry = write(0, 0);
  const shape = { rootEntry, gridLevel, levels: tree.levels, firstLeafBlock, leafCount };
  return {
    words,
    confidences,
    ...shape,
    hasColors: Boolean(tree.colors),
    isOpen,
    origin,
    size,
    bounds,
    radius,
  };
}
