/**
 * Compiles a field as a grid of short lists, and a loop that runs them. The shader depends only on
 * which sorts of leaf there are, so adding or rewiring shapes of those sorts compiles nothing.
 */

import { EMPTY_BOX, isFiniteBox, joinBoxes, ORIGIN, type Box } from '$lib/core/geometry';
import type { Sliced } from '$lib/core/slices';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { f32, u32, vec3f } from '$lib/gpu/wgsl/layout';
import { declareRecord } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import template from '$shaders/field/pruned.wgsl?raw';
import { boundsOf } from '../bounds';
import type { Field } from '../field';
import { blendValues, type BlendValues } from '../kinds/combine';
import { isCombination, type Combination } from '../prune/flatten';
import { layOut, pruneGrid } from '../prune/grid';
import { Pruner } from '../prune/pruner';
import type { CompiledField } from './compile';
import { FunctionWriter } from './functions';
import { NumberWriter } from './numbers';

const PRUNE_GRID = defineStruct('PruneGrid', {
  origin: vec3f,
  cellsPerUnit: f32,
  counts: vec3f,
  band: f32,
  /** The entry for points beyond the grid, or zero if no shape reaches there. */
  outside: f32,
});

const STEP = defineStruct('ListStep', {
  /** The place of a leaf's numbers. */
  numbersAt: u32,
  /** Those below, and above them the leaf's sort. */
  flags: u32,
  /** The blend's width, and its style under whether the leaf's material shows. */
  width: f32,
  style: u32,
});

const NEGATE = 1;
/** Pushes the running value on the stack, and starts a group. */
const PUSH = 2;
/** Ends a group, whose value becomes this step's operand. With POP, it is combined with the top of the stack. */
const CLOSE = 4;
const POP = 8;
const LAST = 16;
const SORT_SHIFT = 8;
const MATERIAL_SHIFT = 2;

const DECLARATIONS = [
  PRUNE_GRID.wgsl,
  declareRecord(STEP, 'listTexel'),
  declareConstants('u32', { NEGATE, PUSH, CLOSE, POP, LAST, SORT_SHIFT, MATERIAL_SHIFT }),
].join('\n');

const NO_BLEND = blendValues({ width: 0 });

/** Turns lists into steps. */
class StepWriter {
  readonly words: Uint32Array;
  readonly #floats: Float32Array;
  #used: number;
  readonly #nodes: readonly (Combination | Field)[];
  /** For each leaf, the first two words of its step. */
  readonly #leaves: Uint32Array;
  #tokens: Int32Array = new Int32Array(0);
  #at = 0;

