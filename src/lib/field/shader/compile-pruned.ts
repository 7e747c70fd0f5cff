/**
 * Compiles a field as a grid of short lists, and a loop that runs them. The shader depends only on
 * which sorts of leaf there are, so adding or rewiring shapes of those sorts compiles nothing.
 */

import {
  EMPTY_BOX,
  growBox,
  isFiniteBox,
  joinBoxes,
  longestSide,
  ORIGIN,
  type Box,
} from '$lib/core/geometry';
import type { Sliced } from '$lib/core/slices';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { f32, vec3f } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import template from '$shaders/field/pruned.wgsl?raw';
import { boundsOf } from '../bounds';
import type { Field } from '../field';
import { changesBetween } from '../prune/changes';
import { flatten, isCombination, type Combination, type Term } from '../prune/flatten';
import { layOut, overshootOf, pruneGrid, type GridLayout } from '../prune/grid';
import { Pruner } from '../prune/pruner';
import { cellCountOf, covers, regionOf, replaceRegion, type EditedRegion } from '../prune/region';
import type { CompiledField } from './compile';
import { FunctionWriter } from './functions';
import { STEP_DECLARATIONS, StepWriter, type PlacedLeaf } from './list-steps';
import { NumberWriter, type PlacedShape } from './numbers';

const PRUNE_GRID = defineStruct('PruneGrid', {
  origin: vec3f,
  cellsPerUnit: f32,
  counts: vec3f,
  band: f32,
  /** The entry for points beyond the grid, or zero if no shape reaches there. */
  outside: f32,
});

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
    PRUNE_GRID.wgsl,
    STEP_DECLARATIONS,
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

export interface Pruning {
  /** With full caution, the result is exact this near the surface. */
  readonly band: number;
  readonly cellCount: number;
  readonly caution: number;
}

/** A scene that outgrows its grid or its band will likely go on, so it gets this share to spare. */
const HEADROOM = 0.1;
/** A grid is kept while its band and its number of cells are within this factor of those wanted. */
const TOLERANCE = 1.5;
/** Edits only add lists and numbers. When either has grown by this factor, all is made afresh. */
const MOST_GROWTH = 3;

const isNear = (a: number, b: number): boolean => Math.max(a / b, b / a) <= TOLERANCE;

/** A field's lists, which can follow it through edits. */
class PrunedField {
  readonly #functions = new FunctionWriter();
  readonly #numbers = new NumberWriter();
  readonly #sorts = new Map<number, number>();
  readonly #placed = new WeakMap<Field, PlacedLeaf & { shapes: PlacedShape[] }>();
  readonly #series = {};
  readonly #pruning: Pruning;
  readonly #layout: GridLayout;
  readonly #steps: StepWriter;
  #term: Term;
  #pruner: Pruner;
  #outside = 0;
  /** What an edit may not exceed. */
  #limits: readonly number[] = [];
  #code = '';

