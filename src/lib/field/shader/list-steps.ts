/** Pruned lists as the steps that shaders/field/pruned.wgsl runs. */
import { withCapacity } from '$lib/core/arrays';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { f32, u32 } from '$lib/gpu/wgsl/layout';
import { declareRecord } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import type { Field } from '../field';
import { blendValues, type BlendValues } from '../kinds/combine';
import type { Combination } from '../prune/flatten';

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

export const STEP_DECLARATIONS = [
  declareRecord(STEP, 'listTexel'),
  declareConstants('u32', { NEGATE, PUSH, CLOSE, POP, LAST, SORT_SHIFT, MATERIAL_SHIFT }),
].join('\n');

const NO_BLEND = blendValues({ width: 0 });

/** Where a leaf's numbers are, and which function reads them. Sorts count from 1. */
export interface PlacedLeaf {
  readonly at: number;
  readonly sort: number;
}

/** Holds an entry for each cell, and after them turns lists into steps. */
export class StepWriter {
  #words: Uint32Array;
  #floats: Float32Array;
  #used: number;
  #nodes: readonly (Combination | Field)[] = [];
  #leaves: readonly (PlacedLeaf | undefined)[] = [];
  #tokens: Int32Array = new Int32Array(0);
  #at = 0;

  constructor(cellCount: number) {
    this.#used = 4 * Math.ceil(cellCount / 4);
    this.#words = new Uint32Array(this.#used);
    this.#floats = new Float32Array(this.#words.buffer);
  }

  get words(): Uint32Array {
    return this.#words.subarray(0, this.#used);
  }

  /** Says what the tokens of the next lists stand for, and how many there are at most. */
  prepare(
    nodes: readonly (Combination | Field)[],
    leaves: readonly (PlacedLeaf | undefined)[],
    tokenCount: number,
  ): void {
    this.#nodes = nodes;
    this.#leaves = leaves;
    this.#words = withCapacity(this.#words, this.#used + STEP.words * tokenCount);
    this.#floats = new Float32Array(this.#words.buffer);
  }

  /** Returns the grid entry for the list. */
  write(tokens: Int32Array): number {
    const first = this.#used / 4;

    this.#tokens = tokens;
    this.#at = 0;
    this.#part(undefined, 0);
    this.#words[this.#used - STEP.words + STEP.offsets.flags] |= LAST;
    return 2 * first;
  }

  /** `blend` joins the part to what came before it; the first part of a group has none. */
  #part(blend: BlendValues | undefined, flags: number): void {
    const token = this.#tokens[this.#at++];
    const sign = token & 1 ? NEGATE : 0;
    const leaf = this.#leaves[token >> 1];
    if (leaf) return this.#step(leaf.at, (leaf.sort << SORT_SHIFT) | flags | sign, blend);
    const node = this.#nodes[token >> 1] as Combination;
    const count = this.#tokens[this.#at++];
    this.#part(undefined, blend ? PUSH : flags);
    for (let part = 1; part < count; part++) this.#part(node.values, 0);
    if (blend || sign) this.#step(0, CLOSE | (blend ? POP : 0) | sign, blend);
  }

  #step(numbers: number, flags: number, blend: BlendValues = NO_BLEND): void {
    const { offsets } = STEP;
    this.#words[this.#used + offsets.numbersAt] = numbers;
    this.#words[this.#used + offsets.flags] = flags;
    this.#floats[this.#used + offsets.width] = blend.width;
    this.#words[this.#used + offsets.style] = blend.style | (blend.showsMaterial << MATERIAL_SHIFT);
    this.#used += STEP.words;
  }
}