  constructor(
    nodes: readonly (Combination | Field)[],
    leaves: Uint32Array,
    reserved: number,
    mostSteps: number,
  ) {
    this.#nodes = nodes;
    this.#leaves = leaves;
    this.#used = 4 * Math.ceil(reserved / 4);
    this.words = new Uint32Array(this.#used + STEP.words * mostSteps);
    this.#floats = new Float32Array(this.words.buffer);
  }

  get used(): Uint32Array {
    return this.words.subarray(0, this.#used);
  }

  /** Returns the grid entry for the list. */
  write(tokens: Int32Array): number {
    const first = this.#used / 4;

    this.#tokens = tokens;
    this.#at = 0;
    this.#part(undefined, 0);
    this.words[this.#used - STEP.words + STEP.offsets.flags] |= LAST;
    return 2 * first;
  }

  /** `blend` joins the part to what came before it; the first part of a group has none. */
  #part(blend: BlendValues | undefined, flags: number): void {
    const token = this.#tokens[this.#at++];
    const sign = token & 1 ? NEGATE : 0;
    if (this.#leaves[token | 1] > 0)
      return this.#step(this.#leaves[token & ~1], this.#leaves[token | 1] | flags | sign, blend);
    const node = this.#nodes[token >> 1] as Combination;
    const count = this.#tokens[this.#at++];
    this.#part(undefined, blend ? PUSH : flags);
    for (let part = 1; part < count; part++) this.#part(node.values, 0);
    if (blend || sign) this.#step(0, CLOSE | (blend ? POP : 0) | sign, blend);
  }

  #step(numbers: number, flags: number, blend: BlendValues = NO_BLEND): void {
    const { offsets } = STEP;
    this.words[this.#used + offsets.numbersAt] = numbers;
    this.words[this.#used + offsets.flags] = flags;
    this.#floats[this.#used + offsets.width] = blend.width;
    this.words[this.#used + offsets.style] = blend.style | (blend.showsMaterial << MATERIAL_SHIFT);
    this.#used += STEP.words;
  }
}

/** How many values the list of the whole tree sets aside at once. No pruned list needs more. */
const stackDepth = (content: Combination | Field): number =>
  isCombination(content)
    ? content.parts.reduce(
        (most, part, index) =>
          Math.max(
            most,
            stackDepth(part.content) + Number(index > 0 && isCombination(part.content)),
          ),
        0,
      )
    : 0;

function shaderFor(
  functions: FunctionWriter,
  sorts: ReadonlyMap<number, number>,
  depth: number,
): string {
  const chooser = (what: string, type: string, otherwise: string): string =>
    `fn ${what}OfSort(sort: u32, p: vec3f, at: u32) -> ${type} {\n  switch sort {\n` +
    [...sorts]
      .map(([id, sort]) => `    case ${sort}u: { return ${what}${id}(p, at); }\n`)
      .join('') +
    `    default: { return ${otherwise}; }\n  }\n}\n`;
  const stack = declareConstants('i32', { STACK_SIZE: 2 ** Math.ceil(Math.log2(depth + 1)) });
  return [
    functions.code,
    chooser('distance', 'f32', '0'),
    chooser('surface', 'Surface', 'plainSurface(0, 0)'),
    DECLARATIONS,
    stack,
    template,
  ].join('\n');
}

/** With an endless plane in the field, the grid covers the other shapes. */
function finiteBox(pruner: Pruner): Box {
  const boxes = pruner.nodes.map((node) =>
    isCombination(node) ? EMPTY_BOX : boundsOf(node, pruner.influence),
  );
  const joined = boxes.filter(isFiniteBox).reduce(joinBoxes, EMPTY_BOX);
  return isFiniteBox(joined) ? joined : { min: ORIGIN, max: ORIGIN };
}

/** With full caution, the result is exact within `band` of the surface. */
export function* compilePruned(
  field: Field,
  band: number,
  cellCount: number,
  caution = 1,
): Sliced<CompiledField> {
  const pruner = new Pruner(field, band, caution);
  yield;
  const functions = new FunctionWriter();
  const numbers = new NumberWriter();
  const sorts = new Map<number, number>();
  const leaves = new Uint32Array(2 * pruner.nodes.length);
  for (const [index, node] of pruner.nodes.entries()) {
    if (isCombination(node)) continue;
    const { id } = functions.structureOf(node);
    if (!sorts.has(id)) sorts.set(id, sorts.size + 1);
    leaves[2 * index] = numbers.write(node);
    leaves[2 * index + 1] = sorts.get(id)! << SORT_SHIFT;
    if (index % 1024 === 0) yield;
  }

  const bounds = boundsOf(field, band);
  const box = isFiniteBox(bounds) ? bounds : finiteBox(pruner);
  const { origin, cellSize, counts, cells, lists } = yield* pruneGrid(
    pruner,
    layOut(box, cellCount),
    band,
  );
  const steps = new StepWriter(
    pruner.nodes,
    leaves,
    cells.length,
    lists.tokenCount + pruner.all.length,
  );
  const entries = new Int32Array(lists.count);
  for (let list = 0; list < lists.count; list++) {
    entries[list] = steps.write(lists.get(list));
    if (list % 4096 === 0) yield;
  }
  const outside = isFiniteBox(bounds) ? 0 : steps.write(pruner.pruneToEndless());
  for (let at = 0; at < cells.length; at++)
    steps.words[at] = cells[at] & 1 ? cells[at] : entries[cells[at] >> 1];
  return {
    code: shaderFor(functions, sorts, stackDepth(pruner.nodes[0])),
    numbers: numbers.numbers,
    atlas: numbers.atlas,
    shapes: numbers.shapes,
    pruning: {
      grid: PRUNE_GRID.pack({ origin, cellsPerUnit: 1 / cellSize, counts, band, outside }),
      lists: steps.used,
    },
  };
}