  constructor(field: Field, wanted: Pruning, headroom: number) {
    const band = wanted.band * (1 + headroom);
    this.#pruning = { ...wanted, band };
    this.#term = flatten(field);
    this.#pruner = new Pruner(this.#term, band, wanted.caution);
    const bounds = boundsOf(field, band);
    const box = isFiniteBox(bounds) ? bounds : finiteBox(this.#pruner);
    this.#layout = layOut(growBox(box, (headroom * longestSide(box)) / 2), wanted.cellCount);
    this.#steps = new StepWriter(cellCountOf(this.#layout));
  }

  *pruneAll(field: Field): Sliced<void> {
    const pruner = this.#pruner;
    const leaves = yield* this.#place(pruner);
    const entries = yield* this.#prune(pruner, leaves, this.#layout);
    this.#steps.words.set(entries);
    if (!isFiniteBox(boundsOf(field, this.#pruning.band))) {
      this.#steps.prepare(pruner.nodes, leaves, pruner.all.length);
      this.#outside = this.#steps.write(pruner.pruneToEndless());
    }
    const depth = stackDepth(pruner.nodes[0]);
    this.#code = shaderFor(this.#functions, this.#sorts, depth);
    this.#limits = [
      depth,
      this.#sorts.size,
      this.#numbers.atlas.length,
      MOST_GROWTH * this.#numbers.vectorCount,
      MOST_GROWTH * this.#steps.words.length,
    ];
  }

  /** Prunes the cells that an edit can reach, unless it says why all must be pruned. */
  *follow(field: Field, wanted: Pruning): Sliced<'followed' | 'outgrown' | 'different'> {
    const { band, cellCount, caution } = this.#pruning;
    const layout = this.#layout;
    const isAlike = isNear(band, wanted.band) && isNear(cellCount, wanted.cellCount);
    if (!isAlike || caution !== wanted.caution || !this.#pruner.isLocal) return 'different';
    const changes = changesBetween(this.#term, flatten(field));
    if (!changes) return 'different';
    yield;
    const pruner = new Pruner(changes.term, band, caution);
    const influence = Math.max(pruner.influence, this.#pruner.influence);
    const boxAround = (leaves: readonly Field[], level: number): Box =>
      leaves.reduce((box, leaf) => joinBoxes(box, boundsOf(leaf, level)), EMPTY_BOX);
    const boxes = [changes.before, changes.after]
      .filter((leaves) => leaves.length > 0)
      .map((leaves) => boxAround(leaves, influence + overshootOf(layout)));
    if (!pruner.isLocal || !boxes.every(isFiniteBox)) return 'different';
    const regions = regionsOf(layout, boxes);
    if (totalCells(regions) > 0.75 * cellCountOf(layout)) return 'different';
    const needed = this.#outside
      ? boxAround(changes.after, pruner.influence - band + wanted.band)
      : boundsOf(field, wanted.band);
    if (wanted.band > band || !covers(layout, needed)) return 'outgrown';

    const leaves = yield* this.#place(pruner);
    const sizes = [
      stackDepth(pruner.nodes[0]),
      this.#sorts.size,
      this.#numbers.atlas.length,
      this.#numbers.vectorCount,
      this.#steps.words.length,
    ];
    if (sizes.some((size, at) => size > this.#limits[at])) return 'different';
    const entries: Int32Array[] = [];
    for (const region of regions) entries.push(yield* this.#prune(pruner, leaves, region));
    // No cell changes before here, so work that is dropped halfway leaves the last field whole.
    for (const [at, region] of regions.entries())
      replaceRegion(this.#steps.words, layout, region, entries[at], band);
    this.#term = changes.term;
    this.#pruner = pruner;
    return 'followed';
  }

  compiled(band: number): CompiledField {
    const { origin, cellSize, counts } = this.#layout;
    const outside = this.#outside;
    const shapes: PlacedShape[] = [];
    for (const node of this.#pruner.nodes)
      if (!isCombination(node))
        for (const shape of this.#placed.get(node)!.shapes) shapes.push(shape);
    return {
      code: this.#code,
      numbers: this.#numbers.numbers,
      atlas: [...this.#numbers.atlas],
      shapes,
      pruning: {
        grid: PRUNE_GRID.pack({ origin, cellsPerUnit: 1 / cellSize, counts, band, outside }),
        lists: this.#steps.words,
        series: this.#series,
        cellCount: cellCountOf(this.#layout),
      },
    };
  }

  /** Writes the numbers of the leaves that are new. Old ones stay, since far cells may still list them. */
  *#place({ nodes }: Pruner): Sliced<(PlacedLeaf | undefined)[]> {
    const leaves: (PlacedLeaf | undefined)[] = [];
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      leaves.push(isCombination(node) ? undefined : (this.#placed.get(node) ?? this.#add(node)));
      if (index % 1024 === 0) yield;
    }
    return leaves;
  }

  #add(leaf: Field): PlacedLeaf {
    const { id } = this.#functions.structureOf(leaf);
    if (!this.#sorts.has(id)) this.#sorts.set(id, this.#sorts.size + 1);
    const at = this.#numbers.write(leaf);
    const placed = { at, sort: this.#sorts.get(id)!, shapes: this.#numbers.shapes.splice(0) };
    this.#placed.set(leaf, placed);
    return placed;
  }

  /** Writes the lists of some cells, and returns those cells' entries. */
  *#prune(
    pruner: Pruner,
    leaves: readonly (PlacedLeaf | undefined)[],
    layout: GridLayout,
  ): Sliced<Int32Array> {
    const { cells, lists } = yield* pruneGrid(pruner, layout, this.#pruning.band);
    this.#steps.prepare(pruner.nodes, leaves, lists.tokenCount);
    const entries = new Int32Array(lists.count);
    for (let list = 0; list < lists.count; list++) {
      entries[list] = this.#steps.write(lists.get(list));
      if (list % 4096 === 0) yield;
    }
    for (let at = 0; at < cells.length; at++)
      if (!(cells[at] & 1)) cells[at] = entries[cells[at] >> 1];
    return cells;
  }
}

const totalCells = (regions: readonly EditedRegion[]): number =>
  regions.reduce((sum, region) => sum + cellCountOf(region), 0);

/** One region round all the boxes, or one for each if that takes fewer cells. */
function regionsOf(layout: GridLayout, boxes: readonly Box[]): EditedRegion[] {
  const apart = boxes.map((box) => regionOf(layout, box));
  const joined = [regionOf(layout, boxes.reduce(joinBoxes, EMPTY_BOX))];
  const regions = totalCells(joined) <= totalCells(apart) ? joined : apart;
  return regions.filter((region) => cellCountOf(region) > 0);
}

/** Compiles one field after another, and prunes only where each differs from the last. */
export class PrunedCompiler {
  #last: PrunedField | undefined;

  /** One at a time. The result shares its memory with the next, so upload it before asking again. */
  *compile(field: Field, pruning: Pruning): Sliced<CompiledField> {
    const outcome = this.#last && (yield* this.#last.follow(field, pruning));
    if (outcome !== 'followed') {
      const fresh = new PrunedField(field, pruning, outcome === 'outgrown' ? HEADROOM : 0);
      yield* fresh.pruneAll(field);
      this.#last = fresh;
    }
    return this.#last!.compiled(pruning.band);
  }
}

export const compilePruned = (
  field: Field,
  band: number,
  cellCount: number,
  caution = 1,
): Sliced<CompiledField> => new PrunedCompiler().compile(field, { band, cellCount, caution });
